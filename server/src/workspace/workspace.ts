import { remember } from '../base/remember';
import { SourceFile } from '../syntax/source-file';
import { ProjectBuild } from './build';
import { Disk, type ChangeDepth } from './disk';
import { doubtfulImports, type DoubtfulImport } from './doubtful-imports';
import type { GoSettings } from './environment';
import type { Host } from './host';
import { importersAmong } from './import-graph';
import { InputError } from './input-error';
import type { Coverage, PackageSource } from './model';
import { expandPattern } from './patterns';
import { prefetchAround } from './prefetch';
import { Projects, type ProjectLocation } from './projects';
import { searchScope, unreadRoots } from './search-scope';
import { shippedFolderOf, shippedImportPathOf, ShippedLibrary } from './shipped-library';
import type { StandardLibrary } from './toolchain';
import { unlessUnfetched } from './unfetched';
import { packageOfFile, variantsAt } from './variants';

export { InputError, type GoSettings, type StandardLibrary };

export interface Match {
  readonly source: PackageSource;
  /** The files include tests. If the patterns named files, only those are here. */
  readonly files: readonly SourceFile[];
}

export interface MissingImport {
  readonly importPath: string;
  readonly reason: string;
}

/**
 * The workspace holds the user's Go files and all that they import. It reads only what a question needs, and
 * only once.
 */
export class Workspace {
  private readonly disk: Disk;
  private readonly shipped: ShippedLibrary;
  private readonly revisions = { declarations: 0, bodies: 0 };
  private folders: readonly string[] = [];
  private knownProjects: Projects | undefined;

  constructor(
    host: Host,
    private settings: GoSettings = {},
  ) {
    this.disk = new Disk(host);
    this.shipped = new ShippedLibrary(host);
  }

  /**
   * Returns a number that rises when anything but a function body has changed. Ask for packages again when it
   * has risen.
   */
  get revision(): number {
    return this.revisions.declarations;
  }

  /** Returns a number that rises with every change. */
  get bodyRevision(): number {
    return this.revisions.bodies;
  }

  /** Returns the standard library of the first workspace folder. */
  get standardLibrary(): StandardLibrary {
    return this.disk.host.remote
      ? { kind: 'shipped', version: this.shipped.version }
      : this.projects.primary.library;
  }

  /** Returns what is wrong in the go.mod and go.work files in use, each as `path:line: message`. */
  get problems(): string[] {
    return [...new Set(this.projects.loaded.flatMap(project => project.layout.problems))];
  }

  /** Returns the reasons why projects in use have another standard library than they ask for. */
  get libraryNotices(): string[] {
    const libraries = [this.standardLibrary, ...this.projects.loaded.map(({ library }) => library)];
    return [...new Set(libraries.flatMap(({ notice }) => notice ?? []))];
  }

  /** Returns the unresolved imports that were met since the packages were last rebuilt. */
  get missingImports(): MissingImport[] {
    const builds = this.projects.loaded.flatMap(project => [...project.builds]);
    const reasons = new Map(builds.flatMap(build => [...build.missing]));
    return [...reasons].map(([importPath, reason]) => ({ importPath, reason }));
  }

  configure(settings: GoSettings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
    this.apply('structure');
  }

  setFolders(paths: readonly string[]): void {
    this.folders = paths.map(path => this.disk.paths.clean(path));
    this.apply('structure');
  }

  /**
   * Lays an editor's text over a file, or removes it if `text` is undefined. A path that is not absolute
   * names a buffer that is on no disk.
   */
  setOverlay(path: string, text: string | undefined): void {
    this.apply(this.disk.setOverlay(path, text));
  }

  /** Takes note of files or folders that were created, changed or deleted. */
  filesChanged(paths: readonly string[]): void {
    this.apply(this.disk.refresh(paths));
  }

  /** Tells whether a module that was missed has been downloaded since. It costs a stat or two for each. */
  retryMissing(): boolean {
    const healed = this.projects.loaded.some(project => project.layout.hasNewDownloads());
    if (healed) this.apply('structure');
    return healed;
  }

  /** Drops all that was resolved, and the files that have not been needed since the last time. */
  forgetCold(): void {
    this.disk.forgetUnused();
    this.apply('structure');
  }

  /** Makes everything be resolved anew, as an edit to a declaration does. */
  outdateDeclarations(): void {
    this.apply('declarations');
  }

  file(path: string): SourceFile | undefined {
    const importPath = shippedImportPathOf(path);
    const found = importPath === undefined ? this.disk.source(path) : this.shipped.file(importPath);
    return found instanceof SourceFile ? found : undefined;
  }

  /** Returns a clause such as "it does not exist", or undefined when the file can be read. */
  whyUnreadable(path: string): string | undefined {
    const found = this.file(path) ?? this.disk.source(path);
    return found instanceof SourceFile ? undefined : found.reason;
  }

  /**
   * Returns the file's package: under the user's target if that builds the file, or else under the closest
   * target that does.
   */
  packageOf(path: string): PackageSource | undefined {
    const file = this.file(path);
    if (!file) return undefined;
    const place = unlessUnfetched(
      () => this.placeOf(file.path),
      miss => {
        prefetchAround(this.disk, file);
        throw miss;
      },
    );
    if (place) return packageOfFile(file, place);
    const around = { importPath: '', folder: file.path, origin: 'workspace', goVersion: undefined } as const;
    return this.projects.primary.build().alone(file, around);
  }

  /**
   * Tells whether the code is the user's own. GOROOT, the module cache, vendor folders and the shipped
   * library are not.
   */
  isEditable(subject: PackageSource | string): boolean {
    const location = typeof subject === 'string' ? this.placeOf(subject)?.location : subject;
    return !location || location.origin === 'workspace';
  }

  /**
   * Returns what `go vet` would look at, each file once. It reads the files, but parses none. It throws
   * `InputError` for a bad pattern.
   */
  match(patterns: readonly string[], cwd: string): Match[] {
    const matches = new Map<PackageSource, Set<SourceFile>>();
    for (const pattern of patterns.length > 0 ? patterns : ['./...']) {
      for (const [source, files] of this.matchOne(pattern, cwd)) {
        const known = remember(matches, source, () => new Set<SourceFile>());
        for (const file of files) known.add(file);
      }
    }
    return [...matches].map(([source, files]) => ({ source, files: [...files] }));
  }

  /**
   * Yields the user's packages, in `near`'s build wherever that can import them. External tests come as
   * packages of their own.
   */
  workspacePackages(near: PackageSource, coverage: Coverage = 'withTests'): Iterable<PackageSource> {
    const build = ProjectBuild.of(near);
    return searchScope(this.projects, near, coverage, ({ project, location }) => {
      const folder = (project === build.project ? build : project.build()).folderAt(location);
      if (coverage === 'withTests') return folder.partition().keys();
      return folder.isImportable ? [folder.primary] : [];
    });
  }

  /**
   * Tells whether `workspacePackages` and `importersOf` can answer. Until they can, only work that the user has
   * asked for may call them, since that has the whole workspace fetched.
   */
  isSearchable(near: PackageSource): boolean {
    return unreadRoots(this.projects, near).length === 0;
  }

  /** Returns packages that together hold every file of the folder. Those of the user's target come first. */
  variantsOf(folder: string): PackageSource[] {
    return variantsAt(this.projects.place(this.disk.paths.clean(folder)));
  }

  /**
   * Returns the workspace's packages, for any target, that import this one's folder directly or through
   * others.
   */
  importersOf(source: PackageSource): PackageSource[] {
    return importersAmong(this.everyVariantAround(source), source);
  }

  /** Returns the imports that may lead to this package, though `importersOf` could not follow them there. */
  doubtfulImportsOf(source: PackageSource, names: readonly string[]): DoubtfulImport[] {
    return doubtfulImports(source, names, () => this.everyVariantAround(source));
  }

  /** Returns a key that is the same for every path that leads to one file, through links too. */
  identityOf({ path }: SourceFile): string {
    const { host, paths } = this.disk;
    return paths.key((paths.isAbsolute(path) ? host.realPath(path) : undefined) ?? path);
  }

  /** Tells whether a folder lies in the module cache or in a GOROOT's sources, where no file ever changes. */
  isInstalled(folder: string): boolean {
    return this.projects.isInstalled(folder);
  }

  private everyVariantAround(source: PackageSource): PackageSource[] {
    return [...searchScope(this.projects, source, 'withTests', variantsAt)];
  }

  private get projects(): Projects {
    const { disk, shipped, settings, folders } = this;
    this.knownProjects ??= new Projects(disk, shipped, settings, folders);
    return this.knownProjects;
  }

  private apply(change: ChangeDepth): void {
    if (change === 'nothing') return;
    this.revisions.bodies++;
    if (change !== 'bodies') this.revisions.declarations++;
    if (change === 'preamble') for (const project of this.projects.loaded) project.forgetBuilds();
    if (change === 'structure') this.knownProjects = undefined;
  }

  /** Returns the project and location of a file's folder, or undefined for an untitled buffer. */
  private placeOf(path: string): ProjectLocation | undefined {
    const { paths } = this.disk;
    const importPath = shippedImportPathOf(path);
    if (importPath !== undefined) return this.projects.place(shippedFolderOf(importPath));
    return paths.isAbsolute(path) ? this.projects.place(paths.folderOf(paths.clean(path))) : undefined;
  }

  private matchOne(pattern: string, cwd: string): [PackageSource, SourceFile[]][] {
    const path = this.disk.paths.resolve(cwd, pattern);
    const cannotRead = (name: string, reason = '') => new InputError(`${name} cannot be read: ${reason}`);
    // An import path may end in `.go` too, as that of the NATS client does.
    const namesFile = () =>
      this.disk.host.stat(path)?.kind !== 'folder' &&
      (this.file(path) ?? this.projects.at(cwd).build().lookUp(pattern).kind === 'missing');
    if (pattern.endsWith('.go') && namesFile()) {
      const [file, source] = [this.file(path), this.packageOf(path)];
      if (!file || !source) throw cannotRead(pattern, this.whyUnreadable(path));
      return [[source, [file]]];
    }
    return expandPattern(pattern, cwd, this.projects).flatMap(({ project, location }) => {
      const folder = project.build().folderAt(location);
      const [unreadable] = [...folder.unreadableFiles('source'), ...folder.unreadableFiles('test')];
      if (unreadable) throw cannotRead(unreadable.path, unreadable.reason);
      return [...folder.partition()];
    });
  }
}
