// Which statements of a function can run after which. Every branch is taken to be possible.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Block, Branch, Clause, Labeled, Node, Statement } from '../syntax/nodes';
import { isComment, tokenize } from '../syntax/tokens';
import { enclosing } from '../syntax/traverse';

/**
 * A test for whether a node can run after the statement that holds `from`, without `avoiding` running
 * in between. That statement follows itself only in a loop. A closure's body counts where it is written.
 */
export function runsAfter(checker: Checker, from: Node, avoiding?: Node): (node: Node) => boolean {
  const graph = graphAround(checker, from);
  return graph ? graph.reachable(graph.pointOf(from)?.next ?? [], avoiding) : () => false;
}

/** Whether every way to `node` through its function leads through `first`, an earlier statement or a block. */
export function alwaysRunsBefore(checker: Checker, first: Node, node: Node): boolean {
  const graph = graphAround(checker, node);
  if (!graph || graph !== graphAround(checker, first) || runTogether(checker, first, node)) return false;
  return !graph.reachable([graph.entry], first)(node);
}

/** They are parts of one simple statement or condition. */
export function runTogether(checker: Checker, a: Node, b: Node): boolean {
  const graph = graphAround(checker, a);
  return graph !== undefined && graph.pointOf(a) === graph.pointOf(b);
}

/** A simple statement, a condition, or the start of a block. */
interface Point {
  readonly next: Point[];
}

/** Where each kind of branch leads, by its label; the empty label is the innermost. */
interface Targets {
  readonly break: ReadonlyMap<string, Point>;
  readonly continue: ReadonlyMap<string, Point>;
  readonly fallthrough: Point | undefined;
}

const graphs = new WeakMap<Block, Graph>();

function graphAround(checker: Checker, node: Node): Graph | undefined {
  const body = enclosing(node, 'function')?.body ?? checker.nodes('block')[0];
  return body && remember(graphs, body, () => new Graph(checker, body));
}

/** Built from the last statement to the first, so that each knows the point that follows it. */
class Graph {
  readonly entry: Point;
  private readonly points = new Map<Node, Point>();
  private readonly labels = new Map<string, Point>();

  constructor(
    private readonly checker: Checker,
    body: Block,
  ) {
    this.entry = this.link(
      body,
      { next: [] },
      { break: new Map(), continue: new Map(), fallthrough: undefined },
    );
  }

  pointOf(node: Node): Point | undefined {
    for (let outer: Node | undefined = node; outer; outer = outer.parent) {
      const point = this.points.get(outer);
      if (point) return point;
    }
    return undefined;
  }

  reachable(starts: readonly Point[], avoiding: Node | undefined): (node: Node) => boolean {
    const barrier = avoiding && this.pointOf(avoiding);
    const reached = new Set<Point | undefined>(starts);
    for (const point of reached)
      if (point && point !== barrier) for (const next of point.next) reached.add(next);
    return node => reached.has(this.pointOf(node));
  }

  private link(statement: Statement | undefined, next: Point, targets: Targets, label = ''): Point {
    if (!statement) return next;
    const breakable = (): Targets => ({ ...targets, break: withTarget(targets.break, label, next) });
    const loopBody = (body: Block, again: Point): Point =>
      this.link(body, again, { ...breakable(), continue: withTarget(targets.continue, label, again) });
    switch (statement.kind) {
      case 'block':
        return this.point(statement, this.linkAll(statement.statements, next, targets));
      case 'if': {
        const arms = [statement.body, statement.otherwise].map(arm => this.link(arm, next, targets));
        return this.link(statement.setup, this.point(statement, ...arms), targets);
      }
      case 'for': {
        const head = this.point(statement, ...(statement.condition ? [next] : []));
        head.next.push(loopBody(statement.body, this.link(statement.step, head, targets)));
        return this.link(statement.setup, head, targets);
      }
      case 'range': {
        const head = this.point(statement, next);
        head.next.push(loopBody(statement.body, head));
        return this.point(statement.subject, head);
      }
      case 'switch':
      case 'typeSwitch':
      case 'select': {
        const head = this.point(statement, this.linkClauses(statement.clauses, next, breakable()));
        return statement.kind === 'select' ? head : this.link(statement.setup, head, targets);
      }
      case 'labeled': {
        const name = this.labelOf(statement);
        const target = this.labelled(name);
        target.next.push(this.link(statement.statement, next, targets, name));
        return target;
      }
      case 'branch': {
        const target = this.targetOf(statement, targets);
        return this.point(statement, ...(target ? [target] : []));
      }
      case 'return':
        return this.point(statement);
      default:
        return this.point(statement, next);
    }
  }

  private linkAll(statements: readonly Statement[], next: Point, targets: Targets): Point {
    return statements.reduceRight((after, statement) => this.link(statement, after, targets), next);
  }

  /** Cases are tried in order, and `default` last wherever it stands. */
  private linkClauses(clauses: readonly Clause[], next: Point, targets: Targets): Point {
    const unmatched: Point = { next: [next] };
    let firstTest = unmatched;
    let fallthrough: Point | undefined;
    for (const clause of clauses.toReversed()) {
      const body = this.linkAll(clause.statements, next, { ...targets, fallthrough });
      if (clause.cases.length > 0 || clause.communication) firstTest = this.point(clause, body, firstTest);
      else unmatched.next[0] = body;
      fallthrough = body;
    }
    return firstTest;
  }

  private targetOf(branch: Branch, targets: Targets): Point | undefined {
    if (branch.keyword === 'fallthrough') return targets.fallthrough;
    const label = this.labelOf(branch);
    return branch.keyword === 'goto' ? this.labelled(label) : targets[branch.keyword].get(label);
  }

  private labelled(label: string): Point {
    return remember(this.labels, label, () => ({ next: [] }));
  }

  private labelOf(node: Branch | Labeled): string {
    const end = node.kind === 'labeled' ? (node.statement?.start ?? node.end) : node.end;
    const words = tokenize(this.checker.textOf({ start: node.start, end })).filter(
      token => !isComment(token),
    );
    return words[node.kind === 'labeled' ? 0 : 1]?.text ?? '';
  }

  /** It stands for all of the node that has no point of its own, such as the condition of an `if`. */
  private point(node: Node, ...next: Point[]): Point {
    const point = { next };
    this.points.set(node, point);
    return point;
  }
}

function withTarget(targets: ReadonlyMap<string, Point>, label: string, point: Point): Map<string, Point> {
  return new Map([...targets, ['', point], [label, point]]);
}
