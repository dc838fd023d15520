import type { Span } from './positions';

/** A comment, a string or rune, a word, or any other single character. */
export interface Token extends Span {
  readonly text: string;
}

const pattern =
  /\/\/[^\r\n]*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'|[\p{L}\p{Nd}_]+|\S/gu;

/** A plain tokenizer for occasional work. The skim has its own, faster and blind to most of this. */
export function tokenize(text: string): Token[] {
  return Array.from(text.matchAll(pattern), ({ 0: token, index }) => ({
    text: token,
    start: index,
    end: index + token.length,
  }));
}

export function isComment(token: Token): boolean {
  return token.text.startsWith('//') || token.text.startsWith('/*');
}

export function isIdentifier(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(text) && !keywords.has(text);
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first >= 0x41 && first <= 0x5a : /^\p{Lu}/u.test(name);
}

const keywords = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface
   map package range return select struct switch type var`.split(/\s+/),
);
