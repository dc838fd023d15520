import { remember } from '../base/remember';
import type { SourceFile } from '../syntax/source-file';
import { holds, type Constraint } from './constraints';
import { isMissing, type Location } from './layout';
import type { Build, ImportResult, PackageSource } from './model';
import { LazyPackageSource } from './package';
import { PackageFolder } from './package-folder';
import type { Project } from './project';
import type { BuildConfiguration } from './targets';

export class ProjectBuild implements Build {
  /** Holds the reason why `resolveImport` could not follow an import, keyed by the import's path. */
  readonly missing = new Map<string, string>();
  private readonly isSet: (tag: string) => boolean;
  private readonly folders = new Map<string, PackageFolder>();
  private readonly loners = new Map<SourceFile, PackageSource>();
  private readonly imports = new Map<PackageSource | undefined, Map<string, ImportResult>>();

  /**
   * Returns the package's build. Every `Build` is a `ProjectBuild`, though higher layers see only the
   * interface.
   */
  static of(source: PackageSource): ProjectBuild {
    if (source.build instanceof ProjectBuild) return source.build;
    throw new TypeError(`package ${source.importPath} does not come from a workspace`);
  }

  constructor(
    readonly project: Project,
    readonly target: BuildConfiguration,
  ) {
    this.isSet = project.targets.tagTest(target);
  }

  resolveImport(importPath: string, importer?: PackageSource): ImportResult {
    const result = this.lookUp(importPath, importer);
    if (result.kind === 'missing') this.missing.set(importPath, result.reason);
    return result;
  }

  /**
   * Resolves an import without recording a failure. Our own searches use it, since their dead ends are not
   * worth telling the user.
   */
  lookUp(importPath: string, importer?: PackageSource): ImportResult {
    const known = remember(this.imports, importer, () => new Map<string, ImportResult>());
    return remember(known, importPath, () => this.follow(importPath, importer));
  }

  satisfies(constraint: Constraint): boolean {
    return holds(constraint, this.isSet);
  }

  folderAt(location: Location): PackageFolder {
    const key = this.project.disk.paths.key(location.folder);
    return remember(this.folders, key, () => new PackageFolder(this, location));
  }

  /** Returns the package that `go run FILE` would make of this one file. */
  alone(file: SourceFile, around: Location): PackageSource {
    return remember(
      this.loners,
      file,
      () =>
        new LazyPackageSource(
          this,
          { ...around, importPath: 'command-line-arguments' },
          {
            name: () => file.preamble.packageName ?? 'main',
            [file.isTest ? 'testFiles' : 'files']: () => [file],
          },
        ),
    );
  }

  /** Returns the reason why a folder that has Go files yields no package to import. */
  whyEmpty(location: Location): string {
    const [unreadable] = this.folderAt(location).unreadableFiles('source');
    if (unreadable) return `${unreadable.path} cannot be read: ${unreadable.reason}`;
    const { goos, goarch, cgo } = this.target;
    return `package ${location.importPath} has no Go files for ${goos}/${goarch}${cgo ? '' : ' without cgo'}`;
  }

  private follow(importPath: string, importer: PackageSource | undefined): ImportResult {
    const location = this.project.locate(importPath, importer);
    if (isMissing(location)) return { kind: 'missing', ...location };
    const folder = this.folderAt(location);
    if (folder.isImportable) return { kind: 'found', source: folder.primary };
    return { kind: 'missing', reason: this.whyEmpty(location) };
  }
}
