import type { Environment } from './environment';
import type { ModuleVersion } from './module-file';

/**
 * This class knows where GOMODCACHE keeps things. Its answers are not remembered, since no editor watches the
 * cache.
 */
export class ModuleCache {
  constructor(private readonly environment: Environment) {}

  folderOf({ path, version }: ModuleVersion): string {
    return this.environment.paths.join(this.environment.moduleCache, escapeCase(`${path}@${version}`));
  }

  /**
   * Returns the path of the module's go.mod in the cache. Go stores one even for versions that lost the
   * selection, and for modules that have none.
   */
  goModOf(module: ModuleVersion): string {
    return this.downloadOf(module, 'mod');
  }

  /**
   * Tells whether the module is completely unpacked. Go unpacks in place, and keeps a `.partial` file until
   * it is done.
   */
  has(module: ModuleVersion): boolean {
    const { host } = this.environment;
    return host.stat(this.folderOf(module)) !== undefined && !host.stat(this.downloadOf(module, 'partial'));
  }

  /** Returns the cached module that a path lies in. */
  moduleAt(path: string): ModuleVersion | undefined {
    const { paths, moduleCache } = this.environment;
    const found = /^([^@]+)@(v[^/]+)/.exec(paths.below(moduleCache, path) ?? '');
    if (!found) return undefined;
    return { path: unescapeCase(found[1] ?? ''), version: unescapeCase(found[2] ?? '') };
  }

  private downloadOf({ path, version }: ModuleVersion, extension: string): string {
    const { paths, moduleCache } = this.environment;
    return paths.join(moduleCache, 'cache', 'download', escapeCase(`${path}/@v/${version}.${extension}`));
  }
}

/** Returns a name as the cache spells it. `Azure` is stored as `!azure`, for disks that ignore case. */
function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, letter => `!${letter.toLowerCase()}`);
}

function unescapeCase(text: string): string {
  return text.replace(/!([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
