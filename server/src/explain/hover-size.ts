// How much a hover can show before it scrolls. VS Code's box starts 250 pixels high and 750 wide, and a
// server cannot measure it, so this is an estimate for the default fonts.
import type { Document, DocumentBlock } from './document';

const pixels = { height: 242, width: 730, line: 19, gap: 8, letter: 7.2, codeLetter: 8.5, codePadding: 10 };

/** Lines break between words, and so are seldom full. */
const fullness = 0.9;

export function fitsInHover(document: Document): boolean {
  return linesOf(document) * pixels.line + (document.length - 1) * pixels.gap <= pixels.height;
}

/** Counts the lines that paragraphs and rows of links take on the screen. */
export function linesOf(document: Document): number {
  return document.reduce((sum, block) => sum + linesOfBlock(block), 0);
}

function linesOfBlock(block: DocumentBlock): number {
  if (block.kind !== 'paragraph') return 1;
  const width = block.phrase.reduce(
    (sum, { kind, text }) =>
      sum +
      (kind === 'code' ? text.length * pixels.codeLetter + pixels.codePadding : text.length * pixels.letter),
    0,
  );
  return width <= pixels.width ? 1 : Math.ceil(width / (pixels.width * fullness));
}
