import { remember } from '../base/remember';
import { SourceFile } from '../syntax/source-file';
import type { ProjectBuild } from './build';
import { constraintOfPreamble } from './constraints';
import type { Location } from './layout';
import type { PackageSource, UnreadableFile } from './model';
import { allFilesOf, LazyPackageSource } from './package';
import { programAround } from './programs';
import type { Unreadable } from './reading';
import { mapTogether } from './unfetched';

/**
 * The packages that one build finds in one folder. Go allows one, with its external tests. We also make
 * sense of what it refuses: a stray file of another package, and several programs side by side.
 */
export class PackageFolder {
  /** This is the package that an import of the folder means. */
  readonly primary: PackageSource;
  private readonly others = new Map<string | SourceFile, PackageSource>();
  private readonly built: Partial<Record<Role, readonly SourceFile[]>> = {};

  constructor(
    private readonly build: ProjectBuild,
    private readonly location: Location,
  ) {
    this.primary = this.named(() => this.chooseName());
  }

  /** Tells whether the folder has a package to import. From a disk, it reads only the first file that is built. */
  get isImportable(): boolean {
    return this.scan('source').next().done !== true;
  }

  /** Returns the file's package, or undefined for a file that this build leaves out. */
  packageOf(file: SourceFile): PackageSource | undefined {
    if (!this.filesOf(file.isTest ? 'test' : 'source').includes(file)) return undefined;
    const name = this.nameIn(file);
    const isExternal = file.isTest && name.endsWith('_test') && name !== this.primary.name;
    const base = isExternal ? name.slice(0, -'_test'.length) : name;
    const source =
      base === this.primary.name ? this.primary : remember(this.others, base, () => this.named(() => base));
    if (isExternal) return source.externalTests;
    const anchor = file.isTest ? this.testedBy(file) : file;
    if (!anchor || source.files.includes(anchor)) return source;
    return remember(this.others, anchor, () => {
      return new LazyPackageSource(this.build, this.location, {
        name: () => name,
        files: () => this.sourcesOf(name, anchor),
        testFiles: () => this.filesOf('test').filter(test => this.testedBy(test) === anchor),
      });
    });
  }

  /** Returns every package with the files that are its own, so that each built file comes once. */
  partition(): Map<PackageSource, SourceFile[]> {
    const parts = new Map<PackageSource, SourceFile[]>([[this.primary, allFilesOf(this.primary)]]);
    const placed = new Set(allFilesOf(this.primary));
    for (const file of [...this.filesOf('source'), ...this.filesOf('test')]) {
      const source = placed.has(file) ? undefined : this.packageOf(file);
      if (source) remember(parts, source, () => []).push(file);
    }
    if (parts.size === 1 && placed.size === 0) parts.clear();
    return parts;
  }

  unreadableFiles(role: Role): UnreadableFile[] {
    return this.candidates(role).flatMap(path => {
      const found = this.read(path);
      if (found instanceof SourceFile || found.kind === 'missing') return [];
      const isBuilt = found.roughText === undefined || this.admits(new SourceFile(path, found.roughText));
      return isBuilt ? { path, reason: found.reason } : [];
    });
  }

  private named(chooseName: () => string): PackageSource {
    const testsNamed = (name: string) => this.filesOf('test').filter(file => this.nameIn(file) === name);
    const source: PackageSource = new LazyPackageSource(this.build, this.location, {
      name: chooseName,
      files: () => this.sourcesOf(source.name, undefined),
      testFiles: () => testsNamed(source.name).filter(test => this.packageOf(test) === source),
      unreadableFiles: () => this.unreadableFiles('source'),
      externalTests: () => {
        const name = `${source.name}_test`;
        const tests = testsNamed(name);
        const location = { ...this.location, importPath: `${this.location.importPath}_test` };
        const contents = { name: () => name, testFiles: () => tests };
        return tests.length > 0 ? new LazyPackageSource(this.build, location, contents) : undefined;
      },
    });
    return source;
  }

  /**
   * Returns the files of the named package. If they make several programs, it returns the program around
   * `anchor`, or else the first.
   */
  private sourcesOf(name: string, anchor: SourceFile | undefined): SourceFile[] {
    const files = this.filesOf('source').filter(file => this.nameIn(file) === name);
    return name === 'main' ? programAround(anchor, files) : files;
  }

  /** Returns the file that a test goes with in a folder of several programs: `two.go` for `two_test.go`. */
  private testedBy(test: SourceFile): SourceFile | undefined {
    if (this.nameIn(test) !== 'main') return undefined;
    const path = test.path.replace(/_test\.go$/, '.go');
    return this.filesOf('source').find(file => file.path === path && this.nameIn(file) === 'main');
  }

  /**
   * Returns the name of the folder's package. One file decides when it agrees with the folder's name.
   * Otherwise two must agree, so that a typo cannot decide.
   */
  private chooseName(): string {
    const expected = this.location.importPath.replace(/.*\//, '');
    const seen = new Set<string>();
    for (const role of ['source', 'test'] as const) {
      for (const file of this.scan(role)) {
        const written = file.preamble.packageName;
        const name = role === 'test' ? written?.replace(/_test$/, '') : written;
        if (name === undefined) continue;
        if (name === expected || seen.has(name)) return name;
        seen.add(name);
      }
      const [first] = seen;
      if (first !== undefined) return first;
    }
    return expected;
  }

  /**
   * Returns the name of the file's package. A file that has no package clause yet goes with its neighbours.
   */
  private nameIn(file: SourceFile): string {
    return file.preamble.packageName ?? this.primary.name;
  }

  private filesOf(role: Role): readonly SourceFile[] {
    return (this.built[role] ??= [...this.scan(role)]);
  }

  private *scan(role: Role): Generator<SourceFile> {
    const { shipped } = this.build.project;
    const isShipped = this.location.origin === 'shipped' && role === 'source';
    const description = isShipped ? shipped.file(this.location.importPath) : undefined;
    if (description) yield description;
    const paths = this.candidates(role);
    // Whoever asks for the first file nearly always needs the others next, and each fetch is a long wait.
    if (this.build.project.disk.host.remote) mapTogether(paths, path => this.read(path));
    for (const path of paths) {
      const file = this.read(path);
      if (file instanceof SourceFile && this.admits(file)) yield file;
    }
  }

  private read(path: string): SourceFile | Unreadable {
    const { origin } = this.location;
    return this.build.project.disk.source(path, origin === 'goroot' || origin === 'module-cache');
  }

  private admits(file: SourceFile): boolean {
    return this.build.satisfies(constraintOfPreamble(file));
  }

  /** Returns the paths of the files whose names do not already rule them out. */
  private candidates(role: Role): string[] {
    return this.build.project
      .namedFiles(this.location)
      .filter(({ isTest, constraint }) => isTest === (role === 'test') && this.build.satisfies(constraint))
      .map(({ path }) => path);
  }
}

type Role = 'source' | 'test';
