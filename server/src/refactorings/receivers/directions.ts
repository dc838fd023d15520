// Which receiver kind Go's conventions support for a type.
import type { Program } from '../../checker/program';
import { reliesOnPointer } from '../../flow/declared-methods';
import { freeReceivers, whyReceiverIsRequired } from '../../libraries/conventions';
import { findNoCopyPart } from '../../libraries/no-copy';
import { layoutOf } from '../../types/sizes';
import { underlying } from '../../types/substitution';
import type { Method, Named } from '../../types/type';
import { losesWrite, whyKept } from './scope';

export type ReceiverChoice = 'pointer' | 'value';

/** From here on a copy for each call is worth a mention. */
export const largeValueBytes = 80;

/** The better one comes first, and there is always one. `methods` are all that are declared on the type. */
export function conventionalDirections(
  program: Program,
  type: Named,
  methods: readonly Method[],
): ReceiverChoice[] {
  const { value, pointer } = freeReceivers(methods);
  const needsPointer =
    findNoCopyPart(type, { package: type.definition.package, testFolder: undefined }) !== undefined ||
    pointer.some(method => reliesOnPointer(program, method)) ||
    value.some(method => losesWrite(program, method));
  if (needsPointer) return ['pointer'];
  const { kind } = underlying(type);
  if (kind !== 'struct' && kind !== 'array') return ['value'];
  if ((layoutOf(type, 'amd64')?.size ?? 0) >= largeValueBytes) return ['pointer'];
  return pointer.length >= value.length ? ['pointer', 'value'] : ['value', 'pointer'];
}

/** Those, and then the other one. A map, slice, function or scalar that never needs a pointer is not led to one. */
export function offeredDirections(
  program: Program,
  type: Named,
  methods: readonly Method[],
): ReceiverChoice[] {
  const { kind } = underlying(type);
  const others =
    kind === 'struct' || kind === 'array' ? (['value', 'pointer'] as const) : (['value'] as const);
  return [...new Set([...conventionalDirections(program, type, methods), ...others])];
}

/** Conventions would let this pointer method have a value receiver, beside the type's others. */
export function mayTakeValue(program: Program, type: Named, method: Method): boolean {
  const methods = [...type.definition.methods({ package: method.package, testFolder: undefined }).values()];
  return (
    !whyReceiverIsRequired(method, methods) &&
    conventionalDirections(program, type, methods).includes('value')
  );
}

/** The methods that unifying in that direction would change. There are none where it would only make a mix. */
export function methodsToUnify(program: Program, methods: readonly Method[], to: ReceiverChoice): Method[] {
  const changing = methods.filter(method => method.receiver !== to && !whyKept(program, method, methods));
  const { value, pointer } = freeReceivers(methods);
  const makesMix =
    to === 'pointer' && pointer.length === 0 && value.some(method => !changing.includes(method));
  return makesMix && !changing.some(method => losesWrite(program, method)) ? [] : changing;
}

/** The same where the editor offers that direction at all. */
export function methodsOffered(
  program: Program,
  type: Named,
  methods: readonly Method[],
  to: ReceiverChoice,
): Method[] {
  return offeredDirections(program, type, methods).includes(to) ? methodsToUnify(program, methods, to) : [];
}
