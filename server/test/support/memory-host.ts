import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FolderEntry, Host, FileStatus } from '../../src/workspace/host';
import { Paths } from '../../src/workspace/paths';

export interface MemoryHostOptions {
  readonly env?: Record<string, string>;
  /** As Node spells it; `linux` by default. */
  readonly platform?: string;
  readonly arch?: string;
}

/** A machine with these files and no Go. Like a real disk, it tells nobody when it is changed. */
export function memoryHost(
  files: Record<string, string | Uint8Array> = {},
  options: MemoryHostOptions = {},
): MemoryHost {
  const host = new MemoryHost(options);
  for (const [path, content] of Object.entries(files)) host.write(path, content);
  return host;
}

export class MemoryHost implements Host {
  readonly platform: string;
  readonly arch: string;
  readonly env: Record<string, string>;
  readonly home: string;
  readonly workingFolder: string;
  /** Every call so far, such as `readFile /m/a.go`, for tests of laziness. */
  readonly accesses: string[] = [];
  private readonly paths: Paths;
  private readonly stamps = new Map<string, string>();
  private readonly nodes = new Map<string, { path: string; content: Uint8Array | 'folder' | 'denied' }>();

  constructor({ env = {}, platform = 'linux', arch = 'x64' }: MemoryHostOptions) {
    this.platform = platform;
    this.arch = arch;
    this.env = env;
    this.paths = new Paths(platform);
    this.home = this.paths.isWindows ? 'C:\\Users\\user' : '/home/user';
    this.workingFolder = this.home;
  }

  write(path: string, content: string | Uint8Array): void {
    this.put(path, typeof content === 'string' ? Buffer.from(content) : content);
  }

  /** Makes a file that exists but may not be read. */
  deny(path: string): void {
    this.put(path, 'denied');
  }

  /** A file, or a folder with all that it holds. */
  remove(path: string): void {
    for (const key of this.nodes.keys()) if (this.paths.contains(path, key)) this.nodes.delete(key);
  }

  rename(from: string, to: string): void {
    const moved = [...this.nodes.values()].filter(({ path }) => this.paths.contains(from, path));
    this.remove(from);
    for (const { path, content } of moved) {
      this.put(this.paths.join(to, this.paths.below(from, path) ?? ''), content);
    }
  }

  stat(path: string): FileStatus | undefined {
    const content = this.visit('stat', path);
    if (content === undefined) return undefined;
    if (content === 'folder') return { kind: 'folder', size: 0 };
    return { kind: 'file', size: content.length, stamp: this.stamps.get(this.paths.key(path)) };
  }

  readFile(path: string): Uint8Array {
    const content = this.visit('readFile', path);
    if (content instanceof Uint8Array) return content;
    throw Object.assign(new Error(`cannot read ${path}`), { code: content ? 'EACCES' : 'ENOENT' });
  }

  readFolder(folder: string): FolderEntry[] {
    this.visit('readFolder', folder);
    const parent = this.paths.key(folder);
    return [...this.nodes]
      .filter(([key]) => key !== parent && this.paths.folderOf(key) === parent)
      .map(([, { path, content }]) => ({
        name: this.paths.nameOf(path),
        kind: content === 'folder' ? 'folder' : 'file',
      }));
  }

  realPath(path: string): string | undefined {
    return this.stat(path) && path;
  }

  shippedLibrary(): Uint8Array {
    return (shippedBytes ??= readFileSync(join(__dirname, '../../stdlib/stdlib.bin')));
  }

  private visit(operation: string, path: string) {
    this.accesses.push(`${operation} ${path}`);
    return this.nodes.get(this.paths.key(path))?.content;
  }

  private put(path: string, content: Uint8Array | 'folder' | 'denied'): void {
    const clean = this.paths.clean(path);
    for (const folder of this.paths.ancestors(clean).slice(1)) {
      const key = this.paths.key(folder);
      if (!this.nodes.has(key)) this.nodes.set(key, { path: folder, content: 'folder' });
    }
    this.nodes.set(this.paths.key(clean), { path: clean, content });
    this.stamps.set(this.paths.key(clean), String(++writes));
  }
}

let writes = 0;
let shippedBytes: Uint8Array | undefined;
