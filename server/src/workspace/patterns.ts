// The package patterns of `go help packages`, as the folders that they name.
import { withDependencies } from './import-graph';
import { InputError } from './input-error';
import { importPathBelow, isMissing, isRelative, joinImportPath, looksStandard } from './layout';
import type { Location, Tree } from './layout';
import type { Project } from './project';
import type { ProjectLocation, Projects } from './projects';
import { walkFolders } from './walk';

/**
 * Returns the folders that a pattern matches, each with at least one package. It throws if there are none.
 */
export function expandPattern(pattern: string, cwd: string, projects: Projects): ProjectLocation[] {
  const { disk } = projects;
  const project = projects.at(cwd);
  const named = byName(pattern, project);
  if (named) return nonEmpty(pattern, named);

  const stem = stemOf(pattern.replace(disk.paths.isWindows ? /\\/g : /\//g, '/'));
  const isLocal = isRelative(pattern) || disk.paths.isAbsolute(pattern);
  if (!isLocal) {
    const location = project.locate(stem.replace(/\/$/, ''), undefined);
    const places = pattern.includes('...') ? byImportWildcard(pattern, project) : [];
    if (places.length > 0) return nonEmpty(pattern, places);
    if (!pattern.includes('...') && !isMissing(location)) return exactly({ project, location });
    // Go insists on `./` before a folder, but there is no doubt what is meant.
    if (stem === '' || disk.host.stat(disk.paths.resolve(cwd, stem))?.kind !== 'folder') {
      const reason = stem !== '' && isMissing(location) ? `: ${location.reason}` : '';
      throw new InputError(`${pattern} matches no packages${reason}`);
    }
  }

  const folder = disk.paths.resolve(cwd, stem);
  const kind = disk.host.stat(folder)?.kind;
  if (kind === undefined) throw new InputError(`${pattern} matches no packages: ${folder} does not exist`);
  if (kind !== 'folder') throw new InputError(`${pattern} is neither a folder nor a .go file`);
  if (pattern.includes('...')) {
    return nonEmpty(pattern, byFolderWildcard(folder, pattern.slice(stem.length), projects));
  }
  if (!disk.hasGoFiles(folder)) throw new InputError(`there are no Go files in ${folder}`);
  return exactly(projects.place(folder));
}

/**
 * Returns the whole elements before the first wildcard: `a/` for `a/b...`. A pattern with no wildcard is
 * returned whole.
 */
function stemOf(pattern: string): string {
  const wildcard = pattern.indexOf('...');
  return wildcard < 0 ? pattern : pattern.slice(0, pattern.lastIndexOf('/', wildcard) + 1);
}

function exactly(place: ProjectLocation): ProjectLocation[] {
  if (hasPackages(place)) return [place];
  throw new InputError(place.project.build().whyEmpty(place.location));
}

function nonEmpty(pattern: string, places: readonly ProjectLocation[]): ProjectLocation[] {
  // `builtin` exists only to be documented.
  const isReal = ({ location }: ProjectLocation) =>
    location.origin !== 'goroot' || location.importPath !== 'builtin';
  const found = places.filter(place => isReal(place) && hasPackages(place));
  if (found.length === 0) throw new InputError(`${pattern} matches no packages`);
  return found;
}

function hasPackages({ project, location }: ProjectLocation): boolean {
  const folder = project.build().folderAt(location);
  return (
    folder.isImportable ||
    folder.partition().size > 0 ||
    folder.unreadableFiles('source').length + folder.unreadableFiles('test').length > 0
  );
}

function byName(pattern: string, project: Project): ProjectLocation[] | undefined {
  const everything = (tree: Tree) => inTree(project, tree, '', () => true);
  const build = project.build();
  const work = () => project.layout.mainTrees.flatMap(tree => inTree(project, tree, '', matcherOf('...')));
  const tools = () =>
    project.layout.tools.map((path): ProjectLocation => {
      const location = project.locate(path, undefined);
      if (isMissing(location)) throw new InputError(location.reason);
      return { project, location };
    });
  switch (pattern) {
    case 'std':
      return everything(project.standardLocation('')).filter(
        ({ location }) => build.target.cgo || location.importPath !== 'runtime/cgo',
      );
    case 'cmd':
      return everything(project.standardLocation('cmd')).filter(
        ({ location }) =>
          !location.importPath.startsWith('cmd/vendor/') || build.folderAt(location).primary.name !== 'main',
      );
    case 'work':
      return work();
    case 'tool':
      return tools();
    case 'all': {
      const roots = [...work(), ...tools()].flatMap(({ location }) => [
        ...build.folderAt(location).partition().keys(),
      ]);
      return [...withDependencies(roots)].map(source => ({ project, location: source }));
    }
    default:
      return undefined;
  }
}

function byImportWildcard(pattern: string, project: Project): ProjectLocation[] {
  const stem = stemOf(pattern).replace(/\/$/, '');
  const literal = pattern.slice(0, pattern.indexOf('...'));
  const mayMatch = (root: string) => root.startsWith(literal) || importPathBelow(root, stem) !== undefined;
  const standard = looksStandard(literal) ? ['', 'cmd'].filter(mayMatch) : [];
  const trees = [...standard.map(root => project.standardLocation(root)), ...project.layout.trees(mayMatch)];
  const matches = matcherOf(pattern);
  return trees.flatMap(tree => inTree(project, tree, importPathBelow(tree.importPath, stem) ?? '', matches));
}

function inTree(
  project: Project,
  tree: Tree,
  start: string,
  matches: (importPath: string) => boolean,
): ProjectLocation[] {
  const { disk, shipped } = project;
  let locations: Location[];
  if (tree.origin === 'shipped') {
    const inside = shipped.importPaths.filter(path => importPathBelow(tree.importPath, path) !== undefined);
    locations = inside.map(path => project.standardLocation(path));
  } else {
    const rules = { entersModule: () => false, enters: () => true };
    locations = [...walkFolders(disk, disk.paths.join(tree.folder, start), rules)].flatMap(folder => {
      const importPath = joinImportPath(tree.importPath, disk.paths.below(tree.folder, folder) ?? '');
      const location = matches(importPath) ? project.identify(folder) : undefined;
      return location?.importPath === importPath ? location : [];
    });
  }
  return locations.filter(({ importPath }) => matches(importPath)).map(location => ({ project, location }));
}

/**
 * Returns the folders that match below `start`. `rest` is the pattern from the element with the first
 * wildcard on.
 */
function byFolderWildcard(start: string, rest: string, projects: Projects): ProjectLocation[] {
  const { disk } = projects;
  const matches = matcherOf(`./${rest.replace(/\\/g, '/')}`);
  const isInModule = disk.nearest(start, 'go.mod') !== undefined;
  const folders = walkFolders(disk, start, {
    // Outside any module Go would refuse. What the user sees below is the better answer.
    entersModule: () => !isInModule,
    enters: folder => {
      const parent = disk.paths.folderOf(folder);
      return parent === start || disk.paths.nameOf(parent) !== 'vendor' || rest.includes('vendor');
    },
  });
  return [...folders]
    .filter(folder => matches(joinImportPath('.', disk.paths.below(start, folder) ?? '')))
    .map(folder => projects.place(folder));
}

/**
 * Returns a test for the paths that a pattern matches. `a/...` matches `a` too, and no wildcard passes
 * through a `vendor` folder.
 */
function matcherOf(pattern: string): (path: string) => boolean {
  const wildcard = '(?:(?!(?<=^|/)vendor/).)*';
  const escape = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const body = pattern
    .replace(/\/\.\.\.$/, '')
    .split('...')
    .map(escape)
    .join(wildcard);
  const expression = new RegExp(`^${body}${pattern.endsWith('/...') ? `(?:/${wildcard})?` : ''}$`);
  return path => expression.test(path);
}
