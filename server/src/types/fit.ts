// How a type stands to an interface, with `T` and `*T` taken together.
import { isMethod } from './embedding';
import { pointerHasMethods } from './lookup';
import { checkMethods, implementsInterface, type MethodCheck } from './satisfaction';
import { bind, selfInstance, substitute } from './substitution';
import { typeSetOf } from './type-set';
import { pointerTo, type Named, type Type, type Viewpoint } from './type';
import { Unifier } from './unification';

/** `type` has no star. Where one of the two was generic, it is the instantiation that fits best. */
export interface Pairing {
  readonly type: Type;
  readonly wanted: Type;
  readonly fit: Fit;
}

export type Fit =
  /** `pointer` is for `*T` only. */
  | { readonly kind: 'value' | 'pointer' | 'no' }
  /** All methods but one are there, on `*T` at least. */
  | { readonly kind: 'nearly'; readonly off: MethodCheck }
  | { readonly kind: 'unknown'; readonly reason: string };

/**
 *     type Getter[T any] interface{ Get() T };  func (counter) Get() int
 *
 * `counter` is paired with `Getter[int]`. If only the type is generic, it is instantiated instead.
 */
export function pair(type: Type, wanted: Type, viewpoint: Viewpoint): Pairing {
  const given = { type: selfInstance(type), wanted: selfInstance(wanted) };
  const infer = (generic: Named): Type => instantiateToFit(generic, given, viewpoint);
  const chosen = isUninstantiated(given.wanted)
    ? { ...given, wanted: infer(given.wanted) }
    : { ...given, type: isUninstantiated(given.type) ? infer(given.type) : given.type };
  return { ...chosen, fit: fitOf(chosen.type, chosen.wanted, viewpoint) };
}

/** Generic, and with no type arguments but its own parameters. */
export function isUninstantiated(type: Type): type is Named {
  if (type.kind !== 'named') return false;
  const parameters = type.definition.typeParameters.value;
  return (
    parameters.length > 0 && type.typeArguments.every((argument, index) => argument === parameters[index])
  );
}

/** Whatever their type arguments. */
export function isSameDefinition(a: Type, b: Type): boolean {
  return a.kind === 'named' && b.kind === 'named' && a.definition === b.definition;
}

/** The type has no method of that name at any depth, as opposed to one that is not quite right. */
export function lacksMethod({ verdict }: MethodCheck): boolean {
  if (verdict.kind === 'ambiguous') return !verdict.rivals.some(isMethod);
  return (
    verdict.kind === 'missing' ||
    verdict.kind === 'unexported' ||
    (verdict.kind === 'field' && !verdict.hides)
  );
}

function fitOf(type: Type, wanted: Type, viewpoint: Viewpoint): Fit {
  const asValue = implementsInterface(type, wanted, viewpoint);
  if (asValue === 'yes') return { kind: 'value' };
  const asPointer = pointerHasMethods(type) ? implementsInterface(pointerTo(type), wanted, viewpoint) : 'no';
  if (asPointer === 'yes') return { kind: 'pointer' };

  const faults = checkMethods(type, wanted, viewpoint).filter(
    ({ verdict }) => verdict.kind !== 'present' && verdict.kind !== 'pointerOnly',
  );
  const { methods, unknown } = typeSetOf(wanted);
  const gap = unknown ?? faults.map(({ verdict }) => verdict).find(verdict => verdict.kind === 'unknown');
  if (asValue === 'unknown' || asPointer === 'unknown')
    return { kind: 'unknown', reason: gap?.reason ?? 'a part of the type is not known' };
  const [off] = faults;
  if (!off || faults.length > 1 || gap) return { kind: 'no' };
  // To lack an interface's only method is not to be near it.
  return methods.size === 1 && lacksMethod(off) ? { kind: 'no' } : { kind: 'nearly', off };
}

/** It stays generic if the methods ask for type arguments that its constraints refuse. */
function instantiateToFit(
  generic: Named,
  { type, wanted }: Omit<Pairing, 'fit'>,
  viewpoint: Viewpoint,
): Type {
  const parameters = generic.definition.typeParameters.value;
  const unifier = new Unifier(parameters, viewpoint);
  unifier.unifyMethods(wanted, type);
  const typeArguments = parameters.map(parameter => unifier.solution(parameter) ?? parameter);
  const bindings = bind(parameters, typeArguments);
  const isRefused = parameters.some(parameter => {
    const [argument, constraint] = [
      unifier.solution(parameter),
      substitute(parameter.constraint.value, bindings),
    ];
    return argument && implementsInterface(argument, constraint, viewpoint, 'constraint') === 'no';
  });
  return isRefused ? generic : { ...generic, typeArguments };
}
