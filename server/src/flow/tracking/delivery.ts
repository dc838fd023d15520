// Where a value goes that stands in a list: of an assignment, a declaration, a `return` or a call's arguments.
import { signatureFrom } from '../../checker/type-expressions';
import type { Expression, FunctionHeader, FunctionLiteral, Node } from '../../syntax/nodes';
import { enclosingFunction, withParentheses } from '../../syntax/traverse';
import { namesIn } from '../functions';
import { isSeenAfterReturn } from '../origins';
import { passArgument } from './arguments';
import { closureSteps, within, type Holdings } from './holdings';
import { assign, convert } from './stores';
import type { Tracker } from './tracker';

/** `result` is the place among the expression's results, where it has several. */
export function deliver(tracker: Tracker, expression: Expression, result: number, value: Holdings): void {
  const { checker } = tracker;
  const outer = withParentheses(expression);
  const { parent } = outer;
  const whole = checker.typeOf(expression);
  const type = whole.kind === 'tuple' ? (whole.elements[result]?.type ?? whole) : whole;
  const placeIn = (list: readonly Expression[]): number => list.indexOf(outer) + result;
  if (parent?.kind === 'call') {
    passArgument(tracker, parent, placeIn(parent.arguments), value, type);
  } else if (parent?.kind === 'return') {
    const [owner, index] = [enclosingFunction(parent), placeIn(parent.values)];
    const wanted = owner && signatureFrom(checker, owner.signature).results[index]?.type;
    const converted = convert(tracker, value, type, wanted);
    if (owner) giveBack(tracker, owner, index, converted, outer);
    const name = owner && namesIn(owner.signature.results)[index];
    const named = name && checker.variableOf(name);
    if (named && isSeenAfterReturn(checker, named)) tracker.bind(named, converted, outer);
  } else if (parent?.kind === 'assignment' || parent?.kind === 'valueSpec') {
    const target =
      parent.kind === 'assignment'
        ? parent.left[placeIn(parent.right)]
        : parent.names[placeIn(parent.values)];
    if (target && checker.textOf(target) !== '_') assign(tracker, target, value, type);
  }
}

/** Makes a value one of the results of the declared function, or of a closure. */
export function giveBack(
  tracker: Tracker,
  owner: FunctionHeader | FunctionLiteral,
  index: number,
  value: Holdings,
  node: Node,
): void {
  if (owner.kind === 'function') tracker.flow(owner, within([`${closureSteps.result}${index}`], value));
  else tracker.transfer({ to: 'result', index, into: [] }, value, { node });
}
