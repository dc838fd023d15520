// What an embedded field gives the struct that holds it, and what it fails to give.
import { isAccessible } from '../semantics/writable-path';
import type { Site } from '../syntax/source-file';
import { embeddingOf, isField, isMethod, type Member, type Resolution, type Step } from '../types/embedding';
import { inValueSet } from '../types/lookup';
import { pointerTo, type Type } from '../types/type';
import { code, factLine, joined, listed, paragraph, say, strong, type Phrase } from './document';
import { footer, type Explanation } from './explanation';
import {
  ambiguityPhrase,
  hiddenByPhrase,
  incompleteSentence,
  memberPhrase,
  namePhrase,
  typePhrase,
  type Reader,
} from './phrases';

const titles: Record<Step['via'], string> = {
  value: 'Embedded by value',
  pointer: 'Embedded by pointer',
  interface: 'Embedded interface',
};

const listedLosses = 4;

/** `site` is a place where `typeAt` finds `outer`, if there is one. */
export function explainEmbeddedField(
  outer: Type,
  step: Step,
  reader: Reader,
  site: Site | undefined,
): Explanation {
  const { viewpoint } = reader;
  const inner = embeddingOf(step.type);
  const promoted: Member[] = [];
  const losses: Phrase[] = [];
  for (const [offered] of inner.membersByName(viewpoint)) {
    if (!isAccessible(offered.declared, viewpoint)) continue;
    const outcome = embeddingOf(outer).resolve(offered.declared, viewpoint);
    if (outcome.kind === 'found' && outcome.member.path[0]?.field.name === step.field.name) {
      promoted.push(outcome.member);
    } else {
      losses.push(...lossOf(offered, outcome, reader));
    }
  }
  if (losses.length > listedLosses)
    losses.splice(listedLosses - 1, Infinity, say`${losses.length - listedLosses + 1} more are not promoted`);
  const gaps = embeddingOf(outer).gaps();
  return {
    summary: [
      ...factLine(strong(titles[step.via]), say`in ${typePhrase(outer, reader)}`),
      ...paragraph(
        promotionSentences(outer, promoted, reader) ??
          (gaps.length > 0 ? say`It promotes nothing that is known.` : say`It promotes nothing.`),
        incompleteSentence([...new Set(gaps.map(gap => gap.reason))]),
      ),
    ],
    details: [
      ...(losses.length > 0 ? [{ kind: 'list', items: losses } as const] : []),
      ...paragraph(promoted.length > 0 ? viaSentence(outer, step, reader) : undefined),
      ...(site ? footer(site) : []),
    ],
    implicit: true,
  };
}

function lossOf(offered: Member, outcome: Resolution, reader: Reader): Phrase[] {
  if (outcome.kind !== 'found' && outcome.kind !== 'ambiguous') return [];
  const by = outcome.kind === 'found' ? [outcome.member] : outcome.rivals;
  return outcome.kind === 'ambiguous' && by[0]?.path.length === offered.path.length + 1
    ? [say`${namePhrase(offered)} is ambiguous: ${ambiguityPhrase(outcome)}`]
    : [say`${memberPhrase(offered, reader)} is ${hiddenByPhrase({ by }, reader)}`];
}

function promotionSentences(outer: Type, promoted: readonly Member[], reader: Reader): Phrase | undefined {
  const [value, pointer] = [typePhrase(outer, reader), typePhrase(pointerTo(outer), reader)];
  const names = (members: readonly Member[]): Phrase => listed(members.map(namePhrase));
  const methods = promoted.filter(isMethod);
  const [both, pointerOnly] = [methods.filter(inValueSet), methods.filter(method => !inValueSet(method))];
  const fields = promoted.filter(isField);
  const clauses = [
    both.length > 0 ? say`${names(both)} to ${value} and ${pointer}` : undefined,
    pointerOnly.length > 0 ? say`${names(pointerOnly)} to ${pointer} only` : undefined,
    fields.length > 0 ? say`the field${fields.length > 1 ? 's' : ''} ${names(fields)}` : undefined,
  ];
  return promoted.length > 0 ? say`It promotes ${joined(clauses, '; ')}.` : undefined;
}

function viaSentence(outer: Type, { via, field, type }: Step, reader: Reader): Phrase | undefined {
  switch (via) {
    case 'value':
      return undefined;
    case 'pointer':
      return say`Copies of the ${typePhrase(outer, reader)} share one ${typePhrase(type, reader)}. ${code(field.name)} is nil until you set it.`;
    case 'interface':
      return say`These calls go to whatever ${code(field.name)} holds, and panic while it is nil.`;
  }
}
