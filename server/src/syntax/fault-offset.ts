import { pairBrackets } from './brackets';
import type { Declaration } from './declaration';
import { isComment, tokenize } from './tokens';

/** Where to send the user in a declaration that has a fault. */
export function faultOffset(declaration: Declaration): number {
  const bracket = declaration.unbalanced ? faultyBracket(declaration.file.textOf(declaration)) : undefined;
  return bracket === undefined
    ? (declaration.parserFaultAt ?? declaration.start)
    : declaration.start + bracket;
}

/**
 * A forgotten `}` leaves the function's own `{` open, since each inner block takes the next one's `}`.
 * The block to blame is the first whose `}` is indented less than the line that opens it.
 */
function faultyBracket(text: string): number | undefined {
  const tokens = tokenize(text).filter(token => !isComment(token));
  const unclosedQuote = tokens.find(token => /^["'`]$/.test(token.text));
  const { pairs, unclosed, mismatched } = pairBrackets(tokens);
  if (unclosedQuote ?? mismatched) return (unclosedQuote ?? mismatched)?.start;
  const indentAt = (index: number): number => {
    const offset = tokens[index]?.start ?? 0;
    return text.slice(text.lastIndexOf('\n', offset) + 1, offset + 1).search(/\S/);
  };
  const stolen = pairs.find(({ open, close }) => indentAt(close) < indentAt(open));
  return ((stolen && tokens[stolen.open]) ?? unclosed.at(-1))?.start;
}
