// Valid Go that the stock grammar rejects. Text that fails to parse is disguised as something the
// grammar accepts, and the tree is mapped back onto the original, so that lowering never knows.
// One gap, or one syntax error, sends a whole declaration through every bridge. So a bridge must keep
// the meaning of code that did not need it.

import { pairBrackets, type BracketPair } from './brackets';
import { Disguise, type Frame } from './disguise';
import type { Span } from './positions';
import { field } from './snippet';
import { isComment, isIdentifier, tokenize, type Token } from './tokens';
import { parseRaw, type RawTree } from './tree-sitter';

export function parseBridged(text: string): RawTree {
  const plain = parseRaw(text);
  if (plain.fault !== 'syntax') return plain;

  const disguise = new Disguise(text);
  const all = tokenize(text);
  const tokens = all.filter(token => !isComment(token));
  const { pairs, unclosed, mismatched } = pairBrackets(tokens);
  // A comment that spans lines ends a statement, as a newline would.
  for (const comment of all.filter(isComment)) disguise.replace(comment, comment.text.replace(/[^\n]/g, ' '));
  tokens.forEach((token, index) => {
    bridgeToken(token, tokens[index - 1]?.text ?? '', tokens[index + 1]?.text, disguise);
  });
  // Innermost first, so that each group is judged with the gaps inside it already bridged.
  for (const pair of pairs) {
    const [opening, closing] = [tokens[pair.open], tokens[pair.close]];
    if (!opening || !closing) continue;
    const group = { ...pair, text, tokens, opening, closing };
    for (const bridge of bridges) bridge(group, disguise);
  }
  // Closing the open blocks lets a function that is being typed keep the rest of its tree.
  const ending = '}\n'.repeat(unclosed.filter(token => token.text === '{').length);
  const repaired = disguise.changed || ending !== '' ? disguise.parse(ending) : plain;
  if (repaired.fault !== 'syntax')
    return ending === '' || repaired.fault ? repaired : { ...repaired, fault: 'syntax' };

  const faultAt = mismatched?.start ?? repaired.faultAt;
  const line = hasCollapsed(repaired) && faultAt !== undefined ? statementLineAt(text, faultAt) : undefined;
  if (line) disguise.giveUpOn(line);
  return { root: line ? disguise.parse(ending).root : repaired.root, fault: 'syntax', faultAt };
}

/** The parser recovered so badly that the function is gone, and with it the sound statements. */
function hasCollapsed({ root }: RawTree): boolean {
  const [top] = root.children;
  return top?.type === 'ERROR' || (top?.type === 'function_declaration' && !field(top, 'body'));
}

/** The code of a line, unless a block starts or ends on it. */
function statementLineAt(text: string, offset: number): Span | undefined {
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  const tokens = tokenize(text.slice(lineStart, text.indexOf('\n', offset)));
  const count = (brace: string): number => tokens.filter(token => token.text === brace).length;
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last || first.text === '}' || count('{') !== count('}')) return undefined;
  return { start: lineStart + first.start, end: lineStart + last.end };
}

/** `if ; ok {`, `label: ;`, and predeclared names, which the grammar half takes for keywords. */
function bridgeToken(token: Token, previous: string, next: string | undefined, disguise: Disguise): void {
  const { text } = token;
  if (text === ';' && /^(?:if|switch|:)$/.test(previous)) disguise.replace(token, ' ');
  if (/^(?:nil|true|false|iota)$/.test(text) || (/^(?:new|make)$/.test(text) && next !== '('))
    disguise.coverWithName(token);
}

/** A pair of brackets with what is around it. */
interface Group extends BracketPair {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly opening: Token;
  readonly closing: Token;
}

const bridges = [
  commaAfterIndex,
  allocationOfValue,
  oneLineGroup,
  labelsAtEnd,
  methodOfTypeLiteral,
  typeArgumentsOfMethod,
];

/** `s[0,]`. In `type T[P *C,] …` the comma stays, since it tells a type parameter from an array's length. */
function commaAfterIndex({ tokens, open, close, outer, closing }: Group, disguise: Disguise): void {
  const comma = tokens[close - 1];
  if (closing.text !== ']' || comma?.text !== ',') return;
  const isInTypeGroup = outer !== undefined && tokens[outer - 1]?.text === 'type';
  if (tokens[open - 2]?.text !== 'type' && !isInTypeGroup) disguise.replace(comma, ' ');
}

/** The grammar wants a type first in any call of `new` or `make`; `new(1 + 2)` needs another name. */
function allocationOfValue({ tokens, open, opening, closing }: Group, disguise: Disguise): void {
  const callee = tokens[open - 1];
  if (callee?.text !== 'new' && callee?.text !== 'make') return;
  if (opening.text !== '(' || tokens[open - 2]?.text === '.') return;
  if (!disguise.accepts({ start: callee.start, end: closing.end }, 'var _ = ', '\n'))
    disguise.coverWithName(callee);
}

/** `var (a = 1)` lacks the terminator that the grammar wants after each spec. */
function oneLineGroup({ text, tokens, open, close, closing }: Group, disguise: Disguise): void {
  const keyword = tokens[open - 1]?.text;
  const last = tokens[close - 1];
  if ((keyword !== 'var' && keyword !== 'const') || !last || close === open + 1) return;
  if (last.text !== ';' && !text.slice(last.end, closing.start).includes('\n'))
    disguise.insertSemicolon(closing.start);
}

/** The grammar lets one label end a block, but not two. */
function labelsAtEnd({ tokens, close, closing }: Group, disguise: Disguise): void {
  if (closing.text === '}' && tokens[close - 1]?.text === ':' && tokens[close - 3]?.text === ':')
    disguise.insertSemicolon(closing.start);
}

const typeFrame: Frame = { prefix: 'type _ ', suffix: '\n', route: ['type_spec', 'type'] };

/** `struct{ T }.M` and `(*struct{ T }).M`: the type is parsed apart, and a name stands in for it. */
function methodOfTypeLiteral({ tokens, open, close, closing }: Group, disguise: Disguise): void {
  const keyword = tokens[open - 1];
  if (keyword?.text !== 'struct' && keyword?.text !== 'interface') return;
  let next = close + 1;
  while (tokens[next]?.text === ')') next++;
  if (tokens[next]?.text === '.') disguise.parseApart({ start: keyword.start, end: closing.end }, typeFrame);
}

const typeArgumentsFrame: Frame = {
  prefix: 'type _ G[',
  suffix: ']\n',
  route: ['type_spec', 'type', 'type_arguments'],
};

/** `f().M[int, string]` uncalled: the grammar instantiates only plain and qualified names. */
function typeArgumentsOfMethod({ tokens, open, close, opening, closing }: Group, disguise: Disguise): void {
  if (opening.text !== '[' || close === open + 1 || tokens[open - 2]?.text !== '.') return;
  if (!isIdentifier(tokens[open - 1]?.text ?? '')) return;
  const inside = { start: opening.end, end: closing.start };
  if (!disguise.accepts(inside, 'var _ = f()[', ']\n')) disguise.parseApart(inside, typeArgumentsFrame);
}
