// Type-argument inference, in the specification's order: typed arguments, then constraints, then
// untyped constants.
import { findUnknown, partsOf } from './identity';
import { commonType, defaultType, isUntyped, untyped } from './predeclared';
import { substitute, underlying, withFreshTypeParameters } from './substitution';
import { coreType, typeSetOf } from './type-set';
import { unknown, type Signature, type Type, type TypeParameter, type Viewpoint } from './type';
import { Unifier } from './unification';

/** The arguments of a call, after a multi-value call among them was expanded. */
export interface Arguments {
  readonly types: readonly Type[];
  /** The last is followed by `...`. */
  readonly spread: boolean;
}

/** One for each type parameter of `generic`; unknown for those that nothing determines. */
export function inferTypeArguments(generic: Signature, passed: Arguments, viewpoint: Viewpoint): Type[] {
  const callee = withFreshTypeParameters(generic);
  // A generic function passed as an argument is solved for in the same system of equations.
  const types = passed.types.map(type => (isGeneric(type) ? withFreshTypeParameters(type) : type));
  const functions = [callee, ...types.filter(isGeneric)];
  const parameters = functions.flatMap(each => each.typeParameters);
  const unifier = new Unifier(parameters, viewpoint);
  for (const { typeParameters, givenTypeArguments } of functions) {
    typeParameters.forEach((parameter, index) => {
      const given = givenTypeArguments[index];
      if (given) unifier.fix(parameter, given);
    });
  }

  // An argument says nothing new about what the caller wrote out.
  const isOpen = (type: Type): boolean =>
    callee.typeParameters.findIndex(parameter => parameter === type) >= callee.givenTypeArguments.length;
  const equations = types.flatMap((argument, index): { parameter: Type; argument: Type } | [] => {
    const parameter = parameterTypeAt(callee, index, passed.spread);
    const informs = parameter && (isGeneric(argument) || [...partsOf(parameter)].some(isOpen));
    if (!informs) return [];
    // Its type parameters are now unknowns, and no longer its own.
    return { parameter, argument: isGeneric(argument) ? { ...argument, typeParameters: [] } : argument };
  });

  for (const { parameter, argument } of equations) {
    if (!isUntyped(argument) && argument.kind !== 'unknown') unifier.unify(parameter, argument, 'assignment');
  }
  applyConstraints(unifier, parameters);

  // An argument that we cannot type would have had its say before any constant.
  for (const { parameter, argument } of equations) {
    const gap = isUntyped(argument) ? undefined : findUnknown(argument);
    if (gap) for (const part of partsOf(parameter)) unifier.suggest(part, unknown(gap.reason));
  }
  for (const parameter of callee.typeParameters) {
    const constants = equations
      .filter(equation => equation.parameter === parameter && equation.argument !== untyped.nil)
      .map(equation => equation.argument);
    if (constants.length > 0) unifier.suggest(parameter, defaultType(constants.reduce(commonType)));
  }
  return callee.typeParameters.map(parameter => expand(parameter, unifier, []));
}

/** The type that the argument at `index` is assigned to. */
export function parameterTypeAt(signature: Signature, index: number, spread: boolean): Type | undefined {
  const last = signature.parameters.length - 1;
  if (!signature.variadic || index < last) return signature.parameters[index]?.type;
  const rest = signature.parameters[last]?.type;
  return spread || rest?.kind !== 'slice' ? rest : rest.element;
}

export function isGeneric(type: Type): type is Signature {
  return type.kind === 'signature' && type.typeParameters.length > 0;
}

/**
 *     func First[S ~[]E, E any](s S) E          // S gives E
 *     func New[T any, P interface{ *T }]() P    // T gives P
 *
 * Each answer can unlock another, so this repeats until a round solves nothing.
 */
function applyConstraints(unifier: Unifier, parameters: readonly TypeParameter[]): void {
  const unsolved = (): number => parameters.filter(parameter => !unifier.solution(parameter)).length;
  for (let before = Infinity; unsolved() < before;) {
    before = unsolved();
    for (const parameter of parameters) applyConstraint(unifier, parameter);
  }
}

function applyConstraint(unifier: Unifier, parameter: TypeParameter): void {
  const { terms } = typeSetOf(parameter.constraint.value);
  const [only] = terms?.length === 1 ? terms : [];
  const solution = unifier.solution(parameter);
  if (!solution) {
    if (only && !only.tilde) unifier.suggest(parameter, only.type);
    return;
  }
  const core = coreType(parameter);
  if (only && !only.tilde) unifier.unify(solution, only.type, 'loose');
  else if (core) unifier.unify(underlying(solution), core, 'loose');
  unifier.unifyMethods(parameter.constraint.value, solution);
}

/** Replaces the type parameters that a solution mentions by their own solutions. */
function expand(parameter: TypeParameter, unifier: Unifier, within: readonly TypeParameter[]): Type {
  const solution = within.includes(parameter) ? undefined : unifier.solution(parameter);
  if (!solution) return unknown(`the type argument for \`${parameter.name}\` cannot be inferred`);
  if (![...partsOf(solution)].some(part => unifier.solves(part))) return solution;
  return substitute(solution, inner =>
    unifier.solves(inner) ? expand(inner, unifier, [...within, parameter]) : undefined,
  );
}
