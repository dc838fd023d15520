import * as vscode from 'vscode';
import type { ClientSettings } from '../../server/src/lsp/protocol';
import { buildSettingsOf } from './build-settings';
import type { Runtime } from './runtime';
import { isVirtualWorkspace } from './served-files';

const sections = ['goMethodLens', 'go', 'gopls'];

/** Our settings, with the Go extension's filling the gaps. The server checks them. */
export function clientSettings(machine: Runtime['machine']): ClientSettings {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const ours = vscode.workspace.getConfiguration().get<Record<string, unknown>>('goMethodLens');
  const besideGopls = goExtension() !== undefined;
  return {
    // A file that lies in no folder is built as those of the first folder are.
    goMethodLens: { ...ours, ...buildSettingsIn(folders[0], machine) },
    folders: folders.map(folder => ({
      uri: folder.uri.toString(),
      goMethodLens: buildSettingsIn(folder, machine),
    })),
    besideGopls,
    standsInForGopls: !besideGopls,
  };
}

/** Returns the Go extension if it runs gopls. It is listed only while enabled, and runs gopls only on a trusted disk. */
export function goExtension(): vscode.Extension<unknown> | undefined {
  const settings = vscode.workspace.getConfiguration('go', vscode.workspace.workspaceFolders?.[0]);
  const runsGopls =
    vscode.workspace.isTrusted && !isVirtualWorkspace() && settings.get('useLanguageServer') !== false;
  return runsGopls ? vscode.extensions.getExtension('golang.go') : undefined;
}

export function onSettingsChanged(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration(change => {
      if (sections.some(section => change.affectsConfiguration(section))) listener();
    }),
    vscode.workspace.onDidChangeWorkspaceFolders(listener),
    vscode.workspace.onDidGrantWorkspaceTrust(listener),
    vscode.extensions.onDidChange(listener),
  );
}

/** Writes where the value in force was written, or the toggle would seem to do nothing. */
export async function toggleInlayHints(): Promise<void> {
  const hints = vscode.workspace.getConfiguration('goMethodLens.inlayHints');
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const target = hints.inspect('enabled')?.workspaceValue === undefined ? Global : Workspace;
  await hints.update('enabled', !hints.get('enabled'), target);
}

function buildSettingsIn(folder: vscode.WorkspaceFolder | undefined, machine: Runtime['machine']) {
  const all = vscode.workspace.getConfiguration(undefined, folder);
  // Like the Go extension, we take no toolchain and no environment from a folder that is not trusted.
  // VS Code itself does that for our own settings, which package.json lists as restricted.
  const trusted = (section: string): unknown =>
    vscode.workspace.isTrusted ? all.get(section) : all.inspect(section)?.globalValue;
  return buildSettingsOf(
    { goMethodLens: all.get('goMethodLens'), go: trusted('go'), gopls: trusted('gopls') },
    { folder: folder?.uri.fsPath ?? '', home: '', env: {}, ...machine },
  );
}
