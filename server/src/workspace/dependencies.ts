import { remember } from '../base/remember';
import type { Disk } from './disk';
import { unavailable, type Missing, type Tree } from './layout';
import type { ModuleCache } from './module-cache';
import { parseModuleFile, type ModuleFile, type ModuleVersion, type ReplaceDirective } from './module-file';
import { bytesIn, readText } from './reading';
import { isPruned, nameOf, selectVersions } from './version-selection';

/** A go.mod or go.work, with the folder that its relative paths start from. */
export interface PlacedFile {
  readonly folder: string;
  readonly file: ModuleFile;
}

/** The modules that the main ones require: which version of each, and where its files are. */
export class Dependencies {
  private listed: Map<string, string> | undefined;
  private complete: Map<string, string> | undefined;
  private readonly goMods = new Map<string, ModuleFile | undefined>();
  /**
   * This is the first go.mod that was not downloaded. One is enough to watch, since Go fetches the graph as a
   * whole.
   */
  private absentGoMod: string | undefined;
  private readonly absentModules: ModuleVersion[] = [];
  private readonly trees = new Map<string, Tree | Missing>();
  /** These files may replace modules. A go.work comes first, and its replacements win. */
  private readonly replacers: readonly PlacedFile[];

  constructor(
    private readonly disk: Disk,
    private readonly cache: ModuleCache,
    private readonly mains: readonly PlacedFile[],
    work: PlacedFile | undefined,
  ) {
    this.replacers = work ? [work, ...mains] : mains;
  }

  /**
   * Returns the versions that the main modules' own imports need. One modern go.mod lists them all, so
   * nothing more is read.
   */
  get versions(): ReadonlyMap<string, string> {
    const [only, second] = this.mains;
    if (!only || second || !isPruned(only.file)) return this.allVersions;
    return (this.listed ??= selectVersions([only.file], () => undefined));
  }

  /** Returns the versions of the whole module graph, which the tests of dependencies may need. */
  get allVersions(): ReadonlyMap<string, string> {
    const files = this.mains.map(main => main.file);
    return (this.complete ??= selectVersions(files, module => this.goModOf(module)));
  }

  /** Tells whether `allVersions` has met a go.mod that is not downloaded. */
  get hasGap(): boolean {
    return this.absentGoMod !== undefined;
  }

  hasNewDownloads(): boolean {
    if (this.absentGoMod !== undefined && this.disk.host.stat(this.absentGoMod)) return true;
    return this.absentModules.some(module => this.cache.has(module));
  }

  /** Returns the tree of the module's files, or a reason that completes the sentence "package P is in …". */
  treeOf(module: ModuleVersion): Tree | Missing {
    return remember(this.trees, nameOf(module), () => this.findTree(module));
  }

  /** Returns the folder where the module's files are or would be. It does not read the disk. */
  folderOf(module: ModuleVersion): string {
    const source = this.sourceOf(module);
    return source.kind === 'folder' ? source.folder : this.cache.folderOf(source);
  }

  private findTree(module: ModuleVersion): Tree | Missing {
    const source = this.sourceOf(module);
    const folder = this.folderOf(module);
    if (source.kind === 'module' && !this.cache.has(source)) {
      this.absentModules.push(source);
      const state = this.disk.host.remote ? unavailable : 'is not downloaded: run `go mod download`';
      return { reason: `module ${nameOf(source)}, which ${state}` };
    }
    if (source.kind === 'folder' && !this.disk.hasFile(folder, 'go.mod')) {
      return { reason: `module ${module.path}, which is replaced by ${folder}, where there is no go.mod` };
    }
    const goMod = parseModuleFile(this.disk.text(this.disk.paths.join(folder, 'go.mod')));
    const origin = source.kind === 'folder' ? 'workspace' : 'module-cache';
    return { importPath: module.path, folder, origin, goVersion: goMod.go };
  }

  private sourceOf(module: ModuleVersion): ReplaceDirective['by'] {
    for (const { folder, file } of this.replacers) {
      const fitting = file.replaces.filter(({ path }) => path === module.path);
      const found =
        fitting.findLast(({ version }) => version === module.version) ??
        fitting.findLast(({ version }) => version === undefined);
      if (found?.by.kind === 'module') return found.by;
      if (found) return { kind: 'folder', folder: this.disk.paths.resolve(folder, found.by.folder) };
    }
    return { kind: 'module', ...module };
  }

  private goModOf(module: ModuleVersion): ModuleFile | undefined {
    const source = this.sourceOf(module);
    const isLocal = source.kind === 'folder';
    const path = isLocal ? this.disk.paths.join(source.folder, 'go.mod') : this.cache.goModOf(source);
    if (!this.goMods.has(path)) {
      const reading = isLocal ? this.disk.text(path) : readText(this.disk.host, path);
      if (reading.kind === 'missing' && !isLocal) this.absentGoMod ??= path;
      this.goMods.set(path, bytesIn(reading) === undefined ? undefined : parseModuleFile(reading));
    }
    return this.goMods.get(path);
  }
}
