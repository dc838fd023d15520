import { homedir } from 'node:os';
import { join } from 'node:path';
import { options } from './options';

interface Release {
  readonly vscode: string;
  readonly codeServer: string;
  /** code-server runs only on the major version of Node that its VS Code was built for. */
  readonly node: string;
}

const releases = {
  old: { vscode: '1.100.3', codeServer: '4.100.3', node: '20.19.0' },
  current: { vscode: '1.139.1', codeServer: '4.139.1', node: '24.21.0' },
};

export const release: Release = releases[options.vscode];

/** Editors are large, so all checkouts share them. */
export const cacheFolder = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
  'go-method-lens-editors',
);
