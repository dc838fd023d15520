// Our answer to each fact that the referee states, in its words.
import { basename } from 'node:path';
import { remember } from '../../src/base/remember';
import type { Checker } from '../../src/checker/checker';
import { constantValue } from '../../src/checker/constants';
import type { FileScope } from '../../src/checker/file-scope';
import { methodUseOf } from '../../src/checker/selections';
import type { Declaration } from '../../src/syntax/declaration';
import type { Expression, Selector } from '../../src/syntax/nodes';
import type { Span } from '../../src/syntax/positions';
import { isExpression, walk } from '../../src/syntax/traverse';
import { embeddingOf } from '../../src/types/embedding';
import type { MemberName } from '../../src/types/identity';
import { isGeneric } from '../../src/types/inference';
import { lookup, type Lookup } from '../../src/types/lookup';
import { methodSetsOf } from '../../src/types/method-set';
import { isUntyped } from '../../src/types/predeclared';
import { layoutOf } from '../../src/types/sizes';
import { selfInstance } from '../../src/types/substitution';
import { pointerTo, type Type } from '../../src/types/type';
import { memberName, sortedAsBytes, spell, spellMember, unknownMark } from './spelling';

export const topics = [
  'methods',
  'method sets',
  'fields',
  'lookups',
  'expressions',
  'constants',
  'sizes',
  'declarations',
] as const;

export type Topic = (typeof topics)[number];

export interface Fact extends Span {
  readonly topic: Topic;
  readonly subject?: string;
  readonly answer: string;
}

/** Answers for one file. One that we do not know holds `unknownMark`; one that is not compared is undefined. */
export class Answers {
  private readonly expressions = new Map<Declaration, Map<string, Expression>>();
  private readonly members = new Map<Type, Map<string, MemberName>>();

  constructor(private readonly scope: FileScope) {}

  to(fact: Fact): string | undefined {
    switch (fact.topic) {
      case 'declarations':
        return this.outline();
      case 'method sets':
      case 'lookups':
      case 'sizes':
        return this.aboutType(fact);
      default:
        return this.aboutExpression(fact);
    }
  }

  private outline(): string {
    const { declarations, damaged } = this.scope.file;
    return [...declarations.map(outlineOf), ...(damaged ? ['stray text'] : [])].join('\n');
  }

  private aboutType({ topic, subject = '', ...name }: Fact): string {
    const { viewpoint, file } = this.scope;
    const entity = this.scope.lookup(file.textOf(name));
    if (entity.kind !== 'type') return 'no type';
    const type = selfInstance(entity.type);
    if (topic === 'sizes') {
      const layout = layoutOf(type, subject);
      return layout ? `${layout.size} aligned to ${layout.alignment}` : unknownMark;
    }
    const star = subject.startsWith('*');
    if (topic === 'lookups') return this.lookUp(type, star, subject.slice(star ? 1 : 0));
    const { methods, unknown } = methodSetsOf(type, viewpoint);
    const inSet = methods.filter(entry => (star ? entry.inPointerSet : entry.inValueSet));
    const lines = sortedAsBytes(inSet.map(entry => spellMember(entry.member)));
    return [...lines, ...unknown.map(reason => unknownMark + reason)].join('\n');
  }

  private lookUp(type: Type, star: boolean, name: string): string {
    const { viewpoint } = this.scope;
    const member = remember(this.members, type, () => {
      const firsts = embeddingOf(type)
        .membersByName(viewpoint)
        .map(([{ declared }]) => declared);
      return new Map(firsts.map(declared => [memberName(declared), declared]));
    }).get(name);
    if (!member) return 'no such name at any depth';
    return spellLookup(lookup(star ? pointerTo(type) : type, member, viewpoint, false));
  }

  private aboutExpression(fact: Fact): string | undefined {
    const declaration = this.scope.file.declarationAt(fact.start);
    const expression =
      declaration && remember(this.expressions, declaration, expressionsIn).get(spanKey(fact));
    if (!expression) return 'no expression';
    const checker = this.scope.checker(declaration);
    if (fact.topic === 'expressions') return describeValue(checker, expression);
    if (fact.topic === 'constants') return describeConstant(checker, expression);
    return expression.kind === 'selector' ? describeSelector(checker, expression) : 'no selector';
  }
}

function outlineOf(declaration: Declaration): string {
  const { kind, names, assigns, generic, receiver, bodyStart, damaged } = declaration;
  return [
    kind,
    spanKey(declaration),
    ...names.map(({ text, start }) => `${text}@${start}`),
    assigns && 'assigns',
    generic && 'generic',
    receiver && `on ${receiver.pointer ? '*' : ''}${receiver.typeName ?? ''}`,
    bodyStart !== undefined && `body@${bodyStart}`,
    damaged && 'damaged',
  ]
    .filter(Boolean)
    .join(' ');
}

function expressionsIn({ header, body }: Declaration): Map<string, Expression> {
  const bySpan = new Map<string, Expression>();
  for (const root of body ? [header, body] : [header]) {
    walk(root, node => {
      if (isExpression(node)) bySpan.set(spanKey(node), node);
    });
  }
  return bySpan;
}

function spanKey({ start, end }: Span): string {
  return `${start}-${end}`;
}

function describeValue(checker: Checker, expression: Expression): string | undefined {
  const { mode, type } = checker.operandOf(expression);
  // go/types records the type that the context gives an untyped value. No selector can depend on that.
  if (isUntyped(type)) return undefined;
  if (mode === 'type' || mode === 'builtin' || mode === 'package') return mode;
  const { parent } = expression;
  const callee = isGeneric(type) && parent?.kind === 'call' ? checker.calleeOf(parent) : undefined;
  const spelled = spell(callee?.kind === 'function' ? callee.signature : type);
  return mode === 'variable' ? `addressable ${spelled}` : spelled;
}

function describeConstant(checker: Checker, expression: Expression): string {
  const value = constantValue(checker, expression);
  if (typeof value === 'string') return `0x${Buffer.from(value, 'latin1').toString('hex')}`;
  return String(Number.isInteger(value) ? BigInt(value ?? 0) : (value ?? unknownMark));
}

function describeSelector(checker: Checker, selector: Selector): string {
  const use = methodUseOf(checker, selector);
  if (!use?.compiles) {
    const selection = checker.selectionOf(selector);
    return selection ? spellLookup(selection.lookup) : 'a qualified name';
  }
  const words = [use.form, spellMember(use.member), use.adjustment];
  const { receiver, site } = use.member.declared;
  if (receiver !== 'interface' && site) {
    const { line, column } = site.file.lines.goPositionAt(site.span.start);
    words.push(`${basename(site.file.path)}:${line}:${column}`);
  }
  return words.join(' ');
}

function spellLookup(found: Lookup): string {
  if (found.kind === 'found') return spellMember(found.member);
  return found.kind === 'unknown' ? unknownMark + found.reason : found.kind;
}
