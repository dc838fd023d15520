// What a receiver's kind means for the value that a method is called on.
import type { ReceiverEffects } from '../flow/receiver-effects';
import { layoutOf } from '../types/sizes';
import { underlying } from '../types/substitution';
import type { Method, ReceiverKind, Type } from '../types/type';
import { counted, say, type Phrase } from './document';
import { describeEffects, type EffectWords } from './effects';
import { partsPhrase, type ReceiverNames } from './parts';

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

export function effectWordsOf(method: Method, effects: ReceiverEffects, names: ReceiverNames): EffectWords {
  const signature = method.signature.value;
  const hasParameters = signature.kind === 'signature' && signature.parameters.length > 0;
  return describeEffects(
    effects,
    { name: method.name, isPointer: method.receiver === 'pointer', hasParameters },
    names,
  );
}

/** What a call of a declared method does, the main sentence first. Without `effects`, it is what the receiver's kind allows. */
export function receiverSentences(
  subject: Phrase,
  method: Method,
  effects: ReceiverEffects | undefined,
  names: ReceiverNames,
  goarch: string,
): Phrase[] {
  const words = effects && effectWordsOf(method, effects, names);
  if (method.receiver === 'pointer')
    return [
      say`${subject} ${words?.predicate ?? say`can change ${names.whole}`}.`,
      ...(words?.remarks ?? []),
    ];

  const copy = say`${subject} works on a copy of ${names.whole}${sizeNote(names.type, goarch)}`;
  const sharing = sharingNote(names.type);
  if (!effects || !words) return [say`${copy}${sharing}.`];
  const { verdict, predicate, remarks } = words;
  const isQuiet = verdict === 'reads' || verdict === 'ignores';
  if (isQuiet && effects.writes.length + effects.locks.length === 0)
    return [say`${copy}${sharing}, and ${verdict === 'reads' ? 'only reads it' : 'does not look at it'}.`];
  const lost = verdict === 'returnsCopy' ? [] : effects.writes.filter(({ certain }) => certain);
  const ownCopy = { ...names, whole: say`that copy` };
  const assigns = lost.some(({ path }) => path.length === 0)
    ? say`assigns to the copy`
    : say`changes ${partsPhrase(lost, ownCopy)} in the copy`;
  const isNews = (verdict !== 'delegates' && !isQuiet) || effects.locks.length > 0;
  return [
    say`${copy}${verdict === 'changes' ? '' : sharing}.`,
    ...(lost.length > 0 ? [say`It ${assigns}, which the caller does not see.`] : []),
    ...(isNews ? [say`It ${predicate}.`] : []),
    ...remarks,
  ];
}

export function genericSentence(method: Method): Phrase | undefined {
  return method.generic ? say`It has type parameters of its own, so it satisfies no interface.` : undefined;
}
