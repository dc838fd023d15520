// The host for files that an editor serves. It fetches what a question asks for, several at once, and keeps it.
import limitTo from 'p-limit';
import type { FileStatus, FolderEntry, Host } from './host';
import { Paths } from './paths';
import { FetchFailed, FetchPending } from './unfetched';

/** Each read rejects if it may succeed another time. */
export interface FileServer {
  serves(path: string): boolean;
  /** Returns no entries for a folder that is not there, or may not be read. */
  readFolder(path: string): Promise<readonly ServedEntry[]>;
  readFile(path: string): Promise<Uint8Array | Refusal>;
}

/** The kind of a link is that of its target. */
export interface ServedEntry extends FolderEntry {
  readonly isLink?: boolean | undefined;
}

export type Refusal = 'missing' | 'denied';

type Fetch<Value> =
  | { readonly kind: 'pending'; readonly arrival: Promise<void> }
  | { readonly kind: 'here'; readonly value: Value }
  | { readonly kind: 'failed'; readonly message: string; readonly at: number };

type Entries = ReadonlyMap<string, ServedEntry>;

const mostReadsAtOnce = 24;
const mostMillisecondsPerRead = 30_000;
/** A read that failed is not repeated sooner, so that a server that is down is not flooded. */
const restMilliseconds = 2000;

export class RemoteHost implements Host {
  readonly platform = 'linux';
  readonly arch = 'x64';
  readonly env = {};
  readonly home = '/';
  readonly workingFolder = '/';
  readonly remote = {
    hasWhole: (folder: string): boolean =>
      this.wholeFolders.some(whole => this.paths.contains(whole, folder)),
  };
  readonly shippedLibrary: Host['shippedLibrary'];
  readonly runWithin: Host['runWithin'];
  private readonly paths = new Paths(this.platform);
  private readonly folders = new Map<string, Fetch<Entries>>();
  private readonly files = new Map<string, Fetch<Uint8Array | Refusal>>();
  private readonly failed = new Set<string>();
  private readonly wholeFolders: string[] = [];
  private readonly limit = limitTo(mostReadsAtOnce);
  private roots: readonly string[] = [];

  constructor(
    private readonly server: FileServer,
    local: Pick<Host, 'shippedLibrary' | 'runWithin'>,
  ) {
    this.shippedLibrary = local.shippedLibrary;
    this.runWithin = local.runWithin;
  }

  /** Returns a sentence for each read that has failed and was not tried again yet. */
  get failures(): string[] {
    return [...this.failed].flatMap(path => this.failureAt(path)?.message ?? []);
  }

  /** Sets the workspace folders. Nothing above them is read. */
  setRoots(roots: readonly string[]): void {
    this.roots = roots;
  }

  noteWhole(folders: readonly string[]): void {
    this.wholeFolders.push(...folders);
  }

  /** It costs no read of its own, since the listing of the folder above tells. */
  stat(path: string): FileStatus | undefined {
    const entry = this.entriesOf(this.paths.folderOf(path)).get(this.paths.nameOf(path));
    const file = this.files.get(path);
    const bytes = file?.kind === 'here' ? file.value : undefined;
    if (!entry || bytes === 'missing') return undefined;
    return { kind: entry.kind, size: bytes instanceof Uint8Array ? bytes.length : 0 };
  }

  readFile(path: string): Uint8Array {
    const bytes = valueOf(this.files.get(path) ?? this.fetchFile(path));
    if (bytes instanceof Uint8Array) return bytes;
    throw Object.assign(new Error(`${path} is ${bytes}`), { code: bytes === 'denied' ? 'EACCES' : 'ENOENT' });
  }

  readFolder(path: string): FolderEntry[] {
    return [...this.entriesOf(path).values()].map(({ name, kind, isLink }) => ({
      name,
      kind: isLink ? 'other' : kind,
    }));
  }

  realPath(path: string): string {
    return path;
  }

  /** Forgets files that were written to. */
  forgetContents(changed: readonly string[]): void {
    for (const path of changed) this.files.delete(path);
  }

  /** Forgets files or folders that were created or deleted. A new folder may be reported only by what is in it. */
  forgetPlaces(changed: readonly string[]): void {
    const { paths } = this;
    const places = new Set(changed);
    for (const known of places.size > 0 ? [this.files, this.folders] : []) {
      for (const path of known.keys())
        if (paths.ancestors(path).some(each => places.has(each))) known.delete(path);
    }
    for (const above of changed.flatMap(path => paths.ancestors(path))) this.folders.delete(above);
  }

  /** Lets the reads that failed a while ago be made again, and tells whether there were any. */
  forgetFailures(): boolean {
    const rested = [...this.failed].filter(
      path => performance.now() - (this.failureAt(path)?.at ?? -Infinity) > restMilliseconds,
    );
    for (const path of rested) {
      this.failed.delete(path);
      for (const known of [this.files, this.folders])
        if (known.get(path)?.kind === 'failed') known.delete(path);
    }
    return rested.length > 0;
  }

  /** Reads files anew, in case a change was not reported. It rejects with `FetchFailed`. */
  async readAgain(files: readonly string[]): Promise<void> {
    await Promise.all(files.map(path => this.fetchFile(path).arrival));
    const [failure] = files.flatMap(path => this.failureAt(path) ?? []);
    if (failure) throw new FetchFailed(failure.message);
  }

  private entriesOf(folder: string): Entries {
    const { paths, roots } = this;
    const known = this.folders.get(folder);
    if (known) return valueOf(known);
    if (!this.server.serves(folder) || this.isRuledOut(folder)) return new Map();
    const root = roots.find(each => paths.contains(each, folder));
    if (root === undefined && roots.some(each => paths.contains(folder, each))) return new Map();
    // The folders above are searched for a go.mod next, so they are fetched at the same time.
    for (const above of paths.ancestors(folder).slice(1))
      if (root !== undefined && paths.contains(root, above) && !this.folders.has(above))
        this.fetchFolder(above);
    return valueOf(this.fetchFolder(folder));
  }

  /** Tells whether a listing that is here already shows that there is no such folder. */
  private isRuledOut(folder: string): boolean {
    const { paths } = this;
    return paths.ancestors(folder).some(path => {
      const above = this.folders.get(paths.folderOf(path));
      return above?.kind === 'here' && above.value.get(paths.nameOf(path))?.kind !== 'folder';
    });
  }

  private fetchFolder(path: string): Fetch<Entries> {
    return this.fetch(this.folders, path, async () => {
      const entries = await this.server.readFolder(path);
      return new Map(entries.map(entry => [entry.name, entry]));
    });
  }

  private fetchFile(path: string): Fetch<never> & { kind: 'pending' } {
    return this.fetch(this.files, path, () => this.server.readFile(path));
  }

  private fetch<Value>(
    known: Map<string, Fetch<Value>>,
    path: string,
    read: () => Promise<Value>,
  ): Fetch<never> & { kind: 'pending' } {
    const settle = (outcome: Fetch<Value>): void => {
      // The path has changed meanwhile, so what came may be old.
      if (known.get(path) !== pending) return;
      known.set(path, outcome);
      if (outcome.kind === 'failed') this.failed.add(path);
    };
    const arrival = this.limit(() => inTime(read())).then(
      value => settle({ kind: 'here', value }),
      (error: unknown) =>
        settle({ kind: 'failed', message: this.describe(path, error), at: performance.now() }),
    );
    const pending = { kind: 'pending', arrival } as const;
    known.set(path, pending);
    return pending;
  }

  private failureAt(path: string): (Fetch<never> & { kind: 'failed' }) | undefined {
    return [this.files.get(path), this.folders.get(path)].find(fetch => fetch?.kind === 'failed');
  }

  private describe(path: string, error: unknown): string {
    const name =
      this.roots.map(root => this.paths.below(root, path)).find(Boolean) ?? this.paths.nameOf(path);
    const reason = error instanceof Error ? error.message : String(error);
    return `${name} could not be read (${reason}).`;
  }
}

function valueOf<Value>(fetch: Fetch<Value>): Value {
  if (fetch.kind === 'here') return fetch.value;
  throw fetch.kind === 'pending' ? new FetchPending(fetch.arrival) : new FetchFailed(fetch.message);
}

function inTime<Value>(read: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const late = (): void => reject(new Error(`no answer in ${mostMillisecondsPerRead / 1000} s`));
    const timer = setTimeout(late, mostMillisecondsPerRead);
    read.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
