// Which of the paths that we read an editor's watchers cover, and what else it should be asked to watch.
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { Host } from './host';
import { Paths } from './paths';

export interface WatchedFolder {
  readonly folder: string;
  readonly isRecursive: boolean;
}

/** The watched folders are limited, since each costs the editor one of the operating system's watchers. */
const mostWatchedFolders = 64;

export class Reach {
  private readonly paths: Paths;
  private roots = new Set<string>();
  private readonly covered = new Map<string, boolean>();
  private readonly installed = new Map<string, boolean>();
  private readonly links = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly host: Host,
    private readonly isInstalled: (folder: string) => boolean,
  ) {
    this.paths = new Paths(host.platform);
  }

  setFolders(folders: readonly string[]): void {
    this.roots = new Set(folders.map(folder => this.paths.key(folder)));
    this.covered.clear();
  }

  /** Takes note of paths that were created or deleted, since they may be links. */
  cameOrWent(changed: readonly string[]): void {
    for (const path of changed) this.links.delete(this.paths.key(this.paths.folderOf(path)));
    if (changed.length > 0) this.covered.clear();
  }

  /** Tells whether the path may ever change: those in the module cache and GOROOT do not. */
  isMutable(path: string): boolean {
    return !remember(this.installed, this.paths.folderOf(path), this.isInstalled);
  }

  /** Tells whether the path is in a workspace folder and not behind a link, which watchers do not follow. */
  isCovered(path: string): boolean {
    return remember(this.covered, path, () => {
      const { paths } = this;
      const [key, parent] = [paths.key(path), paths.folderOf(path)];
      if (this.roots.has(key)) return true;
      return parent !== path && this.isCovered(parent) && !this.linksIn(parent).has(key);
    });
  }

  /** Returns the modules outside the workspace folders that we read from, and such folders that are in no module. */
  *foldersToWatch(files: Iterable<string>, isWatched: (name: string) => boolean): Task<WatchedFolder[]> {
    const { paths } = this;
    const modules = new Set<string>();
    const holders = new Set<string>();
    let seen = 0;
    for (const path of files) {
      if (++seen % 200 === 0) yield { message: 'Choosing folders to watch' };
      const name = paths.nameOf(path);
      if (!isWatched(name)) continue;
      const folder = paths.folderOf(path);
      if (this.isCovered(folder) || !this.isMutable(path)) continue;
      (name === 'go.mod' ? modules : holders).add(folder);
    }
    const isInModule = (folder: string) => paths.ancestors(folder).some(above => modules.has(above));
    const isOutermost = (folder: string) =>
      !paths
        .ancestors(folder)
        .slice(1)
        .some(above => modules.has(above));
    return [
      ...[...modules].filter(isOutermost).map(folder => ({ folder, isRecursive: true })),
      ...[...holders].filter(folder => !isInModule(folder)).map(folder => ({ folder, isRecursive: false })),
    ].slice(0, mostWatchedFolders);
  }

  private linksIn(folder: string): ReadonlySet<string> {
    const { host, paths } = this;
    return remember(this.links, paths.key(folder), () => {
      const links = host.readFolder(folder).filter(({ kind }) => kind === 'other');
      return new Set(links.map(({ name }) => paths.key(paths.join(folder, name))));
    });
  }
}
