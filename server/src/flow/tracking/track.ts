// Runs a tracker until nothing is left to follow, and puts what it found in order.
import { remember } from '../../base/remember';
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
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
import { afterReplacing, doubted, holdingOf, parseArgumentStep, type Holding } from './holdings';
import { replay } from './instantiation';
import { withLocks } from './locks';
import {
  effectKey,
  Tracker,
  transferKey,
  type Binding,
  type LocalEffect,
  type LocalTransfer,
} from './tracker';
import { use } from './uses';

/** What one function does to one of its variables, with the node at which each thing happens. */
export interface Tracked {
  readonly effects: readonly LocalEffect[];
  readonly transfers: readonly LocalTransfer[];
  readonly changesCopy: boolean;
}

/** Given a mention of the variable, it is what follows from that one. For a summary, some repeats are left out. */
export function track(
  checker: Checker,
  summaries: Summaries,
  root: Variable,
  extent: 'summary' | 'everyPlace' | Expression,
): Tracked {
  const only = typeof extent === 'object' ? extent : undefined;
  // Which lock is held differs from place to place.
  const wantsEveryPlace = extent !== 'summary' || /lock/i.test(checker.textOf(checker.declaration));
  const input = inputsOf(checker).indexOf(root);
  const tracker = new Tracker(checker, summaries, root, input < 0 ? undefined : input, wantsEveryPlace);
  const whole = holdingOf([], [], true);
  if (only) mention(tracker, root, only, [whole]);
  else
    tracker.bind(
      root,
      [whole],
      root.declaredBy ?? checker.declaration.header,
      definitionsOf(checker, root)[0],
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
  } while (!tracker.isExhausted && followSelfPointers(tracker));
  if (tracker.isExhausted) tracker.escape([whole], 'limit', { node: only ?? checker.declaration.header });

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
    const part = definition && other !== definition && replacedPart(holding, definition.path, other.path);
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
      // Through an address or a pointer that is copied here, what is assigned later is seen as well.
      const shares = !staysInside(definition.path) || takesAddress(accessAt(checker, name));
      return !(shares && mayFollow(checker, name)(definition.target));
    });
}

/** The part of a holding that an assignment to `path` replaces. An assignment to the tracked memory itself is a write instead. */
function replacedPart({ at, of, isAlias }: Holding, defined: Path, path: Path): Path | undefined {
  const single = (way: Path): boolean => !way.includes(steps.element) && way.lastIndexOf(steps.pointee) <= 0;
  if (!single(path)) return undefined;
  if (startsWith(at, path)) return path.length < defined.length ? defined : path;
  const isInCopy =
    startsWith(path, at) && staysInside(path.slice(at.length)) && (!isAlias || staysInside(of));
  return isInCopy ? path : undefined;
}

/**
 * After `s.cur = &s.items[0]`, whatever is done behind `s.cur` may be done to `s.items`.
 * Tells whether there was an effect for which that had not been tried.
 */
function followSelfPointers(tracker: Tracker): boolean {
  const pointers = [...tracker.transfers.values()].filter(
    ({ to, index, into }) => to === 'input' && index === tracker.input && !parseArgumentStep(into.at(-1)),
  );
  const effects =
    pointers.length > 0 ? [...tracker.effects.values()].flatMap(each => [...each.values()]) : [];
  const byStart = new Map<string, LocalEffect[]>();
  const startOf = (path: Path): string =>
    path.length < 3 && path.at(-1) === steps.beyond ? '' : path.slice(0, 2).join();
  for (const effect of effects) remember(byStart, startOf(effect.path), () => []).push(effect);
  let hasTried = false;
  for (const pointer of pointers) {
    const { into, holding } = pointer;
    for (const effect of into.length < 2
      ? effects
      : [...(byStart.get(startOf(into)) ?? []), ...(byStart.get('') ?? [])]) {
      const path = pathPast(into, effect);
      if (!path || !tracker.isNew(effect.node, `${transferKey(pointer)} ${effectKey(effect)}`)) continue;
      hasTried = true;
      replay(tracker, { ...effect, path }, doubted([holding]), { node: effect.node, like: effect });
    }
  }
  return hasTried;
}

/** The rest of an effect's path beyond the place `into`, if the effect reaches what is stored there. */
function pathPast(into: Path, { kind, path, detail }: LocalEffect): Path | undefined {
  if (detail === 'compared' || kind === 'move') return undefined;
  if (startsWith(path, into)) return path.slice(into.length);
  const isCut = path.at(-1) === steps.beyond;
  const coversAll = isCut || kind === 'escape' || kind === 'keep';
  return coversAll && startsWith(into, isCut ? path.slice(0, -1) : path) ? [steps.beyond] : undefined;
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
