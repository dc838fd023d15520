import { lowerExpression, lowerField, lowerLiteral, lowerOptionalField } from './lower-expressions';
import type { Expression, Field, FunctionType, Name, TypeLiteral } from './nodes';
import { field, fields, hasChild, type Snippet } from './snippet';
import type { RawNode } from './tree-sitter';

export function lowerTypeLiteral(node: RawNode, snippet: Snippet): TypeLiteral | undefined {
  const start = snippet.start(node);
  const end = snippet.end(node);
  switch (node.type) {
    case 'array_type':
    case 'implicit_length_array_type': {
      const length = lowerOptionalField(node, 'length', snippet);
      return { kind: 'arrayType', start, end, length, element: lowerField(node, 'element', snippet) };
    }
    case 'slice_type':
      return { kind: 'sliceType', start, end, element: lowerField(node, 'element', snippet) };
    case 'map_type': {
      const key = lowerField(node, 'key', snippet);
      return { kind: 'mapType', start, end, key, element: lowerField(node, 'value', snippet) };
    }
    case 'channel_type': {
      const arrow = node.children.find(child => child.type === '<-');
      const direction = !arrow ? 'both' : arrow.start === node.start ? 'receive' : 'send';
      const element = lowerField(node, 'value', snippet);
      // An arrow goes with the leftmost `chan` that can take it: `chan <-chan T` is `chan<- (chan T)`.
      const takesArrow =
        direction === 'both' && element.kind === 'channelType' && element.direction === 'receive';
      return takesArrow
        ? { kind: 'channelType', start, end, direction: 'send', element: { ...element, direction: 'both' } }
        : { kind: 'channelType', start, end, direction, element };
    }
    case 'function_type':
      return { ...lowerSignature(node, snippet), start };
    case 'struct_type': {
      const declared = node.children[0]?.children ?? [];
      return {
        kind: 'structType',
        start,
        end,
        fields: declared.map(each => lowerStructField(each, snippet)),
      };
    }
    case 'interface_type': {
      const elements = node.children.map(element => lowerInterfaceElement(element, snippet));
      return { kind: 'interfaceType', start, end, elements };
    }
    default:
      return undefined;
  }
}

/** Of any node with `parameters` and a `result`. The span starts at the parameters. */
export function lowerSignature(node: RawNode, snippet: Snippet): FunctionType {
  const parameters = field(node, 'parameters');
  const result = field(node, 'result');
  return {
    kind: 'functionType',
    start: snippet.start(parameters ?? node),
    end: snippet.end(result ?? parameters ?? node),
    parameters: lowerParameters(parameters, snippet),
    results:
      !result || result.type === 'parameter_list'
        ? lowerParameters(result, snippet)
        : [makeField(result, [], lowerExpression(result, snippet), snippet)],
  };
}

/** Also lowers type parameters and receivers. */
export function lowerParameters(list: RawNode | undefined, snippet: Snippet): Field[] {
  const declared = (list?.children ?? []).map(node => ({
    ...makeField(node, namesOf(node, snippet), typeOf(node, snippet), snippet),
    variadic: node.type === 'variadic_parameter_declaration',
  }));
  if (declared.every(({ names }) => names.length === 0)) return declared;

  // The grammar may read `a, b int` as a parameter of type `a`, then `b int`. Go names all or none.
  const grouped: Field[] = [];
  let loose: Name[] = [];
  for (const parameter of declared) {
    if (parameter.names.length === 0 && parameter.type.kind === 'name') {
      loose.push(parameter.type);
    } else {
      grouped.push({
        ...parameter,
        start: (loose[0] ?? parameter).start,
        names: [...loose, ...parameter.names],
      });
      loose = [];
    }
  }
  return grouped;
}

function lowerStructField(node: RawNode, snippet: Snippet): Field {
  const written = typeOf(node, snippet);
  const type: Expression = hasChild(node, '*')
    ? { kind: 'unary', start: snippet.start(node), end: written.end, operator: '*', operand: written }
    : written;
  const tag = field(node, 'tag');
  return {
    ...makeField(node, namesOf(node, snippet), type, snippet),
    tag: tag && lowerLiteral(tag, 'string', snippet),
  };
}

function lowerInterfaceElement(node: RawNode, snippet: Snippet): Field {
  return node.type === 'method_elem'
    ? makeField(node, namesOf(node, snippet), lowerSignature(node, snippet), snippet)
    : makeField(node, [], lowerExpression(node, snippet), snippet);
}

function namesOf(node: RawNode, snippet: Snippet): Name[] {
  return fields(node, 'name').map(name => snippet.name(name));
}

function typeOf(node: RawNode, snippet: Snippet): Expression {
  return hasChild(node, 'ERROR') ? snippet.invalid(node) : lowerField(node, 'type', snippet);
}

function makeField(node: RawNode, names: Name[], type: Expression, snippet: Snippet): Field {
  const [start, end] = [snippet.start(node), snippet.end(node)];
  return { kind: 'field', start, end, names, type, variadic: false, tag: undefined };
}
