import type { Environment } from './environment';
import type { ModuleVersion } from './module-file';

/** The layout of GOMODCACHE. Its answers are not remembered, since no editor watches it. */
export class ModuleCache {
  constructor(private readonly environment: Environment) {}

  folderOf({ path, version }: ModuleVersion): string {
    return this.environment.paths.join(this.environment.moduleCache, escapeCase(`${path}@${version}`));
  }

  /** Present even for versions that took part in the selection and lost, and for modules without a go.mod. */
  goModOf(module: ModuleVersion): string {
    return this.downloadOf(module, 'mod');
  }

  /** Go unpacks in place, and keeps a `.partial` file until it is done. */
  has(module: ModuleVersion): boolean {
    const { host } = this.environment;
    return host.stat(this.folderOf(module)) !== undefined && !host.stat(this.downloadOf(module, 'partial'));
  }

  /** The cached module that a path lies in. */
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

/** `Azure` is stored as `!azure`, for disks that ignore case. */
function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, letter => `!${letter.toLowerCase()}`);
}

function unescapeCase(text: string): string {
  return text.replace(/!([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
