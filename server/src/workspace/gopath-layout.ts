import { BazelPackages } from './bazel';
import type { Disk } from './disk';
import {
  isRelative,
  looksStandard,
  unavailable,
  type ProjectLayout,
  type Location,
  type Missing,
  type Tree,
} from './layout';

/**
 * This is the layout of code with no module: in GOPATH, in a Bazel repository, or elsewhere, where it can
 * import little but the standard library.
 */
export class GopathLayout implements ProjectLayout {
  readonly mainTrees = [];
  readonly tools = [];
  readonly problems = [];
  private readonly roots: readonly string[];
  private readonly bazel: BazelPackages;

  constructor(
    private readonly disk: Disk,
    gopath: readonly string[],
  ) {
    this.roots = gopath.map(folder => disk.paths.join(folder, 'src'));
    this.bazel = new BazelPackages(disk);
  }

  locate(importPath: string, importerFolder: string | undefined): Location | Missing {
    const { disk } = this;
    const folder =
      (importerFolder === undefined ? undefined : this.bazel.folderOf(importPath, importerFolder)) ??
      this.basesOf(importPath, importerFolder)
        .map(base => disk.paths.join(base, importPath))
        .find(candidate => disk.hasGoFiles(candidate));
    if (folder !== undefined) return this.identify(folder);
    if (isRelative(importPath)) return { reason: `there is no package at ${importPath}` };
    if (disk.host.remote) return { reason: `package ${importPath} ${unavailable}, since there is no go.mod` };
    const remedy = importerFolder === undefined ? undefined : this.moduleToMake(importPath, importerFolder);
    if (looksStandard(importPath) && !remedy) {
      return { reason: `package ${importPath} is not in the standard library` };
    }
    const advice = remedy ?? "run `go mod init NAME` in the project's top folder, then `go mod tidy`";
    return { reason: `package ${importPath} is not in GOPATH, and there is no go.mod: ${advice}` };
  }

  identify(folder: string): Location {
    const inGopath = this.roots.map(root => this.disk.paths.below(root, folder)).find(Boolean);
    return {
      importPath:
        this.bazel.importPathOf(folder) ??
        inGopath ??
        `_/${folder.replace(/\\/g, '/').replace(/:/g, '_').replace(/^\//, '')}`,
      folder,
      origin: /(^|\/)vendor\//.test(inGopath ?? this.bazel.pathInRepository(folder) ?? '')
        ? 'vendor'
        : 'workspace',
      goVersion: undefined,
    };
  }

  trees(): Tree[] {
    return this.roots.map(folder => ({ importPath: '', folder, origin: 'workspace', goVersion: undefined }));
  }

  hasNewDownloads(): boolean {
    return false;
  }

  /** Returns the command that makes `x.org/shop/stock` resolve, if the importer is in a `shop` that has a `stock`. */
  private moduleToMake(importPath: string, importerFolder: string): string | undefined {
    const { disk } = this;
    const elements = importPath.split('/');
    // The outermost folder comes first: `shop/internal` would fit `x.org/shop/internal/stock` too.
    for (const top of disk.paths.ancestors(importerFolder).reverse()) {
      const last = elements.findIndex(
        (name, index) =>
          name === disk.paths.nameOf(top) &&
          disk.hasGoFiles(disk.paths.join(top, ...elements.slice(index + 1))),
      );
      if (last >= 0) return `run \`go mod init ${elements.slice(0, last + 1).join('/')}\` in ${top}`;
    }
    return undefined;
  }

  /**
   * Returns the folders in which an import is looked for. In GOPATH, every vendor folder above the importer
   * counts, the nearest first.
   */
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
