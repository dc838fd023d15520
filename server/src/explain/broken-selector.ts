// Selectors that do not compile, or that we cannot resolve, where the reason has to do with methods.
import type { Checker } from '../checker/checker';
import type { Selection } from '../checker/selections';
import { foreignMember } from '../queries/explicit-path';
import { unaddressableRoot } from '../queries/unaddressable';
import type { Expression } from '../syntax/nodes';
import { withoutParentheses } from '../syntax/traverse';
import { embeddingOf, isMethod, type Member } from '../types/embedding';
import { pointerHasMethods } from '../types/lookup';
import { withoutPointer, type Method } from '../types/type';
import {
  code,
  counted,
  factLine,
  fromMessage,
  paragraph,
  say,
  strong,
  type Document,
  type Phrase,
} from './document';
import { excerptOf } from './excerpt';
import { footer, type Explanation } from './explanation';
import {
  memberPhrase,
  methodSetPhrase,
  namePhrase,
  pathPhrase,
  reachText,
  sourceOf,
  typePhrase,
  typeText,
} from './phrases';

const listedRivals = 4;

/** Nothing for a name that is merely misspelled: the compiler says that well enough. */
export function explainBrokenSelector(checker: Checker, selection: Selection): Explanation | undefined {
  const { lookup } = selection;
  switch (lookup.kind) {
    case 'found':
      return undefined;
    case 'needsPointer':
      return explainMissingAddress(checker, selection, lookup.member);
    case 'ambiguous':
      return explainAmbiguity(checker, selection, lookup.rivals, lookup.count);
    case 'missing':
      return explainPointerToInterface(checker, selection) ?? explainUnexported(checker, selection);
    case 'unknown':
      return explainMissingPackage(checker, selection, lookup.reason);
  }
}

function explainMissingAddress(checker: Checker, selection: Selection, member: Member<Method>): Explanation {
  const { scope } = checker;
  const { selector, operand } = selection;
  const lead = say`${namePhrase(member)} has a pointer receiver`;
  const sets = methodSetPhrase(operand.type, member, scope);
  const written = code(excerptOf(checker, selector.operand));
  const isType = operand.mode === 'type';
  const reason = isType
    ? say`${lead}, so it is ${sets}. Write ${code(`(*${typeText(operand.type, scope)}).${selector.name.text}`)}.`
    : say`${lead}, but Go cannot take the address of ${written}: ${whyUnaddressable(checker, selector.operand)}`;
  const path = member.path.length > 0 ? pathPhrase(operand.type, member, scope) : undefined;
  return refusal('Needs a pointer', paragraph(reason), [
    ...factLine(path ?? (isType ? undefined : memberPhrase(member, scope)), isType ? undefined : sets),
    ...footer(checker.siteOf(selector.name), sourceOf(member.declared)),
  ]);
}

function whyUnaddressable(checker: Checker, operand: Expression): Phrase {
  const { root, kind } = unaddressableRoot(checker, operand);
  const isPart = root !== withoutParentheses(operand);
  const fact = say`it is ${isPart ? 'part of ' : ''}a ${kind}.`;
  if (kind === 'map element')
    return say`${fact} Copy the element to a variable and store it back, or keep pointers in the map.`;
  return kind === 'literal'
    ? say`${fact} Write ${code(`(&${excerptOf(checker, root)})`)}, or assign it to a variable.`
    : say`${fact} Assign ${isPart ? 'that' : 'it'} to a variable first.`;
}

function explainAmbiguity(
  checker: Checker,
  { selector, operand }: Selection,
  rivals: readonly Member[],
  count: number,
): Explanation {
  const { scope } = checker;
  const type = withoutPointer(operand.type);
  const items = rivals.slice(0, count > listedRivals ? listedRivals - 1 : listedRivals).map(rival => {
    const reach =
      operand.mode !== 'type' && reachText(excerptOf(checker, selector.operand), type, rival, scope);
    return say`${pathPhrase(type, rival, scope)}${reach ? say` · write ${code(reach)}` : ''}`;
  });
  if (count > items.length) items.push(say`${counted(count - items.length, 'other path')}`);
  const depth = rivals[0]?.path.length ?? 0;
  const collision = say`${typePhrase(type, scope)} reaches ${code(selector.name.text)} by ${counted(count, 'path')} of depth ${depth}`;
  return refusal(
    'Ambiguous selector',
    [...paragraph(say`${collision}, so Go promotes none of them.`), { kind: 'list', items }],
    footer(checker.siteOf(selector.name)),
  );
}

function explainPointerToInterface(
  checker: Checker,
  { selector, operand }: Selection,
): Explanation | undefined {
  const { type } = operand;
  if (type.kind !== 'pointer' || operand.mode === 'type' || pointerHasMethods(type.element)) return undefined;
  const name = { name: selector.name.text, package: checker.viewpoint.package };
  if (embeddingOf(type.element).resolve(name, checker.viewpoint).kind !== 'found') return undefined;
  const written = excerptOf(checker, selector.operand);
  const target = type.element.kind === 'typeParameter' ? 'a type parameter' : 'an interface';
  const fact = say`${code(written)} is a ${typePhrase(type, checker.scope)}, and a pointer to ${target} has no methods.`;
  return refusal('No methods', paragraph(fact, say`Write ${code(`(*${written}).${name.name}`)}.`), []);
}

function explainUnexported(checker: Checker, { selector, operand }: Selection): Explanation | undefined {
  const { scope, viewpoint } = checker;
  const type = withoutPointer(operand.type);
  const member = foreignMember(type, selector.name.text, viewpoint);
  if (!member || !isMethod(member)) return undefined;
  const owner = code(member.declared.package?.name ?? '');
  return refusal(
    'Unexported method',
    paragraph(
      say`Only package ${owner} can select ${memberPhrase(member, scope)}, because its name does not begin with a capital letter.`,
    ),
    [
      ...(member.path.length > 0 ? paragraph(pathPhrase(type, member, scope)) : []),
      ...footer(checker.siteOf(selector.name), sourceOf(member.declared)),
    ],
  );
}

function explainMissingPackage(
  checker: Checker,
  { selector }: Selection,
  reason: string,
): Explanation | undefined {
  if (!checker.program.workspace.missingImports.some(missing => missing.reason === reason)) return undefined;
  return {
    summary: [
      ...factLine(strong('Incomplete'), say`a package is missing`),
      ...paragraph(say`${code(selector.name.text)} cannot be resolved, because ${fromMessage(reason)}.`),
    ],
    details: [],
    implicit: true,
  };
}

function refusal(title: string, reason: Document, details: Document): Explanation {
  return { summary: [...factLine(strong(title), say`does not compile`), ...reason], details, implicit: true };
}
