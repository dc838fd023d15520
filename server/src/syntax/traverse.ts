import type { Call, Expression, FunctionHeader, FunctionLiteral, Name, Node } from './nodes';
import { touches } from './positions';

/**
 * Visits `root` and all below it in source order; returning `false` skips a node's children.
 * It keeps its own stack, because generated code joins thousands of strings with `+`.
 */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const below = children(node);
    for (let index = below.length - 1; index >= 0; index--) {
      const child = below[index];
      if (child) pending.push(child);
    }
  }
}

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export function nodesOfKind<Kind extends Node['kind']>(root: Node, kind: Kind): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  walk(root, node => {
    if (isKind(node, kind)) found.push(node);
  });
  return found;
}

/** The nearest ancestor of one of the kinds. */
export function enclosing<Kind extends Node['kind']>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
  for (let above = node.parent; above; above = above.parent) {
    for (const kind of kinds) if (isKind(above, kind)) return above;
  }
  return undefined;
}

export function enclosingFunction(node: Node): FunctionLiteral | FunctionHeader | undefined {
  return enclosing(node, 'function', 'functionHeader');
}

/** The deepest node that a cursor touches. Between two that meet, the one that starts there. */
export function nodeAt(root: Node, offset: number): Node {
  for (let node = root; ;) {
    const inner = children(node).findLast(child => child && touches(child, offset));
    if (!inner) return node;
    node = inner;
  }
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.inner;
  return inner;
}

/** The expression with the parentheses around it, whose parent is what really uses it. */
export function withParentheses(expression: Expression): Expression {
  let outer = expression;
  while (outer.parent?.kind === 'parenthesized') outer = outer.parent;
  return outer;
}

/** The call in which `callee` is what gets called, with or without type arguments. */
export function callOf(callee: Expression): Call | undefined {
  let outer = withParentheses(callee);
  if (outer.parent?.kind === 'index' && outer.parent.operand === outer) outer = withParentheses(outer.parent);
  return outer.parent?.kind === 'call' && outer.parent.callee === outer ? outer.parent : undefined;
}

/** The `T` in `T`, `*T`, `pkg.T` or `T[A]`: what names an embedded field or a receiver's base type. */
export function typeNameOf(type: Expression): Name | undefined {
  const bare = withoutParentheses(type);
  if (bare.kind === 'name') return bare;
  if (bare.kind === 'selector') return bare.name;
  return bare.kind === 'unary' || bare.kind === 'index' ? typeNameOf(bare.operand) : undefined;
}

const expressionKinds: ReadonlySet<Node['kind']> = new Set<Expression['kind']>([
  ...(['name', 'literal', 'composite', 'keyed', 'function', 'parenthesized', 'selector', 'index'] as const),
  ...(['slicing', 'assertion', 'call', 'unary', 'binary', 'arrayType', 'sliceType', 'mapType'] as const),
  ...(['channelType', 'functionType', 'structType', 'interfaceType', 'invalid'] as const),
]);

export function isExpression(node: Node): node is Expression {
  return expressionKinds.has(node.kind);
}

const none: readonly Node[] = [];

/** In source order, with a gap for each optional part that is absent. */
export function children(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'invalid':
    case 'branch':
      return none;
    case 'composite':
      return [node.type, ...node.elements];
    case 'keyed':
      return [node.key, node.value];
    case 'function':
      return [node.signature, node.body];
    case 'parenthesized':
      return [node.inner];
    case 'selector':
      return [node.operand, node.name];
    case 'index':
      return [node.operand, ...node.indices];
    case 'slicing':
      return [node.operand, ...node.bounds];
    case 'assertion':
      return [node.operand, node.type];
    case 'call':
      return [node.callee, ...node.arguments];
    case 'unary':
    case 'increment':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'arrayType':
      return [node.length, node.element];
    case 'sliceType':
    case 'channelType':
      return [node.element];
    case 'mapType':
      return [node.key, node.element];
    case 'functionType':
      return [...node.parameters, ...node.results];
    case 'structType':
      return node.fields;
    case 'interfaceType':
      return node.elements;
    case 'field':
      return [...node.names, node.type, node.tag];
    case 'block':
      return node.statements;
    case 'expressionStatement':
      return [node.expression];
    case 'send':
      return [node.channel, node.value];
    case 'assignment':
      return [...node.left, ...node.right];
    case 'return':
      return node.values;
    case 'goOrDefer':
      return [node.call];
    case 'if':
      return [node.setup, node.condition, node.body, node.otherwise];
    case 'for':
      return [node.setup, node.condition, node.step, node.body];
    case 'range':
      return [...node.left, node.subject, node.body];
    case 'switch':
      return [node.setup, node.subject, ...node.clauses];
    case 'typeSwitch':
      return [node.setup, node.binding, node.subject, ...node.clauses];
    case 'select':
      return node.clauses;
    case 'clause':
      return [...node.cases, node.communication, ...node.statements];
    case 'labeled':
      return [node.statement];
    case 'typeSpec':
      return [node.name, ...node.typeParameters, node.type];
    case 'valueSpec':
      return [...node.names, node.type, ...node.values];
    case 'functionHeader':
      return [node.receiver, node.name, ...node.typeParameters, node.signature];
  }
}

function isKind<Kind extends Node['kind']>(node: Node, kind: Kind): node is NodeOf<Kind> {
  return node.kind === kind;
}
