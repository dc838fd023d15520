// The dominator tree of a control-flow graph, by the iterative algorithm of Cooper, Harvey and Kennedy.
import { remember } from '../base/remember';
import type { ControlFlowGraph, Point } from './control-flow';

/** Whether every way from the entry to `later` leads through `first`. A point dominates itself. */
export function pointDominates(graph: ControlFlowGraph, first: Point, later: Point): boolean {
  const tree = remember(trees, graph, dominatorTree);
  const [outer, inner] = [tree.get(first), tree.get(later)];
  if (!outer || !inner) return false;
  return outer.start <= inner.start && inner.start < outer.start + outer.size;
}

/** A point's subtree takes up the numbers from `start` on. */
interface TreeNode {
  /** Its place in postorder. */
  readonly order: number;
  parent: TreeNode | undefined;
  start: number;
  size: number;
  /** The first number that none of its children has taken yet. */
  free: number;
}

const trees = new WeakMap<ControlFlowGraph, ReadonlyMap<Point, TreeNode>>();

function dominatorTree({ entry }: ControlFlowGraph): Map<Point, TreeNode> {
  const points = postorder(entry);
  const tree = new Map<Point, TreeNode>(
    points.map((point, order) => [point, { order, parent: undefined, start: 0, size: 1, free: 1 }]),
  );
  const inOrder = [...tree].reverse().slice(1);
  for (let changed = true; changed;) {
    changed = false;
    for (const [point, node] of inOrder) {
      const placed = point.previous.flatMap(each => {
        const before = tree.get(each);
        return before && (before.parent !== undefined || each === entry) ? before : [];
      });
      const parent = placed.reduce(commonAncestor);
      changed ||= parent !== node.parent;
      node.parent = parent;
    }
  }
  for (const { parent, size } of tree.values()) if (parent) parent.size += size;
  for (const [, node] of inOrder) {
    node.start = node.parent?.free ?? 0;
    node.free = node.start + 1;
    if (node.parent) node.parent.free += node.size;
  }
  return tree;
}

function commonAncestor(a: TreeNode, b: TreeNode): TreeNode {
  let [low, high] = [a, b];
  while (low !== high) {
    if (low.order > high.order) [low, high] = [high, low];
    low = low.parent ?? high;
  }
  return low;
}

function postorder(entry: Point): Point[] {
  const order: Point[] = [];
  const seen = new Set([entry]);
  const stack = [{ point: entry, edge: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.point.next[top.edge++];
    if (!next) {
      order.push(top.point);
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ point: next, edge: 0 });
    }
  }
  return order;
}
