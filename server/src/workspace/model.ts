// What the layers below know of a project: packages, their files, and where imports lead.
import type { SourceFile } from '../syntax/source-file';

/**
 * A build is one way to compile: a target platform, build tags, and the main modules that choose the version
 * of each dependency. It hands out one `PackageSource` object for each package, so they compare by identity.
 */
export interface Build {
  readonly target: Target;
  /**
   * Returns the imported package, or why it is missing. Without an importer, it resolves as a main module
   * would. The caller must handle `C` and `unsafe`.
   */
  resolveImport(importPath: string, importer?: PackageSource): ImportResult;
}

export interface Target {
  readonly goos: string;
  readonly goarch: string;
  readonly cgo: boolean;
  readonly tags: readonly string[];
}

export type ImportResult =
  | { readonly kind: 'found'; readonly source: PackageSource }
  /** The reason is a clause for users that names the package, and the remedy where there is one. */
  | { readonly kind: 'missing'; readonly reason: string };

/** The files that one build compiles together. Nothing is read from disk until a property asks for it. */
export interface PackageSource {
  readonly build: Build;
  /** The import path is as `go list` prints it: that of an external test package ends in `_test`. */
  readonly importPath: string;
  /** The name comes from the package clause. Finding it reads one file's preamble, not the whole folder. */
  readonly name: string;
  readonly folder: string;
  readonly origin: Origin;
  /** The `go` line of its module, such as `1.22`. */
  readonly goVersion: string | undefined;
  /** The files are sorted by name and include no tests. An external test package has none. */
  readonly files: readonly SourceFile[];
  /** The `_test.go` files with this package's name. */
  readonly testFiles: readonly SourceFile[];
  /** The `package NAME_test` beside it. */
  readonly externalTests: PackageSource | undefined;
  /**
   * These files could not be read, and may belong in `files`. While there is one, any declaration or method
   * may be missing.
   */
  readonly unreadableFiles: readonly UnreadableFile[];
}

/**
 * The coverage says whether a search reads tests. Tests are about half of a repository's text, and a search
 * that can do without them need not read them.
 */
export type Coverage = 'withTests' | 'withoutTests';

export interface UnreadableFile {
  readonly path: string;
  /** The reason is a clause such as "permission is denied". */
  readonly reason: string;
}

/**
 * The origin says where a package's files come from. `shipped` is our own description of the standard
 * library, whose files exist on no disk.
 */
export type Origin = 'workspace' | 'vendor' | 'module-cache' | 'goroot' | 'shipped';

export function isStandard({ origin }: PackageSource): boolean {
  return origin === 'goroot' || origin === 'shipped';
}
