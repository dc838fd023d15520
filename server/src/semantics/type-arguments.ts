// Each type argument of a declaration, written or inferred, beside the constraint that it must satisfy.
import type { Call, Expression, Index } from '../syntax/nodes';
import { partsOf } from '../types/identity';
import { isGeneric, parameterTypeAt } from '../types/inference';
import { bind, substitute } from '../types/substitution';
import { typeSetOf } from '../types/type-set';
import type { Signature, Type, TypeParameter } from '../types/type';
import type { Checker } from './checker';

export interface TypeArgument {
  readonly parameter: TypeParameter;
  readonly type: Type;
  /** With all the type arguments filled in. */
  readonly constraint: Type;
  /** The type as written, the value that it is inferred from, or else the function. */
  readonly expression: Expression;
  /** The expression is a value, and its type matters to nothing else in the call. */
  readonly standsAlone: boolean;
}

/** Only those whose constraints have methods, so that most calls are spared inference. */
export function* typeArgumentsIn(checker: Checker): Generator<TypeArgument> {
  for (const index of checker.nodes('index')) {
    const parameters = parametersOf(checker, index);
    // A partial list is completed by inference, and is then met with its call.
    if (parameters.length !== index.indices.length) continue;
    const types = (): Type[] => index.indices.map(each => checker.typeFrom(each));
    yield* constrained(parameters, types, place => ({
      expression: index.indices[place] ?? index,
      standsAlone: false,
    }));
  }
  for (const call of checker.nodes('call')) {
    const callee = checker.calleeOf(call);
    const generic = checker.typeOf(call.callee);
    if (callee.kind !== 'function' || !callee.inferred || !isGeneric(generic)) continue;
    const { typeParameters, typeArguments } = callee.inferred;
    yield* constrained(
      typeParameters,
      () => typeArguments.value,
      place => sourceOf(call, generic, place),
    );
  }
}

type Source = Pick<TypeArgument, 'expression' | 'standsAlone'>;

function* constrained(
  parameters: readonly TypeParameter[],
  resolve: () => readonly Type[],
  sourceAt: (place: number) => Source,
): Generator<TypeArgument> {
  for (const [place, parameter] of parameters.entries()) {
    if (typeSetOf(parameter.constraint.value).methods.size === 0) continue;
    const types = resolve();
    const type = types[place];
    const constraint = substitute(parameter.constraint.value, bind(parameters, types));
    if (type) yield { parameter, type, constraint, ...sourceAt(place) };
  }
}

function parametersOf(checker: Checker, { operand }: Index): readonly TypeParameter[] {
  const { mode, type } = checker.operandOf(operand);
  if (mode !== 'type') return isGeneric(type) ? type.typeParameters : [];
  const entity = checker.entityOf(operand);
  const ofAlias = entity?.kind === 'type' ? entity.aliasParameters.value : [];
  return ofAlias.length === 0 && type.kind === 'named' ? type.definition.typeParameters.value : ofAlias;
}

function sourceOf(call: Call, generic: Signature, place: number): Source {
  const written = call.callee.kind === 'index' ? call.callee.indices[place] : undefined;
  if (written) return { expression: written, standsAlone: false };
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
