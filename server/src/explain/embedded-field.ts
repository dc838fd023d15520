// What an embedded field gives the struct that holds it, and what it fails to give.
import { isAccessible } from '../queries/explicit-path';
import type { Site } from '../syntax/source-file';
import { embeddingOf, isField, isMethod, type Member, type Resolution, type Step } from '../types/embedding';
import { inValueSet } from '../types/lookup';
import { pointerTo, type Type } from '../types/type';
import {
  code,
  counted,
  factLine,
  fromMessage,
  joined,
  listed,
  paragraph,
  say,
  strong,
  type Phrase,
} from './document';
import { footer, type Explanation } from './explanation';
import {
  ambiguityPhrase,
  hiddenByPhrase,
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
    const outcome = embeddingOf(outer).resolve(offered.declared, viewpoint);
    if (outcome.kind === 'found' && outcome.member.path[0]?.field.name === step.field.name) {
      promoted.push(outcome.member);
    } else if (isAccessible(offered.declared, viewpoint)) {
      losses.push(...lossOf(offered, outcome, reader));
    }
  }
  if (losses.length > listedLosses)
    losses.splice(listedLosses - 1, Infinity, say`${losses.length - listedLosses + 1} more are not promoted`);
  const [gap] = embeddingOf(outer).gaps();
  const promotion = promotionSentence(outer, promoted, reader);
  const doubt =
    gap &&
    say`${promotion ? 'It may promote more' : 'What it promotes is not known'}, because ${fromMessage(gap.reason)}.`;
  const title = step.type.kind === 'unknown' ? 'Embedded field' : titles[step.via];
  return {
    summary: [
      ...factLine(strong(title), say`in ${typePhrase(outer, reader)}`),
      ...paragraph(promotion, doubt ?? (promotion ? undefined : say`It promotes nothing.`)),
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

function promotionSentence(outer: Type, promoted: readonly Member[], reader: Reader): Phrase | undefined {
  const [value, pointer] = [typePhrase(outer, reader), typePhrase(pointerTo(outer), reader)];
  const names = (members: readonly Member[]): Phrase => listed(members.map(namePhrase));
  const visible = promoted.filter(({ declared }) => isAccessible(declared, reader.viewpoint));
  const methods = visible.filter(isMethod);
  // They cannot be called from here, but they still satisfy their own package's interfaces.
  const unexported = promoted.filter(isMethod).length - methods.length;
  const [both, pointerOnly] = [methods.filter(inValueSet), methods.filter(method => !inValueSet(method))];
  const fields = visible.filter(isField);
  const clauses = joined(
    [
      both.length > 0 ? say`${names(both)} to ${value} and ${pointer}` : undefined,
      pointerOnly.length > 0 ? say`${names(pointerOnly)} to ${pointer} only` : undefined,
      fields.length > 0 ? say`the field${fields.length > 1 ? 's' : ''} ${names(fields)}` : undefined,
      unexported > 0 ? say`${counted(unexported, 'unexported method')}` : undefined,
    ],
    '; ',
  );
  return clauses.length > 0 ? say`It promotes ${clauses}.` : undefined;
}

function viaSentence(outer: Type, { via, field, type }: Step, reader: Reader): Phrase | undefined {
  switch (via) {
    case 'value':
      return undefined;
    case 'pointer':
      return say`Copies of the ${typePhrase(outer, reader)} share one ${typePhrase(type, reader)}. The field is nil until you set it.`;
    case 'interface':
      return say`These calls go to whatever ${code(field.name)} holds, and panic while it is nil.`;
  }
}
