import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '../profile';

const manifest = {
  name: 'slow-files',
  publisher: 'tests',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  main: 'extension.js',
  activationEvents: ['onFileSystem:slow'],
  capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: true },
};

/** Puts the extension into a profile that is not yet in use. */
export async function addSlowFiles(profile: Profile): Promise<void> {
  const folder = join(profile.folder, 'extensions', 'tests.slow-files-1.0.0');
  const entryPoints = [join(__dirname, 'extension.ts')];
  await build({ entryPoints, outdir: folder, bundle: true, platform: 'node', external: ['vscode'] });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
}
