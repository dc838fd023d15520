// Which interface a user means: from a list, or by name.
import { remember } from '../base/remember';
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import type { Program } from '../checker/program';
import { fullNameOf } from '../queries/declared-types';
import { findInterfaces, interfacesAround } from '../search/implementations';
import {
  directImportsOf,
  packageBeside,
  wellKnownInterfaces,
  workspaceAround,
} from '../search/type-catalogue';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';
import type { PackageSource } from '../workspace/model';
import { byRelevance } from './relations-view';
import { typeNamed } from './type-choice';
import type { InterfaceChoice } from './view-model';

/** Lists the interfaces nearby. Those that the type implements, or nearly does, come first. */
export function* interfaceChoices(scope: FileScope, type: Type): Task<InterfaceChoice[]> {
  const nearby = yield* interfacesNearby(scope, type);
  const others = new Map(nearby.map(choice => [choice.qualifiedName, choice]));
  const close: InterfaceChoice[] = [];
  for (const { wanted, fit } of byRelevance(yield* findInterfaces(scope, type, 'full'), 'wanted', scope)) {
    const choice = others.get(fullNameOf(wanted));
    if (!choice || fit.kind === 'no' || fit.kind === 'unknown') continue;
    others.delete(choice.qualifiedName);
    close.push({ ...choice, fit: fit.kind });
  }
  return [...close, ...others.values()];
}

/** The workspace's interfaces, its imports' and the well-known ones, the file's own package first. */
function* interfacesNearby(scope: FileScope, type: Type): Task<InterfaceChoice[]> {
  const around = [...(yield* interfacesAround(scope, type, 'full'))];
  const choices = around
    .filter(([source]) => source.build === scope.package.source.build)
    .flatMap(([source, candidates]) => {
      const qualifier = scope.qualifier(source);
      return candidates
        .filter(candidate => candidate.glance.kind === 'interface' || candidate.resolve())
        .map(({ name }) => ({
          name: qualifier ? `${qualifier}.${name}` : name,
          qualifiedName: `${source.importPath}.${name}`,
        }));
    });
  return [...choices, { name: 'error', qualifiedName: 'error' }];
}

/** `I`, `pkg.I` or `import/path.I`. It also finds those that the file could never import, such as tests'. */
export function* interfaceNamed(scope: FileScope, written: string): Task<Type | undefined> {
  const { program, source: home } = scope.package;
  const [qualifier] = split(written);
  let found = typeNamed(scope, written);
  if (!found && qualifier !== '') {
    const sources = yield* workspaceAround(scope.package, 'withTests');
    const source = sources.find(({ importPath, build }) => importPath === qualifier && build === home.build);
    found = source && typeNamed(program.packageOf(source), written);
  }
  return found && isInterface(found) ? found : undefined;
}

/**
 * The qualified names that `written` could mean where there is no file to ask: among `sources`, or else
 * among their imports, or else among the well-known packages and the one at that import path.
 */
export function interfacesCalled(
  program: Program,
  sources: readonly PackageSource[],
  written: string,
): string[] {
  const [qualifier, name] = split(written);
  const declaredIn = (packages: readonly PackageSource[]): string[] | undefined => {
    // Two names may be aliases of one type.
    const names = new Map<Type, string>();
    for (const source of packages) {
      if (!['', source.importPath, source.name].includes(qualifier)) continue;
      const owner = program.packageOf(source);
      const entity = owner.lookup(name, owner.fullViewpoint);
      if (entity?.kind === 'type' && isInterface(entity.type))
        remember(names, entity.type, () => `${source.importPath}.${name}`);
    }
    return names.size > 0 ? [...names.values()] : undefined;
  };
  if (qualifier === '') return declaredIn(sources) ?? (name === 'error' ? [name] : []);
  const [first] = sources;
  const beside = (importPath: string) => (first && packageBeside(first, importPath)) ?? [];
  return (
    declaredIn(sources) ??
    declaredIn(sources.flatMap(source => directImportsOf(program.packageOf(source)))) ??
    declaredIn([...wellKnownInterfaces.keys(), qualifier].flatMap(beside)) ??
    []
  );
}

function split(written: string): [qualifier: string, name: string] {
  const dot = written.lastIndexOf('.');
  return [written.slice(0, Math.max(dot, 0)), written.slice(dot + 1)];
}
