import type { SourceFile } from '../syntax/source-file';
import type { Location } from './layout';
import type { Build, Origin, PackageSource, UnreadableFile } from './model';

/** These functions find out what a package holds. Each is called at most once, when first needed. */
export interface Contents {
  name(): string;
  files?(): readonly SourceFile[];
  testFiles?(): readonly SourceFile[];
  externalTests?(): PackageSource | undefined;
  unreadableFiles?(): readonly UnreadableFile[];
}

export class LazyPackageSource implements PackageSource {
  readonly importPath: string;
  readonly folder: string;
  readonly origin: Origin;
  readonly goVersion: string | undefined;
  private readonly known: { -readonly [Key in keyof Contents]?: PackageSource[Key] } = {};

  constructor(
    readonly build: Build,
    location: Location,
    private readonly contents: Contents,
  ) {
    this.importPath = location.importPath;
    this.folder = location.folder;
    this.origin = location.origin;
    this.goVersion = location.goVersion;
  }

  get name(): string {
    return (this.known.name ??= this.contents.name());
  }

  get files(): readonly SourceFile[] {
    return (this.known.files ??= this.contents.files?.() ?? []);
  }

  get testFiles(): readonly SourceFile[] {
    return (this.known.testFiles ??= this.contents.testFiles?.() ?? []);
  }

  get externalTests(): PackageSource | undefined {
    if (!('externalTests' in this.known)) this.known.externalTests = this.contents.externalTests?.();
    return this.known.externalTests;
  }

  get unreadableFiles(): readonly UnreadableFile[] {
    return (this.known.unreadableFiles ??= this.contents.unreadableFiles?.() ?? []);
  }
}

export function allFilesOf(source: PackageSource): SourceFile[] {
  return [...source.files, ...source.testFiles];
}
