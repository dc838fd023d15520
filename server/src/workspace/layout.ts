// Where packages lie, whatever the target: the part of a build that go.mod, go.work or GOPATH decides.
import type { Origin } from './model';

export interface ProjectLayout {
  /** The trees that the user works on: the main modules. */
  readonly mainTrees: readonly Tree[];
  /** Import paths that `tool` directives name. */
  readonly tools: readonly string[];
  /** Each problem is a message that begins with the path of a file and a line. */
  readonly problems: readonly string[];
  /**
   * Returns where an imported package is, or why it is missing. The import must not be of the standard
   * library.
   */
  locate(importPath: string, importerFolder: string | undefined): Location | Missing;
  /** Returns the folder's import path and origin, or undefined when no import could lead to it. */
  identify(folder: string): Location | undefined;
  /** Returns the trees on disk whose import path passes the test. */
  trees(mayMatch: (importPath: string) => boolean): Tree[];
  /** Tells whether something that was missed in the module cache, which no editor watches, is now there. */
  hasNewDownloads(): boolean;
}

export interface Location {
  readonly importPath: string;
  readonly folder: string;
  readonly origin: Origin;
  readonly goVersion: string | undefined;
}

/** A folder whose subfolders are imported by appending their names, such as a module's root. */
export type Tree = Location;

export interface Missing {
  readonly reason: string;
}

/** What is said of a dependency where there is no module cache, and no terminal to fill one from. */
export const unavailable = 'is not available here';

export function isMissing(result: Location | Missing): result is Missing {
  return 'reason' in result;
}

/**
 * Returns the part of an import path below a prefix: `b/c` for `a` and `a/b/c`. It is empty for the same
 * path, and undefined for a path outside.
 */
export function importPathBelow(prefix: string, importPath: string): string | undefined {
  if (prefix === '') return importPath;
  if (importPath === prefix) return '';
  return importPath.startsWith(`${prefix}/`) ? importPath.slice(prefix.length + 1) : undefined;
}

export function joinImportPath(prefix: string, rest: string): string {
  return prefix && rest ? `${prefix}/${rest}` : prefix + rest;
}

/**
 * Tells whether the path's first element has no dot. Go keeps such paths for itself, though a module may use
 * one.
 */
export function looksStandard(importPath: string): boolean {
  return !/^[^/]*\./.test(importPath);
}

export function isRelative(path: string): boolean {
  return /^\.\.?([\\/]|$)/.test(path);
}
