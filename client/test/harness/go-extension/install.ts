import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { forNode } from '../../../../scripts/bundle';
import { goEnv, installGopls } from '../../../../scripts/gopls';
import type { Profile } from '../profile';

/** It has the Go extension's id, by which ours knows that gopls runs. */
const manifest = {
  publisher: 'golang',
  name: 'go',
  version: '0.0.0',
  engines: { vscode: '^1.91.0' },
  main: 'main.js',
  activationEvents: ['onLanguage:go'],
  contributes: { commands: [{ command: 'go.languageserver.restart', title: 'Go: Restart Language Server' }] },
};

/** Puts the stand-in for the Go extension into a profile that is not yet in use. Returns the variables that it needs. */
export async function addGoExtension(profile: Profile): Promise<NodeJS.ProcessEnv> {
  const outdir = join(profile.extensions, 'golang.go-0.0.0');
  await build({
    ...forNode,
    entryPoints: [join(__dirname, 'main.ts')],
    outdir,
    bundle: true,
    external: ['vscode'],
  });
  writeFileSync(join(outdir, 'package.json'), JSON.stringify(manifest));
  // The profile has a cache folder of its own, and Go would fill an empty build cache again.
  return { GOPLS: installGopls(), GOCACHE: goEnv('GOCACHE') };
}
