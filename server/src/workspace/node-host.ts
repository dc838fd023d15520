import {
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { Host, FileStatus } from './host';
import { runWithin } from './time-limit';

/** Returns the host for the real machine. `assetsFolder` holds `stdlib.bin`. */
export function nodeHost(assetsFolder: string): Host {
  return {
    platform: process.platform,
    arch: process.arch,
    env: process.env,
    home: attempt(homedir) ?? '',
    workingFolder: attempt(shellFolder) ?? attempt(() => process.cwd()) ?? assetsFolder,
    stat(path) {
      const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
      return stats && { kind: kindOf(stats), size: stats.size, stamp: stampOf(stats) };
    },
    readFile: path => readFileSync(path),
    readFolder(path) {
      const entries = attempt(() => readdirSync(path, { withFileTypes: true })) ?? [];
      return entries.map(entry => ({ name: entry.name, kind: kindInListing(path, entry) }));
    },
    realPath: path => attempt(() => realpathSync(path)),
    shippedLibrary: () => readFileSync(join(assetsFolder, 'stdlib.bin')),
    runWithin,
  };
}

/** Returns `$PWD` if it names the working folder, as Go's `os.Getwd` does. It keeps the links that led there. */
function shellFolder(): string | undefined {
  const { PWD = '' } = process.env;
  if (process.platform === 'win32' || !isAbsolute(PWD)) return undefined;
  const folder = resolve(PWD);
  const [named, actual] = [statSync(folder, { bigint: true }), statSync('.', { bigint: true })];
  return named.dev === actual.dev && named.ino === actual.ino ? folder : undefined;
}

/** FAT keeps times to two seconds, so a second write within that long can leave them as they were. */
const coarsestTickMilliseconds = 2000;

function stampOf({ ino, mtimeMs, ctimeMs }: Stats): string | undefined {
  const isRecent = (time: number) => Math.abs(Date.now() - time) <= coarsestTickMilliseconds;
  return isRecent(mtimeMs) || isRecent(ctimeMs) ? undefined : `${ino} ${mtimeMs} ${ctimeMs}`;
}

/**
 * Returns whether an entry is a file, a folder or something else. On Windows a listing calls every reparse
 * point a link, and every file that OneDrive or Dropbox keeps is one.
 */
function kindInListing(folder: string, entry: Dirent): FileStatus['kind'] {
  const listed = kindOf(entry);
  return listed === 'other' ? kindOf(attempt(() => lstatSync(join(folder, entry.name))) ?? entry) : listed;
}

function kindOf(entry: Stats | Dirent): FileStatus['kind'] {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : 'other';
}

/**
 * Returns the action's result, or undefined if it throws. Link loops, denied access and deleted folders all
 * mean the same to us: nothing is there.
 */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
