import { crossesPointer, embeddingOf, isMethod, type Member, type Resolution } from './embedding';
import type { MemberName } from './identity';
import { underlying } from './substitution';
import { isInterface } from './type-set';
import type { Method, Type, Viewpoint } from './type';

/** What `x.name` denotes. `needsPointer` is a pointer method with no address to give it. */
export type Lookup = Resolution | { readonly kind: 'needsPointer'; readonly member: Member<Method> };

/** What happens at the end of a method's path to make the receiver. */
export type Adjustment = 'address' | 'dereference' | 'none';

/** With `addressable` false, this is a lookup in the method set of `type`. */
export function lookup(type: Type, name: MemberName, viewpoint: Viewpoint, addressable: boolean): Lookup {
  const base = pointerBase(type, name, viewpoint);
  const resolution = embeddingOf(base ?? type).resolve(name, viewpoint);
  if (resolution.kind !== 'found' || !isMethod(resolution.member)) return resolution;

  const { member } = resolution;
  if (!base) return addressable || inValueSet(member) ? resolution : { kind: 'needsPointer', member };
  return type.kind === 'pointer' && pointerHasMethods(base) ? resolution : { kind: 'missing' };
}

/**
 *     type A struct{ B };  type C struct{ *B };  func (*B) M()
 *
 * `M` is in the set of `C`, which holds the pointer that `M` needs, and not in the set of `A`.
 */
export function inValueSet({ declared, path }: Member<Method>): boolean {
  return declared.receiver !== 'pointer' || crossesPointer(path);
}

/** A pointer to an interface or to a type parameter has no methods. */
export function pointerHasMethods(base: Type): boolean {
  return base.kind !== 'typeParameter' && !isInterface(base);
}

/** `start` is the type of `x` in `x.M`, or the `T` of `T.M`. */
export function adjustmentFor(start: Type, { declared, path }: Member<Method>): Adjustment {
  const last = path.at(-1);
  const holdsPointer = last ? last.via === 'pointer' : start.kind === 'pointer';
  if (declared.receiver === 'pointer') return holdsPointer ? 'none' : 'address';
  return declared.receiver === 'value' && holdsPointer ? 'dereference' : 'none';
}

/** The `T` of `*T`, and of `type P *T`, through which fields can be selected but no methods. */
function pointerBase(type: Type, name: MemberName, viewpoint: Viewpoint): Type | undefined {
  if (type.kind === 'pointer') return type.element;
  // A type that has the method is no pointer, and its declaration can stay unparsed.
  if (type.kind !== 'named' || type.definition.methods(viewpoint).has(name.name)) return undefined;
  const under = underlying(type);
  return under.kind === 'pointer' ? under.element : undefined;
}
