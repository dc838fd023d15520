// What the tokens alone tell about a piece of Go.
import { isIdentifier, type Token } from '../../server/src/syntax/tokens';
import { codeTokens } from './source';

const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Returns the brackets that would close the text, or undefined if it closes one that it did not open. */
export function missingClosers(text: string): string | undefined {
  const wanted: string[] = [];
  for (const token of codeTokens(text)) {
    if (Object.hasOwn(closers, token.text)) wanted.push(closers[token.text] ?? '');
    else if (/^[)\]}]$/.test(token.text) && wanted.pop() !== token.text) return undefined;
  }
  return wanted.reverse().join('');
}

/** True if a bracket, string or comment is left open, or a bracket is closed that was never opened. */
export function isUnbalanced(text: string): boolean {
  const tokens = codeTokens(text);
  // The tokenizer takes what never ends for single characters.
  const isLeftOpen = (token: Token): boolean =>
    /^["'`]$/.test(token.text) || (token.text === '/' && text[token.end] === '*');
  return tokens.some(isLeftOpen) || missingClosers(text) !== '';
}

/** True if the text ends in a selector's dot or an operator, so that its author has more to type. */
export function endsMidway(text: string): boolean {
  const tokens = codeTokens(text);
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  if (!before || !last || /(?:\+\+|--)$/.test(text.slice(0, last.end))) return false;
  if (last.text === '.') return isIdentifier(before.text) || /^[)\]}]$/.test(before.text);
  return /^[-+*/%&|^<>=!]$/.test(last.text);
}
