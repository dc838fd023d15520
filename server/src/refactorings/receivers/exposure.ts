// What importers outside the workspace, whose code we cannot see, may depend on.
import type { Program } from '../../checker/program';
import { indefinite } from '../../explain/articles';
import { wellKnownRole } from '../../libraries/conventions';
import type { Carrier } from '../../search/references';
import { isExported } from '../../syntax/tokens';
import { componentsOf, partsOf } from '../../types/identity';
import type { Method, Type } from '../../types/type';
import { typeSetOf } from '../../types/type-set';
import { isStandard, type PackageSource } from '../../workspace/model';
import type { ReceiverChange } from './change';

export function checkExposure(change: ReceiverChange, carriers: readonly Carrier[]): void {
  const { program, source, request } = change;
  const method = change.methods.find(each => mattersOutside(program, source, each, request.to));
  if (!method || request.fixes === 'pointer-method-skipped') return;
  const exposed = carriers.find(({ name, memberOf, site, type }) => {
    const owner = program.workspace.packageOf(site.file.path);
    const visible = isExported(name) && isExported(memberOf ?? name) && !site.file.isTest;
    return visible && owner !== undefined && isImportable(owner) && holdsByValue(change, type);
  });
  if (!exposed) return;
  const outcome =
    request.to === 'pointer'
      ? `may call \`${method.name}\` on ${indefinite(change.typeName)} value or put one in an interface, and would break`
      : `would find that a value now has \`${method.name}\` when they print or encode it`;
  change.report(
    'exportedApi',
    exposed.site,
    `\`${exposed.name}\` is exported: importers outside the workspace ${outcome}.`,
  );
}

/** Whether another module can import the package. One whose path starts with no host name cannot be fetched. */
export function isImportable(source: PackageSource): boolean {
  const { name, importPath } = source;
  const isPublished = /^[^/]*\./.test(importPath) || isStandard(source);
  return name !== 'main' && isPublished && !/(?:^|\/)(?:internal|testdata)(?:\/|$)/.test(importPath);
}

function mattersOutside(
  program: Program,
  source: PackageSource,
  method: Method,
  to: 'pointer' | 'value',
): boolean {
  if (to === 'value') return wellKnownRole(method) !== undefined;
  if (isExported(method.name)) return true;
  // Others can use an unexported method through an exported interface that has it.
  const owner = program.packageOf(source);
  return [...owner.definedTypes(owner.fullViewpoint)]
    .filter(({ definition: { name, site } }) => {
      const declaration = site?.file.declarationAt(site.span.start);
      return (
        isExported(name) &&
        declaration !== undefined &&
        declaration.file.textOf(declaration).includes('interface')
      );
    })
    .some(type => [...typeSetOf(type).methods.values()].some(each => each.method.name === method.name));
}

function holdsByValue(change: ReceiverChange, type: Type): boolean {
  const viewpoint = { package: change.source, testFolder: undefined };
  const held = [...partsOf(type)].filter(part => part.kind !== 'pointer').flatMap(componentsOf);
  return [type, ...held].some(part => change.affecting(part, viewpoint).length > 0);
}
