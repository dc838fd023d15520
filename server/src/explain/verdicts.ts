// Why a type does or does not satisfy an interface.
import type { Site } from '../syntax/source-file';
import { isExported } from '../syntax/tokens';
import type { Member } from '../types/embedding';
import type { Pairing } from '../types/fit';
import { formatType, type Qualifier } from '../types/format';
import { identical } from '../types/identity';
import { pointerHasMethods } from '../types/lookup';
import { methodSetsOf } from '../types/method-set';
import { checkMethods, type MethodCheck, type MethodVerdict } from '../types/satisfaction';
import { typeSetOf } from '../types/type-set';
import { pointerTo, type Method, type Parameter, type Signature, type Type } from '../types/type';
import { code, fromMessage, joined, listed, say, type Phrase } from './document';
import { ambiguityPhrase, memberPhrase, namePhrase, sourceOf, typePhrase, type Reader } from './phrases';

export const verdictLabels: Record<MethodVerdict['kind'], string> = {
  present: 'present',
  pointerOnly: 'pointer receiver only',
  wrongSignature: 'wrong signature',
  ambiguous: 'ambiguous',
  field: 'hidden by a field',
  generic: 'generic',
  unexported: 'unexported elsewhere',
  missing: 'missing',
  unknown: 'unknown',
};

/** A stretch of a signature. */
export interface SignaturePart {
  readonly text: string;
  readonly differs: boolean;
}

export type SignatureDifference = Record<'wanted' | 'found', readonly SignaturePart[]>;

/** "`*badge` implements `grower`, but `badge` does not." */
export function conclusionSentence({ type, wanted, fit }: Pairing, reader: Reader): Phrase {
  const [value, pointer] = [typePhrase(type, reader), typePhrase(pointerTo(type), reader)];
  const target = typePhrase(wanted, reader);
  switch (fit.kind) {
    case 'value':
      return pointerHasMethods(type) && !typeSetOf(wanted).terms
        ? say`${value} and ${pointer} both implement ${target}.`
        : say`${value} implements ${target}.`;
    case 'pointer':
      return say`${pointer} implements ${target}, but ${value} does not.`;
    case 'unknown':
      return say`Whether ${value} implements ${target} is not known, because ${fromMessage(fit.reason)}.`;
    case 'nearly':
    case 'no': {
      const denial = pointerHasMethods(type)
        ? say`Neither ${value} nor ${pointer} implements ${target}`
        : say`${value} does not implement ${target}`;
      return say`${denial}: ${shortfall(type, wanted, reader)}.`;
    }
  }
}

/** What the verdict rests on, and what to do about it. `type` has no star. */
export function verdictSentences({ wanted, verdict }: MethodCheck, type: Type, reader: Reader): Phrase {
  const member = (each: Member): Phrase => memberPhrase(each, reader);
  switch (verdict.kind) {
    case 'present':
      return [];
    case 'wrongSignature':
      return say`Change the signature of ${member(verdict.member)}.`;
    case 'pointerOnly':
      return say`${member(verdict.member)} needs a pointer, so pass a ${typePhrase(pointerTo(type), reader)}.`;
    case 'ambiguous':
      return say`${ambiguityPhrase(verdict)}. A method on ${typePhrase(type, reader)} would fix this.`;
    case 'field':
      return verdict.hides
        ? say`The field ${member(verdict.member)} hides ${member(verdict.hides)}. Rename the field.`
        : say`${member(verdict.member)} is a field, and only a method counts.`;
    case 'generic':
      return say`${member(verdict.member)} has type parameters, so it satisfies no interface.`;
    case 'unexported':
      return say`${member(verdict.member)} is not the method that the interface asks for. ${sealedSentence(wanted)}`;
    case 'missing':
      return joined(
        [
          lookalikeSentence(wanted, type, reader),
          isSealed(wanted, type) ? sealedSentence(wanted) : undefined,
        ],
        ' ',
      );
    case 'unknown':
      return say`This is not known, because ${fromMessage(verdict.reason)}.`;
  }
}

/** "`Close` is missing": the one fault of a near miss, in a few words. */
export function faultPhrase({ wanted, verdict }: MethodCheck, reader: Reader): Phrase {
  const found = sourceOf('member' in verdict ? verdict.member.declared : wanted);
  const difference = signatureDifference({ wanted, verdict }, reader);
  if (!difference) return say`${code(wanted.name, found)} is ${verdictLabels[verdict.kind]}`;
  const written = (parts: readonly SignaturePart[], site: Site | undefined): Phrase =>
    code(wanted.name + signatureText(parts), site);
  return say`has ${written(difference.found, found)}, not ${written(difference.wanted, sourceOf(wanted))}`;
}

export function signatureText(parts: readonly SignaturePart[]): string {
  return parts.map(({ text }) => text).join('');
}

/** Both signatures without their parameters' names, which do not matter. Only for a wrong signature. */
export function signatureDifference(
  { wanted, verdict }: MethodCheck,
  reader: Reader,
): SignatureDifference | undefined {
  const asked = wanted.signature.value;
  if (verdict.kind !== 'wrongSignature' || asked.kind !== 'signature') return undefined;
  const compare = (qualifier: Qualifier): SignatureDifference => ({
    wanted: signatureParts(asked, verdict.signature, qualifier),
    found: signatureParts(verdict.signature, asked, qualifier),
  });
  const short = compare(reader.qualifier);
  // Two packages may share a name, as the many `v1` of Kubernetes do.
  const looksAlike = JSON.stringify(short.wanted) === JSON.stringify(short.found);
  return looksAlike ? compare(owner => JSON.stringify(owner.importPath)) : short;
}

function shortfall(type: Type, wanted: Type, { viewpoint }: Reader): Phrase {
  const faults = checkMethods(type, wanted, viewpoint)
    .filter(({ verdict }) => !['present', 'pointerOnly', 'unknown'].includes(verdict.kind))
    .map(check => check.wanted.name)
    .sort()
    .map(name => code(name));
  if (faults.length === 0) return say`the constraint does not allow this type`;
  return say`${listed(faults)} ${faults.length > 1 ? 'are' : 'is'} missing or wrong`;
}

/** No method that the type's own package declares could be the one. */
function isSealed({ name, package: owner }: Method, type: Type): boolean {
  return !isExported(name) && !(type.kind === 'named' && type.definition.package === owner);
}

function sealedSentence({ name, package: owner }: Method): Phrase {
  return say`Only package ${code(owner?.name ?? '')} can declare this ${code(name)}: embed a type from there that has it.`;
}

function lookalikeSentence(wanted: Method, type: Type, { viewpoint }: Reader): Phrase | undefined {
  const lookalike = methodSetsOf(type, viewpoint).methods.find(
    ({ member }) => member.declared.name.toLowerCase() === wanted.name.toLowerCase(),
  );
  return lookalike && say`There is ${namePhrase(lookalike.member)}, which differs in case.`;
}

function signatureParts(own: Signature, other: Signature, qualifier: Qualifier): SignaturePart[] {
  const parameters = listParts(
    slotsOf(own.parameters, own.variadic),
    slotsOf(other.parameters, other.variadic),
    qualifier,
  );
  const results = listParts(slotsOf(own.results, false), slotsOf(other.results, false), qualifier);
  const same = (text: string): SignaturePart => ({ text, differs: false });
  const tail = own.results.length > 1 ? [same(' ('), ...results, same(')')] : [same(' '), ...results];
  return [same('('), ...parameters, same(')'), ...(own.results.length > 0 ? tail : [])];
}

interface Slot {
  readonly type: Type;
  readonly spreads: boolean;
}

function slotsOf(parameters: readonly Parameter[], variadic: boolean): Slot[] {
  return parameters.map(({ type }, index) =>
    variadic && index === parameters.length - 1 && type.kind === 'slice'
      ? { type: type.element, spreads: true }
      : { type, spreads: false },
  );
}

/** Lists of one length are compared place by place. Otherwise all differs but what they begin and end with. */
function listParts(own: readonly Slot[], other: readonly Slot[], qualifier: Qualifier): SignaturePart[] {
  const agree = (a: Slot | undefined, b: Slot | undefined): boolean =>
    a !== undefined && a.spreads === b?.spreads && identical(a.type, b.type);
  let [head, tail] = [0, 0];
  while (agree(own[head], other[head])) head++;
  const room = Math.min(own.length, other.length) - head;
  while (tail < room && agree(own.at(-1 - tail), other.at(-1 - tail))) tail++;
  return own.flatMap((slot, index) => {
    const differs =
      own.length === other.length ? !agree(slot, other[index]) : index >= head && index < own.length - tail;
    const text = `${slot.spreads ? '...' : ''}${formatType(slot.type, qualifier)}`;
    return [...(index > 0 ? [{ text: ', ', differs: false }] : []), { text, differs }];
  });
}
