// Whether generic code can learn more about a type argument than its constraint tells.
import type { Checker } from '../checker/checker';
import { methodUseOf } from '../checker/selections';
import { assertionsIn } from '../queries/assertions';
import { assignabilitySitesIn } from '../queries/assignability-sites';
import { instantiationsIn } from '../queries/instantiations';
import type { Declaration } from '../syntax/declaration';
import type { Expression } from '../syntax/nodes';
import { partsOf } from '../types/identity';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';
import { isStandard } from '../workspace/model';

const maximumDepth = 6;

/**
 * It may put such a value into an interface, assert to the type or reflect on it, itself or through other
 * generic code. `generic` names a function, or a type with its methods. In doubt, it may.
 */
export function mayInspect(
  checker: Checker,
  generic: Expression,
  within: readonly Declaration[] = [],
): boolean {
  const { program, viewpoint } = checker;
  const entity = checker.entityOf(generic);
  const method = generic.kind === 'selector' ? methodUseOf(checker, generic)?.member.declared : undefined;
  const origin = entity && 'origin' in entity ? entity.origin : method;
  if (!origin?.package || within.length > maximumDepth) return true;
  // The shipped library has no bodies, and the answer must not depend on which library is in use.
  if (isStandard(origin.package)) return /^(?:reflect|errors|database\/sql)$/.test(origin.package.importPath);

  const type = entity?.kind === 'type' ? entity.type : undefined;
  const code = type?.kind === 'named' ? [...type.definition.methods(viewpoint).values()] : [];
  return [origin, ...code].some(each => {
    const inner = program.checkerAt(each);
    return (
      !inner || (!within.includes(inner.declaration) && inspects(inner, [...within, inner.declaration], type))
    );
  });
}

/** `own` is the generic type whose methods are all being looked at already. */
function inspects(checker: Checker, within: readonly Declaration[], own: Type | undefined): boolean {
  return (
    assertionsIn(checker).some(({ type }) => hasTypeParameter(checker.typeOf(type))) ||
    assignabilitySitesIn(checker).some(flow => {
      const from = flow.from();
      const into = hasTypeParameter(from) && !isInterface(from) ? flow.to() : undefined;
      return into !== undefined && isInterface(into);
    }) ||
    instantiationsIn(checker).some(
      ({ generic, typeArguments }) =>
        checker.typeOf(generic) !== own &&
        typeArguments.value.some(hasTypeParameter) &&
        mayInspect(checker, generic, within),
    )
  );
}

function hasTypeParameter(type: Type): boolean {
  return [...partsOf(type)].some(({ kind }) => kind === 'typeParameter');
}
