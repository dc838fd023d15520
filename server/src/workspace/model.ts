// What the layers below know of a project: packages, their files, and where imports lead.
import type { SourceFile } from '../syntax/source-file';

/**
 * One way to compile: a target platform, build tags, and the main modules that choose the version of
 * each dependency. It hands out one `PackageSource` object for each package, so they compare by identity.
 */
export interface Build {
  readonly target: Target;
  /** Without an importer, resolves as a main module would. `C` and `unsafe` are the caller's business. */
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
  /** As `go list` prints it: an external test package's ends in `_test`. */
  readonly importPath: string;
  /** From the package clause. Costs one file's preamble, not the folder's. */
  readonly name: string;
  readonly folder: string;
  readonly origin: Origin;
  /** The `go` line of its module, such as `1.22`. */
  readonly goVersion: string | undefined;
  /** Sorted by name, without tests. Empty for an external test package. */
  readonly files: readonly SourceFile[];
  /** The `_test.go` files with this package's name. */
  readonly testFiles: readonly SourceFile[];
  /** The `package NAME_test` beside it. */
  readonly externalTests: PackageSource | undefined;
  /** Files that may belong in `files`. While there is one, any declaration or method may be missing. */
  readonly unreadableFiles: readonly UnreadableFile[];
}

/** Tests are about half of a repository's text, and a search that can do without them need not read them. */
export type Coverage = 'withTests' | 'withoutTests';

export interface UnreadableFile {
  readonly path: string;
  /** A clause such as "permission is denied". */
  readonly reason: string;
}

/** `shipped` is our own description of the standard library, whose files exist on no disk. */
export type Origin = 'workspace' | 'vendor' | 'module-cache' | 'goroot' | 'shipped';

export function isStandard({ origin }: PackageSource): boolean {
  return origin === 'goroot' || origin === 'shipped';
}
