import { Dependencies, type PlacedFile } from './dependencies';
import type { Disk } from './disk';
import type { Environment } from './environment';
import { importPathBelow, isMissing, isRelative, joinImportPath, looksStandard, unavailable } from './layout';
import type { ProjectLayout, Location, Missing, Tree } from './layout';
import { ModuleCache } from './module-cache';
import { Vendor } from './vendor';

/** This is the layout of one module, or of the modules of a go.work, with their dependencies. */
export class ModuleLayout implements ProjectLayout {
  readonly mainTrees: readonly Tree[];
  readonly tools: readonly string[];
  private readonly dependencies: Dependencies;
  private readonly vendor: Vendor | undefined;

  constructor(
    private readonly disk: Disk,
    environment: Environment,
    private readonly mains: readonly PlacedFile[],
    private readonly work: PlacedFile | undefined,
  ) {
    const cache = new ModuleCache(environment);
    this.mainTrees = mains.map(({ folder, file }) => {
      const cached = cache.moduleAt(folder);
      return {
        importPath: file.module ?? cached?.path ?? disk.paths.nameOf(folder),
        folder,
        origin: cached ? 'module-cache' : 'workspace',
        goVersion: file.go,
      };
    });
    this.tools = mains.flatMap(main => main.file.tools);
    this.dependencies = new Dependencies(disk, cache, mains, work);
    const owner = work ?? mains[0];
    this.vendor = owner && Vendor.of(disk, environment, owner, owner === work);
  }

  get problems(): string[] {
    const describe = ({ folder, file }: PlacedFile, name: string) => {
      const isNameless = name === 'go.mod' && file.module === undefined && file.problems.length === 0;
      const problems = isNameless ? [{ line: 1, message: 'there is no module line' }] : file.problems;
      return problems.map(({ line, message }) => `${this.disk.paths.join(folder, name)}:${line}: ${message}`);
    };
    const isOurs = (_: PlacedFile, index: number) => this.mainTrees[index]?.origin === 'workspace';
    return [
      ...(this.work ? describe(this.work, 'go.work') : []),
      ...this.mains.filter(isOurs).flatMap(main => describe(main, 'go.mod')),
    ];
  }

  locate(importPath: string): Location | Missing {
    if (isRelative(importPath)) return { reason: `${importPath} is a relative import, which modules forbid` };
    for (const tree of this.mainTrees) {
      const location = this.packageIn(tree, importPath);
      if (location) return location;
    }
    const { dependencies, vendor } = this;
    const found = vendor
      ? [vendor.locationOf(importPath)].find(({ folder }) => this.disk.hasGoFiles(folder))
      : (this.inDependencies(importPath, dependencies.versions) ??
        this.inDependencies(importPath, dependencies.allVersions));
    return found ?? this.explainAbsence(importPath);
  }

  identify(folder: string): Location | undefined {
    const vendored = this.vendor && this.disk.paths.below(this.vendor.folder, folder);
    if (vendored) return this.vendor.locationOf(vendored);
    for (const tree of this.treesAround(folder)) {
      const rest = this.disk.paths.below(tree.folder, folder);
      if (rest !== undefined && this.owns(tree, rest)) return this.descend(tree, rest);
    }
    return undefined;
  }

  trees(mayMatch: (importPath: string) => boolean): Tree[] {
    const mains = this.mainTrees.filter(tree => mayMatch(tree.importPath));
    if (this.vendor) return [...mains, this.vendor.locationOf('')];
    return [...mains, ...this.dependencyTrees(mayMatch)];
  }

  hasNewDownloads(): boolean {
    return this.dependencies.hasNewDownloads();
  }

  /**
   * Yields the trees that may hold the folder. It is a generator, so that a folder of a main module never
   * costs the selection of versions.
   */
  private *treesAround(folder: string): Iterable<Tree> {
    yield* this.mainTrees;
    if (this.vendor) return;
    const { dependencies, disk } = this;
    yield* this.dependencyTrees((path, version) =>
      disk.paths.contains(dependencies.folderOf({ path, version }), folder),
    );
  }

  private dependencyTrees(isWanted: (path: string, version: string) => boolean): Tree[] {
    return [...this.dependencies.versions].flatMap(([path, version]) => {
      if (this.isMain(path) || !isWanted(path, version)) return [];
      const tree = this.dependencies.treeOf({ path, version });
      return isMissing(tree) ? [] : [tree];
    });
  }

  /**
   * Finds a package among the dependencies. `a/b/c` may be in module `a/b/c`, `a/b` or `a`: whichever has the
   * folder.
   */
  private inDependencies(
    importPath: string,
    versions: ReadonlyMap<string, string>,
  ): Location | Missing | undefined {
    let missing: Missing | undefined;
    for (let path = importPath; path !== ''; path = path.slice(0, Math.max(path.lastIndexOf('/'), 0))) {
      const version = versions.get(path);
      if (version === undefined || this.isMain(path)) continue;
      const tree = this.dependencies.treeOf({ path, version });
      if (isMissing(tree)) missing ??= { reason: `package ${importPath} is in ${tree.reason}` };
      const location = isMissing(tree) ? undefined : this.packageIn(tree, importPath);
      if (location) return location;
    }
    return missing;
  }

  private explainAbsence(importPath: string): Missing {
    const main = this.mainTrees.find(tree => importPathBelow(tree.importPath, importPath) !== undefined);
    if (main) return { reason: `module ${main.importPath} has no package ${importPath}` };
    if (looksStandard(importPath)) return { reason: `package ${importPath} is not in the standard library` };
    if (this.disk.host.remote) return { reason: `package ${importPath} ${unavailable}` };
    if (this.vendor) {
      const command = this.work ? 'go work vendor' : 'go mod vendor';
      return { reason: `package ${importPath} is not in the vendor folder: run \`${command}\`` };
    }
    const reason = `no required module provides package ${importPath}: run \`go get ${importPath}\``;
    if (!this.dependencies.hasGap) return { reason };
    return { reason: `${reason}, or \`go mod download\` if a dependency requires it` };
  }

  private isMain(modulePath: string): boolean {
    return this.mainTrees.some(tree => tree.importPath === modulePath);
  }

  private packageIn(tree: Tree, importPath: string): Location | undefined {
    const rest = importPathBelow(tree.importPath, importPath);
    if (rest === undefined) return undefined;
    const location = this.descend(tree, rest);
    return this.disk.hasGoFiles(location.folder) && this.owns(tree, rest) ? location : undefined;
  }

  /**
   * Tells whether the folder at `rest` belongs to the tree's module. A nested go.mod takes its folder out of
   * the module. Downloaded modules have had those removed.
   */
  private owns(tree: Tree, rest: string): boolean {
    if (rest === '' || tree.origin === 'module-cache') return true;
    const { disk } = this;
    const names = rest.split('/');
    return !names.some((_, last) =>
      disk.hasFile(disk.paths.join(tree.folder, ...names.slice(0, last + 1)), 'go.mod'),
    );
  }

  private descend(tree: Tree, rest: string): Location {
    return {
      ...tree,
      importPath: joinImportPath(tree.importPath, rest),
      folder: this.disk.paths.join(tree.folder, rest),
      // Go passes over a vendor folder at times, but it is no more the user's code for that.
      origin: rest.startsWith('vendor/') && tree.origin === 'workspace' ? 'vendor' : tree.origin,
    };
  }
}
