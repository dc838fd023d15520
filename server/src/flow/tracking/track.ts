// Runs a tracker until nothing is left to follow, and puts what it found in order.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { isPointer } from '../../checker/selections';
import type { Expression, Name, Node } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import { callOf, enclosing, enclosingFunction } from '../../syntax/traverse';
import { pathKey, startsWith, staysInside, steps, type Path } from '../../types/paths';
import { accessAt, takesAddress } from '../accesses';
import { inputsOf, namesIn } from '../functions';
import { mayFollow } from '../order';
import { definitionsOf, reachingDefinitions } from '../reaching-definitions';
import type { Summaries } from '../summary';
import { capture } from './calls';
import { giveBack } from './delivery';
import { afterReplacing, holdingOf, type Holding } from './holdings';
import { withLocks } from './locks';
import { Tracker, type Binding, type LocalEffect, type LocalTransfer } from './tracker';
import { followMoves, followSelfPointers } from './self-pointers';
import { use } from './uses';

/** What one function does to one of its variables, with the node at which each thing happens. */
export interface Tracked {
  readonly effects: readonly LocalEffect[];
  readonly transfers: readonly LocalTransfer[];
  readonly changesCopy: boolean;
}

/**
 * Given a mention of the variable, it is what follows from that one. For a summary, some repeats are left out.
 * `everyValue` is a summary that also follows the values that the variable is assigned later.
 */
export function track(
  checker: Checker,
  summaries: Summaries,
  root: Variable,
  extent: 'summary' | 'everyValue' | 'everyPlace' | Expression,
): Tracked {
  const only = typeof extent === 'object' ? extent : undefined;
  // Which lock is held differs from place to place.
  const wantsEveryPlace =
    extent === 'summary' ? /lock/i.test(checker.textOf(checker.declaration)) : extent !== 'everyValue';
  const input = inputsOf(checker).indexOf(root);
  const tracker = new Tracker(checker, summaries, root, input < 0 ? undefined : input, wantsEveryPlace);
  const whole = holdingOf([], [], true);
  if (only) mention(tracker, root, only, [whole]);
  else
    tracker.bind(
      root,
      [whole],
      root.declaredBy ?? checker.declaration.header,
      extent === 'everyValue' ? undefined : definitionsOf(checker, root)[0],
    );

  do {
    while (!tracker.isExhausted && tracker.bindings.length + tracker.values.length > 0) {
      const bindings = tracker.bindings.splice(0).filter(({ variable }) => !only || variable !== root);
      for (const variable of new Set(bindings.map(each => each.variable)))
        spread(
          tracker,
          variable,
          bindings.filter(each => each.variable === variable),
        );
      for (const { expression, holdings } of tracker.values.splice(0)) use(tracker, expression, holdings);
    }
  } while (!tracker.isExhausted && (followSelfPointers(tracker) || followMoves(tracker)));
  if (tracker.isExhausted) tracker.escape([whole], 'limit', { node: only ?? checker.declaration.header });

  summaries.spend(tracker.work);
  const effects = [...tracker.effects].flatMap(([node, ofNode]) => {
    const later = isPostponed(tracker, node);
    return [...ofNode.values()].map(effect => (later ? { ...effect, later } : effect));
  });
  return {
    effects: withLocks(checker, effects),
    transfers: [...tracker.transfers.values()],
    changesCopy: tracker.changesCopy,
  };
}

/** Takes a variable's new holdings to each of its uses. */
function spread(tracker: Tracker, variable: Variable, bindings: readonly Binding[]): void {
  const { checker } = tracker;
  const views = bindings.map(binding => viewsOf(checker, binding));
  for (const name of checker.usesOf(variable)) {
    if (tracker.isExhausted) return;
    tracker.work += bindings.length;
    const holdings = views.flatMap(heldAt => heldAt(name) ?? []);
    if (holdings.length > 0) mention(tracker, variable, name, holdings);
  }
  const { declaredBy, role } = variable;
  const owner = role === 'result' && declaredBy ? enclosingFunction(declaredBy) : undefined;
  if (!owner || !declaredBy) return;
  const value = tracker.load(bindings.map(({ holding }) => holding));
  giveBack(tracker, owner, namesIn(owner.signature.results).indexOf(declaredBy), value, declaredBy);
}

function mention(tracker: Tracker, variable: Variable, name: Expression, holdings: readonly Holding[]): void {
  use(tracker, name, holdings);
  for (const literal of closuresAround(name, variable)) capture(tracker, literal, holdings);
}

/** Which assignment reaches which use is worked out only for a variable with no more than these. */
const mostDefinitions = 40;

/** Returns the binding as each use sees it: assignments on the way there may have replaced some or all of it. */
function viewsOf(
  checker: Checker,
  { variable, holding, definition }: Binding,
): (name: Name) => Holding | undefined {
  const definitions = definitionsOf(checker, variable);
  const parts = new Map<string, Path>();
  for (const other of definition ? definitions : []) {
    const replaces = definition && other !== definition && isOnePlace(variable, other.path);
    const part = replaces && replacedPart(holding, definition.path, other.path);
    if (part) parts.set(pathKey(part), part);
  }
  if (!definition || parts.size === 0) return () => holding;
  const replacing = (isAlways: (part: Path) => boolean | undefined): Holding | undefined =>
    [...parts.values()].reduce<Holding | undefined>((held, part) => {
      const always = isAlways(part);
      return held && always !== undefined ? afterReplacing(held, { part, always }) : held;
    }, holding);
  if (definitions.length > mostDefinitions) {
    const doubtful = replacing(() => false);
    return () => doubtful;
  }
  return name =>
    replacing(part => {
      const reaching = reachingDefinitions(checker, variable, part, name);
      if (reaching.includes(definition)) return reaching.length === 1 ? undefined : false;
      if (reaching.some(({ path }) => !isOnePlace(variable, path))) return false;
      // Through an address or a pointer that is copied here, what is assigned later is seen as well.
      const shares = !staysInside(definition.path) || takesAddress(accessAt(checker, name));
      return !(shares && mayFollow(checker, name)(definition.target));
    });
}

/** All the elements of an array, slice or map have one path, so an assignment to one replaces nothing. */
function isOnePlace({ type }: Variable, path: Path): boolean {
  const pointer = path.lastIndexOf(steps.pointee);
  return !path.includes(steps.element) && (pointer < 0 || (pointer === 0 && isPointer(type)));
}

/** The part of a holding that an assignment to `path` replaces. An assignment to the tracked memory itself is a write instead. */
function replacedPart({ at, of, isAlias }: Holding, defined: Path, path: Path): Path | undefined {
  if (startsWith(at, path)) return path.length < defined.length ? defined : path;
  const isInCopy =
    startsWith(path, at) && staysInside(path.slice(at.length)) && (!isAlias || staysInside(of));
  return isInCopy ? path : undefined;
}

/** Whether the node is a method value, or lies in a closure, that the function is not seen to call. */
function isPostponed({ checker, invoked, root }: Tracker, node: Node): boolean {
  const isMethodValue =
    node.kind === 'selector' && !callOf(node) && accessAt(checker, node.operand).method?.selector === node;
  return [...(isMethodValue ? [node] : []), ...closuresAround(node, root)].some(
    ({ start }) => !invoked.has(start),
  );
}

/** Those that the variable is declared outside of, innermost first. */
function* closuresAround(node: Node, { declaredBy }: Variable): Generator<Expression> {
  for (let literal = enclosing(node, 'function'); literal; literal = enclosing(literal, 'function')) {
    if (declaredBy && contains(literal, declaredBy)) return;
    yield literal;
  }
}
