import { detached } from '../base/strings';
import type { Span } from './positions';

export interface Word extends Span {
  readonly text: string;
}

/** What one run to the end of a declaration or spec passed on its way. */
export interface ScannedRun {
  /** Just past its last token. */
  readonly end: number;
  /** The first `{` outside brackets that opens no struct or interface type. */
  readonly bodyStart: number | undefined;
  /** It has an `=` outside brackets. */
  readonly assigns: boolean;
  /** Its brackets pair up, and its raw strings and comments end. */
  readonly balanced: boolean;
}

const tab = 9;
const newline = 10;
const carriageReturn = 13;
const space = 32;
const quote = 34;
const apostrophe = 39;
const openRound = 40;
const closeRound = 41;
const star = 42;
const dot = 46;
const slash = 47;
const semicolon = 59;
const equals = 61;
const openSquare = 91;
const backslash = 92;
const closeSquare = 93;
const backtick = 96;

const openCurly = 123;
const closeCurly = 125;
const byteOrderMark = 0xfeff;

/** No function literal or type has a name, so at the start of a line this is a top-level declaration. */
const namedFunction = /func(?: +| *\([^()\n]*\) *)(?!func\b|map\b|chan\b)[\p{L}_][\p{L}\p{Nd}_]*[([]/uy;

/** These can start a statement in a body, but can continue no expression. */
const declarationKeyword = /(?:type|var|const)[ \t(]/y;

/**
 * What cannot matter inside brackets: plain text, a line break that no `func` follows, a line comment, a string
 * without escapes, and parentheses around plain text. A pattern is fast from its first use, while a loop is slow
 * until it has been optimised, and that is when the first hover waits for it.
 */
const filler = /(?:[^\n"'`/()[\]{}]+|\n(?!func)|\/\/[^\n]*|"[^"\\\n]*"|\([^\n"'`/()[\]{}]*\)){0,100}/y;

/** Moves through Go text knowing only comments, strings, brackets, words and where semicolons fall. */
export class Scanner {
  constructor(
    readonly text: string,
    public offset = 0,
  ) {}

  /** The next character that is no space or comment; empty at the end. An unclosed comment gives `/`. */
  peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.offset);
      if (isSpace(code) || code === newline) this.offset++;
      else {
        const end = code === slash ? this.commentEnd(this.offset) : undefined;
        if (end === undefined || end < 0) return text.charAt(this.offset);
        this.offset = end;
      }
    }
  }

  accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.offset++;
    return found;
  }

  word(): Word | undefined {
    this.peek();
    const start = this.offset;
    while (isWordCode(this.text.charCodeAt(this.offset))) this.offset++;
    return start === this.offset
      ? undefined
      : { start, end: this.offset, text: detached(this.text.slice(start, this.offset)) };
  }

  /** The contents of a string literal, with escapes left as they are. */
  string(): Word | undefined {
    const opening = this.peek();
    if (opening !== '"' && opening !== '`') return undefined;
    const start = this.offset;
    const end = this.stringEnd(start);
    if (end < start + 2 || this.text[end - 1] !== opening) return undefined;
    this.offset = end;
    return { start, end, text: detached(this.text.slice(start + 1, end - 1)) };
  }

  /** Runs to the semicolon, written or implied, or to the `)` that ends the enclosing group. */
  run(): ScannedRun {
    const { text } = this;
    const closers: number[] = [];
    let end = this.offset;
    let bodyStart: number | undefined;
    let assigns = false;
    let balanced = true;
    let at = this.offset;

    scan: while (at < text.length) {
      if (closers.length > 0) {
        filler.lastIndex = at;
        filler.test(text);
        at = filler.lastIndex;
        if (at === text.length) break;
      }
      const code = text.charCodeAt(at);
      switch (code) {
        case space:
        case tab:
        case carriageReturn:
          at++;
          continue;
        case newline:
          if (closers.length === 0 && this.impliesSemicolon(end)) break scan;
          if (text.charCodeAt(++at) > space && this.mustStartDeclaration(at, closers.length > 0)) {
            balanced = false;
            break scan;
          }
          continue;
        case slash: {
          const commentEnd = this.commentEnd(at);
          if (commentEnd === undefined) break;
          balanced = commentEnd >= 0;
          const endsLine = closers.length === 0 && text.slice(at, commentEnd).includes('\n');
          if (!balanced || (endsLine && this.impliesSemicolon(end))) break scan;
          at = commentEnd;
          continue;
        }
        case quote:
        case apostrophe:
        case backtick: {
          const stringEnd = this.stringEnd(at);
          balanced = stringEnd >= 0;
          if (!balanced) break scan;
          end = at = stringEnd;
          continue;
        }
        case openCurly:
          if (closers.length === 0 && !/^(?:struct|interface)$/.test(this.wordBefore(end))) bodyStart ??= at;
          closers.push(closeCurly);
          break;
        case openRound:
          closers.push(closeRound);
          break;
        case openSquare:
          closers.push(closeSquare);
          break;
        case closeRound:
        case closeSquare:
        case closeCurly:
          if (closers.length === 0 && code === closeRound) break scan;
          balanced = closers.pop() === code;
          if (!balanced) break scan;
          break;
        case semicolon:
          if (closers.length === 0) break scan;
          break;
        case equals:
          assigns ||= closers.length === 0;
          break;
        default:
      }
      end = ++at;
    }
    this.offset = at;
    return { end, bodyStart, assigns, balanced: balanced && closers.length === 0 };
  }

  private mustStartDeclaration(at: number, insideBrackets: boolean): boolean {
    namedFunction.lastIndex = declarationKeyword.lastIndex = at;
    return namedFunction.test(this.text) || (!insideBrackets && declarationKeyword.test(this.text));
  }

  /** `undefined` where no comment starts, and -1 for one that never ends. */
  private commentEnd(at: number): number | undefined {
    const second = this.text.charCodeAt(at + 1);
    if (second === slash) {
      const lineEnd = this.text.indexOf('\n', at);
      return lineEnd < 0 ? this.text.length : lineEnd;
    }
    if (second !== star) return undefined;
    const close = this.text.indexOf('*/', at + 2);
    return close < 0 ? -1 : close + 2;
  }

  /** An unclosed string or rune ends with its line; an unclosed raw string gives -1. */
  private stringEnd(start: number): number {
    const { text } = this;
    const opening = text.charCodeAt(start);
    if (opening === backtick) {
      const close = text.indexOf('`', start + 1);
      return close < 0 ? -1 : close + 1;
    }
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === opening) return at + 1;
      if (code === newline) return at;
      if (code === backslash && text[at + 1] !== '\n') at++;
    }
    return text.length;
  }

  private impliesSemicolon(tokenEnd: number): boolean {
    const last = this.text.charCodeAt(tokenEnd - 1);
    if (isWordCode(last)) return !/^(?:func|struct|interface|map|chan)$/.test(this.wordBefore(tokenEnd));
    if (last === dot) return /^\d/.test(this.wordBefore(tokenEnd - 1));
    return ')]}"\'`'.includes(this.text.charAt(tokenEnd - 1));
  }

  private wordBefore(end: number): string {
    let start = end;
    while (isWordCode(this.text.charCodeAt(start - 1))) start--;
    return this.text.slice(start, end);
  }
}

function isSpace(code: number): boolean {
  return code === space || code === tab || code === carriageReturn || code === byteOrderMark;
}

/** Outside strings and comments, valid Go has non-ASCII characters only in names. */
function isWordCode(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f || code >= 0x80;
}
