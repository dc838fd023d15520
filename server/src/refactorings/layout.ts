// Keeps gofmt-clean code gofmt-clean when edits change the width of its lines.
//
//     func (c *counter) add()      { c.n++ }
//     func (c counter) value() int { return c.n }
//
// gofmt aligns the bodies of adjacent one-line functions, and adjacent trailing comments. Only what
// was aligned that way before is aligned again, so code that never saw gofmt is left as it is.
import { toUtf8 } from '../base/bytes';
import type { Declaration } from '../syntax/declaration';
import type { Span } from '../syntax/positions';
import type { SourceFile } from '../syntax/source-file';
import { isComment, tokenize } from '../syntax/tokens';
import { applyEdits, replace, type Edit } from './plan';

/** gofmt breaks up a one-line function whose header and statements are longer, or more. */
const oneLineWidth = 99;
const oneLineStatements = 5;

/** The edits, with those that their lines' layout then needs. */
export function withLayout(edits: readonly Edit[]): Edit[] {
  return [...new Set(edits.map(edit => edit.file))].flatMap(file => {
    const layout = new Layout(
      file,
      edits.filter(edit => edit.file === file),
    );
    layout.breakLongFunctions();
    layout.realign(line => layout.oneLineFunctionAt(line)?.bodyStart);
    layout.realign(line => layout.trailingCommentAt(line));
    return layout.edits;
  });
}

/** What goes between two statements, to put a new one before the one at `offset`. */
export function statementSeparator(file: SourceFile, offset: number): string {
  const before = file.text.slice(file.lines.spanOf(file.lines.lineAt(offset)).start, offset);
  return before.trim() === '' ? lineEndingOf(file) + before : '; ';
}

export function indentationAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.textOf(file.lines.spanOf(file.lines.lineAt(offset))))?.[0] ?? '';
}

export function lineEndingOf(file: SourceFile): string {
  return /\r?\n/.exec(file.text)?.[0] ?? '\n';
}

/** The edited text of a span that no edit straddles. */
export function editedText(file: SourceFile, span: Span, edits: readonly Edit[]): string {
  const text = applyEdits(edits).get(file) ?? file.text;
  return text.slice(span.start, text.length - (file.text.length - span.end));
}

/** A line with something to align: `padding` is the spaces before it. */
interface Cell {
  readonly line: number;
  readonly padding: Span;
}

class Layout {
  constructor(
    private readonly file: SourceFile,
    public edits: Edit[],
  ) {}

  breakLongFunctions(): void {
    const newline = lineEndingOf(this.file);
    for (const line of this.touchedLines()) {
      const declaration = this.oneLineFunctionAt(line);
      const body = declaration?.body;
      if (!declaration || !body) continue;
      const [header, inside] = [{ start: declaration.start, end: declaration.header.end }, body].map(span =>
        this.textOf(span),
      );
      const statements = splitStatements(inside?.slice(1, -1) ?? '');
      const width = (parts: readonly string[]): number => toUtf8(parts.join('')).length;
      const fitted =
        width([this.file.textOf(declaration.header), this.file.textOf(body).slice(2, -2)]) <= oneLineWidth;
      const fits =
        width([header ?? '', statements.join('; ')]) <= oneLineWidth &&
        statements.length <= oneLineStatements;
      if (fits || !fitted) continue;
      const span = { start: declaration.header.end, end: body.end };
      const text = ` {${statements.map(statement => `${newline}\t${statement}`).join('')}${newline}}`;
      this.edits = [
        ...this.edits.filter(edit => edit.span.start < span.start || edit.span.end > span.end),
        replace(this.file, span, text),
      ];
    }
  }

  realign(anchorAt: (line: number) => number | undefined): void {
    const done = new Set<number>();
    for (const line of this.touchedLines()) {
      if (done.has(line)) continue;
      const group = this.alignedWith(line, anchorAt);
      for (const cell of group) done.add(cell.line);
      if (!group.some(({ padding }) => padding.end - padding.start === 1)) continue;
      for (const run of this.runsAfterEdits(group)) {
        const widths = run.map(cell => widthOf(this.prefixOf(cell).replace(/^[^]*\n/, '')));
        const column = Math.max(...widths) + 1;
        run.forEach(({ padding }, index) => {
          const spaces = ' '.repeat(column - (widths[index] ?? 0));
          if (spaces !== this.file.textOf(padding)) this.edits.push(replace(this.file, padding, spaces));
        });
      }
    }
  }

  oneLineFunctionAt(line: number): Declaration | undefined {
    const { start, end } = this.file.lines.spanOf(line);
    const declaration = this.file.declarationAt(start);
    return declaration?.start === start && declaration.bodyStart !== undefined && declaration.end <= end
      ? declaration
      : undefined;
  }

  trailingCommentAt(line: number): number | undefined {
    const span = this.file.lines.spanOf(line);
    const tokens = tokenize(this.file.textOf(span));
    const last = tokens.at(-1);
    if (!last || tokens.length < 2 || !isComment(last)) return undefined;
    // What looks like a comment may be a line of a raw string.
    const from = this.file.declarationAt(span.start + (tokens[0]?.start ?? 0))?.start ?? span.start;
    const backticks = tokenize(this.file.text.slice(from, span.start + last.start)).filter(
      ({ text }) => text === '`',
    );
    return backticks.length === 0 ? span.start + last.start : undefined;
  }

  /** The adjacent lines whose anchors stand in the same column, at the same indentation. */
  private alignedWith(line: number, anchorAt: (line: number) => number | undefined): Cell[] {
    const cellAt = (at: number): (Cell & { readonly place: string }) | undefined => {
      const anchor = at >= 0 && at < this.file.lines.count ? anchorAt(at) : undefined;
      if (anchor === undefined) return undefined;
      const before = this.file.text.slice(this.file.lines.spanOf(at).start, anchor);
      const padding = { start: anchor - (/ *$/.exec(before)?.[0].length ?? 0), end: anchor };
      return { line: at, padding, place: `${before.search(/[^\t]/)} ${widthOf(before)}` };
    };
    const first = cellAt(line);
    if (!first) return [];
    const group = [first];
    for (let cell = cellAt(line - 1); cell?.place === first.place; cell = cellAt(cell.line - 1))
      group.unshift(cell);
    for (let cell = cellAt(line + 1); cell?.place === first.place; cell = cellAt(cell.line + 1))
      group.push(cell);
    return group;
  }

  /** A line break that an edit adds parts the lines above it from those below. */
  private runsAfterEdits(group: readonly Cell[]): Cell[][] {
    const runs: Cell[][] = [[]];
    for (const cell of group) {
      const rewritten = this.edits.some(
        ({ span }) => span.start < cell.padding.end && cell.padding.start < span.end,
      );
      if (rewritten || this.prefixOf(cell).includes('\n')) runs.push([]);
      if (!rewritten) runs.at(-1)?.push(cell);
    }
    return runs;
  }

  private prefixOf({ line, padding }: Cell): string {
    return this.textOf({ start: this.file.lines.spanOf(line).start, end: padding.start });
  }

  private textOf(span: Span): string {
    const inside = this.edits.filter(edit => span.start <= edit.span.start && edit.span.end <= span.end);
    return editedText(this.file, span, inside);
  }

  private touchedLines(): Set<number> {
    return new Set(this.edits.map(edit => this.file.lines.lineAt(edit.span.start)));
  }
}

/** gofmt counts each code point as one column. */
function widthOf(text: string): number {
  return Array.from(text).length;
}

function splitStatements(text: string): string[] {
  const statements: string[] = [];
  let depth = 0;
  let start = 0;
  for (const token of tokenize(text)) {
    if ('([{'.includes(token.text)) depth++;
    else if (')]}'.includes(token.text)) depth--;
    else if (token.text === ';' && depth === 0) {
      statements.push(text.slice(start, token.start));
      start = token.end;
    }
  }
  return [...statements, text.slice(start)].map(statement => statement.trim()).filter(Boolean);
}
