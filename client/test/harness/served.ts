// Runs code inside VS Code, on a workspace that only a slow file system provider serves.
import { build } from 'esbuild';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { name, publisher } from '../../../package.json';
import { root, testOutput } from '../../../scripts/project';
import { runInCodeServer } from './in-code-server';
import { Profile } from './profile';
import { addSlowFiles } from './slow-files/install';

/** These settings move the extension into the web worker extension host. */
export const inWebWorker = { 'remote.extensionKind': { [`${publisher}.${name}`]: ['web'] } };

export interface ServedRun {
  readonly profile: Profile;
  /** The source of a module that exports `run`. It can use none of Node's modules but `assert`. */
  readonly source: string;
  /** A script to run first, as it is. */
  readonly prelude?: string;
  readonly onLog?: (line: string) => void;
}

export function servedProfile(workspace: string, host: 'web' | 'node'): Profile {
  return new Profile(workspace, host === 'web' ? inWebWorker : {});
}

/** Tells whether `run` succeeded. */
export async function runServed({ profile, source, prelude = '', onLog }: ServedRun): Promise<boolean> {
  // Inside the project, so that the code shares the extension's host and its `vscode` object.
  mkdirSync(testOutput, { recursive: true });
  const compiled = mkdtempSync(join(testOutput, 'served-'));
  try {
    const entry = join(compiled, 'entry.js');
    await build({
      stdin: { contents: source, resolveDir: root, loader: 'ts' },
      outfile: entry,
      bundle: true,
      format: 'cjs',
      platform: 'browser',
      external: ['vscode'],
      alias: { 'node:assert/strict': join(__dirname, 'strict-assert.mjs') },
      // The browser's `assert` looks at `process`.
      banner: { js: `var process = { env: {} };\n${prelude}` },
    });
    await addSlowFiles(profile);
    return await runInCodeServer({ profile, entry, folder: `slow:${profile.workspace}`, onLog });
  } finally {
    profile.remove();
    rmSync(compiled, { recursive: true });
  }
}
