import type { Disk } from './disk';
import { isRelative, looksStandard, type Layout, type Location, type Missing, type Tree } from './layout';

/** Code with no module: in GOPATH, or anywhere else, where it can import little but the standard library. */
export class GopathLayout implements Layout {
  readonly mainTrees = [];
  readonly tools = [];
  readonly problems = [];
  private readonly roots: readonly string[];

  constructor(
    private readonly disk: Disk,
    gopath: readonly string[],
  ) {
    this.roots = gopath.map(folder => disk.paths.join(folder, 'src'));
  }

  locate(importPath: string, importerFolder: string | undefined): Location | Missing {
    const { disk } = this;
    const folder = this.basesOf(importPath, importerFolder)
      .map(base => disk.paths.join(base, importPath))
      .find(candidate => disk.hasGoFiles(candidate));
    if (folder !== undefined) return this.identify(folder);
    if (isRelative(importPath)) return { reason: `there is no package at ${importPath}` };
    if (looksStandard(importPath)) return { reason: `package ${importPath} is not in the standard library` };
    return { reason: `package ${importPath} is not in GOPATH, and there is no go.mod to require it` };
  }

  identify(folder: string): Location {
    const inGopath = this.roots.map(root => this.disk.paths.below(root, folder)).find(Boolean);
    return {
      importPath: inGopath ?? `_/${folder.replace(/\\/g, '/').replace(/:/g, '_').replace(/^\//, '')}`,
      folder,
      origin: /(^|\/)vendor\//.test(inGopath ?? '') ? 'vendor' : 'workspace',
      goVersion: undefined,
    };
  }

  trees(): Tree[] {
    return this.roots.map(folder => ({ importPath: '', folder, origin: 'workspace', goVersion: undefined }));
  }

  hasNewDownloads(): boolean {
    return false;
  }

  /** In GOPATH, every vendor folder above the importer counts, the nearest first. */
  private basesOf(importPath: string, importerFolder: string | undefined): readonly string[] {
    const { paths } = this.disk;
    if (importerFolder === undefined) return isRelative(importPath) ? [] : this.roots;
    if (isRelative(importPath)) return [importerFolder];
    const above = paths
      .ancestors(importerFolder)
      .filter(folder => this.roots.some(root => paths.contains(root, folder)));
    return [...above.map(folder => paths.join(folder, 'vendor')), ...this.roots];
  }
}
