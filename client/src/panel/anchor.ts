import type { Position, Range } from '../../../server/src/lsp/protocol';

/** Where a position is after an edit. One inside the replaced text goes to its start. */
export function positionAfter(position: Position, { start, end }: Range, text: string): Position {
  if (isBefore(position, end))
    return isBefore(position, start) ? position : { line: start.line, character: start.character };
  const lines = text.split('\n');
  const line = position.line - (end.line - start.line) + lines.length - 1;
  if (position.line > end.line) return { line, character: position.character };
  const insertedEnd = (lines.length === 1 ? start.character : 0) + (lines.at(-1)?.length ?? 0);
  return { line, character: insertedEnd + position.character - end.character };
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}
