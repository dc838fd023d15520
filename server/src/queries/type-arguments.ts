// Each type argument of a declaration, written or inferred, beside the constraint that it must satisfy.
import type { Checker } from '../checker/checker';
import type { Expression } from '../syntax/nodes';
import { partsOf } from '../types/identity';
import { parameterTypeAt } from '../types/inference';
import { bind, substitute } from '../types/substitution';
import type { Type, TypeParameter } from '../types/type';
import { typeSetOf } from '../types/type-set';
import { instantiationsIn, type InstantiationUse } from './instantiations';

export interface TypeArgument {
  readonly parameter: TypeParameter;
  readonly type: Type;
  /** The constraint has all the type arguments filled in. */
  readonly constraint: Type;
  /** The expression is the type as written, the value that it is inferred from, or else the function. */
  readonly expression: Expression;
  /** The expression is a value, and its type matters to nothing else in the call. */
  readonly standsAlone: boolean;
}

/**
 * Yields a declaration's type arguments whose constraints have methods. Leaving out the others spares most
 * calls inference.
 */
export function* typeArgumentsIn(checker: Checker): Generator<TypeArgument> {
  for (const use of instantiationsIn(checker)) {
    const { typeParameters, typeArguments } = use;
    for (const [place, parameter] of typeParameters.entries()) {
      if (typeSetOf(parameter.constraint.value).methods.size === 0) continue;
      const type = typeArguments.value[place];
      const constraint = substitute(parameter.constraint.value, bind(typeParameters, typeArguments.value));
      if (type) yield { parameter, type, constraint, ...sourceOf(checker, use, place) };
    }
  }
}

type Source = Pick<TypeArgument, 'expression' | 'standsAlone'>;

function sourceOf(
  checker: Checker,
  { call, generic: named, written }: InstantiationUse,
  place: number,
): Source {
  const generic = call && checker.typeOf(call.callee);
  if (written[place] || !call || generic?.kind !== 'signature')
    return { expression: written[place] ?? named, standsAlone: false };
  const parameter = generic.typeParameters[place];
  const mentions = (type: Type | undefined): boolean =>
    type !== undefined && [...partsOf(type)].some(part => part === parameter);
  const typeAt = (index: number): Type | undefined => parameterTypeAt(generic, index, call.spread);
  const [value, ...others] = call.arguments.filter((_, index) => mentions(typeAt(index)));
  if (!value) return { expression: call.callee, standsAlone: false };
  const rest = [
    ...generic.results.map(({ type }) => type),
    ...generic.typeParameters.map(({ constraint }) => constraint.value),
  ];
  const isWhole =
    typeAt(call.arguments.indexOf(value)) === parameter && call.arguments.length >= generic.parameters.length;
  return { expression: value, standsAlone: isWhole && others.length === 0 && !rest.some(mentions) };
}
