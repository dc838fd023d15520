// Every place where Go requires a value to be assignable to a type, which is also every place where
// a value can be put into an interface.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import { isFieldKey, typeWantedInComposite } from '../checker/composites';
import { structureOf } from '../checker/expressions';
import { signatureFrom } from '../checker/type-expressions';
import { assignedType, iterationType } from '../checker/variables';
import type { Call, Composite, Expression, Node, Return } from '../syntax/nodes';
import { enclosingFunction } from '../syntax/traverse';
import { parameterTypeAt } from '../types/inference';
import { anyType } from '../types/predeclared';
import type { Type } from '../types/type';
import { isInterface } from '../types/type-set';

export interface AssignabilitySite {
  readonly expression: Expression;
  /** The value is one of several that the expression gives, so the expression cannot be wrapped in `&`. */
  readonly partial: boolean;
  readonly context: AssignabilityContext;
  /** The statement, call, literal or operation that takes the value. */
  readonly consumer: Node;
  /**
   * Returns the value's type. This and the target's type are resolved on demand, so ask first for the one
   * that rules out more.
   */
  from(): Type;
  to(): Type | undefined;
}

export type AssignabilityContext =
  | 'assignment'
  | 'return'
  | 'argument'
  | 'conversion'
  | 'element'
  | 'send'
  | 'mapKey'
  /** `==` and `case` convert a value to the other side's interface type. */
  | 'comparison';

/**
 * Returns the places in one declaration where a value must be assignable to a type, grouped by the kind of
 * consumer. Declarations that infer their type have none, and numbers and strings that are written out are left out.
 */
export function assignabilitySitesIn(checker: Checker): readonly AssignabilitySite[] {
  return remember(knownSites, checker, findSites);
}

const knownSites = new WeakMap<Checker, readonly AssignabilitySite[]>();

function findSites(checker: Checker): AssignabilitySite[] {
  const flows = new SiteCollector(checker);
  for (const node of checker.nodes('assignment')) {
    if (node.operator !== '=' && node.operator !== ':=') continue;
    flows.addList(node, 'assignment', node.right, node.left.length, index =>
      targetType(checker, node.left[index], node),
    );
  }
  for (const node of checker.nodes('valueSpec')) {
    const { type } = node;
    if (type) flows.addList(node, 'assignment', node.values, node.names.length, () => checker.typeFrom(type));
  }
  for (const node of checker.nodes('range')) {
    if (node.declares) continue;
    node.left.forEach((target, index) => {
      const from = (): Type => iterationType(checker.typeOf(node.subject), index);
      const to = (): Type | undefined => targetType(checker, target, node);
      flows.all.push({
        expression: node.subject,
        partial: true,
        context: 'assignment',
        consumer: node,
        from,
        to,
      });
    });
  }
  for (const node of checker.nodes('return')) flows.addReturn(node);
  for (const node of checker.nodes('call')) flows.addCall(node);
  for (const node of checker.nodes('composite')) {
    for (const element of node.elements) {
      if (element.kind === 'keyed') flows.addElement(node, element.key);
      flows.addElement(node, element.kind === 'keyed' ? element.value : element);
    }
  }
  for (const node of checker.nodes('send')) {
    flows.add(node, 'send', node.value, () => partOf(checker.typeOf(node.channel), 'channel'));
  }
  for (const node of checker.nodes('index')) {
    const [key] = node.indices;
    if (key)
      flows.add(node, 'mapKey', key, () =>
        isValue(checker, node) ? partOf(checker.typeOf(node.operand), 'map') : undefined,
      );
  }
  for (const node of checker.nodes('binary')) {
    if (node.operator === '==' || node.operator === '!=') flows.addComparison(node, node.left, node.right);
  }
  for (const node of checker.nodes('switch')) {
    const { subject } = node;
    if (subject)
      for (const each of node.clauses.flatMap(clause => clause.cases))
        flows.addComparison(node, subject, each);
  }
  return flows.all;
}

/** `var _ I = T{}`, whose value nothing can use. */
export function isAssertionOnly({ consumer }: AssignabilitySite): boolean {
  return consumer.kind === 'valueSpec' && consumer.names.every(({ text }) => text === '_');
}

class SiteCollector {
  readonly all: AssignabilitySite[] = [];

  constructor(private readonly checker: Checker) {}

  add(
    consumer: Node,
    context: AssignabilityContext,
    expression: Expression,
    to: () => Type | undefined,
  ): void {
    if (expression.kind === 'literal') return;
    this.all.push({
      expression,
      partial: false,
      context,
      consumer,
      from: () => this.checker.typeOf(expression),
      to,
    });
  }

  /**
   * Adds the sites for a list of values. `count` targets take either as many values, or the results of one
   * expression.
   */
  addList(
    consumer: Node,
    context: AssignabilityContext,
    values: readonly Expression[],
    count: number,
    to: (index: number) => Type | undefined,
  ): void {
    const [only] = values;
    if (!only || values.length > 1 || count <= 1) {
      values.forEach((value, index) => {
        this.add(consumer, context, value, () => to(index));
      });
      return;
    }
    for (let index = 0; index < count; index++) {
      const from = (): Type => assignedType(this.checker, values, index);
      this.all.push({ expression: only, partial: true, context, consumer, from, to: () => to(index) });
    }
  }

  addElement(composite: Composite, part: Expression): void {
    // The name of a struct's field is no value.
    if (part.kind === 'name' && isFieldKey(this.checker, part)) return;
    this.add(composite, 'element', part, () => typeWantedInComposite(this.checker, part));
  }

  addReturn(node: Return): void {
    const owner = enclosingFunction(node);
    if (!owner) return;
    const { results } = signatureFrom(this.checker, owner.signature);
    this.addList(node, 'return', node.values, results.length, index => results[index]?.type);
  }

  addCall(call: Call): void {
    const { checker } = this;
    const [first, second] = call.arguments;
    if (!first || call.arguments.every(({ kind }) => kind === 'literal')) return;
    const callee = checker.calleeOf(call);
    if (callee.kind === 'conversion') {
      this.add(call, 'conversion', first, () => (isInterface(callee.type) ? callee.type : undefined));
      return;
    }
    const results = first.kind === 'call' && !second ? checker.typeOf(first) : undefined;
    const count = results?.kind === 'tuple' ? results.elements.length : call.arguments.length;
    this.addList(call, 'argument', call.arguments, count, index => {
      if (callee.kind === 'function') return parameterTypeAt(callee.signature, index, call.spread);
      return callee.kind === 'builtin'
        ? builtinParameter(callee.name, checker.typeOf(first), index, call)
        : callee.type;
    });
  }

  addComparison(consumer: Node, left: Expression, right: Expression): void {
    // Between two interfaces either direction may be the assignable one, so neither is required.
    const concrete = (side: Expression, other: Expression) => (): Type | undefined => {
      const type = this.checker.typeOf(other);
      return isInterface(type) && !isInterface(this.checker.typeOf(side)) ? type : undefined;
    };
    this.add(consumer, 'comparison', left, concrete(left, right));
    this.add(consumer, 'comparison', right, concrete(right, left));
  }
}

/** Returns the type that an assignment's target demands. A blank or newly declared target demands none. */
function targetType(checker: Checker, target: Expression | undefined, statement: Node): Type | undefined {
  if (!target || (target.kind === 'name' && target.text === '_')) return undefined;
  const declares = statement.kind === 'assignment' && statement.operator === ':=';
  return declares && checker.variableOf(target)?.declaredBy === target ? undefined : checker.typeOf(target);
}

function builtinParameter(name: string, first: Type, index: number, call: Call): Type | undefined {
  if (name === 'panic') return anyType;
  if (index === 0 || call.spread) return undefined;
  return name === 'append' ? partOf(first, 'slice') : name === 'delete' ? partOf(first, 'map') : undefined;
}

/** Returns a map's key type, or the element type of a slice or channel. */
function partOf(type: Type, kind: 'map' | 'slice' | 'channel'): Type | undefined {
  const structure = structureOf(type);
  if (structure.kind === 'unknown') return structure;
  if (structure.kind !== kind) return undefined;
  return structure.kind === 'map' ? structure.key : structure.element;
}

function isValue(checker: Checker, expression: Expression): boolean {
  return checker.operandOf(expression).mode !== 'type';
}
