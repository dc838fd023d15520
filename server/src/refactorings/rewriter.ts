// Edits to the expressions of one declaration, which may nest inside each other.
import type { Checker } from '../checker/checker';
import { freeName } from '../explain/spelling';
import { accessesOf, isCaptured } from '../flow/accesses';
import type { Block, Expression, Node } from '../syntax/nodes';
import { contains, type Span } from '../syntax/positions';
import { tokenize } from '../syntax/tokens';
import { nodesOfKind, withoutParentheses } from '../syntax/traverse';
import { languageReleaseOf } from './language-release';
import { editedText, indentationAt, lineEndingOf, statementSeparator } from './layout';
import { insert, replace, type Edit } from './plan';
import { topLevelSpacing } from './spacing';

/** Of two wrappers around the same expression, the one added first is the outer. */
type Operation =
  | { readonly kind: 'wrap'; readonly span: Span; readonly prefix: string; readonly suffix: string }
  | { readonly kind: 'replace'; readonly span: Span; readonly text: string }
  | {
      readonly kind: 'hoist';
      readonly span: Expression;
      readonly names: readonly string[];
      readonly as: 'pointer' | 'variable';
      readonly before: Node;
    };

export class Rewriter {
  private readonly operations: Operation[] = [];
  private readonly prologue: Edit[] = [];
  private takenNames: Set<string> | undefined;

  constructor(private readonly checker: Checker) {}

  wrap(span: Span, prefix: string, suffix = ''): void {
    this.operations.push({ kind: 'wrap', span, prefix, suffix });
  }

  replace(span: Span, text: string): void {
    this.operations.push({ kind: 'replace', span, text });
  }

  /** Puts a unary operator before an expression, with parentheses only where its parent binds tighter. */
  prefix(expression: Expression, operator: '*' | '&'): void {
    const wouldOpenComment = operator === '*' && this.checker.scope.file.text[expression.start - 1] === '/';
    if (isPrimaryOperand(expression) || wouldOpenComment) this.wrap(expression, `(${operator}`, ')');
    else this.wrap(expression, operator);
  }

  /** Adds a first statement to a body that has at least one. */
  prepend(body: Block, statement: string): void {
    const { file } = this.checker.scope;
    const first = body.statements[0] ?? body;
    const { end } = file.lines.spanOf(file.lines.lineAt(body.start));
    const opening = body.start + 1 + file.text.slice(body.start + 1).search(/\S/);
    this.prologue.push(
      first.start < end
        ? insert(file, opening, `${statement}; `)
        : insert(file, end, `${lineEndingOf(file)}\t${statement}`),
    );
  }

  /**
   * Gives a value a variable of its own, so that it has an address: `new(v)` since Go 1.26, and before
   * that a declaration above its statement. False where that would change when, or whether, it is evaluated.
   * `as` tells whether the place needs the pointer, or only something addressable. The best name comes first.
   */
  copy(
    expression: Expression,
    names: readonly string[],
    as: 'pointer' | 'variable',
    mustDeclare = false,
  ): boolean {
    if (!mustDeclare && this.hasNewOfValue()) {
      if (expression.kind === 'parenthesized') this.wrap(expression, 'new');
      else this.wrap(expression, 'new(', ')');
      return true;
    }
    const before = this.statementToPrecede(expression);
    if (!before) return false;
    this.operations.push({ kind: 'hoist', span: expression, names, as, before });
    return true;
  }

  /** A name that the declaration does not use for anything. */
  freshName(hint: string): string {
    const name = freeName(hint, each => this.taken.has(each));
    this.taken.add(name);
    return name;
  }

  edits(): Edit[] {
    const { file } = this.checker.scope;
    const declarations: Edit[] = [];
    const declared: { name: string; before: Node }[] = [];
    let pending = this.operations;
    // In the order of evaluation: what ends first, and of two that end together the inner.
    const hoists = pending
      .filter(each => each.kind === 'hoist')
      .sort((a, b) => a.span.end - b.span.end || b.span.start - a.span.start);
    for (const hoist of hoists) {
      const { span, before } = hoist;
      const name = this.nameFor(hoist.names, before, declared);
      declared.push({ name, before });
      const use = hoist.as === 'pointer' ? `&${name}` : name;
      const place = pending.indexOf(hoist);
      const inner = pending.filter(
        (each, index) => contains(span, each.span) && (!contains(each.span, span) || index > place),
      );
      const surplus = indentationAt(file, span.start).slice(indentationAt(file, before.start).length);
      const spacing = topLevelSpacing(file, span)
        .filter(gap => !inner.some(each => each.kind === 'replace' && contains(each.span, gap.span)))
        .map(gap => replace(file, gap.span, gap.text));
      const moved = editedText(file, span, [...this.flatten(inner), ...spacing]);
      // The lines of a raw string must stay as they are.
      const value = moved.includes('`') ? moved : moved.replaceAll(`\n${surplus}`, '\n');
      declarations.push(
        insert(file, before.start, `${name} := ${value}${statementSeparator(file, before.start)}`),
      );
      pending = pending
        .filter(each => !inner.includes(each))
        .map(each => (each === hoist ? { kind: 'replace', span, text: use } : each));
    }
    return [...this.prologue, ...declarations, ...this.flatten(pending)];
  }

  private get taken(): Set<string> {
    return (this.takenNames ??= new Set(
      tokenize(this.checker.textOf(this.checker.declaration)).map(({ text }) => text),
    ));
  }

  /** The best name that the author has not used. It gets a number only where another temporary of that name is in scope. */
  private nameFor(
    names: readonly string[],
    before: Node,
    earlier: readonly { name: string; before: Node }[],
  ): string {
    const inScope = earlier.filter(other => other.before.parent && contains(other.before.parent, before));
    const best = names.find(name => !this.taken.has(name)) ?? names[0] ?? 'value';
    return freeName(best, name => this.taken.has(name) || inScope.some(other => other.name === name));
  }

  private flatten(operations: readonly Operation[]): Edit[] {
    const { file } = this.checker.scope;
    const wraps = operations
      .filter(each => each.kind === 'wrap')
      .sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
    return [
      ...wraps.toReversed().map(({ span, suffix }) => insert(file, span.end, suffix)),
      ...wraps.map(({ span, prefix }) => insert(file, span.start, prefix)),
      ...operations.flatMap(each => (each.kind === 'replace' ? replace(file, each.span, each.text) : [])),
    ].filter(({ span, text }) => text !== '' || span.start < span.end);
  }

  private hasNewOfValue(): boolean {
    const { checker } = this;
    const { scope } = checker;
    return (
      languageReleaseOf(scope) >= 26 &&
      scope.lookup('new').kind === 'builtin' &&
      checker.nodes('name').every(name => name.text !== 'new' || checker.entityOf(name)?.kind === 'builtin')
    );
  }

  private statementToPrecede(expression: Expression): Node | undefined {
    const { checker } = this;
    // A `goto` may not jump over a declaration.
    if (checker.nodes('branch').some(({ keyword }) => keyword === 'goto')) return undefined;
    const constant = checker.operandOf(expression).mode === 'constant';
    for (let inner: Node = expression; inner.parent; inner = inner.parent) {
      const outer: Node = inner.parent;
      if (
        (outer.kind === 'block' || outer.kind === 'clause') &&
        outer.statements.some(each => each === inner)
      ) {
        // A spec's span leaves out its keyword, so it needs the start of its line.
        const statement = inner.kind === 'valueSpec' ? this.withKeyword(inner) : inner;
        return constant || !this.followsEffects(expression, inner) ? statement : undefined;
      }
      if (!constant && !evaluatesFirst(outer, inner)) return undefined;
    }
    return undefined;
  }

  /** Only the first spec of a group has nothing between it and the keyword. */
  private withKeyword(spec: Node): Node | undefined {
    const { file } = this.checker.scope;
    const before = file.textOf({
      start: Math.max(spec.parent?.start ?? 0, spec.start - 200),
      end: spec.start,
    });
    const keyword = /(?<=^|[\n;{:])[ \t]*(var\s*(?:\(\s*)?)$/.exec(before)?.[1];
    return keyword === undefined ? undefined : { ...spec, start: spec.start - keyword.length };
  }

  /** Whether the statement calls or receives before the expression, in a way that moving it would overtake. */
  private followsEffects(expression: Expression, statement: Node): boolean {
    const { checker } = this;
    const hasEffects = (root: Node, before: number): boolean =>
      [
        ...nodesOfKind(root, 'call').filter(call => checker.calleeOf(call).kind !== 'conversion'),
        ...nodesOfKind(root, 'unary').filter(({ operator }) => operator === '<-'),
      ].some(
        node =>
          node.end <= before &&
          !this.operations.some(each => each.kind === 'hoist' && contains(each.span, node)),
      );
    return !this.isPlainLocal(expression) || hasEffects(expression, expression.end)
      ? hasEffects(statement, expression.start)
      : false;
  }

  /** A local variable, perhaps converted, that no call can change. */
  private isPlainLocal(expression: Expression): boolean {
    const { checker } = this;
    const bare = withoutParentheses(expression);
    if (bare.kind === 'call') return bare.arguments.every(argument => this.isPlainLocal(argument));
    const variable = checker.variableOf(bare);
    if (!variable || variable.role === 'global') return bare.kind === 'literal';
    return accessesOf(checker, variable).every(
      access => access.kind === 'read' && !isCaptured(access.root, variable),
    );
  }
}

/** The expression is the `x` of `x.f`, `x[i]`, `x(…)` or the like. */
function isPrimaryOperand(expression: Expression): boolean {
  const { parent } = expression;
  if (parent?.kind === 'call') return parent.callee === expression;
  const applies =
    parent?.kind === 'selector' ||
    parent?.kind === 'index' ||
    parent?.kind === 'slicing' ||
    parent?.kind === 'assertion';
  return applies && parent.operand === expression;
}

/** Whether `inner` is evaluated exactly once, in the scope around `outer`, whenever `outer` is reached. */
function evaluatesFirst(outer: Node, inner: Node): boolean {
  switch (outer.kind) {
    case 'binary':
      return inner === outer.left || (outer.operator !== '&&' && outer.operator !== '||');
    case 'if':
      return inner === (outer.setup ?? outer.condition);
    case 'switch':
    case 'typeSwitch':
      return inner === (outer.setup ?? outer.subject);
    case 'for':
      return inner === outer.setup;
    case 'range':
      return inner === outer.subject;
    case 'clause':
    case 'labeled':
      return false;
    default:
      return true;
  }
}
