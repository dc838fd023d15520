// The fuzzer's view of a Go file. It is lexical only, so that a fault of the parser cannot stop the fuzzer too.
import type { Span } from '../../server/src/syntax/positions';
import { readPreamble } from '../../server/src/syntax/preamble';
import { skim, type Outline } from '../../server/src/syntax/skim';
import { isComment, tokenize, type Token } from '../../server/src/syntax/tokens';

/** A replacement of a span by a text. */
export interface Splice extends Span {
  readonly text: string;
}

export class Source {
  readonly declarations: readonly Outline[];
  /** False if the text does not split into declarations. */
  readonly isWhole: boolean;
  /** The inside of each function's braces. */
  readonly bodies: readonly Span[];
  readonly tokens: readonly Token[];
  /** The lines on which a token starts, from that token to the end of the line. */
  readonly lines: readonly Span[];

  constructor(readonly text: string) {
    const { packageName, end } = readPreamble(text);
    const { outlines, damaged } = skim(text, end);
    this.declarations = outlines;
    this.isWhole = packageName !== undefined && !damaged;
    this.bodies = outlines.flatMap(({ kind, bodyStart, end }) =>
      kind === 'func' && bodyStart !== undefined ? { start: bodyStart + 1, end: end - 1 } : [],
    );
    this.tokens = codeTokens(text);
    this.lines = this.tokens
      .filter(
        ({ start }, index) => text.slice(this.tokens[index - 1]?.end ?? 0, start).includes('\n') || !index,
      )
      .map(({ start }) => ({ start, end: this.lineEnd(start) }));
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  bodyAround(span: Span): Span | undefined {
    return this.bodies.find(({ start, end }) => start <= span.start && span.end <= end);
  }

  tokensIn({ start, end }: Span): Token[] {
    return this.tokens.filter(token => start <= token.start && token.end <= end);
  }

  private lineEnd(offset: number): number {
    const lineBreak = /\r?\n|$/g;
    lineBreak.lastIndex = offset;
    return lineBreak.exec(this.text)?.index ?? offset;
  }
}

export function codeTokens(text: string): Token[] {
  return tokenize(text).filter(token => !isComment(token));
}

export function spliced(text: string, splice: Splice): string {
  return text.slice(0, splice.start) + splice.text + text.slice(splice.end);
}

/** Returns where an offset is after the splice. One inside the replaced span goes to its start. */
export function moved(offset: number, { start, end, text }: Splice): number {
  return offset >= end ? offset + text.length - (end - start) : Math.min(offset, start);
}
