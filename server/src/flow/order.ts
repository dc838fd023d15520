// What can run after what, and what always runs before. Every branch is taken to be possible.
import type { Checker } from '../checker/checker';
import type { Expression, Node } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { enclosing, enclosingFunction, withoutParentheses } from '../syntax/traverse';
import { graphAround, type Point } from './control-flow';
import { pointDominates } from './dominators';

/**
 * Returns a test for whether a node can be evaluated after the statement or condition that holds `from`, with
 * none of `avoiding` in between. That statement follows itself only in a loop.
 */
export function reaches(
  checker: Checker,
  from: Node,
  ...avoiding: (Node | undefined)[]
): (node: Node) => boolean {
  const graph = graphAround(checker, from);
  if (!graph) return () => false;
  const barriers = new Set(avoiding.map(node => node && graph.pointOf(node)));
  const starts = graph.pointOf(from)?.next ?? [graph.entry];
  const reached: ReadonlySet<Point | undefined> = graph.reachable(starts, point =>
    barriers.has(point) ? [] : point.next,
  );
  return node => reached.has(graph.pointOf(node));
}

/**
 * Like `reaches`, but it errs towards yes where the graph does not show the order: within one statement, and
 * for code in a closure, which may be called at any time.
 */
export function mayFollow(
  checker: Checker,
  from: Node,
  ...avoiding: (Node | undefined)[]
): (node: Node) => boolean {
  const follows = reaches(checker, from, ...avoiding);
  const home = enclosingFunction(from);
  return node =>
    enclosingFunction(node) !== home ||
    follows(node) ||
    (sharePoint(checker, from, node) && !completesBefore(node, from));
}

/** Whether every way to `node` through its function leads through `first`, an earlier statement or a block. */
export function dominates(checker: Checker, first: Node, node: Node): boolean {
  const graph = graphAround(checker, first);
  const [early, late] = [graph?.pointOf(first), graph?.pointOf(node)];
  if (!graph || !early || !late || early === late || isShortCircuited(checker, first)) return false;
  return pointDominates(graph, early, late);
}

/** Whether the function can return without evaluating any of the nodes. */
export function canReturnAvoiding(checker: Checker, within: Node, nodes: readonly Node[]): boolean {
  const graph = graphAround(checker, within);
  if (!graph) return true;
  const barriers = new Set(
    nodes
      .filter(node => graphAround(checker, node) === graph && !isShortCircuited(checker, node))
      .map(node => graph.pointOf(node)),
  );
  return graph.reachable([graph.entry], point => (barriers.has(point) ? [] : point.next)).has(graph.exit);
}

/** Whether the two are parts of one simple statement or condition. */
export function sharePoint(checker: Checker, a: Node, b: Node): boolean {
  const graph = graphAround(checker, a);
  return graph !== undefined && graph.pointOf(a) === graph.pointOf(b);
}

/** Tells whether a condition that has no `&&`, `||` or `!` gives the wanted knowledge when it has this outcome. */
export type Implication = (condition: Expression, outcome: boolean) => boolean;

/**
 * Whether a fact holds whenever `node` is evaluated: on every way there a condition has implied it, or one of
 * `establishing` has run, and none of `invalidating` has run since.
 */
export function holdsAt(
  checker: Checker,
  node: Node,
  implies: Implication,
  invalidating: readonly Node[],
  establishing: readonly Node[] = [],
): boolean {
  const graph = graphAround(checker, node);
  const start = graph?.pointOf(node);
  // What a closure does may happen at any time.
  if (!graph || !start || invalidating.some(each => graphAround(checker, each) !== graph)) return false;
  if (isGuardedInPlace(node, implies)) return true;
  const spoilers = new Set(invalidating.map(each => graph.pointOf(each)));
  const sources = new Set(
    establishing.flatMap(each => (graphAround(checker, each) === graph ? graph.pointOf(each) : [])),
  );
  for (const spoiler of spoilers) sources.delete(spoiler);
  const unguarded = (point: Point): Point[] =>
    point.previous.filter(before => {
      const { condition, next } = before;
      const isImplied =
        condition && next.every((each, edge) => each !== point || implies(condition, edge === 0));
      return !isImplied && !sources.has(before);
    });
  const reached = graph.reachable(unguarded(start), unguarded);
  if ([...reached].some(point => spoilers.has(point))) return false;
  if (!reached.has(graph.entry)) return true;
  const closure = enclosing(node, 'function');
  return (
    closure !== undefined && invalidating.length === 0 && holdsAt(checker, closure, implies, [], establishing)
  );
}

/** Whether the `&&` and `||` around a node, within its own statement, imply the fact. */
export function isGuardedInPlace(node: Node, implies: Implication): boolean {
  for (
    let inner = node, outer = node.parent;
    outer && outer.kind !== 'block';
    inner = outer, outer = outer.parent
  ) {
    if (outer.kind !== 'binary' || inner !== outer.right || !isLogical(outer.operator)) continue;
    if (conditionImplies(outer.left, outer.operator === '&&', implies)) return true;
  }
  return false;
}

/** Whether the node's point can run without it: it is the right operand of an `&&` or `||` that is used as a value. */
export function isShortCircuited(checker: Checker, node: Node): boolean {
  const graph = graphAround(checker, node);
  for (
    let inner = node, outer = node.parent;
    outer && outer.kind !== 'block';
    inner = outer, outer = outer.parent
  ) {
    if (outer.kind === 'binary' && inner === outer.right && isLogical(outer.operator))
      return graph?.pointOf(outer.left) === graph?.pointOf(inner);
  }
  return false;
}

function conditionImplies(condition: Expression, outcome: boolean, implies: Implication): boolean {
  const pending = [{ part: condition, outcome }];
  for (const { part, outcome } of pending) {
    const bare = withoutParentheses(part);
    if (bare.kind === 'unary' && bare.operator === '!')
      pending.push({ part: bare.operand, outcome: !outcome });
    else if (bare.kind === 'binary' && bare.operator === (outcome ? '&&' : '||'))
      pending.push({ part: bare.left, outcome }, { part: bare.right, outcome });
    else if (implies(bare, outcome)) return true;
  }
  return false;
}

/** Within a statement Go promises little: operands come before the call or the assignment that takes them. */
function completesBefore(early: Node, late: Node): boolean {
  if (early === late || (late.kind === 'call' && contains(late, early))) return true;
  const { parent } = late;
  return (
    parent?.kind === 'assignment' &&
    parent.left.some(target => target === late) &&
    parent.right.some(value => contains(value, early))
  );
}

function isLogical(operator: string): boolean {
  return operator === '&&' || operator === '||';
}
