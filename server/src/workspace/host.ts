/** The host is the only way to the disk and the environment. It reads, and never writes or runs anything. */
export interface Host {
  /** The operating system has Node's name: `linux`, `darwin` or `win32`. It decides the form of paths. */
  readonly platform: string;
  /** The processor has Node's name, such as `x64` or `arm64`. */
  readonly arch: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly workingFolder: string;
  /**
   * Present where an editor serves the files, slowly and perhaps at a price. Such a host has no Go and no module
   * cache, and throws `Unfetched` when asked for what is not here yet.
   */
  readonly remote?: {
    /** Tells whether the user has had all the Go files below this folder fetched. */
    hasWhole(folder: string): boolean;
  };
  /** Returns what is at the path, following links, or undefined when nothing can be reached there. */
  stat(path: string): FileStatus | undefined;
  /** Returns the file's bytes. It throws when the file cannot be read. */
  readFile(path: string): Uint8Array;
  /**
   * Returns the folder's entries, or none when it cannot be read. It does not follow the links that it lists.
   */
  readFolder(path: string): readonly FolderEntry[];
  /** Returns the path with its links resolved, or undefined when nothing can be reached there. */
  realPath(path: string): string | undefined;
  /** Returns the bytes of `stdlib.bin`. */
  readonly shippedLibrary: () => Uint8Array;
  /** Cuts `work` off when the time is up, without running its `finally` blocks. Absent where that cannot be done. */
  readonly runWithin?: <Result>(milliseconds: number, work: () => Result) => TimeLimited<Result>;
}

export type TimeLimited<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  /** The time that was spent computing, rather than waiting for a disk or a processor. */
  | { readonly kind: 'stopped'; readonly busyMilliseconds: number };

export interface FileStatus {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** The stamp differs after every write to a file. It is undefined when the host cannot promise that. */
  readonly stamp?: string | undefined;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'other';
}
