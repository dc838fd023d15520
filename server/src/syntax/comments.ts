import type { Span } from './positions';
import { Scanner } from './scanner';
import type { SourceFile } from './source-file';
import { isComment, tokenize, type Token } from './tokens';

export interface Comment extends Token {
  /** Code comes before it on its line. */
  readonly trailing: boolean;
  /** With the comments that no blank line or code parts from it. A trailing comment stands alone. */
  readonly group: Span;
  /** Where the next code starts, or the end of the file. */
  readonly next: number;
  /** That code starts on the line below the group. */
  readonly touchesNext: boolean;
}

export function commentsOf({ text, lines }: SourceFile): Comment[] {
  const groups: { readonly tokens: Token[]; readonly trailing: boolean; readonly span: Span }[] = [];
  let previous: Token | undefined;
  for (const token of tokenize(text)) {
    if (isComment(token)) {
      const gap = previous ? lines.lineAt(token.start) - lines.lineAt(previous.end) : Infinity;
      const open = previous && isComment(previous) ? groups.at(-1) : undefined;
      if (open && gap <= (open.trailing ? 0 : 1)) {
        open.tokens.push(token);
        open.span.end = token.end;
      } else {
        groups.push({ tokens: [token], trailing: gap === 0, span: { start: token.start, end: token.end } });
      }
    }
    previous = token;
  }
  return groups.flatMap(({ tokens, trailing, span }) => {
    const scanner = new Scanner(text, span.end);
    scanner.peek();
    const next = scanner.offset;
    const touchesNext = lines.lineAt(next) === lines.lineAt(span.end) + 1;
    return tokens.map(token => ({ ...token, trailing, group: span, next, touchesNext }));
  });
}

/** Where a top-level function starts, with its doc comment if it has one. */
export function startWithDoc(file: SourceFile, { start }: Span): number {
  return commentsAbove(file, start)[0]?.start ?? start;
}

/** Returns the words of the doc comment on the code at `start`, without comment marks and directives. */
export function docCommentAbove(file: SourceFile, start: number): string {
  return commentsAbove(file, start)
    .map(comment => file.textOf(comment).replaceAll('\r', ''))
    .filter(text => !/^\/\/(?:line |extern |export |[a-z0-9]+:[a-z0-9])/.test(text))
    .map(text => (text.startsWith('//') ? text.slice(2) : text.slice(2, -2)).replace(/^ /, ''))
    .join('\n');
}

function commentsAbove(file: SourceFile, start: number): Comment[] {
  return commentsOf(file).filter(each => each.next === start && each.touchesNext && !each.trailing);
}
