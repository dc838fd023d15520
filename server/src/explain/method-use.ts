// A method selector that compiles: a call, a method value or a method expression.
import type { Checker } from '../checker/checker';
import { structureOf } from '../checker/expressions';
import type { FileScope } from '../checker/file-scope';
import { isPointer, methodType, type MethodUse } from '../checker/selections';
import { acceptsNil } from '../flow/nil-behaviour';
import { receiverOnNil, type ReceiverEffects } from '../flow/receiver-effects';
import type { Call } from '../syntax/nodes';
import { callOf, withoutParentheses } from '../syntax/traverse';
import { crossesPointer, embeddingOf } from '../types/embedding';
import { fieldNamed } from '../types/fields';
import { formatType } from '../types/format';
import { underlying } from '../types/substitution';
import { withoutPointer, type Type } from '../types/type';
import { bypassSentence, interfaceSentences, unreachedOverridesSentence } from './dispatch';
import { code, factLine, joined, paragraph, say, strong, type Document, type Phrase } from './document';
import { excerptOf } from './excerpt';
import { footer, type Explanation } from './explanation';
import { explicitBlock, explicitSentence } from './explicit-selector';
import type { Groundwork } from './groundwork';
import { fitsInHover, linesOf } from './hover-size';
import type { ReceiverNames } from './parts';
import {
  hidingSentences,
  lastPointerText,
  methodSetPhrase,
  namePhrase,
  originPhrase,
  pathPhrase,
  selectorsOf,
  sourceOf,
  typePhrase,
  typeText,
} from './phrases';
import {
  effectWordsOf,
  genericSentence,
  receiverSentences,
  receiverTitles,
  sharingNote,
  sizeNote,
} from './receiver';
import { receiverNameOf, wrapperBlock, wrapperOf, wrapperSentence, type Wrapper } from './wrapper';
import { writabilityOfPath } from './writability';

export function explainMethodUse(checker: Checker, use: MethodUse, groundwork: Groundwork): Explanation {
  const { scope } = checker;
  const { member, adjustment } = use;
  const subject = subjectOf(checker, use, groundwork);
  const { type } = subject;
  const hasPath = member.path.length + member.through.length > 0;
  const sets = member.holder.kind === 'typeParameter' ? undefined : methodSetPhrase(type, member, scope);
  const hiding = hidingSentences(subject.operand, type, member, scope);
  const unreached = unreachedOverridesSentence(checker, use, groundwork);
  const hasWrapper = (member.path.length > 0 || adjustment === 'dereference') && !member.declared.generic;
  const heading = factLine(...title(subject), origin(subject) ?? sets);
  const links = footer(checker.siteOf(use.selector.name), sourceOf(member.declared));
  const sentences = (about: Subject, explicit?: Phrase): (Phrase | undefined)[] => [
    ...consequences(about, explicit),
    genericSentence(member.declared),
    unreached,
  ];
  const warnings = (): (Phrase | undefined)[] => [hiding, bypassSentence(checker, use, type)];
  const path = hasPath ? factLine(pathPhrase(type, member, scope), sets) : [];
  const wrapper = (): Wrapper | undefined => (hasWrapper ? wrapperOf(type, member, scope) : undefined);
  return {
    get summary() {
      return [...heading, ...explicitBlock(checker, use), ...paragraph(...sentences(subject))];
    },
    get details() {
      return [...warnings().flatMap(each => paragraph(each)), ...path, ...wrapperBlock(wrapper()), ...links];
    },
    fitted(above) {
      if (isDependency(type, scope)) return inThreeLines(subject, heading, links);
      const explicit = explicitSentence(checker, use, adjustmentClause(subject));
      const [warned, made] = [warnings(), wrapper()];
      const text = paragraph(...sentences(subject, explicit), ...warned);
      const roomy = [...heading, ...text, ...path, ...paragraph(wrapperSentence(made)), ...links];
      if (fitsInHover([...above, ...roomy])) return roomy;
      // The same facts, with none said twice: the path names the origin, and each field's name repeats the path.
      const route = hasPath
        ? say`${member.path.length > 0 ? 'promoted' : 'embedded'}: ${pathPhrase(type, member, scope)}`
        : origin(subject);
      return [
        ...factLine(...title(subject), route, sets),
        ...paragraph(
          ...sentences({ ...subject, isTerse: true }, explicit),
          ...warned,
          wrapperSentence(made, true),
        ),
        ...links,
      ];
    },
    implicit:
      member.path.length > 0 ||
      adjustment !== 'none' ||
      (hiding ?? unreached) !== undefined ||
      isMethodValue(subject),
  };
}

/** Its users can change neither it nor the way to its methods, so they have little to learn from those. */
function isDependency(type: Type, { package: { source } }: FileScope): boolean {
  const owner = type.kind === 'named' ? type.definition.package : source;
  return owner !== source && owner?.origin !== 'workspace';
}

/** The one thing to know of a dependency's method, with no field or path that the reader could not write. */
function essentials(subject: Subject): (Phrase | undefined)[] {
  const { checker, use, operand, effects } = subject;
  const { declared, path } = use.member;
  const isWritable = writabilityOfPath(path, checker.viewpoint).writable;
  const plain = isWritable
    ? subject
    : { ...subject, holder: operand, use: { ...use, adjustment: 'address' as const } };
  if (use.form === 'expression' || !subject.call) return consequences(plain).slice(0, 1);
  const words = effects && effectWordsOf(declared, effects, namesOf(plain));
  const isTelling =
    words &&
    (declared.receiver === 'pointer' || words.verdict === 'returnsCopy' || words.verdict === 'changes');
  if (!isTelling) return callSentences(plain).slice(0, 1);
  const remark =
    words.verdict === 'mayChange' || words.verdict === 'delegates' ? words.remarks[0] : undefined;
  return [say`${namePhrase(use.member)} ${words.predicate}.`, remark ?? nilSentence(plain)];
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
  readonly effects: ReceiverEffects | undefined;
  readonly groundwork: Groundwork;
  /** Room is short, so one implementer is named, and fields go by their promoted names: `t.side` for `t.shape.side`. */
  readonly isTerse?: boolean;
}

/** What does not fit gives way in this order: the method sets, more implementers, a second sentence, the links. */
function inThreeLines(subject: Subject, heading: Document, links: Document): Document {
  const fits = (document: Document): boolean => linesOf(document) <= 3;
  const sentences = essentials(subject);
  const roomy = [...heading, ...paragraph(...sentences), ...links];
  if (fits(roomy)) return roomy;
  const afterTitle = (parts: (Phrase | undefined)[]): Document =>
    factLine(...title(subject), joined(parts, ' '));
  const terse = essentials({ ...subject, isTerse: true });
  const shortest = afterTitle(terse.slice(0, 1));
  const layouts = [afterTitle(sentences), afterTitle(terse), shortest].map(text => [...text, ...links]);
  return layouts.find(fits) ?? shortest;
}

function subjectOf(checker: Checker, use: MethodUse, groundwork: Groundwork): Subject {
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
    effects: groundwork.effectsOf(member.declared),
    groundwork,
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

/** `explicit` takes the place of the sentence about the implicit `&` or `*`. */
function consequences(subject: Subject, explicit?: Phrase): (Phrase | undefined)[] {
  if (subject.use.form === 'expression') return [functionSentence(subject), ...callSentences(subject)];
  const effect = subject.call ? callSentences(subject) : bindingSentences(subject);
  return [
    ...effect,
    postponementSentence(subject),
    explicit ?? adjustmentSentence(subject),
    nilSentence(subject),
  ];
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

function namesOf(subject: Subject): ReceiverNames {
  const { checker, use, holder } = subject;
  // A field can be selected on `p` and on `(*p)`, but not on `*p`.
  const operand = /^[*&<]/.test(holder) ? `(${holder})` : holder;
  const selectable = use.form === 'value' ? operand : typeText(use.member.holder, checker.scope);
  return {
    type: use.member.holder,
    holder: selectable,
    holderOf: field => (subject.isTerse && isPromoted(field, subject) ? subject.operand : selectable),
    whole: receiverPhrase(subject),
    viewpoint: checker.viewpoint,
  };
}

/** Whether the operand itself selects that field of the method's receiver. */
function isPromoted(name: string, { checker, use: { form, member }, type }: Subject): boolean {
  const holder = underlying(member.holder);
  const field = holder.kind === 'struct' ? fieldNamed(holder.fields, name) : undefined;
  if (!field || form !== 'value' || member.path.length === 0) return false;
  const found = embeddingOf(type).resolve(field, checker.viewpoint);
  return found.kind === 'found' && selectorsOf(found.member.path) === selectorsOf(member.path);
}

function callSentences(subject: Subject): Phrase[] {
  const { checker, use, effects, groundwork } = subject;
  const { declared, holder } = use.member;
  const name = namePhrase(use.member);
  if (declared.receiver !== 'interface')
    return receiverSentences(name, declared, effects, namesOf(subject), checker.goarch);
  return holder.kind === 'typeParameter'
    ? [
        say`The type argument for ${code(holder.name)} decides which ${name} runs, and whether it works on a copy.`,
      ]
    : interfaceSentences(checker, use, receiverPhrase(subject), groundwork, subject.isTerse ? 1 : undefined);
}

function bindingSentences(subject: Subject): Phrase[] {
  const { checker, use, holder, effects } = subject;
  const { declared } = use.member;
  const type = code(formatType(methodType(use.operand, use.member), checker.scope.qualifier));
  const lead = say`This ${type}`;
  const receiver = receiverPhrase(subject);
  switch (declared.receiver) {
    case 'value': {
      const sharing = sharingNote(use.member.holder);
      const copy = say`a copy of ${receiver}${sizeNote(use.member.holder, checker.goarch)}${sharing}`;
      return [say`${lead} is bound now to ${copy}. It will not see later assignments to ${receiver}.`];
    }
    case 'pointer': {
      const pointer = code(use.adjustment === 'address' ? `&${holder}` : holder);
      const names = {
        ...namesOf(subject),
        whole: use.adjustment === 'address' ? receiver : say`what that points to`,
      };
      return [
        say`${lead} is bound now to ${pointer}.`,
        ...receiverSentences(say`Each call`, declared, effects, names, checker.goarch),
      ];
    }
    case 'interface':
      return use.member.holder.kind === 'typeParameter'
        ? [say`${lead} is bound now to the value of ${receiver}.`]
        : [
            say`${lead} is bound now to the value in ${receiver}. A nil interface panics here, not at the call.`,
          ];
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

/** `adjustmentSentence` as the end of a sentence that has shown the `&` or `*`. */
function adjustmentClause(subject: Subject): Phrase {
  const { use, holder } = subject;
  if (use.adjustment === 'address') return say`, taking the address because ${whyAddressable(subject)}`;
  return use.adjustment === 'dereference' ? say`, and panics if ${code(holder)} is nil` : [];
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
function nilSentence({ checker, use, holder, effects }: Subject): Phrase | undefined {
  const { declared } = use.member;
  const mayBeNil = effects && use.adjustment === 'none' && declared.receiver === 'pointer';
  return mayBeNil && acceptsNil(receiverOnNil(checker.program, declared))
    ? say`It accepts a nil ${code(holder)}.`
    : undefined;
}
