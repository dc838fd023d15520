// The sizes of a type's two method sets, and the difference between them.
import { isAccessible } from '../queries/explicit-path';
import type { Site } from '../syntax/source-file';
import { pointerHasMethods } from '../types/lookup';
import { methodSetsOf, type MethodSetEntry } from '../types/method-set';
import { pointerTo, type Type } from '../types/type';
import { code, counted, factLine, listed, paragraph, say, strong, type Phrase } from './document';
import { footer, type Explanation } from './explanation';
import { incompleteSentence, namePhrase, typePhrase, type Reader } from './phrases';

/** `type` has no star. `site` is the name. */
export function explainTypeName(type: Type, reader: Reader, site: Site): Explanation {
  const sets = methodSetsOf(type, reader.viewpoint);
  const methods = sets.methods.filter(({ member }) => isAccessible(member.declared, reader.viewpoint));
  const promoted = methods.filter(({ member }) => member.path.length > 0);
  const ambiguous = sets.ambiguous.map(({ name }) => code(name));
  const unexported = sets.methods.length - methods.length;
  return {
    summary: [
      ...factLine(
        strong(pointerHasMethods(type) ? 'Method sets' : 'Method set'),
        sizes(type, methods, reader),
        unexported > 0 ? say`not counting ${unexported} unexported` : undefined,
      ),
      ...paragraph(difference(type, methods, reader), incompleteSentence(sets.unknown)),
    ],
    details: [
      ...paragraph(
        promotion(promoted, reader),
        ambiguous.length > 0 ? say`Ambiguous, and so in neither set: ${listed(ambiguous)}.` : undefined,
      ),
      ...footer(site),
    ],
    implicit: promoted.length + ambiguous.length + sets.unknown.length > 0,
  };
}

function sizes(type: Type, methods: readonly MethodSetEntry[], reader: Reader): Phrase {
  const [value, pointer] = [typePhrase(type, reader), typePhrase(pointerTo(type), reader)];
  const inWords = (count: number): string => (count === 0 ? 'no methods' : counted(count, 'method'));
  const valueCount = methods.filter(entry => entry.inValueSet).length;
  if (!pointerHasMethods(type)) return say`${value} has ${inWords(valueCount)}`;
  if (valueCount < methods.length)
    return say`${value} has ${inWords(valueCount)}, ${pointer} has ${methods.length}`;
  return say`${value} and ${pointer} have ${valueCount > 1 ? 'the same ' : ''}${inWords(valueCount)}`;
}

function difference(type: Type, methods: readonly MethodSetEntry[], reader: Reader): Phrase | undefined {
  const names = (entries: readonly MethodSetEntry[]): Phrase =>
    listed(entries.map(({ member }) => namePhrase(member)));
  const pointer = typePhrase(pointerTo(type), reader);
  const pointerOnly = methods.filter(entry => !entry.inValueSet);
  if (methods.length === 0) return undefined;
  if (!pointerHasMethods(type)) return say`It requires ${names(methods)}.`;
  if (pointerOnly.length === 0) return say`Both have ${names(methods)}.`;
  const needs = pointerOnly.length > 1 ? 'have pointer receivers' : 'has a pointer receiver';
  return say`Only ${pointer} has ${names(pointerOnly)}, which ${needs}.`;
}

function promotion(promoted: readonly MethodSetEntry[], reader: Reader): Phrase | undefined {
  if (promoted.length === 0) return undefined;
  const holders = [...new Set(promoted.map(({ member }) => member.holder))];
  const from = listed(
    holders.map(holder => typePhrase(holder, reader)),
    4,
  );
  return say`${counted(promoted.length, 'method')} ${promoted.length > 1 ? 'are' : 'is'} promoted from ${from}.`;
}
