import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

export type Settings = Readonly<Record<string, unknown>>;

/** A throw-away home for one run of an editor, with its own copy of the workspace to edit. */
export class Profile {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'editor-')));
  readonly extensions = join(this.folder, 'extensions');
  readonly workspace: string;
  readonly editorArguments: readonly string[];

  constructor(workspace: string, settings: Settings = {}) {
    this.workspace = join(this.folder, basename(workspace));
    cpSync(workspace, this.workspace, { recursive: true });
    const data = join(this.folder, 'data');
    mkdirSync(join(data, 'User'), { recursive: true });
    writeFileSync(join(data, 'User/settings.json'), JSON.stringify({ ...quietEditor, ...settings }));
    this.editorArguments = ['--user-data-dir', data, '--extensions-dir', this.extensions];
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Nothing that uses the network, takes the focus, or differs from one screenshot to the next. */
const quietEditor: Settings = {
  'chat.disableAIFeatures': true,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};
