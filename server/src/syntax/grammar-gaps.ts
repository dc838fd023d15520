// Valid Go that the stock grammar rejects. Text that fails to parse is rewritten into something the
// grammar accepts, and the tree is mapped back onto the original, so that lowering never knows.
import type { Span } from './positions';
import { isComment, isIdentifier, tokenize, type Token } from './tokens';
import { parseRaw, type RawNode, type RawTree } from './tree-sitter';

export function parseBridged(text: string): RawTree {
  const plain = parseRaw(text);
  if (plain.fault !== 'syntax') return plain;
  const rewrite = new Rewrite(text);
  const all = tokenize(text);
  const tokens = all.filter(token => !isComment(token));
  const { partners, unclosed } = pairBrackets(tokens);

  // A comment that spans lines ends a statement, as a newline would.
  for (const comment of all.filter(isComment)) rewrite.replace(comment, comment.text.replace(/[^\n]/g, ' '));
  tokens.forEach((token, index) => {
    bridgeToken(token, tokens[index - 1]?.text ?? '', tokens[index + 1]?.text, rewrite);
  });
  // Innermost first, so that each piece is judged with the gaps inside it already bridged.
  for (const [open, close] of partners) {
    const group = { tokens, open, close };
    for (const bridge of bridges) bridge(group, rewrite);
  }
  if (!rewrite.changed && !unclosed) return plain;
  const repaired = rewrite.parse(unclosed);
  return { root: repaired.root, fault: repaired.fault ?? (unclosed === '' ? undefined : 'syntax') };
}

/** `if ; ok {`, `label: ;`, `s[0,]`, and predeclared names, which the grammar half takes for keywords. */
function bridgeToken(token: Token, previous: string, next: string | undefined, rewrite: Rewrite): void {
  const { text } = token;
  if (text === ';' ? /^(?:if|switch|:)$/.test(previous) : text === ',' && next === ']')
    rewrite.replace(token, ' ');
  if (/^(?:nil|true|false|iota)$/.test(text) || (/^(?:new|make)$/.test(text) && next !== '(')) {
    rewrite.replace(token, '_'.repeat(text.length));
  }
}

/** A pair of brackets, by their places among the tokens. */
interface Group {
  readonly tokens: readonly Token[];
  readonly open: number;
  readonly close: number;
}

const bridges = [allocationOfValue, oneLineGroup, labelsAtEnd, methodOfTypeLiteral, typeArgumentsOfMethod];

/** The grammar wants a type first in any call of `new` or `make`; `new(1 + 2)` needs another name. */
function allocationOfValue({ tokens, open, close }: Group, rewrite: Rewrite): void {
  const callee = tokens[open - 1];
  if (callee?.text !== 'new' && callee?.text !== 'make') return;
  if (tokens[open]?.text !== '(' || tokens[open - 2]?.text === '.') return;
  const call = rewrite.slice(callee.start, tokens[close]?.end);
  if (parseRaw(`var _ = ${call}\n`).fault) rewrite.replace(callee, '_'.repeat(callee.text.length));
}

/** `var (a = 1)` lacks the terminator that the grammar wants after each spec. */
function oneLineGroup({ tokens, open, close }: Group, rewrite: Rewrite): void {
  const keyword = tokens[open - 1]?.text;
  const [last, closing] = [tokens[close - 1], tokens[close]];
  if ((keyword !== 'var' && keyword !== 'const') || !last || !closing || close === open + 1) return;
  if (last.text !== ';' && !rewrite.slice(last.end, closing.start).includes('\n')) {
    rewrite.insertSemicolon(closing.start);
  }
}

/** The grammar lets one label end a block, but not two. */
function labelsAtEnd({ tokens, close }: Group, rewrite: Rewrite): void {
  const closing = tokens[close];
  if (closing?.text === '}' && tokens[close - 1]?.text === ':' && tokens[close - 3]?.text === ':') {
    rewrite.insertSemicolon(closing.start);
  }
}

/** `struct{ T }.M` and `(*struct{ T }).M`: the type is parsed apart, and a name stands in for it. */
function methodOfTypeLiteral({ tokens, open, close }: Group, rewrite: Rewrite): void {
  const [keyword, closing] = [tokens[open - 1], tokens[close]];
  if ((keyword?.text !== 'struct' && keyword?.text !== 'interface') || !closing) return;
  let next = close + 1;
  while (tokens[next]?.text === ')') next++;
  if (tokens[next]?.text !== '.') return;
  rewrite.parseApart({ start: keyword.start, end: closing.end }, 'type _ ', '\n', ['type_spec', 'type']);
}

/** `f().M[int, string]` uncalled: the grammar instantiates only plain and qualified names. */
function typeArgumentsOfMethod({ tokens, open, close }: Group, rewrite: Rewrite): void {
  const [name, opening, closing] = [tokens[open - 1], tokens[open], tokens[close]];
  if (!name || !isIdentifier(name.text) || tokens[open - 2]?.text !== '.') return;
  if (opening?.text !== '[' || !closing || close === open + 1) return;
  const brackets = rewrite.slice(opening.start, closing.end);
  if (!parseRaw(`var _ = f()${brackets}\n`).fault) return;
  const inside = { start: opening.end, end: closing.start };
  rewrite.parseApart(inside, 'type _ G[', ']\n', ['type_spec', 'type', 'type_arguments']);
}

class Rewrite {
  private readonly units: string[];
  private readonly semicolons: number[] = [];
  private readonly pieces = new Map<number, RawNode>();
  changed = false;

  constructor(private readonly original: string) {
    this.units = original.split('');
  }

  slice(start: number, end: number | undefined): string {
    return this.units.slice(start, end).join('');
  }

  /** The replacement is as long as the span. */
  replace(span: Span, replacement: string): void {
    for (let at = span.start; at < span.end; at++) this.units[at] = replacement.charAt(at - span.start);
    this.changed = true;
  }

  insertSemicolon(before: number): void {
    this.semicolons.push(before);
    this.changed = true;
  }

  /** Parses the span between `prefix` and `suffix`, where `route` leads to it by node types and fields. */
  parseApart(span: Span, prefix: string, suffix: string, route: readonly string[]): void {
    const tree = parseBridged(prefix + this.original.slice(span.start, span.end) + suffix);
    const piece = route.reduce(
      (node, step) => node?.children.find(child => child.type === step || child.field === step),
      tree.root.children[0],
    );
    if (tree.fault || !piece) return;
    moveOffsets(piece, offset => offset - prefix.length + span.start);
    this.pieces.set(span.start, piece);
    this.replace(span, '_'.repeat(span.end - span.start));
  }

  parse(ending: string): RawTree {
    const inserted = this.semicolons.toSorted((a, b) => a - b);
    const text = [0, ...inserted].map((start, index) => this.slice(start, inserted[index])).join(';');
    const tree = parseRaw(text + ending);
    moveOffsets(tree.root, offset => {
      const before = inserted.filter((at, index) => at + index < offset).length;
      return Math.min(offset - before, this.original.length);
    });
    eachNode(tree.root, ({ children }) => {
      children.forEach((child, index) => {
        const piece = child.type.endsWith('identifier') ? this.pieces.get(child.start) : undefined;
        if (piece) children[index] = { ...piece, field: child.field };
      });
    });
    return tree;
  }
}

const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** `unclosed` closes what is left open, so that a function being typed keeps the rest of its tree. */
function pairBrackets(tokens: readonly Token[]): { partners: Map<number, number>; unclosed: string } {
  const partners = new Map<number, number>();
  const open: { index: number; closer: string }[] = [];
  tokens.forEach(({ text }, index) => {
    const closer = text.length === 1 ? closers[text] : undefined;
    const innermost = open.at(-1);
    if (closer) open.push({ index, closer });
    else if (text === innermost?.closer) {
      partners.set(innermost.index, index);
      open.pop();
    }
  });
  return { partners, unclosed: '}\n'.repeat(open.filter(({ closer }) => closer === '}').length) };
}

function moveOffsets(root: RawNode, move: (offset: number) => number): void {
  eachNode(root, node => {
    node.start = move(node.start);
    node.end = move(node.end);
  });
}

function eachNode(root: RawNode, visit: (node: RawNode) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    for (const child of node.children) pending.push(child);
  }
}
