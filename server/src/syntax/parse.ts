// Parses one part of one declaration. The grammar needs a whole file, so each part is dressed as one.
import { parseBridged } from './grammar-gaps';
import { lowerBlock, lowerStatements } from './lower-statements';
import { lowerParameters, lowerSignature } from './lower-types';
import type { Block, Header, Invalid, Node } from './nodes';
import type { Span } from './positions';
import { Scanner } from './scanner';
import type { Outline } from './skim';
import { field, hasChild, required, Snippet } from './snippet';
import { children } from './traverse';
import type { Fault, RawNode } from './tree-sitter';

export interface Parsed<Root extends Node> {
  readonly root: Root;
  readonly fault: Fault | undefined;
  /** Where the first syntax error is, counted from the start of the part. */
  readonly faultAt?: number | undefined;
}

/**
 * Characters of one header or body, apart from strings, comments and spaces. Parsing takes some 150 bytes for
 * each. The largest that we know of are the tables of golang.org/x/text, at 3.5 million.
 */
export const maximumCode = 4_000_000;

export function parseHeader(text: string, outline: Outline): Parsed<Header> {
  const span = { start: outline.start, end: outline.bodyStart ?? outline.end };
  return linked(
    outline.kind === 'func' ? parseFunctionHeader(text, span, outline) : parseSpec(text, span, outline),
  );
}

export function parseBody(text: string, span: Span): Parsed<Block> {
  const { top, snippet, fault, faultAt } = parsePiece('func _()', text, span);
  const block = top?.type === 'function_declaration' ? field(top, 'body') : undefined;
  const lowered = block && lowerBlock(block, snippet);
  return linked({
    root: { kind: 'block', ...span, statements: lowered?.statements ?? [invalid(span)] },
    fault,
    faultAt,
  });
}

function parseSpec(text: string, span: Span, { kind }: Outline): Parsed<Header> {
  const { top, snippet, fault, faultAt } = parsePiece(`${kind} `, text, span);
  const [spec] = top ? lowerStatements([top], snippet) : [];
  const whole =
    (spec?.kind === 'typeSpec' || spec?.kind === 'valueSpec') && (!fault || spec.end === span.end);
  return whole ? { root: spec, fault, faultAt } : { root: invalid(span), fault: fault ?? 'syntax', faultAt };
}

function parseFunctionHeader(text: string, span: Span, outline: Outline): Parsed<Header> {
  const [name] = outline.names;
  // The grammar knows no generic methods, but it does know a receiver, and a generic function.
  const split = name && outline.receiver && outline.generic;
  const main = split
    ? parsePiece('func ', text, { start: name.start, end: span.end })
    : parsePiece('', text, span);
  const front = split ? parsePiece('', text, { start: span.start, end: name.end }, '()') : main;
  const fault = main.fault ?? front.fault;
  const faultAt = split ? undefined : main.faultAt;
  const { top, snippet } = main;
  if (!top || !front.top || !/^(function|method)_declaration$/.test(top.type) || hasChild(top, 'ERROR')) {
    return { root: invalid(span), fault: fault ?? 'syntax', faultAt };
  }
  const signature = lowerSignature(top, snippet);
  const root: Header = {
    kind: 'functionHeader',
    start: span.start,
    end: signature.end,
    receiver: lowerParameters(field(front.top, 'receiver'), front.snippet)[0],
    name: snippet.name(required(top, 'name')),
    typeParameters: lowerParameters(field(top, 'type_parameters'), snippet),
    signature,
  };
  return { root, fault, faultAt };
}

interface Piece extends Omit<Parsed<Node>, 'root'> {
  readonly top: RawNode | undefined;
  readonly snippet: Snippet;
}

function parsePiece(prefix: string, text: string, span: Span, suffix = ''): Piece {
  const dressed = `${prefix}${text.slice(span.start, span.end)}${suffix}\n`;
  const { root, fault, faultAt } = isTooLarge(dressed)
    ? { root: undefined, fault: 'size' as const, faultAt: undefined }
    : parseBridged(dressed);
  return {
    top: root?.children[0],
    snippet: new Snippet(dressed, span.start - prefix.length, span.end),
    fault,
    faultAt:
      faultAt === undefined
        ? undefined
        : Math.min(Math.max(0, faultAt - prefix.length), span.end - span.start),
  };
}

function isTooLarge(text: string): boolean {
  if (text.length <= maximumCode) return false;
  const scanner = new Scanner(text);
  let code = 0;
  while (scanner.peek() !== '' && code <= maximumCode) {
    if (!scanner.string()) scanner.offset++;
    code++;
  }
  return code > maximumCode;
}

/** Sets each node's parent, and notices what lowering found invalid although the grammar took it. */
function linked<Root extends Node>({ root, fault, faultAt }: Parsed<Root>): Parsed<Root> {
  const parsed = { root, fault, faultAt };
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'invalid') {
      parsed.fault ??= 'syntax';
      parsed.faultAt ??= node.start - root.start;
    }
    for (const child of children(node)) {
      if (!child) continue;
      child.parent = node;
      pending.push(child);
    }
  }
  return parsed;
}

export function invalid({ start, end }: Span): Invalid {
  return { kind: 'invalid', start, end, mayDeclare: [] };
}
