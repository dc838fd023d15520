// Questions that preambles alone answer.
import { remember } from '../base/remember';
import type { SourceFile } from '../syntax/source-file';
import { ProjectBuild } from './build';
import type { PackageSource } from './model';
import { mapTogether } from './unfetched';

/**
 * Returns the candidates whose files or tests import a package in the target's folder, however indirectly.
 */
export function importersAmong(candidates: readonly PackageSource[], target: PackageSource): PackageSource[] {
  const { paths } = ProjectBuild.of(target).project.disk;
  const targetKey = paths.key(target.folder);
  // The standard library imports only itself. Dependencies do import the user's modules at times, but
  // finding out would mean reading every one of them.
  const mayLeadThere = (source: PackageSource) => distances[source.origin] <= distances[target.origin];

  const importers = new Map<PackageSource, PackageSource[]>();
  const reached = new Set(candidates.flatMap(source => [source, ...importedBy(source, source.testFiles)]));
  const leading = new Set<PackageSource>();
  for (const source of reached) {
    if (paths.key(source.folder) === targetKey) leading.add(source);
    if (!mayLeadThere(source)) continue;
    for (const imported of importedBy(source, source.files)) {
      reached.add(imported);
      remember(importers, imported, () => []).push(source);
    }
  }
  for (const source of leading) for (const importer of importers.get(source) ?? []) leading.add(importer);

  return candidates.filter(source =>
    importedBy(source, [...source.files, ...source.testFiles]).some(
      imported =>
        leading.has(imported) ||
        // External tests see the package with its own tests, and so whatever those import.
        (imported.folder === source.folder &&
          importedBy(imported, imported.testFiles).some(further => leading.has(further))),
    ),
  );
}

/** Returns those of a workspace's packages that can be in one program with `home`. A library may be linked with any other. */
export function linkedWith(packages: readonly PackageSource[], home: PackageSource): PackageSource[] {
  const isProgram = ({ name }: PackageSource): boolean => name === 'main';
  const programs = isProgram(home) ? [home] : importersAmong(packages.filter(isProgram), home);
  if (programs.length === 0) return packages.filter(each => !isProgram(each));
  const linked = new Set(programs);
  for (const source of linked)
    for (const imported of importedBy(source, source.files))
      if (imported.origin === 'workspace') linked.add(imported);
  return packages.filter(each => linked.has(each));
}

/** Returns what Go calls `all`: the packages, what they and their tests import, and what that imports. */
export function withDependencies(roots: readonly PackageSource[]): Set<PackageSource> {
  const reached = new Set(roots.flatMap(source => [source, ...importedBy(source, source.testFiles)]));
  for (const source of reached)
    for (const imported of importedBy(source, source.files)) reached.add(imported);
  return reached;
}

const distances = { workspace: 0, vendor: 1, 'module-cache': 1, goroot: 2, shipped: 2 };

export function importedBy(source: PackageSource, files: readonly SourceFile[]): PackageSource[] {
  const build = ProjectBuild.of(source);
  const importPaths = new Set(files.flatMap(file => file.preamble.imports.map(({ path }) => path)));
  return mapTogether(importPaths, importPath => build.lookUp(importPath, source)).flatMap(result =>
    result.kind === 'found' ? result.source : [],
  );
}
