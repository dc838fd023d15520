import { fromByteString, fromUtf8, toByteString, toUtf8 } from '../base/bytes';
import type { Literal } from '../syntax/nodes';

/**
 * Integers are exact. Floats are rounded to 64 bits, which is enough for the array lengths and format
 * strings that we evaluate constants for. A string has one character for each of its bytes.
 */
export type ConstantValue = bigint | number | string | boolean;

/** `undefined` for imaginary literals and malformed ones. */
export function literalValue({ of, text }: Literal): ConstantValue | undefined {
  switch (of) {
    case 'int':
      return integerValue(text.replaceAll('_', ''));
    case 'float':
      return floatValue(text.replaceAll('_', ''));
    case 'rune':
      return runeValue(text.slice(1, -1));
    case 'string':
      return stringBytes(text);
    case 'imaginary':
      return undefined;
  }
}

/** The text that a constant string's bytes spell. */
export function decodeBytes(bytes: string): string {
  return isAscii(bytes) ? bytes : fromUtf8(fromByteString(bytes));
}

export function encodeBytes(text: string): string {
  return isAscii(text) ? text : toByteString(toUtf8(text));
}

function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

export function stringBytes(literal: string): string {
  const bytes = encodeBytes(literal.slice(1, -1));
  if (literal.startsWith('`')) return bytes.replaceAll('\r', '');
  return bytes.replace(escapePattern, escape => {
    const code = Math.min(escapeValue(escape), 0x10ffff);
    return /^\\u/i.test(escape) ? encodeBytes(String.fromCodePoint(code)) : String.fromCharCode(code);
  });
}

const escapePattern = /\\(?:[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
const namedEscapes = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

function escapeValue(escape: string): number {
  if (/^\\[0-7]{3}/.test(escape)) return parseInt(escape.slice(1), 8);
  if (escape.length > 2) return parseInt(escape.slice(2), 16);
  return namedEscapes.get(escape.charAt(1)) ?? escape.charCodeAt(1);
}

function runeValue(contents: string): bigint | undefined {
  const code = contents.startsWith('\\') ? escapeValue(contents) : contents.codePointAt(0);
  return code === undefined || Number.isNaN(code) ? undefined : BigInt(code);
}

function integerValue(digits: string): bigint | undefined {
  const modern = digits.replace(/^0(?=\d)/, '0o');
  return /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(modern) ? BigInt(modern) : undefined;
}

function floatValue(digits: string): number {
  const hexadecimal = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/i.exec(digits);
  if (!hexadecimal) return Number(digits);
  const [, whole = '', fraction = '', exponent = ''] = hexadecimal;
  return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}
