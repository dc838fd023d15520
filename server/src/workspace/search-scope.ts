// Which folders a search through "the whole workspace" covers.
import { ProjectBuild } from './build';
import type { PackageSource } from './model';
import type { Place, Projects } from './projects';
import { walk } from './walk';

/** Each folder once, as `near`'s project sees it where that can import it. */
export function* searchScope(projects: Projects, near: PackageSource): Iterable<Place> {
  const { project } = ProjectBuild.of(near);
  // Without a module any folder can be imported, those of other modules too, so that proves nothing.
  const hasModules = project.layout.mainTrees.length > 0;
  const seen = new Set<string>();
  for (const folder of foldersAround(projects, near)) {
    const key = projects.disk.paths.key(folder);
    if (seen.has(key)) continue;
    seen.add(key);
    const location = hasModules ? project.identify(folder) : undefined;
    yield location ? { project, location } : projects.place(folder);
  }
}

function* foldersAround({ disk, workspaceFolders }: Projects, near: PackageSource): Iterable<string> {
  const enters = (_: string, name: string) => name !== 'vendor' && name !== 'node_modules';
  const isUsersOwn = near.origin === 'workspace';
  for (const root of workspaceFolders) yield* walk(disk, root, { entersModule: () => true, enters });
  // A module is searched whole even when only a part of it is open.
  if (isUsersOwn || workspaceFolders.length === 0) {
    const roots = rootsOf(near, workspaceFolders.length === 0);
    for (const root of roots) yield* walk(disk, root, { entersModule: () => false, enters });
  }
  // No walk reaches a package in testdata, or one outside every project.
  if (isUsersOwn && disk.paths.isAbsolute(near.folder)) yield near.folder;
}

/** With no module and no open folder to set a bound, it is the GOPATH or GOROOT that holds the package. */
function rootsOf(near: PackageSource, isUnbounded: boolean): string[] {
  const { project } = ProjectBuild.of(near);
  const { layout, disk } = project;
  if (layout.mainTrees.length > 0 || !isUnbounded) return layout.mainTrees.map(tree => tree.folder);
  return [project.standardLocation(''), ...layout.trees(() => true)]
    .map(tree => tree.folder)
    .filter(folder => disk.paths.contains(folder, near.folder));
}
