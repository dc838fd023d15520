import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Host, Status } from './host';
import { runWithin } from './time-limit';

/** The real machine. `assetsFolder` holds `stdlib.bin`. */
export function nodeHost(assetsFolder: string): Host {
  return {
    platform: process.platform,
    arch: process.arch,
    env: process.env,
    home: attempt(homedir) ?? '',
    workingFolder: attempt(() => process.cwd()) ?? assetsFolder,
    stat(path) {
      const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
      return stats && { kind: kindOf(stats), size: stats.size };
    },
    readFile: path => readFileSync(path),
    readFolder(path) {
      const entries = attempt(() => readdirSync(path, { withFileTypes: true })) ?? [];
      return entries.map(entry => ({ name: entry.name, kind: kindOf(entry) }));
    },
    realPath: path => attempt(() => realpathSync(path)),
    shippedLibrary: () => readFileSync(join(assetsFolder, 'stdlib.bin')),
    runWithin,
  };
}

function kindOf(entry: Stats | Dirent): Status['kind'] {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : 'other';
}

/** Link loops, denied access and deleted folders all mean the same to us: nothing is there. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
