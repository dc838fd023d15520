// What a receiver's kind means for the value that a method is called on.
import type { ReceiverGlance } from '../flow/receiver-glance';
import { layoutOf } from '../types/sizes';
import { underlying } from '../types/substitution';
import type { Method, ReceiverKind, Type } from '../types/type';
import { code, counted, say, type Phrase } from './document';

export const receiverTitles: Record<ReceiverKind, string> = {
  value: 'Value receiver',
  pointer: 'Pointer receiver',
  interface: 'Interface method',
};

/** " (16 bytes)", or nothing where the size depends on a type argument or is not known. */
export function sizeNote(type: Type, goarch: string): string {
  const size = layoutOf(type, goarch)?.size;
  return size === undefined ? '' : ` (${counted(size, 'byte')})`;
}

/** ", which shares its elements", for the types whose copies are not independent. */
export function sharingNote(type: Type): string {
  switch (underlying(type).kind) {
    case 'slice':
      return ', which shares its elements';
    case 'map':
      return ', which shares its entries';
    case 'channel':
      return ', which is the same channel';
    default:
      return '';
  }
}

/** "`area` works on a copy of `s` (16 bytes).", and what the body shows about writes to that copy. */
export function copySentences(
  name: Phrase,
  original: Phrase,
  type: Type,
  goarch: string,
  glance: ReceiverGlance | undefined,
): Phrase {
  const copy = say`${name} works on a copy of ${original}${sizeNote(type, goarch)}${sharingNote(type)}.`;
  if (glance?.writesCopy) return say`${copy} What it assigns to the copy does not reach the original.`;
  const field = underlying(type).kind === 'struct' ? glance?.sharedField : undefined;
  return field ? say`${copy} It writes through ${code(field)}, which the original shares.` : copy;
}

/** "`grow` can change `s`." */
export function changeSentence(name: Phrase, original: Phrase, glance: ReceiverGlance | undefined): Phrase {
  if (!glance || glance.use === 'any') return say`${name} can change ${original}.`;
  return say`${name} could change ${original}, but ${glance.use === 'reads' ? 'only reads it' : 'never uses its receiver'}.`;
}

export function genericSentence(method: Method): Phrase | undefined {
  return method.generic ? say`It has type parameters of its own, so it satisfies no interface.` : undefined;
}
