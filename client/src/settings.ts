import * as vscode from 'vscode';
import type { ClientSettings } from '../../server/src/lsp/protocol';

/** Our settings, with the Go extension's filling the gaps. The server checks them. */
export function clientSettings(): ClientSettings {
  const ours = vscode.workspace.getConfiguration().get<Record<string, unknown>>('goMethodLens');
  // Like the Go extension, we take no toolchain and no environment from a folder that is not trusted.
  const go = (key: string): unknown => {
    const section = vscode.workspace.getConfiguration('go', vscode.workspace.workspaceFolders?.[0]);
    return vscode.workspace.isTrusted ? section.get(key) : section.inspect(key)?.globalValue;
  };
  const tags = go('buildTags');
  const goroot = go('goroot');
  return {
    goMethodLens: {
      ...ours,
      goroot: ours?.goroot ?? (typeof goroot === 'string' ? expanded(goroot) : undefined),
      buildTags: ours?.buildTags ?? (typeof tags === 'string' && tags !== '' ? [tags] : undefined),
      env: ours?.env ?? variablesOf(go('toolsEnvVars')),
    },
    // The Go extension is listed only while enabled, wakes on Go files as we do, and runs gopls only with trust.
    besideGopls:
      vscode.extensions.getExtension('golang.go') !== undefined &&
      vscode.workspace.isTrusted &&
      go('useLanguageServer') !== false,
  };
}

export function onSettingsChanged(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration(change => {
      if (change.affectsConfiguration('goMethodLens') || change.affectsConfiguration('go')) listener();
    }),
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

function variablesOf(written: unknown): Record<string, string> | undefined {
  if (typeof written !== 'object' || written === null) return undefined;
  return Object.fromEntries(Object.entries(written).map(([name, value]) => [name, expanded(String(value))]));
}

/** The Go extension allows these variables in its settings. */
function expanded(text: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? '';
  return text.replace(
    /\$\{(?:workspaceFolder|workspaceRoot|env:([^}]+))\}/g,
    (_, name: string | undefined) => (name === undefined ? folder : (process.env[name] ?? '')),
  );
}
