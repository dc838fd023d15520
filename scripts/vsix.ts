import { createVSIX } from '@vscode/vsce';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle } from './bundle';
import { pageSources, standalonePage } from './extension-pages';
import { dist, root, vsix } from './project';

/** Builds afresh and packs what .vscodeignore lets through. */
export async function packageExtension(repository?: URL): Promise<void> {
  rmSync(dist, { recursive: true, force: true });
  await bundle(dist);
  const writePage = (source: string): string => {
    const path = `dist/${basename(source)}`;
    writeFileSync(
      join(root, path),
      standalonePage(readFileSync(join(root, source), 'utf8'), source, repository),
    );
    return path;
  };
  await createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
    readmePath: writePage(pageSources.readme),
    changelogPath: writePage(pageSources.changelog),
  });
}
