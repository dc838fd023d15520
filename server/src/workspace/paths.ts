import { posix, win32 } from 'node:path';

/** The host's path rules, which need not be those of the running process. */
export class Paths {
  readonly isWindows: boolean;
  private readonly rules: typeof posix;

  constructor(platform: string) {
    this.isWindows = platform === 'win32';
    this.rules = this.isWindows ? win32 : posix;
  }

  join(...parts: string[]): string {
    return this.rules.join(...parts);
  }

  /** Returns `path` as an absolute path, starting from `base`, which must be absolute. */
  resolve(base: string, path: string): string {
    return this.rules.resolve(base, path);
  }

  folderOf(path: string): string {
    return this.rules.dirname(path);
  }

  nameOf(path: string): string {
    return this.rules.basename(path);
  }

  /**
   * Tells whether the path is absolute. The names of untitled buffers and shipped files are not, since those
   * are on no disk.
   */
  isAbsolute(path: string): boolean {
    return this.rules.isAbsolute(path);
  }

  /**
   * Returns the path without `..`, doubled or final separators. Names that are on no disk stay as they are.
   */
  clean(path: string): string {
    return this.isAbsolute(path) ? this.rules.resolve(path) : path;
  }

  /**
   * Returns a key that is equal for every spelling of a path. Editors and Go disagree on the case of Windows
   * drives.
   */
  key(path: string): string {
    return this.isWindows ? this.clean(path).toLowerCase() : this.clean(path);
  }

  /**
   * Returns the path relative to `folder`, with forward slashes. It is empty for the folder itself, and
   * undefined for a path outside.
   */
  below(folder: string, path: string): string | undefined {
    const [outer, inner] = [this.key(folder), this.key(path)];
    if (outer === inner) return '';
    const { sep } = this.rules;
    if (!inner.startsWith(outer.endsWith(sep) ? outer : outer + sep)) return undefined;
    const depth = outer.split(sep).filter(Boolean).length;
    return this.clean(path).split(sep).filter(Boolean).slice(depth).join('/');
  }

  contains(folder: string, path: string): boolean {
    return this.below(folder, path) !== undefined;
  }

  /** Returns the path itself, then each folder above it. */
  ancestors(path: string): string[] {
    const parent = this.folderOf(path);
    return parent === path ? [path] : [path, ...this.ancestors(parent)];
  }

  /** Returns a list such as PATH, made of the entries that are not empty. */
  joinList(entries: readonly string[]): string {
    return entries.filter(Boolean).join(this.rules.delimiter);
  }

  /** Returns the absolute entries of a list such as PATH. */
  splitList(list: string): string[] {
    return list.split(this.rules.delimiter).filter(path => this.isAbsolute(path));
  }
}
