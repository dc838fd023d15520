import { fromUtf8, toUtf8 } from '../base/bytes';

/** Offsets into a file's text, in UTF-16 units. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** As in LSP: both start at 0, and `character` counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** As in Go's tools: both start at 1, and `column` counts UTF-8 bytes. */
export interface GoPosition {
  readonly line: number;
  readonly column: number;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** A cursor just past the last character still touches the span. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Converts between offsets and positions. Positions past the end of a line or of the text are clamped. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  /** The line without its line ending. */
  spanOf(line: number): Span {
    const start = this.starts[line] ?? this.text.length;
    const next = this.starts[line + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (next - 2 >= start && this.text[next - 2] === '\r' ? 2 : 1) };
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] ?? Infinity) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.spanOf(line).start };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.spanOf(line);
    return Math.min(start + character, end);
  }

  goPositionAt(offset: number): GoPosition {
    const line = this.lineAt(offset);
    return {
      line: line + 1,
      column: toUtf8(this.text.slice(this.spanOf(line).start, offset)).length + 1,
    };
  }

  offsetAtGoPosition({ line, column }: GoPosition): number {
    const { start, end } = this.spanOf(line - 1);
    const before = toUtf8(this.text.slice(start, end)).subarray(0, column - 1);
    return start + fromUtf8(before).length;
  }
}
