import { remember } from '../base/remember';
import type { PlacedFile } from './dependencies';
import type { Disk } from './disk';
import type { GoSettings } from './environment';
import { GopathLayout } from './gopath-layout';
import type { ProjectLayout, Location } from './layout';
import { parseModuleFile } from './module-file';
import { ModuleLayout } from './module-layout';
import { Project } from './project';
import { Setups, type Setup } from './setups';
import { shippedImportPathOf, type ShippedLibrary } from './shipped-library';
import type { Goroot, StandardLibrary } from './toolchain';
import { mapTogether } from './unfetched';

export interface ProjectLocation {
  readonly project: Project;
  readonly location: Location;
}

/**
 * This class decides which project a folder belongs to. It is made anew when files, folders or settings
 * change.
 */
export class Projects {
  private readonly setups: Setups;
  private readonly byRoot = new Map<string, Project>();
  private readonly byFolder = new Map<string, Project>();
  private readonly places = new Map<string, ProjectLocation>();

  constructor(
    readonly disk: Disk,
    private readonly shipped: ShippedLibrary,
    settings: GoSettings,
    readonly workspaceFolders: readonly string[],
  ) {
    this.setups = new Setups(disk, settings, workspaceFolders, () => shipped.version);
  }

  get loaded(): Project[] {
    return [...this.byRoot.values()];
  }

  /** Returns the project for code that lies in no folder, such as an untitled buffer. */
  get primary(): Project {
    return this.at(this.workspaceFolders[0] ?? this.disk.host.workingFolder);
  }

  /** Returns the project of a go command that is run in this folder. */
  at(folder: string): Project {
    const key = this.disk.paths.key(folder);
    return remember(this.byFolder, key, () => this.find(this.disk.spellings.of(folder)));
  }

  place(folder: string): ProjectLocation {
    const key = this.disk.paths.key(folder);
    return remember(this.places, key, () => this.findPlace(this.disk.spellings.of(folder)));
  }

  /**
   * Finds a folder's project and its location there. A library's folder is seen from a project that uses it,
   * since that one chose its dependencies.
   */
  private findPlace(folder: string): ProjectLocation {
    const isShipped = shippedImportPathOf(folder) !== undefined;
    const isLibrary = isShipped || this.isInstalled(folder);
    const users = isLibrary ? [...this.workspaceFolders.map(root => this.at(root)), ...this.loaded] : [];
    for (const project of users) {
      const location = project.identify(folder);
      if (location && location.origin !== 'workspace') return { project, location };
    }
    const own = isShipped ? this.ofShippedLibrary() : this.at(folder);
    const location = own.identify(folder);
    if (location) return { project: own, location };
    // Beside a go.work, but in none of its modules.
    return { project: own, location: new GopathLayout(this.disk, []).identify(folder) };
  }

  private ofShippedLibrary(): Project {
    const setup = this.setups.at(this.workspaceFolders[0] ?? this.disk.host.workingFolder);
    return this.withoutModule(setup, setup.toolchains.shipped());
  }

  isInstalled(folder: string): boolean {
    const { moduleCache } = this.setups.at(folder).environment;
    return this.disk.paths.contains(moduleCache, folder) || this.gorootAround(folder) !== undefined;
  }

  private gorootAround(folder: string): Goroot | undefined {
    const { paths } = this.disk;
    const { toolchains } = this.setups.at(folder);
    const { local } = toolchains;
    if (local && paths.contains(paths.join(local.path, 'src'), folder)) return local;
    const source = paths.ancestors(folder).find(ancestor => {
      if (paths.nameOf(ancestor) !== 'src') return false;
      return this.read(ancestor, 'go.mod').file.module === 'std';
    });
    return source === undefined ? undefined : toolchains.at(paths.folderOf(source));
  }

  private find(folder: string): Project {
    const { disk } = this;
    const setup = this.setups.at(folder);
    const { environment, cache } = setup;
    const goroot = this.gorootAround(folder);
    if (goroot) return this.withoutModule(setup, goroot);
    const cached = cache.moduleAt(folder);
    if (cached) return this.ofModule(setup, cache.folderOf(cached));
    if (environment.get('GO111MODULE') === 'off') return this.withoutModule(setup);

    // Before Go 1.17, vendored modules kept their go.mod.
    const vendor = disk.paths
      .ancestors(folder)
      .findLast(above => disk.paths.nameOf(above) === 'vendor' && disk.hasFile(above, 'modules.txt'));
    const root = disk.nearest(vendor ?? folder, 'go.mod');
    const work = this.workFor(setup, folder);
    // Go refuses a module that go.work leaves out; on its own it still makes sense.
    if (work && (root === undefined || this.uses(work, root))) return work;
    return root === undefined ? this.withoutModule(setup) : this.ofModule(setup, root);
  }

  private uses(work: Project, root: string): boolean {
    return work.layout.mainTrees.some(tree => this.disk.paths.below(tree.folder, root) === '');
  }

  private workFor(setup: Setup, folder: string): Project | undefined {
    const { disk } = this;
    const { environment, toolchains } = setup;
    const { paths } = disk;
    const setting = environment.get('GOWORK');
    if (setting === 'off') return undefined;
    const isNamed = paths.isAbsolute(setting);
    const root = isNamed ? paths.folderOf(setting) : disk.nearest(folder, 'go.work');
    if (root === undefined) return undefined;
    const name = isNamed ? paths.nameOf(setting) : 'go.work';
    return this.remember(setup, paths.join(root, name), () => {
      const work = this.read(root, name);
      const mains = mapTogether(work.file.uses, use => this.read(paths.resolve(root, use), 'go.mod'));
      return [toolchains.choose(work.file), new ModuleLayout(disk, environment, mains, work)];
    });
  }

  private ofModule(setup: Setup, root: string): Project {
    return this.remember(setup, root, () => {
      const main = this.read(root, 'go.mod');
      const layout = new ModuleLayout(this.disk, setup.environment, [main], undefined);
      return [setup.toolchains.choose(main.file), layout];
    });
  }

  private withoutModule(setup: Setup, library = setup.toolchains.choose(undefined)): Project {
    return this.remember(setup, `no module, ${library.path ?? 'shipped'}`, () => [
      library,
      new GopathLayout(this.disk, setup.environment.gopath),
    ]);
  }

  private remember(setup: Setup, name: string, create: () => [StandardLibrary, ProjectLayout]): Project {
    const key = `${setup.id} ${this.disk.paths.key(name)}`;
    return remember(
      this.byRoot,
      key,
      () => new Project(this.disk, this.shipped, setup.environment, ...create()),
    );
  }

  private read(folder: string, name: string): PlacedFile {
    return { folder, file: parseModuleFile(this.disk.text(this.disk.paths.join(folder, name))) };
  }
}
