import { lowerBlock } from './lower-statements';
import { lowerSignature, lowerTypeLiteral } from './lower-types';
import type { Call, Composite, Expression, Literal } from './nodes';
import { field, hasChild, lastChild, required, type Snippet } from './snippet';
import type { RawNode } from './tree-sitter';

export function lowerExpression(node: RawNode, snippet: Snippet): Expression {
  const start = snippet.start(node);
  const end = snippet.end(node);
  // The parser skipped tokens here, so the parts that it kept may not belong together.
  if (hasChild(node, 'ERROR')) return snippet.invalid(node);
  switch (node.type) {
    case 'identifier':
    case 'type_identifier':
    case 'package_identifier':
    case 'nil':
    case 'true':
    case 'false':
    case 'iota':
      return snippet.name(node);
    case 'interpreted_string_literal':
    case 'raw_string_literal':
      return lowerLiteral(node, 'string', snippet);
    case 'int_literal':
      return lowerLiteral(node, 'int', snippet);
    case 'float_literal':
      return lowerLiteral(node, 'float', snippet);
    case 'imaginary_literal':
      return lowerLiteral(node, 'imaginary', snippet);
    case 'rune_literal':
      return lowerLiteral(node, 'rune', snippet);
    case 'selector_expression':
    case 'qualified_type': {
      const operand = lowerExpression(node.children[0] ?? lastChild(node), snippet);
      return {
        kind: 'selector',
        start,
        end,
        operand,
        name: snippet.name(lastChild(node)),
        parent: undefined,
      };
    }
    case 'call_expression':
      return lowerCall(node, snippet);
    case 'type_conversion_expression': {
      const argument = lowerField(node, 'operand', snippet);
      return applySuffix(required(node, 'type'), end, snippet, callee => {
        return { kind: 'call', start: callee.start, end, callee, arguments: [argument], spread: false };
      });
    }
    case 'index_expression':
    case 'generic_type':
    case 'type_instantiation_expression': {
      const [head = lastChild(node), ...rest] = node.children;
      if (head.type === 'negated_type') return lowerExpression(instantiateLastName(head, node), snippet);
      const indices = rest.flatMap(index =>
        index.type === 'type_arguments' ? lowerList(index, snippet) : [lowerExpression(index, snippet)],
      );
      return applySuffix(head, end, snippet, operand => {
        return { kind: 'index', start: operand.start, end, operand, indices };
      });
    }
    case 'slice_expression': {
      const bounds = node.children.slice(1).map(bound => lowerExpression(bound, snippet));
      return { kind: 'slicing', start, end, operand: lowerField(node, 'operand', snippet), bounds };
    }
    case 'type_assertion_expression': {
      const operand = lowerField(node, 'operand', snippet);
      return { kind: 'assertion', start, end, operand, type: lowerField(node, 'type', snippet) };
    }
    case 'parenthesized_expression':
    case 'parenthesized_type':
      return { kind: 'parenthesized', start, end, inner: lowerExpression(lastChild(node), snippet) };
    case 'unary_expression':
    case 'pointer_type':
    case 'negated_type': {
      const operator = node.children[0]?.type ?? '';
      return { kind: 'unary', start, end, operator, operand: lowerExpression(lastChild(node), snippet) };
    }
    case 'binary_expression':
      return lowerBinary(node, snippet);
    case 'type_elem':
    case 'type_constraint':
      return lowerUnion(node, snippet);
    case 'composite_literal':
      return lowerComposite(required(node, 'body'), lowerField(node, 'type', snippet), snippet);
    case 'literal_value':
      return lowerComposite(node, undefined, snippet);
    case 'keyed_element': {
      const key = lowerField(node, 'key', snippet);
      return { kind: 'keyed', start, end, key, value: lowerField(node, 'value', snippet), parent: undefined };
    }
    case 'literal_element':
    case 'variadic_argument':
      return lowerExpression(lastChild(node), snippet);
    case 'func_literal': {
      const body = lowerBlock(required(node, 'body'), snippet);
      return { kind: 'function', start, end, signature: lowerSignature(node, snippet), body };
    }
    default:
      return lowerTypeLiteral(node, snippet) ?? snippet.invalid(node);
  }
}

export function lowerField(node: RawNode, name: string, snippet: Snippet): Expression {
  return lowerExpression(required(node, name), snippet);
}

export function lowerOptionalField(node: RawNode, name: string, snippet: Snippet): Expression | undefined {
  const child = field(node, name);
  return child && lowerExpression(child, snippet);
}

export function lowerList(list: RawNode | undefined, snippet: Snippet): Expression[] {
  return list?.children.map(child => lowerExpression(child, snippet)) ?? [];
}

export function lowerLiteral(node: RawNode, of: Literal['of'], snippet: Snippet): Literal {
  return {
    kind: 'literal',
    start: snippet.start(node),
    end: snippet.end(node),
    of,
    text: snippet.textOf(node),
    parent: undefined,
  };
}

function lowerCall(node: RawNode, snippet: Snippet): Call {
  const start = snippet.start(node);
  const list = required(node, 'arguments');
  const typeArguments = field(node, 'type_arguments');
  const operand = lowerField(node, 'function', snippet);
  const callee: Expression = typeArguments
    ? {
        kind: 'index',
        start,
        end: snippet.end(typeArguments),
        operand,
        indices: lowerList(typeArguments, snippet),
      }
    : operand;
  const spread = lastChild(list).type === 'variadic_argument';
  return {
    kind: 'call',
    start,
    end: snippet.end(node),
    callee,
    arguments: lowerList(list, snippet),
    spread,
    parent: undefined,
  };
}

/** The grammar may read `*f[i](x)` as a conversion to the type `*f[i]`. In Go, a star or an arrow applies last. */
function applySuffix(
  head: RawNode,
  end: number,
  snippet: Snippet,
  apply: (operand: Expression) => Expression,
): Expression {
  if (head.type !== 'pointer_type') {
    const type = lowerExpression(head, snippet);
    if (type.kind !== 'channelType' || type.direction !== 'receive') return apply(type);
    const operand = apply({ ...type, start: type.start + '<-'.length, direction: 'both' });
    return { kind: 'unary', start: type.start, end, operator: '<-', operand };
  }
  const operand = applySuffix(lastChild(head), end, snippet, apply);
  return { kind: 'unary', start: snippet.start(head), end, operator: '*', operand };
}

/** The grammar gives the type arguments of `~[]pkg.G[T]` to all of `~[]pkg.G`. They belong to its last name. */
function instantiateLastName(type: RawNode, generic: RawNode): RawNode {
  if (type.type === 'qualified_type' || type.children.length === 0) {
    const children = [type, ...generic.children.slice(1)];
    return { ...generic, field: type.field, start: type.start, children };
  }
  const children = type.children.with(-1, instantiateLastName(lastChild(type), generic));
  return { ...type, end: generic.end, children };
}

/** Follows the left operands in a loop, since such chains are exempt from the nesting limit. */
function lowerBinary(node: RawNode, snippet: Snippet): Expression {
  const chain: RawNode[] = [];
  let first = node;
  for (; first.type === 'binary_expression' && !hasChild(first, 'ERROR'); first = required(first, 'left')) {
    chain.push(first);
  }
  return chain.reduceRight<Expression>(
    (left, link) => {
      const operator = required(link, 'operator').type;
      const right = lowerField(link, 'right', snippet);
      return { kind: 'binary', start: left.start, end: right.end, operator, left, right };
    },
    lowerExpression(first, snippet),
  );
}

function lowerUnion(node: RawNode, snippet: Snippet): Expression {
  const terms = node.children.filter(child => child.type !== '|').map(term => lowerExpression(term, snippet));
  if (terms.length === 0) return snippet.invalid(node);
  return terms.reduce((left, right) => {
    return { kind: 'binary', start: left.start, end: right.end, operator: '|', left, right };
  });
}

function lowerComposite(body: RawNode, type: Expression | undefined, snippet: Snippet): Composite {
  const start = type?.start ?? snippet.start(body);
  return {
    kind: 'composite',
    start,
    end: snippet.end(body),
    type,
    elements: lowerList(body, snippet),
    parent: undefined,
  };
}
