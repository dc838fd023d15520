import { remember } from '../base/remember';
import type { PlacedFile } from './dependencies';
import type { Disk } from './disk';
import type { Environment } from './environment';
import { GopathLayout } from './gopath-layout';
import type { Layout, Location } from './layout';
import { ModuleCache } from './module-cache';
import { parseModuleFile } from './module-file';
import { ModuleLayout } from './module-layout';
import { Project } from './project';
import { shippedImportPathOf, type ShippedLibrary } from './shipped-library';
import { Toolchains, type Goroot, type StandardLibrary } from './toolchain';

export interface Place {
  readonly project: Project;
  readonly location: Location;
}

/** Decides which project a folder belongs to. Made anew when files, folders or settings change. */
export class Projects {
  private readonly toolchains: Toolchains;
  private readonly cache: ModuleCache;
  private readonly byRoot = new Map<string, Project>();
  private readonly byFolder = new Map<string, Project>();
  private readonly places = new Map<string, Place>();

  constructor(
    readonly disk: Disk,
    private readonly shipped: ShippedLibrary,
    private readonly environment: Environment,
    readonly workspaceFolders: readonly string[],
  ) {
    this.toolchains = new Toolchains(environment, () => shipped.version);
    this.cache = new ModuleCache(environment);
  }

  get loaded(): Project[] {
    return [...this.byRoot.values()];
  }

  /** For what lies in no folder, such as an untitled buffer. */
  get primary(): Project {
    return this.at(this.workspaceFolders[0] ?? this.disk.host.workingFolder);
  }

  /** The project of a go command run in this folder. */
  at(folder: string): Project {
    const key = this.disk.paths.key(folder);
    return remember(this.byFolder, key, () => this.find(folder));
  }

  place(folder: string): Place {
    const key = this.disk.paths.key(folder);
    return remember(this.places, key, () => this.findPlace(folder));
  }

  /** A library's folder is seen from a project that uses it, since that one chose its dependencies. */
  private findPlace(folder: string): Place {
    const isShipped = shippedImportPathOf(folder) !== undefined;
    const isLibrary = isShipped || this.isInstalled(folder);
    const users = isLibrary ? [...this.workspaceFolders.map(root => this.at(root)), ...this.loaded] : [];
    for (const project of users) {
      const location = project.identify(folder);
      if (location && location.origin !== 'workspace') return { project, location };
    }
    const own = isShipped ? this.withoutModule(this.toolchains.shipped()) : this.at(folder);
    const location = own.identify(folder);
    if (location) return { project: own, location };
    // Beside a go.work, but in none of its modules.
    return { project: own, location: new GopathLayout(this.disk, []).identify(folder) };
  }

  private isInstalled(folder: string): boolean {
    return this.cache.moduleAt(folder) !== undefined || this.gorootAround(folder) !== undefined;
  }

  private gorootAround(folder: string): Goroot | undefined {
    const { paths } = this.disk;
    const { local } = this.toolchains;
    if (local && paths.contains(paths.join(local.path, 'src'), folder)) return local;
    const source = paths.ancestors(folder).find(ancestor => {
      if (paths.nameOf(ancestor) !== 'src') return false;
      return this.read(ancestor, 'go.mod').file.module === 'std';
    });
    return source === undefined ? undefined : this.toolchains.at(paths.folderOf(source));
  }

  private find(folder: string): Project {
    const { disk, environment } = this;
    const goroot = this.gorootAround(folder);
    if (goroot) return this.withoutModule(goroot);
    const cached = this.cache.moduleAt(folder);
    if (cached) return this.ofModule(this.cache.folderOf(cached));
    if (environment.get('GO111MODULE') === 'off') return this.withoutModule();

    // Before Go 1.17, vendored modules kept their go.mod.
    const vendor = disk.paths
      .ancestors(folder)
      .findLast(above => disk.paths.nameOf(above) === 'vendor' && disk.hasFile(above, 'modules.txt'));
    const root = disk.nearest(vendor ?? folder, 'go.mod');
    const work = this.workFor(folder);
    // Go refuses a module that go.work leaves out; on its own it still makes sense.
    if (work && (root === undefined || this.uses(work, root))) return work;
    return root === undefined ? this.withoutModule() : this.ofModule(root);
  }

  private uses(work: Project, root: string): boolean {
    return work.layout.mainTrees.some(tree => this.disk.paths.below(tree.folder, root) === '');
  }

  private workFor(folder: string): Project | undefined {
    const { disk, environment } = this;
    const { paths } = disk;
    const setting = environment.get('GOWORK');
    if (setting === 'off') return undefined;
    const isNamed = paths.isAbsolute(setting);
    const root = isNamed ? paths.folderOf(setting) : disk.nearest(folder, 'go.work');
    if (root === undefined) return undefined;
    const name = isNamed ? paths.nameOf(setting) : 'go.work';
    return this.remember(paths.join(root, name), () => {
      const work = this.read(root, name);
      const mains = work.file.uses.map(use => this.read(paths.resolve(root, use), 'go.mod'));
      return [this.toolchains.choose(work.file), new ModuleLayout(disk, environment, mains, work)];
    });
  }

  private ofModule(root: string): Project {
    return this.remember(root, () => {
      const main = this.read(root, 'go.mod');
      const layout = new ModuleLayout(this.disk, this.environment, [main], undefined);
      return [this.toolchains.choose(main.file), layout];
    });
  }

  private withoutModule(library = this.toolchains.choose(undefined)): Project {
    return this.remember(`no module, ${library.path ?? 'shipped'}`, () => [
      library,
      new GopathLayout(this.disk, this.environment.gopath),
    ]);
  }

  private remember(name: string, create: () => [StandardLibrary, Layout]): Project {
    const key = this.disk.paths.key(name);
    return remember(
      this.byRoot,
      key,
      () => new Project(this.disk, this.shipped, this.environment, ...create()),
    );
  }

  private read(folder: string, name: string): PlacedFile {
    return { folder, file: parseModuleFile(this.disk.text(this.disk.paths.join(folder, name))) };
  }
}
