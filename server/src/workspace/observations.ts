// What the disk has told us, so that a change can be noticed without a watcher.
import type { Task } from '../base/task';
import type { FolderEntry, Host, FileStatus } from './host';
import { Paths } from './paths';

/** A review pauses after this many looks at the disk, or after passing over ten times as many paths. */
const looksPerStep = 100;

/**
 * This class records what the disk answered about each path. It keeps the first answer, since a later one
 * would hide a change from whoever holds the first.
 */
export class Observations {
  /** Reading through this host records the answers. */
  readonly host: Host;
  private readonly paths: Paths;
  private readonly statuses = new Map<string, FileStatus | undefined>();
  private readonly listings = new Map<string, readonly FolderEntry[]>();
  /** The files other than Go's that exist, such as go.mod. They are few, and a change to one matters most. */
  private readonly leading = new Set<string>();
  /**
   * These paths came or went between two answers. They count as changed even if they are as before at the
   * next review.
   */
  private readonly unsettled = new Set<string>();

  constructor(private readonly disk: Host) {
    this.paths = new Paths(disk.platform);
    const { stat, readFolder } = this;
    this.host = Object.assign(Object.create(disk) as Host, { stat, readFolder });
  }

  /** Returns how many paths have been asked about. */
  get count(): number {
    return this.statuses.size + this.listings.size;
  }

  /** Yields the paths of the files that were found. */
  *files(): Iterable<string> {
    for (const [path, status] of this.statuses) if (status?.kind === 'file') yield path;
  }

  /** Asks again about the wanted paths. Before each pause it reports the files and folders that may have changed. */
  *review(isWanted: (path: string) => boolean, report: (paths: string[]) => void): Task<void> {
    const changed: string[] = [];
    let work = 0;
    for (const [path, look] of this.looks()) {
      const wanted = isWanted(path);
      if (wanted) for (const each of look(path)) changed.push(each);
      work += wanted ? 1 : 0.1;
      if (work < looksPerStep) continue;
      work = 0;
      if (changed.length > 0) report(changed.splice(0));
      yield { message: 'Looking for changed files' };
    }
    if (changed.length > 0) report(changed);
  }

  private *looks(): Iterable<[path: string, look: (path: string) => string[]]> {
    for (const path of [...this.unsettled]) yield [path, this.settle];
    for (const path of this.leading) yield [path, this.statAgain];
    // A folder's listing and its files were asked for at about the same time, so they are taken in turns.
    const listings = this.listings.keys();
    for (const path of this.statuses.keys()) {
      if (!this.leading.has(path)) yield [path, this.statAgain];
      const { done, value } = listings.next();
      if (!done) yield [value, this.listAgain];
    }
    for (const path of listings) yield [path, this.listAgain];
  }

  private readonly stat = (path: string): FileStatus | undefined => {
    const status = this.disk.stat(path);
    if (!this.statuses.has(path)) this.statuses.set(path, status);
    else if (this.statuses.get(path)?.kind !== status?.kind) this.unsettled.add(path);
    if (status?.kind === 'file' && !path.endsWith('.go')) this.leading.add(path);
    return status;
  };

  private readonly readFolder = (folder: string): readonly FolderEntry[] => {
    const [first, entries] = [this.listings.get(folder), this.disk.readFolder(folder)];
    if (first) for (const path of this.cameOrWent(folder, first, entries)) this.unsettled.add(path);
    else this.listings.set(folder, entries);
    return entries;
  };

  private readonly settle = (path: string): string[] => (this.unsettled.delete(path) ? [path] : []);

  private readonly statAgain = (path: string): string[] => {
    const [before, now] = [this.statuses.get(path), this.disk.stat(path)];
    this.statuses.set(path, now);
    const isSameFile = before?.stamp !== undefined && before.stamp === now?.stamp && before.size === now.size;
    return before?.kind === now?.kind && (now?.kind !== 'file' || isSameFile) ? [] : [path];
  };

  private readonly listAgain = (folder: string): string[] => {
    const [before = [], now] = [this.listings.get(folder), this.disk.readFolder(folder)];
    this.listings.set(folder, now);
    return this.cameOrWent(folder, before, now);
  };

  /**
   * Returns the paths that appeared in a folder or left it. Naming the folder itself as changed would have
   * all that is below it read again.
   */
  private cameOrWent(folder: string, before: readonly FolderEntry[], now: readonly FolderEntry[]): string[] {
    const names = [...namesOnlyIn(before, now), ...namesOnlyIn(now, before)];
    return names.map(name => this.paths.join(folder, name));
  }
}

/**
 * Returns the names of the folders and Go files that only `entries` has. Any other file that matters to us
 * has been asked about by name.
 */
function namesOnlyIn(entries: readonly FolderEntry[], others: readonly FolderEntry[]): string[] {
  const kinds = new Map(others.map(({ name, kind }) => [name, kind]));
  return entries
    .filter(({ name, kind }) => kinds.get(name) !== kind && (kind !== 'file' || name.endsWith('.go')))
    .map(({ name }) => name);
}
