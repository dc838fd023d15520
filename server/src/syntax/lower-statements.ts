import { lowerExpression, lowerField, lowerList, lowerOptionalField } from './lower-expressions';
import { lowerParameters } from './lower-types';
import type { Block, Branch, Clause, For, Range, Statement, TypeSpec, ValueSpec } from './nodes';
import { field, fields, hasChild, lastChild, required, type Snippet } from './snippet';
import type { RawNode } from './tree-sitter';

export function lowerBlock(node: RawNode, snippet: Snippet): Block {
  const statements =
    node.type === 'block' ? lowerStatements(node.children, snippet) : [snippet.invalid(node)];
  return { kind: 'block', start: snippet.start(node), end: snippet.end(node), statements };
}

/** Lists and declaration groups are flattened: each spec is a statement. */
export function lowerStatements(nodes: readonly RawNode[], snippet: Snippet): Statement[] {
  return nodes.flatMap(node => {
    switch (node.type) {
      case 'statement_list':
      case 'type_declaration':
      case 'var_declaration':
      case 'var_spec_list':
        return lowerStatements(node.children, snippet);
      case 'const_declaration':
        return lowerConstants(node.children, snippet);
      case 'empty_statement':
        return [];
      default:
        return lowerStatement(node, snippet);
    }
  });
}

const branchKeywords = ['break', 'continue', 'goto', 'fallthrough'] as const satisfies Branch['keyword'][];

function lowerStatement(node: RawNode, snippet: Snippet): Statement {
  const start = snippet.start(node);
  const end = snippet.end(node);
  if (hasChild(node, 'ERROR')) return snippet.invalid(node);
  switch (node.type) {
    case 'block':
      return lowerBlock(node, snippet);
    case 'expression_statement':
      return {
        kind: 'expressionStatement',
        start,
        end,
        expression: lowerExpression(lastChild(node), snippet),
      };
    case 'send_statement': {
      const channel = lowerField(node, 'channel', snippet);
      return { kind: 'send', start, end, channel, value: lowerField(node, 'value', snippet) };
    }
    case 'inc_statement':
    case 'dec_statement':
      return { kind: 'increment', start, end, operand: lowerExpression(node.children[0] ?? node, snippet) };
    case 'assignment_statement':
    case 'short_var_declaration':
    case 'receive_statement':
      return lowerAssignment(node, snippet);
    case 'return_statement':
      return { kind: 'return', start, end, values: lowerList(node.children[0], snippet) };
    case 'go_statement':
    case 'defer_statement': {
      const keyword = node.type === 'go_statement' ? 'go' : 'defer';
      return { kind: 'goOrDefer', start, end, keyword, call: lowerExpression(lastChild(node), snippet) };
    }
    case 'if_statement':
      return {
        kind: 'if',
        start,
        end,
        setup: lowerOptionalStatement(node, 'initializer', snippet),
        condition: lowerField(node, 'condition', snippet),
        body: lowerBlock(required(node, 'consequence'), snippet),
        otherwise: lowerOptionalStatement(node, 'alternative', snippet),
      };
    case 'for_statement':
      return lowerLoop(node, snippet);
    case 'expression_switch_statement':
      return {
        kind: 'switch',
        start,
        end,
        setup: lowerOptionalStatement(node, 'initializer', snippet),
        subject: lowerOptionalField(node, 'value', snippet),
        clauses: lowerClauses(node, snippet),
      };
    case 'type_switch_statement': {
      const binding = field(node, 'alias')?.children[0];
      return {
        kind: 'typeSwitch',
        start,
        end,
        setup: lowerOptionalStatement(node, 'initializer', snippet),
        binding: binding && snippet.name(binding),
        subject: lowerField(node, 'value', snippet),
        clauses: lowerClauses(node, snippet),
      };
    }
    case 'select_statement':
      return { kind: 'select', start, end, clauses: lowerClauses(node, snippet) };
    case 'labeled_statement':
      return {
        kind: 'labeled',
        start,
        end,
        label: labelOf(node, snippet),
        statement: lowerStatements(node.children.slice(1), snippet)[0],
      };
    case 'type_spec':
    case 'type_alias':
      return lowerTypeSpec(node, snippet);
    case 'var_spec':
      return lowerValueSpec(node, 0, undefined, snippet);
    default: {
      const keyword = branchKeywords.find(each => node.type === `${each}_statement`);
      return keyword
        ? { kind: 'branch', start, end, keyword, label: labelOf(node, snippet) }
        : snippet.invalid(node);
    }
  }
}

function labelOf({ children: [first] }: RawNode, snippet: Snippet): string {
  return first?.type === 'label_name' ? snippet.textOf(first) : '';
}

function lowerOptionalStatement(node: RawNode, name: string, snippet: Snippet): Statement | undefined {
  const child = field(node, name);
  return child && lowerStatement(child, snippet);
}

function lowerAssignment(node: RawNode, snippet: Snippet): Statement {
  const [start, end] = [snippet.start(node), snippet.end(node)];
  const written = required(node, 'right');
  const left = lowerList(field(node, 'left'), snippet);
  const right =
    written.type === 'expression_list' ? lowerList(written, snippet) : [lowerExpression(written, snippet)];
  const operator = node.children[1]?.type;
  if (operator === undefined && right[0])
    return { kind: 'expressionStatement', start, end, expression: right[0] };
  // A dangling `x.` above `y := 1` parses as `x.y := 1`.
  if (operator === undefined || (operator === ':=' && left.some(target => target.kind !== 'name'))) {
    return snippet.invalid(node);
  }
  return { kind: 'assignment', start, end, operator, left, right };
}

function lowerLoop(node: RawNode, snippet: Snippet): For | Range {
  const [start, end] = [snippet.start(node), snippet.end(node)];
  const body = lowerBlock(required(node, 'body'), snippet);
  const head = node.children.find(child => child.field !== 'body');
  if (head?.type === 'range_clause') {
    const left = lowerList(field(head, 'left'), snippet);
    const subject = hasChild(head, 'ERROR') ? snippet.invalid(head) : lowerField(head, 'right', snippet);
    return { kind: 'range', start, end, left, declares: hasChild(head, ':='), subject, body };
  }
  if (head?.type === 'for_clause') {
    const setup = lowerOptionalStatement(head, 'initializer', snippet);
    const condition = lowerOptionalField(head, 'condition', snippet);
    return {
      kind: 'for',
      start,
      end,
      setup,
      condition,
      step: lowerOptionalStatement(head, 'update', snippet),
      body,
    };
  }
  const condition = head && lowerExpression(head, snippet);
  return { kind: 'for', start, end, setup: undefined, condition, step: undefined, body };
}

function lowerClauses(node: RawNode, snippet: Snippet): Clause[] {
  return node.children
    .filter(child => child.type.endsWith('_case'))
    .map(clause => ({
      kind: 'clause',
      start: snippet.start(clause),
      end: snippet.end(clause),
      cases:
        clause.type === 'type_case'
          ? fields(clause, 'type').map(type => lowerExpression(type, snippet))
          : lowerList(field(clause, 'value'), snippet),
      communication: lowerOptionalStatement(clause, 'communication', snippet),
      statements: lowerStatements(
        clause.children.filter(child => child.field === undefined),
        snippet,
      ),
    }));
}

function lowerTypeSpec(node: RawNode, snippet: Snippet): TypeSpec {
  return {
    kind: 'typeSpec',
    start: snippet.start(node),
    end: snippet.end(node),
    name: snippet.name(required(node, 'name')),
    typeParameters: lowerParameters(field(node, 'type_parameters'), snippet),
    alias: node.type === 'type_alias',
    type: lowerField(node, 'type', snippet),
  };
}

function lowerConstants(nodes: readonly RawNode[], snippet: Snippet): Statement[] {
  let explicit: ValueSpec | undefined;
  return nodes.map((node, iota) => {
    if (node.type !== 'const_spec' || hasChild(node, 'ERROR')) return snippet.invalid(node);
    const repeats = field(node, 'value') ? undefined : explicit;
    const spec = lowerValueSpec(node, iota, repeats, snippet);
    explicit = repeats ?? spec;
    return spec;
  });
}

function lowerValueSpec(
  node: RawNode,
  iota: number,
  repeats: ValueSpec | undefined,
  snippet: Snippet,
): ValueSpec {
  return {
    kind: 'valueSpec',
    start: snippet.start(node),
    end: snippet.end(node),
    keyword: node.type === 'const_spec' ? 'const' : 'var',
    names: fields(node, 'name').map(name => snippet.name(name)),
    type: lowerOptionalField(node, 'type', snippet),
    values: lowerList(field(node, 'value'), snippet),
    iota,
    repeats,
  };
}
