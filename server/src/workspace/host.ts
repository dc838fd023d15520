/** The only way to the disk and the environment. It reads, and never writes or runs anything. */
export interface Host {
  /** As Node spells it: `linux`, `darwin`, `win32`. Decides the form of paths. */
  readonly platform: string;
  /** As Node spells it: `x64`, `arm64`. */
  readonly arch: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly workingFolder: string;
  /** Follows links. Undefined when nothing can be reached there. */
  stat(path: string): FileStatus | undefined;
  /** Throws when the file cannot be read. */
  readFile(path: string): Uint8Array;
  /** Does not follow the links it lists. Empty when the folder cannot be read. */
  readFolder(path: string): readonly FolderEntry[];
  /** With links resolved. Undefined when nothing can be reached there. */
  realPath(path: string): string | undefined;
  /** The bytes of `stdlib.bin`. */
  shippedLibrary(): Uint8Array;
  /** Cuts `work` off when the time is up, without running its `finally` blocks. Absent where that cannot be done. */
  runWithin?<Result>(milliseconds: number, work: () => Result): TimeLimited<Result>;
}

export type TimeLimited<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  /** The time that was spent computing, rather than waiting for a disk or a processor. */
  | { readonly kind: 'stopped'; readonly busyMilliseconds: number };

export interface FileStatus {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** It differs after every write to a file. Undefined when the host cannot promise that. */
  readonly stamp?: string | undefined;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'other';
}
