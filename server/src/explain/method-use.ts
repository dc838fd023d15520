// A method selector that compiles: a call, a method value or a method expression.
import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import { isPointer, methodType, type MethodUse } from '../checker/selections';
import { glanceAtReceiver, type ReceiverGlance } from '../flow/receiver-glance';
import type { Call } from '../syntax/nodes';
import { callOf, withoutParentheses } from '../syntax/traverse';
import { crossesPointer, embeddingOf, isMethod } from '../types/embedding';
import { formatType } from '../types/format';
import { withoutPointer, type Type } from '../types/type';
import { code, factLine, paragraph, say, strong, type Phrase } from './document';
import { excerptOf } from './excerpt';
import { footer, type Explanation } from './explanation';
import { explicitBlock } from './explicit-selector';
import {
  hidingSentences,
  lastPointerText,
  memberPhrase,
  methodSetPhrase,
  namePhrase,
  originPhrase,
  pathPhrase,
  selectorsOf,
  sourceOf,
  typePhrase,
} from './phrases';
import {
  changeSentence,
  copySentences,
  genericSentence,
  receiverTitles,
  sharingNote,
  sizeNote,
} from './receiver';
import { receiverNameOf, wrapperBlock, wrapperOf } from './wrapper';

export function explainMethodUse(checker: Checker, use: MethodUse): Explanation {
  const { scope } = checker;
  const { member, adjustment } = use;
  const subject = subjectOf(checker, use);
  const { type, glance } = subject;
  const hasPath = member.path.length + member.through.length > 0;
  const sets = member.holder.kind === 'typeParameter' ? undefined : methodSetPhrase(type, member, scope);
  const hiding = hidingSentences(subject.operand, type, member, scope);
  const hasWrapper = (member.path.length > 0 || adjustment === 'dereference') && !member.declared.generic;
  return {
    summary: [
      ...factLine(...title(subject), origin(subject) ?? sets),
      ...explicitBlock(checker, use),
      ...paragraph(...consequences(subject), genericSentence(member.declared)),
    ],
    details: [
      ...paragraph(hiding),
      ...paragraph(glance && bypassSentence(subject, glance)),
      ...(hasPath ? factLine(pathPhrase(type, member, scope), sets) : []),
      ...(hasWrapper ? wrapperBlock(wrapperOf(type, member, scope)) : []),
      ...footer(checker.siteOf(use.selector.name), sourceOf(member.declared)),
    ],
    implicit:
      member.path.length > 0 || adjustment !== 'none' || hiding !== undefined || isMethodValue(subject),
  };
}

/** The use, with the pieces that its sentences are made of. */
interface Subject {
  readonly checker: Checker;
  readonly use: MethodUse;
  readonly call: Call | undefined;
  /** The operand's type, without a star. */
  readonly type: Type;
  /** The `t` of `t.grow`. A method expression has none, so it gets the name that a receiver would. */
  readonly operand: string;
  /** `t.shape`: the operand with the embedded fields that lead to the method. */
  readonly holder: string;
  readonly glance: ReceiverGlance | undefined;
}

function subjectOf(checker: Checker, use: MethodUse): Subject {
  const { selector, member } = use;
  const type = withoutPointer(use.operand.type);
  const operand =
    use.form === 'value' ? excerptOf(checker, selector.operand) : receiverNameOf(type, checker.scope);
  const standsAlone = use.form === 'value' && member.path.length === 0;
  return {
    checker,
    use,
    call: callOf(selector),
    type,
    operand,
    holder: standsAlone
      ? excerptOf(checker, withoutParentheses(selector.operand))
      : operand + selectorsOf(member.path),
    glance: glanceAtReceiver(checker.program, member.declared),
  };
}

function isMethodValue({ use, call }: Subject): boolean {
  return use.form === 'value' && !call;
}

function title(subject: Subject): Phrase[] {
  const { form, member } = subject.use;
  const kind =
    member.holder.kind === 'typeParameter' ? 'Constraint method' : receiverTitles[member.declared.receiver];
  if (form === 'value' && subject.call) return [strong(kind)];
  return [strong(form === 'value' ? 'Method value' : 'Method expression'), say`${kind.toLowerCase()}`];
}

function origin({ use: { member }, checker: { scope } }: Subject): Phrase | undefined {
  const { holder } = member;
  if (holder.kind !== 'typeParameter') return originPhrase(member, scope);
  return say`required of ${code(holder.name)} by ${typePhrase(holder.constraint.value, scope)}`;
}

function consequences(subject: Subject): (Phrase | undefined)[] {
  if (subject.use.form === 'expression') return [functionSentence(subject), callSentence(subject)];
  const effect = subject.call ? callSentence(subject) : bindingSentence(subject);
  return [effect, postponementSentence(subject), adjustmentSentence(subject), nilSentence(subject)];
}

function functionSentence({ checker, use }: Subject): Phrase {
  const type = code(formatType(methodType(use.operand, use.member), checker.scope.qualifier));
  return say`${code(excerptOf(checker, use.selector))} is a ${type}, whose first argument is the receiver.`;
}

/** The value that the method works on. */
function receiverPhrase({ use: { form, member, adjustment }, holder }: Subject): Phrase {
  const viaPointer =
    adjustment === 'dereference' || (member.declared.receiver === 'pointer' && adjustment === 'none');
  if (form === 'value') {
    if (adjustment === 'dereference') return code(`*${holder}`);
    return viaPointer ? say`what ${code(holder)} points to` : code(holder);
  }
  const argument =
    member.path.length > 0
      ? say`that argument's ${code(selectorsOf(member.path).slice(1))}`
      : say`that argument`;
  return viaPointer ? say`what ${argument} points to` : argument;
}

function callSentence(subject: Subject): Phrase {
  const { checker, use, glance } = subject;
  const { declared, holder } = use.member;
  const [name, receiver] = [namePhrase(use.member), receiverPhrase(subject)];
  if (declared.receiver === 'value') return copySentences(name, receiver, holder, checker.goarch, glance);
  if (declared.receiver === 'pointer') return changeSentence(name, receiver, glance);
  return holder.kind === 'typeParameter'
    ? say`The type argument for ${code(holder.name)} decides which ${name} runs, and whether it works on a copy.`
    : say`The dynamic type of ${receiver} decides which ${name} runs. A nil interface panics.`;
}

function bindingSentence(subject: Subject): Phrase {
  const { checker, use, holder, glance } = subject;
  const type = code(formatType(methodType(use.operand, use.member), checker.scope.qualifier));
  const lead = say`This ${type}`;
  const receiver = receiverPhrase(subject);
  switch (use.member.declared.receiver) {
    case 'value': {
      const sharing = sharingNote(use.member.holder);
      const copy = say`a copy of ${receiver}${sizeNote(use.member.holder, checker.goarch)}${sharing}`;
      return say`${lead} is bound now to ${copy}. It will not see later assignments to ${receiver}.`;
    }
    case 'pointer': {
      const pointer = code(use.adjustment === 'address' ? `&${holder}` : holder);
      const target = use.adjustment === 'address' ? receiver : say`what that points to`;
      return say`${lead} is bound now to ${pointer}. ${changeSentence(say`Each call`, target, glance)}`;
    }
    case 'interface':
      return use.member.holder.kind === 'typeParameter'
        ? say`${lead} is bound now to the value of ${receiver}.`
        : say`${lead} is bound now to the value in ${receiver}. A nil interface panics here, not at the call.`;
  }
}

function postponementSentence({ call, use }: Subject): Phrase | undefined {
  if (call?.parent?.kind !== 'goOrDefer' || use.member.declared.receiver !== 'value') return undefined;
  return say`${code(call.parent.keyword)} makes the copy now, not when the call runs.`;
}

function adjustmentSentence(subject: Subject): Phrase | undefined {
  switch (subject.use.adjustment) {
    case 'address':
      return say`Go takes the address for you, because ${whyAddressable(subject)}.`;
    case 'dereference':
      return say`Go follows the pointer for you, and panics if ${code(subject.holder)} is nil.`;
    case 'none':
      return undefined;
  }
}

function whyAddressable({ checker, use, operand }: Subject): Phrase {
  const { path } = use.member;
  const behind = (pointer: string): Phrase => say`the value lies behind the pointer ${code(pointer)}`;
  const embedded = lastPointerText(operand, path);
  if (embedded) return behind(embedded);
  // A field or an array element has an address when what holds it has one.
  for (let part = withoutParentheses(use.selector.operand); ; part = withoutParentheses(part.operand)) {
    const text = excerptOf(checker, part);
    if (isPointer(checker.typeOf(part))) return behind(text);
    if (checker.variableOf(part)) return say`${code(text)} is a variable`;
    if (part.kind === 'index' && structureOf(checker.typeOf(part.operand)).kind === 'slice')
      return say`${code(text)} is a slice element`;
    const found = part.kind === 'selector' ? checker.selectionOf(part)?.lookup : undefined;
    const isPart = found?.kind === 'found' ? !crossesPointer(found.member.path) : part.kind === 'index';
    if (!isPart || (part.kind !== 'selector' && part.kind !== 'index'))
      return say`the value lies behind a pointer`;
  }
}

/** An address that Go has just taken is never nil. */
function nilSentence({ use, holder, glance }: Subject): Phrase | undefined {
  return use.adjustment === 'none' && glance?.acceptsNil()
    ? say`It accepts a nil ${code(holder)}.`
    : undefined;
}

/** A promoted method that calls another method of its own type does not get the outer type's override. */
function bypassSentence(
  { checker: { scope }, use, type }: Subject,
  { ownCalls }: ReceiverGlance,
): Phrase | undefined {
  const { path } = use.member;
  for (const called of path.length > 0 ? ownCalls() : []) {
    const outer = embeddingOf(type).resolve(called.declared, scope.viewpoint);
    if (outer.kind !== 'found' || !isMethod(outer.member) || outer.member.path.length >= path.length)
      continue;
    const [inner, override] = [memberPhrase(called, scope), memberPhrase(outer.member, scope)];
    const [holder, whole] = [typePhrase(use.member.holder, scope), typePhrase(type, scope)];
    return say`${namePhrase(use.member)} calls ${inner}, never ${override}: the ${holder} knows nothing of the ${whole} around it.`;
  }
  return undefined;
}
