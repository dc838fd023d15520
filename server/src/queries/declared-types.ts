// The type that a declaration defines, and where the values of a type go into interfaces.
import type { Checker } from '../checker/checker';
import type { TypeSpec } from '../syntax/nodes';
import { isSameDefinition } from '../types/fit';
import { selfInstance } from '../types/substitution';
import { withoutPointer, type Named, type Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { assignabilitySitesIn, isAssertionOnly, type AssignabilitySite } from './assignability-sites';

export interface TypeDeclaration {
  readonly spec: TypeSpec;
  readonly type: Named;
}

/** Undefined unless the checker covers a package-level type that is no alias. */
export function typeDeclaredBy(checker: Checker): TypeDeclaration | undefined {
  const { header: spec } = checker.declaration;
  const entity = spec.kind === 'typeSpec' && !spec.alias ? checker.entityOf(spec.name) : undefined;
  const type = entity?.kind === 'type' ? selfInstance(entity.type) : undefined;
  return spec.kind === 'typeSpec' && type?.kind === 'named' ? { spec, type } : undefined;
}

export interface Conversion {
  readonly checker: Checker;
  readonly site: AssignabilitySite;
  readonly into: Type;
}

/** Where the declaration puts a `type` or a `*type` into an interface, other than in `var _ I = …`. */
export function conversionsOf(checker: Checker, type: Named): Conversion[] {
  return assignabilitySitesIn(checker).flatMap(site => {
    const into =
      !isAssertionOnly(site) &&
      site.context !== 'comparison' &&
      isSameDefinition(withoutPointer(site.from()), type)
        ? site.to()
        : undefined;
    return into && isInterface(into) ? { checker, site, into } : [];
  });
}

/** `import/path.Name`, or `error`. It is empty for a type with no name. */
export function fullNameOf(type: Type): string {
  if (type.kind !== 'named') return '';
  const { name, package: owner } = type.definition;
  return owner ? `${owner.importPath}.${name}` : name;
}
