import { createVSIX } from '@vscode/vsce';
import { rmSync } from 'node:fs';
import { bundle } from './bundle';
import { dist, root, vsix } from './project';

/** Builds afresh and packs what .vscodeignore lets through. */
export async function packageExtension(): Promise<void> {
  rmSync(dist, { recursive: true, force: true });
  await bundle(dist);
  await createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}
