// Which environment and which Go apply in each folder.
import { remember } from '../base/remember';
import type { Disk } from './disk';
import { Environment, type BuildSettings, type GoSettings } from './environment';
import { ModuleCache } from './module-cache';
import { Toolchains } from './toolchain';
import { VersionManagers, type ManagedGo } from './version-managers';

/**
 * A setup is the environment, toolchains and module cache that a go command finds. Folders whose settings and
 * versions agree share one.
 */
export interface Setup {
  /** No two setups have the same id. */
  readonly id: number;
  readonly environment: Environment;
  readonly toolchains: Toolchains;
  readonly cache: ModuleCache;
}

export class Setups {
  private readonly known = new Map<string, Setup>();
  private readonly managers = new Map<string, VersionManagers>();
  private readonly byFolder = new Map<string, Setup>();

  constructor(
    private readonly disk: Disk,
    private readonly settings: GoSettings,
    private readonly workspaceFolders: readonly string[],
    private readonly shippedVersion: () => string,
  ) {}

  /** Returns the setup for a folder. A folder in a module cache has the setup that the cache belongs to. */
  at(folder: string): Setup {
    const users = [...this.workspaceFolders.map(root => this.chosenAt(root)), ...this.known.values()];
    return users.find(({ cache }) => cache.moduleAt(folder)) ?? this.chosenAt(folder);
  }

  private chosenAt(folder: string): Setup {
    const { disk } = this;
    return remember(this.byFolder, disk.paths.key(folder), () => {
      const settings = this.settingsAt(folder);
      const managers = remember(
        this.managers,
        JSON.stringify(settings),
        () => new VersionManagers(disk, new Environment(disk.host, disk.paths, settings)),
      );
      // A module is built by one Go, whatever version files its packages hold.
      const managed = managers.haveASay
        ? managers.chooseAt(disk.nearest(folder, 'go.mod') ?? folder)
        : undefined;
      return remember(this.known, JSON.stringify([settings, managed]), () =>
        this.create(settings, managed, managers),
      );
    });
  }

  /** Returns the build settings for a folder. The innermost folder that has settings of its own decides. */
  private settingsAt(folder: string): BuildSettings {
    const { paths } = this.disk;
    const [own] = (this.settings.folders ?? [])
      .filter(({ path }) => paths.contains(path, folder))
      .sort((left, right) => paths.key(right.path).length - paths.key(left.path).length);
    const { goroot, buildTags, buildFlags, env } = own ?? this.settings;
    return { goroot, buildTags, buildFlags, env };
  }

  private create(settings: BuildSettings, managed: ManagedGo | undefined, managers: VersionManagers): Setup {
    const { host, paths } = this.disk;
    const env = { ...managed?.variables, ...settings.env };
    const environment = new Environment(host, paths, { ...settings, env });
    return {
      id: this.known.size,
      environment,
      toolchains: new Toolchains(environment, this.shippedVersion, managed, managers.newest),
      cache: new ModuleCache(environment),
    };
  }
}
