// Which packages a search through "the whole workspace" covers: those that `./...` names, and, as for
// `go build`, all of the user's that those import. An import can lead where no walk does: into `_gen` or
// testdata, through a link, under go.mod's `ignore`, or to a `replace ../lib`.
import { remember } from '../base/remember';
import { ProjectBuild } from './build';
import { isMissing, type Location } from './layout';
import type { Coverage, PackageSource } from './model';
import { allFilesOf } from './package';
import type { Project } from './project';
import type { ProjectLocation, Projects } from './projects';
import { SearchDeferred } from './unfetched';
import { mayBeUsersOwn, walkFolders } from './walk';

/** Yields the packages of each folder once, as `near`'s project sees it where that can import it. */
export function* searchScope(
  projects: Projects,
  near: PackageSource,
  coverage: Coverage,
  packagesAt: (place: ProjectLocation) => Iterable<PackageSource>,
): Iterable<PackageSource> {
  const unread = unreadRoots(projects, near);
  if (unread.length > 0) throw new SearchDeferred(unread);
  const { project } = ProjectBuild.of(near);
  // Without a module any folder can be imported, those of other modules too, so that proves nothing.
  const hasModules = project.layout.mainTrees.length > 0;
  const seen = new Set<string>();
  const imported = new ImportedFolders(coverage);
  for (const folders of [foldersAround(projects, near), imported.folders]) {
    for (const folder of folders) {
      const key = projects.disk.paths.key(folder);
      if (seen.has(key)) continue;
      seen.add(key);
      const location = hasModules ? project.identify(folder) : undefined;
      for (const source of packagesAt(location ? { project, location } : projects.place(folder))) {
        yield source;
        imported.addThoseOf(source);
      }
    }
  }
}

/** Returns the folders that would have to be fetched whole before a search. A disk has none. */
export function unreadRoots({ disk, workspaceFolders }: Projects, near: PackageSource): string[] {
  const { remote } = disk.host;
  if (!remote) return [];
  const roots = [...workspaceFolders, ...(near.origin === 'workspace' ? rootsOf(near, false) : [])];
  return roots.filter(root => !remote.hasWhole(root));
}

/** The user's own folders that some packages import. The set may grow while it is iterated. */
class ImportedFolders {
  readonly folders = new Set<string>();
  private readonly followed = new Map<Project, Set<string>>();

  constructor(private readonly coverage: Coverage) {}

  addThoseOf(source: PackageSource): void {
    if (source.origin !== 'workspace') return;
    const { project } = ProjectBuild.of(source);
    // In a module a path means the same to every importer, so it is followed once.
    const followed = project.layout.mainTrees.length > 0 ? this.followedIn(project) : new Set<string>();
    for (const file of this.coverage === 'withTests' ? allFilesOf(source) : source.files) {
      for (const { path } of file.preamble.imports) {
        if (!followed.has(path)) this.follow(project, path, source);
        followed.add(path);
      }
    }
  }

  private followedIn(project: Project): Set<string> {
    return remember(this.followed, project, () => {
      for (const tool of project.layout.tools) this.follow(project, tool, undefined);
      return new Set();
    });
  }

  private follow(project: Project, importPath: string, importer: Location | undefined): void {
    const location = project.locate(importPath, importer);
    if (!isMissing(location) && location.origin === 'workspace') this.folders.add(location.folder);
  }
}

function* foldersAround({ disk, workspaceFolders }: Projects, near: PackageSource): Iterable<string> {
  const below = (root: string, withModules: boolean) =>
    walkFolders(disk, root, {
      entersModule: () => withModules,
      enters: folder => mayBeUsersOwn(disk, folder, root),
    });
  const isUsersOwn = near.origin === 'workspace';
  for (const root of workspaceFolders) yield* below(root, true);
  // A module is searched whole even when only a part of it is open.
  if (isUsersOwn || workspaceFolders.length === 0) {
    for (const root of rootsOf(near, workspaceFolders.length === 0)) yield* below(root, false);
  }
  // No walk reaches a package in testdata, or one outside every project.
  if (isUsersOwn && disk.paths.isAbsolute(near.folder)) yield near.folder;
}

/**
 * Returns the folders that a search starts from. With no module and no open folder to set a bound, that is
 * the GOPATH or GOROOT that holds the package.
 */
function rootsOf(near: PackageSource, isUnbounded: boolean): string[] {
  const { project } = ProjectBuild.of(near);
  const { layout, disk } = project;
  if (layout.mainTrees.length > 0 || !isUnbounded) return layout.mainTrees.map(tree => tree.folder);
  return [project.standardLocation(''), ...layout.trees(() => true)]
    .map(tree => tree.folder)
    .filter(folder => disk.paths.contains(folder, near.folder));
}
