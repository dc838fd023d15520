import type { Token } from './tokens';

/** A pair of brackets, by their places among the tokens. */
export interface BracketPair {
  readonly open: number;
  readonly close: number;
  /** The opening bracket of the pair around this one. */
  readonly outer: number | undefined;
}

export interface Brackets {
  /** In the order in which they close, so each comes after those inside it. */
  readonly pairs: readonly BracketPair[];
  /** The opening brackets that nothing closes, outermost first. */
  readonly unclosed: readonly Token[];
  /** The first bracket that is closed by another kind, or that closes nothing. */
  readonly mismatched: Token | undefined;
}

const closers = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Pairs brackets in code that may be half typed. A `}` also ends any `(` or `[` that was left open before it. */
export function pairBrackets(tokens: readonly Token[]): Brackets {
  const pairs: BracketPair[] = [];
  const open: { readonly index: number; readonly token: Token }[] = [];
  let mismatched: Token | undefined;
  for (const [close, token] of tokens.entries()) {
    if (closers.has(token.text)) open.push({ index: close, token });
    if (token.text !== ')' && token.text !== ']' && token.text !== '}') continue;
    let innermost = open.at(-1);
    if (closers.get(innermost?.token.text ?? '') !== token.text)
      mismatched ??= token.text === '}' ? (innermost?.token ?? token) : token;
    for (; token.text === '}' && innermost && innermost.token.text !== '{'; innermost = open.at(-1))
      open.pop();
    if (!innermost || closers.get(innermost.token.text) !== token.text) continue;
    open.pop();
    pairs.push({ open: innermost.index, close, outer: open.at(-1)?.index });
  }
  return { pairs, unclosed: open.map(({ token }) => token), mismatched };
}
