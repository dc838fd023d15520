// The control-flow graph of a function. Each closure has a graph of its own.
import { remember } from '../base/remember';
import { calledName, qualifiedNameOf } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { mayNeverReturn, neverReturns } from '../libraries/primitives';
import type {
  Block,
  Branch,
  Clause,
  Expression,
  Node,
  Select,
  Statement,
  Switch,
  TypeSwitch,
} from '../syntax/nodes';
import { enclosing, withoutParentheses } from '../syntax/traverse';

/** A simple statement, a condition, or the start of a block. */
export interface Point {
  /** After a condition: first where it leads if true, then if false. Empty after a call that never returns. */
  readonly next: Point[];
  readonly previous: Point[];
  /** An operand of `&&`, `||` and `!`, or a condition that has none of them. */
  condition?: Expression;
}

const graphs = new WeakMap<Checker, Map<Block, ControlFlowGraph>>();

/** The graph of the innermost function around the node. Outside any function there is none. */
export function graphAround(checker: Checker, node: Node): ControlFlowGraph | undefined {
  const body = enclosing(node, 'function')?.body ?? checker.declaration.body;
  const known = remember(graphs, checker, () => new Map<Block, ControlFlowGraph>());
  return body && remember(known, body, () => new ControlFlowGraph(checker, body));
}

/** Where each kind of branch leads, by its label; the empty label is the innermost. */
interface Targets {
  readonly break: ReadonlyMap<string, Point>;
  readonly continue: ReadonlyMap<string, Point>;
  readonly fallthrough: Point | undefined;
}

/** It is built from the last statement to the first, so that each knows the point that follows it. */
export class ControlFlowGraph {
  readonly points: Point[] = [];
  readonly entry: Point;
  /** Where the function returns, and its deferred calls run. */
  readonly exit = this.point(undefined);
  private readonly byNode = new Map<Node, Point>();
  private readonly labels = new Map<string, Point>();

  constructor(
    private readonly checker: Checker,
    readonly body: Block,
  ) {
    this.entry = this.link(body, this.exit, {
      break: new Map(),
      continue: new Map(),
      fallthrough: undefined,
    });
    for (const point of this.points) for (const next of point.next) next.previous.push(point);
  }

  /** The point at which the node is evaluated. A closure's body counts where it is written, and a parameter nowhere. */
  pointOf(node: Node): Point | undefined {
    for (let outer: Node | undefined = node; outer; outer = outer.parent) {
      const point = this.byNode.get(outer);
      if (point) return point;
    }
    return undefined;
  }

  /** The starts, and all that they lead to along the edges that `onward` gives. */
  reachable(starts: readonly Point[], onward: (point: Point) => readonly Point[]): Set<Point> {
    const reached = new Set(starts);
    for (const point of reached) for (const next of onward(point)) reached.add(next);
    return reached;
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
        const [body, otherwise] = [statement.body, statement.otherwise];
        const test = this.test(
          statement.condition,
          this.link(body, next, targets),
          this.link(otherwise, next, targets),
        );
        return this.point(statement, this.link(statement.setup, test, targets));
      }
      case 'for': {
        const head = this.point(statement);
        const body = loopBody(statement.body, this.link(statement.step, head, targets));
        head.next.push(statement.condition ? this.test(statement.condition, body, next) : body);
        return this.link(statement.setup, head, targets);
      }
      case 'range': {
        const head = this.point(statement, next);
        head.next.push(this.assigning(statement.left, loopBody(statement.body, head)));
        return this.point(statement.subject, head);
      }
      case 'switch':
      case 'typeSwitch':
      case 'select': {
        const head = this.point(statement, this.linkClauses(statement, next, breakable()));
        return statement.kind === 'select' ? head : this.link(statement.setup, head, targets);
      }
      case 'labeled': {
        const target = this.labelled(statement.label);
        target.next.push(this.link(statement.statement, next, targets, statement.label));
        return target;
      }
      case 'branch':
        return this.point(statement, this.targetOf(statement, targets) ?? next);
      case 'return':
        return this.point(statement, this.exit);
      default:
        return this.ends(statement) ? this.point(statement) : this.point(statement, next);
    }
  }

  private linkAll(statements: readonly Statement[], next: Point, targets: Targets): Point {
    return statements.reduceRight((after, statement) => this.link(statement, after, targets), next);
  }

  /** Cases are tried in order, and `default` last wherever it stands. A `select` without one waits. */
  private linkClauses(statement: Switch | TypeSwitch | Select, next: Point, targets: Targets): Point {
    const unmatched = statement.kind === 'select' ? this.point(undefined) : this.point(undefined, next);
    const hasConditions = statement.kind === 'switch' && !statement.subject;
    let firstTest = unmatched;
    let fallthrough: Point | undefined;
    for (const clause of statement.clauses.toReversed()) {
      const body = this.linkAll(clause.statements, next, { ...targets, fallthrough });
      if (clause.cases.length === 0 && !clause.communication) unmatched.next[0] = body;
      else if (hasConditions)
        firstTest = clause.cases.reduceRight((no, each) => this.test(each, body, no), firstTest);
      else firstTest = this.point(clause, this.assigning(receiversOf(clause), body), firstTest);
      fallthrough = body;
    }
    return firstTest;
  }

  /** It follows the left operands in a loop, since generated code joins thousands of conditions. */
  private test(condition: Expression, ifTrue: Point, ifFalse: Point): Point {
    const composites: Expression[] = [];
    let [part, yes, no] = [condition, ifTrue, ifFalse];
    for (; ; composites.push(part.parent as Expression)) {
      if (part.kind === 'parenthesized') part = part.inner;
      else if (part.kind === 'unary' && part.operator === '!') [part, yes, no] = [part.operand, no, yes];
      else if (part.kind !== 'binary') break;
      else if (part.operator === '&&') [part, yes] = [part.left, this.test(part.right, yes, no)];
      else if (part.operator === '||') [part, no] = [part.left, this.test(part.right, yes, no)];
      else break;
    }
    const first = this.point(part, yes, no);
    first.condition = part;
    for (const composite of composites) this.byNode.set(composite, first);
    return first;
  }

  /** The variables of a `range` or of a receiving `case` are assigned only on the way into its body. */
  private assigning(targets: readonly Expression[], body: Point): Point {
    if (targets.length === 0) return body;
    const point = this.point(undefined, body);
    for (const target of targets) this.byNode.set(target, point);
    return point;
  }

  private ends(statement: Statement): boolean {
    const call =
      statement.kind === 'expressionStatement' ? withoutParentheses(statement.expression) : undefined;
    if (call?.kind !== 'call' || !mayNeverReturn(calledName(call) ?? '')) return false;
    const callee = this.checker.calleeOf(call);
    return callee.kind === 'builtin' || neverReturns(qualifiedNameOf(callee) ?? '');
  }

  private targetOf({ keyword, label }: Branch, targets: Targets): Point | undefined {
    if (keyword === 'fallthrough') return targets.fallthrough;
    return keyword === 'goto' ? this.labelled(label) : targets[keyword].get(label);
  }

  private labelled(label: string): Point {
    return remember(this.labels, label, () => this.point(undefined));
  }

  /** It stands for all of the node that has no point of its own. */
  private point(node: Node | undefined, ...next: Point[]): Point {
    const point = { next, previous: [] };
    this.points.push(point);
    if (node) this.byNode.set(node, point);
    return point;
  }
}

function receiversOf({ communication }: Clause): readonly Expression[] {
  return communication?.kind === 'assignment' ? communication.left : [];
}

function withTarget(targets: ReadonlyMap<string, Point>, label: string, point: Point): Map<string, Point> {
  return new Map([...targets, ['', point], [label, point]]);
}
