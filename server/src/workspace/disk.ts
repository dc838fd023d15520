import { remember } from '../base/remember';
import { SourceFile } from '../syntax/source-file';
import type { Host } from './host';
import { Paths } from './paths';
import { programNamesIn } from './programs';
import { noSuchFile, readBuffer, readText, textIn, type Reading, type Unreadable } from './reading';
import { Spellings } from './spellings';
import { unlessUnfetched } from './unfetched';

/** How deep a change went, from least to most. `structure` is about files, folders and modules. */
const changeDepths = ['nothing', 'bodies', 'declarations', 'preamble', 'structure'] as const;
export type ChangeDepth = (typeof changeDepths)[number];

/**
 * A listing holds the sorted names in a folder. Links to folders are left out, as in Go's own walks, so no
 * walk can loop.
 */
export interface Listing {
  readonly goFiles: readonly string[];
  readonly folders: readonly string[];
}

/**
 * The disk with the editor's buffers laid over it. It remembers all that was asked, absences too,
 * so a change matters exactly when it alters one of those answers.
 */
export class Disk {
  readonly paths: Paths;
  readonly spellings: Spellings;
  private readonly overlays = new Map<string, Entry<string>>();
  private readonly sources = new Map<string, Entry<SourceFile | Unreadable>>();
  private readonly texts = new Map<string, Entry<Reading>>();
  private readonly listings = new Map<string, Entry<Listing>>();
  private used = new WeakSet<SourceFile | Unreadable>();

  constructor(readonly host: Host) {
    this.paths = new Paths(host.platform);
    this.spellings = new Spellings(host, this.paths);
  }

  /** An installed file is one of GOROOT or the module cache, which do not change. */
  source(path: string, isInstalled = false): SourceFile | Unreadable {
    const found = this.remember(this.sources, path, clean => {
      const isFixed = isInstalled && !this.overlays.has(this.paths.key(clean));
      const readAgain = isFixed ? () => textIn(readText(this.host, clean)) : undefined;
      return toSource(this.spellings.of(clean), this.read(clean), readAgain);
    });
    this.used.add(found);
    return found;
  }

  /** Forgets the Go files that nobody has asked for since this was last called. */
  forgetUnused(): void {
    for (const [key, { value }] of this.sources) if (!this.used.has(value)) this.sources.delete(key);
    this.used = new WeakSet();
  }

  /** Returns the text of a file that is not Go, such as go.mod. */
  text(path: string): Reading {
    return this.remember(this.texts, path, clean => this.read(clean));
  }

  listing(folder: string): Listing {
    return this.remember(this.listings, folder, clean => this.list(clean));
  }

  hasGoFiles(folder: string): boolean {
    return this.listing(folder).goFiles.length > 0;
  }

  hasFile(folder: string, name: string): boolean {
    return this.text(this.paths.join(folder, name)).kind !== 'missing';
  }

  /** Returns the closest folder that holds a file of this name, from `folder` upwards. */
  nearest(folder: string, name: string): string | undefined {
    return this.paths.ancestors(folder).find(ancestor => this.hasFile(ancestor, name));
  }

  setOverlay(path: string, text: string | undefined): ChangeDepth {
    const key = this.paths.key(path);
    if (this.overlays.get(key)?.value === text) return 'nothing';
    const entry = this.sources.get(key);
    const saved = (): Reading | undefined =>
      unlessUnfetched(
        () => this.read(path),
        () => undefined,
      );
    const unread = entry ? undefined : saved();
    if (text === undefined) this.overlays.delete(key);
    else this.overlays.set(key, { path: this.paths.clean(path), value: text });

    // A keystroke: the file is known to exist, so the disk has nothing to add.
    if (text !== undefined && entry?.value instanceof SourceFile) return this.refreshSource(entry);
    // Only looking at a file changes no code, and must not outdate a plan that is being reviewed.
    const isAltered = unread !== undefined && textIn(unread) !== textIn(saved() ?? noSuchFile);
    return deepest([this.refresh([path]), isAltered ? 'bodies' : 'nothing']);
  }

  /**
   * Reads again whatever these paths may have altered, and returns how deep the change went. A path that was
   * never read costs one stat.
   */
  refresh(changed: readonly string[]): ChangeDepth {
    const { paths } = this;
    const keys = new Set(changed.map(path => paths.key(path)));
    const parents = new Set([...keys].map(key => paths.folderOf(key)));
    const above = new Set([...parents].flatMap(parent => paths.ancestors(parent)));
    // A folder that is moved or deleted is reported alone, without what it holds.
    const isFile = (key: string) =>
      unlessUnfetched(
        () => this.host.stat(key)?.kind === 'file',
        () => false,
      );
    const trees = new Set([...keys].filter(key => !isFile(key)));
    const isTouched = (key: string) =>
      keys.has(key) || (trees.size > 0 && paths.ancestors(key).some(ancestor => trees.has(ancestor)));

    this.spellings.forget();
    return deepest([
      refreshAll(this.sources, isTouched, entry => this.refreshSource(entry)),
      refreshAll(this.texts, isTouched, entry => replace(entry, this.read(entry.path))),
      refreshAll(
        this.listings,
        key => above.has(key) || isTouched(key),
        entry => replace(entry, this.list(entry.path)),
      ),
    ]);
  }

  private refreshSource(entry: Entry<SourceFile | Unreadable>): ChangeDepth {
    const reading = this.read(entry.path);
    const known = entry.value;
    const path = this.spellings.of(entry.path);
    const isSameFile = known instanceof SourceFile && known.path === path;
    if (isSameFile && reading.kind === 'text') return this.update(known, reading.text);
    if (!(known instanceof SourceFile) && reading.kind !== 'text') return replace(entry, reading);
    entry.value = toSource(path, reading);
    return 'structure';
  }

  /**
   * Gives a file its new text, and returns how deep the change went. A name that comes or goes can split a
   * folder into programs, or join them, if it is `main` or a neighbour has it.
   */
  private update(file: SourceFile, text: string): ChangeDepth {
    if (file.text === text) return 'nothing';
    const before = programNamesIn(file);
    const change = file.update(text);
    if (change !== 'declarations') return change;
    const after = programNamesIn(file);
    const altered = [...before, ...after].filter(name => before.has(name) !== after.has(name));
    if (altered.length === 0) return change;
    const rivals = this.neighboursOf(file).map(programNamesIn);
    return altered.some(name => name === 'main' || rivals.some(names => names.has(name)))
      ? 'preamble'
      : change;
  }

  /** Returns the other files of its folder that were read. */
  private neighboursOf(file: SourceFile): SourceFile[] {
    const { paths } = this;
    const folder = paths.folderOf(file.path);
    return (this.listings.get(paths.key(folder))?.value.goFiles ?? []).flatMap(name => {
      const other = this.sources.get(paths.key(paths.join(folder, name)))?.value;
      return other instanceof SourceFile && other !== file ? other : [];
    });
  }

  private remember<T>(entries: Map<string, Entry<T>>, path: string, load: (path: string) => T): T {
    // Most paths are their own key, and working that out costs more than the rest.
    const key = entries.has(path) ? path : this.paths.key(path);
    return remember(entries, key, () => {
      const clean = this.paths.clean(path);
      return { path: clean, value: load(clean) };
    }).value;
  }

  private read(path: string): Reading {
    const overlay = this.overlays.get(this.paths.key(path));
    if (overlay) return readBuffer(overlay.value);
    return this.paths.isAbsolute(path) ? readText(this.host, path) : noSuchFile;
  }

  private list(folder: string): Listing {
    const { paths, host } = this;
    const goFiles = new Map<string, string>();
    const folders = new Map<string, string>();
    const add = (names: Map<string, string>, name: string) =>
      names.set(paths.isWindows ? name.toLowerCase() : name, name);

    for (const { path } of this.overlays.values()) {
      const [name, ...deeper] = paths.below(folder, path)?.split('/') ?? [];
      if (name && path.endsWith('.go')) add(deeper.length > 0 ? folders : goFiles, name);
    }
    for (const { name, kind } of host.readFolder(folder)) {
      if (kind === 'folder') add(folders, name);
      else if (!name.endsWith('.go')) continue;
      else if (kind === 'file' || host.stat(paths.join(folder, name))?.kind === 'file') add(goFiles, name);
    }
    return { goFiles: [...goFiles.values()].sort(), folders: [...folders.values()].sort() };
  }
}

interface Entry<T> {
  readonly path: string;
  value: T;
}

function toSource(
  path: string,
  reading: Reading,
  readAgain?: () => string | undefined,
): SourceFile | Unreadable {
  return reading.kind === 'text' ? new SourceFile(path, reading.text, readAgain) : reading;
}

/** Refreshes the touched entries. One that must be fetched first is dropped, to be read when it is next needed. */
function refreshAll<T>(
  entries: Map<string, Entry<T>>,
  isTouched: (key: string) => boolean,
  refresh: (entry: Entry<T>) => ChangeDepth,
): ChangeDepth {
  const changes = new Set<ChangeDepth>();
  for (const [key, entry] of entries) {
    const drop = (): ChangeDepth => {
      entries.delete(key);
      return 'structure';
    };
    if (isTouched(key)) changes.add(unlessUnfetched(() => refresh(entry), drop));
  }
  return deepest([...changes]);
}

/** Stores a new value, and returns how deep the change went. The value must be plain data. */
function replace<T>(entry: Entry<T>, value: T): ChangeDepth {
  if (JSON.stringify(entry.value) === JSON.stringify(value)) return 'nothing';
  entry.value = value;
  return 'structure';
}

function deepest(changes: readonly ChangeDepth[]): ChangeDepth {
  return changeDepths.findLast(change => changes.includes(change)) ?? 'nothing';
}
