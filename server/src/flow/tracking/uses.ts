// What each kind of expression and statement does with a tracked value.
import { fieldOfKey, literalStructure, typeWantedInComposite } from '../../checker/composites';
import { structureOf } from '../../checker/expressions';
import type { Composite, Expression, Index, Range, Slicing, TypeSwitch } from '../../syntax/nodes';
import { nodesOfKind, withoutParentheses } from '../../syntax/traverse';
import { holdsPointers, pathThrough, steps, type Path } from '../../types/paths';
import type { Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { accessAt } from '../accesses';
import { iterationPath } from '../origins';
import { definitionsOf } from '../reaching-definitions';
import { isFull } from './arguments';
import { boxStepOf } from './boxes';
import { callFunctionValue, useMethod } from './calls';
import { deliver } from './delivery';
import { callDynamically } from './dispatch';
import { closureStepOf, closureSteps, isNearby, isVague, select, within, type Holdings } from './holdings';
import { assign, convert, store } from './stores';
import type { Tracker } from './tracker';

/** `holdings` are those of `root`, which may be the start of a longer access such as `root.a[i]`. */
export function use(tracker: Tracker, root: Expression, holdings: Holdings): void {
  const { kind, expression, path, method } = accessAt(tracker.checker, root);
  const occasion = { node: expression };
  const part = tracker.follow(holdings, path, occasion);
  const isPlain = kind === 'read' && part.some(isVague) && !holdsPointers(tracker.checker.typeOf(expression));
  const place = isPlain ? part.filter(each => !isVague(each)) : part;
  if (place.length === 0) return;
  const { parent } = expression;
  if (kind === 'update' || kind === 'nilCheck') tracker.touch('read', place, occasion);
  if (kind === 'update' || kind === 'write') tracker.touch('write', place, occasion);
  else if (method) useMethod(tracker, method, place);
  else if (kind === 'unknown')
    tracker.escape(place, 'unresolved', tracker.naming(expression, parent ?? expression));
  else if (kind === 'read') consume(tracker, expression, tracker.load(place, occasion));
  else if (kind === 'address' && parent?.kind === 'slicing') tracker.flow(parent, sliceOfArray(place));
  else if (kind === 'address' && parent?.kind === 'unary')
    tracker.flow(parent, within([steps.pointee], place));
}

function sliceOfArray(array: Holdings): Holdings {
  return within([steps.pointee], select(array, steps.element));
}

/** Hands a value that has been read to the expression or statement around it. */
function consume(tracker: Tracker, expression: Expression, value: Holdings): void {
  const { parent } = expression;
  if (value.length === 0) return;
  switch (parent?.kind) {
    case 'call':
      if (parent.callee === expression) return callFunctionValue(tracker, parent, value);
      return deliver(tracker, expression, 0, value);
    case 'assignment':
    case 'valueSpec':
    case 'return':
      return deliver(tracker, expression, 0, value);
    case 'composite':
      return fill(tracker, parent, expression, value);
    case 'keyed':
      return parent.parent?.kind === 'composite'
        ? fill(tracker, parent.parent, expression, value)
        : undefined;
    case 'slicing':
      return tracker.flow(parent, hasNoRoom(tracker, parent) ? [] : value);
    case 'index':
      return useAsKey(tracker, parent, expression, value);
    case 'assertion':
      return tracker.flow(parent, narrowed(tracker, value, tracker.checker.typeOf(parent)));
    case 'typeSwitch':
      return bindClauses(tracker, parent, value);
    case 'range':
      return iterate(tracker, parent, value);
    case 'send':
      if (parent.value === expression)
        return tracker.escape(value, 'channel', tracker.naming(parent, parent.channel));
      return tracker.touch('channel', select(value, steps.pointee), { node: parent });
    case 'unary':
      if (parent.operator !== '<-') return;
      tracker.touch('channel', select(value, steps.pointee), { node: parent });
      return tracker.flow(parent, tracker.load(select(value, steps.pointee)));
    case 'binary':
    case 'switch':
    case 'clause':
      return compare(tracker, expression, value);
    default:
  }
}

/** `s[:0:0]` is how one starts a slice of the same type that shares nothing. */
function hasNoRoom(tracker: Tracker, slice: Slicing): boolean {
  return isFull(tracker, slice) && slice.bounds.every(bound => tracker.checker.textOf(bound) === '0');
}

function fill(tracker: Tracker, literal: Composite, part: Expression, value: Holdings): void {
  const { checker } = tracker;
  const path = pathOfPart(tracker, literal, part);
  if (!path) return tracker.escape(value, 'unresolved', tracker.naming(part, literal.type ?? part));
  const converted = convert(tracker, value, checker.typeOf(part), typeWantedInComposite(checker, part));
  // In `[]*T{{…}}` the inner literal stands for `&T{…}`.
  const isAddress = structureOf(checker.typeOf(literal)).kind === 'pointer';
  tracker.flow(literal, within(isAddress ? [steps.pointee, ...path] : path, converted));
}

function pathOfPart({ checker }: Tracker, literal: Composite, part: Expression): Path | undefined {
  const structure = literalStructure(checker, literal);
  const key = part.parent?.kind === 'keyed' ? part.parent.key : undefined;
  if (structure.kind === 'array') return [steps.element];
  if (structure.kind === 'slice' || structure.kind === 'map')
    return [key === part ? steps.key : steps.pointee];
  if (structure.kind !== 'struct') return undefined;
  const member = key && fieldOfKey(checker, key);
  const field = key ? member?.declared : structure.fields[literal.elements.indexOf(part)];
  return field && [...pathThrough(false, member?.path ?? []), field.name];
}

function useAsKey(tracker: Tracker, index: Index, key: Expression, value: Holdings): void {
  const { checker } = tracker;
  const map = structureOf(checker.typeOf(index.operand));
  if (map.kind !== 'map') return;
  compare(tracker, key, value);
  const { kind, expression } = accessAt(checker, index);
  if ((kind === 'write' || kind === 'update') && withoutParentheses(expression) === index)
    store(tracker, index.operand, [steps.key], convert(tracker, value, checker.typeOf(key), map.key), {
      node: index,
    });
}

/** Comparing an address tells the original from a copy. */
function compare(tracker: Tracker, node: Expression, value: Holdings): void {
  tracker.keep(value.filter(isNearby), 'compared', { node });
}

function narrowed(tracker: Tracker, value: Holdings, type: Type): Holdings {
  const step = isInterface(type) ? undefined : boxStepOf(tracker.checker.program, type);
  return step === undefined ? value : tracker.follow(value, [step]);
}

function bindClauses(tracker: Tracker, { binding, clauses }: TypeSwitch, value: Holdings): void {
  const { checker } = tracker;
  for (const clause of binding ? clauses : []) {
    const variable = nodesOfKind(clause, 'name')
      .filter(name => name.text === binding?.text)
      .map(name => checker.variableOf(name))
      .find(each => each?.declaredBy === binding);
    if (variable)
      tracker.bind(
        variable,
        narrowed(tracker, value, variable.type),
        clause,
        definitionsOf(checker, variable)[0],
      );
  }
}

function iterate(tracker: Tracker, { subject, left }: Range, value: Holdings): void {
  const { checker } = tracker;
  const occasion = { node: subject };
  const { kind } = structureOf(checker.typeOf(subject));
  if (kind === 'unknown') return tracker.escape(value, 'unresolved', tracker.naming(subject, subject));
  if (kind === 'channel') tracker.touch('channel', select(value, steps.pointee), occasion);
  if (kind === 'map') tracker.touch('read', select(value, steps.pointee), occasion);
  if (kind === 'signature')
    callDynamically(
      tracker,
      value.filter(each => !closureStepOf(each).startsWith(closureSteps.yielded)),
      '',
      occasion,
    );
  for (const [index, target] of left.entries()) {
    const path =
      kind === 'signature' ? [`${closureSteps.yielded}${index}`] : iterationPath(checker, subject, index);
    // The elements are read anew in each turn of the loop.
    const each = path && tracker.load(tracker.follow(value, path), { node: target });
    if (each && checker.textOf(target) !== '_') assign(tracker, target, each, undefined);
  }
}
