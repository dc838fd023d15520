import { Lazy } from '../base/lazy';
import type { Instantiation } from '../checker/calls';
import type { Checker } from '../checker/checker';
import type { Call, Expression } from '../syntax/nodes';
import { callOf } from '../syntax/traverse';
import { isGeneric } from '../types/inference';
import type { Type, TypeParameter } from '../types/type';

/** A place that gives type arguments to a generic function, method, type or alias. */
export interface InstantiationUse extends Instantiation {
  /** This expression names the generic function, method, type or alias. */
  readonly generic: Expression;
  /** The call from which type arguments are inferred. */
  readonly call: Call | undefined;
  /** The type arguments that are written out; the others are inferred. */
  readonly written: readonly Expression[];
}

/**
 * Returns the instantiations in a declaration. A generic function that is passed or assigned without all its
 * type arguments is not listed.
 */
export function instantiationsIn(checker: Checker): InstantiationUse[] {
  const inferred = checker.nodes('call').flatMap(call => {
    const callee = checker.calleeOf(call);
    if (callee.kind !== 'function' || !callee.inferred) return [];
    const partial = call.callee.kind === 'index' ? call.callee : undefined;
    return {
      ...callee.inferred,
      generic: partial?.operand ?? call.callee,
      call,
      written: partial?.indices ?? [],
    };
  });
  const explicit = checker.nodes('index').flatMap(index => {
    const { operand: generic, indices: written } = index;
    const typeParameters = typeParametersNamedBy(checker, generic);
    if (typeParameters.length === 0 || (written.length < typeParameters.length && callOf(generic))) return [];
    const typeArguments = new Lazy<readonly Type[]>(() => written.map(each => checker.typeFrom(each)), []);
    return { typeParameters, typeArguments, generic, call: undefined, written };
  });
  return [...inferred, ...explicit];
}

function typeParametersNamedBy(checker: Checker, generic: Expression): readonly TypeParameter[] {
  const { mode, type } = checker.operandOf(generic);
  if (mode !== 'type') return isGeneric(type) ? type.typeParameters : [];
  const entity = checker.entityOf(generic);
  const ofAlias = entity?.kind === 'type' ? entity.aliasParameters.value : [];
  return ofAlias.length > 0 || type.kind !== 'named' ? ofAlias : type.definition.typeParameters.value;
}
