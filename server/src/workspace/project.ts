import { remember } from '../base/remember';
import { ProjectBuild } from './build';
import { constraintOfName, type Constraint } from './constraints';
import type { Disk } from './disk';
import type { Environment } from './environment';
import { releaseOf } from './go-version';
import { isRelative, looksStandard, type ProjectLayout, type Location, type Missing } from './layout';
import { shippedFolderOf, shippedImportPathOf, type ShippedLibrary } from './shipped-library';
import { Targets, type BuildConfiguration } from './targets';
import type { StandardLibrary } from './toolchain';

/** This is what a Go file's name tells, without reading the file. */
export interface NamedFile {
  readonly path: string;
  readonly isTest: boolean;
  readonly constraint: Constraint;
}

/**
 * A project is a layout joined to a standard library. It holds all that its builds for different targets have
 * in common.
 */
export class Project {
  readonly targets: Targets;
  private readonly knownBuilds = new Map<string, ProjectBuild>();
  private readonly knownFiles = new Map<string, NamedFile[]>();
  private readonly knownImports = new Map<string | undefined, Map<string, Location | Missing>>();
  private readonly standardSource: string | undefined;

  constructor(
    readonly disk: Disk,
    readonly shipped: ShippedLibrary,
    environment: Environment,
    readonly library: StandardLibrary,
    readonly layout: ProjectLayout,
  ) {
    this.targets = new Targets(environment, library);
    this.standardSource = library.path && disk.paths.join(library.path, 'src');
  }

  get builds(): Iterable<ProjectBuild> {
    return this.knownBuilds.values();
  }

  build(configuration: BuildConfiguration = this.targets.standard): ProjectBuild {
    const { goos, goarch, cgo, tags, unsetTags } = configuration;
    const key = JSON.stringify([goos, goarch, cgo, tags.toSorted(), unsetTags.toSorted()]);
    return remember(this.knownBuilds, key, () => new ProjectBuild(this, configuration));
  }

  forgetBuilds(): void {
    this.knownBuilds.clear();
  }

  /** Returns the Go files of a folder. A shipped package has none, since its one file is on no disk. */
  namedFiles({ folder, origin }: Location): readonly NamedFile[] {
    if (origin === 'shipped') return [];
    return remember(this.knownFiles, folder, () =>
      this.disk.listing(folder).goFiles.map(name => ({
        path: this.disk.paths.join(folder, name),
        isTest: name.endsWith('_test.go'),
        constraint: constraintOfName(name),
      })),
    );
  }

  locate(importPath: string, importer: Location | undefined): Location | Missing {
    const known = remember(this.knownImports, importer?.folder, () => new Map<string, Location | Missing>());
    return remember(known, importPath, () => this.find(importPath, importer));
  }

  identify(folder: string): Location | undefined {
    const { standardSource } = this;
    const standard = standardSource
      ? this.disk.paths.below(standardSource, folder)
      : shippedImportPathOf(folder);
    if (standard !== undefined) return this.standardLocation(standard);
    return this.disk.paths.isAbsolute(folder) ? this.layout.identify(folder) : undefined;
  }

  /** Returns where the standard library would keep a package, whether or not it has one of that path. */
  standardLocation(importPath: string): Location {
    const { standardSource } = this;
    return {
      importPath,
      folder: standardSource ? this.disk.paths.join(standardSource, importPath) : shippedFolderOf(importPath),
      origin: standardSource ? 'goroot' : 'shipped',
      goVersion: `1.${releaseOf(this.library.version)}`,
    };
  }

  private find(importPath: string, importer: Location | undefined): Location | Missing {
    if (!isRelative(importPath) && !importPathPattern.test(importPath)) {
      return { reason: `${JSON.stringify(importPath)} is not a valid import path` };
    }
    const standard = looksStandard(importPath) ? this.standardPackage(importPath) : undefined;
    if (standard) return standard;
    // The standard library and its commands each keep their own copies of golang.org/x.
    if (importer?.origin === 'goroot' && !isRelative(importPath)) {
      const isCommand = this.disk.paths.contains(this.standardLocation('cmd').folder, importer.folder);
      const vendor = isCommand ? 'cmd/vendor' : 'vendor';
      const vendored = this.standardPackage(`${vendor}/${importPath}`);
      if (vendored) return vendored;
    }
    const isOnDisk = importer !== undefined && this.disk.paths.isAbsolute(importer.folder);
    return this.layout.locate(importPath, isOnDisk ? importer.folder : undefined);
  }

  private standardPackage(importPath: string): Location | undefined {
    const location = this.standardLocation(importPath);
    const exists = this.standardSource ? this.disk.hasGoFiles(location.folder) : this.shipped.has(importPath);
    return exists ? location : undefined;
  }
}

/**
 * This matches a valid import path. No element is empty or only dots, so an import cannot lead out of the
 * tree it names.
 */
const importPathPattern = /^(?!(?:.*\/)?\.*(?:\/|$))[^\s\p{C}\\:]+$/u;
