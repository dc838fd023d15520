// The ways in which a person passes through broken code.
import type { Span } from '../../server/src/syntax/positions';
import { missingClosers } from './brackets';
import type { Random } from './random';
import type { Source } from './source';

/** One span of a file holds each of `texts` in turn, and then its own text again. */
export interface Episode extends Span {
  readonly doing: string;
  readonly texts: readonly Typed[];
}

export interface Typed {
  /** What stands before the cursor. */
  readonly text: string;
  /** The brackets that the editor has closed after the cursor. */
  readonly closers?: string;
}

type Habit = (source: Source, line: Span, random: Random) => Episode;

const habits: readonly Habit[] = [cutLine, cutLine, retypeLine, retypeBlock, leaveOpen, paste, deleteBlock];

const openers = ['(', '[', '{', '"', "'", '`', '/*', '.(', 'func(', 'func() {', 'struct{', 'new(', '.'];

/** Most lines are in bodies, so a third of the episodes keep to the lines that are not. */
export function nextEpisode(source: Source, random: Random): Episode | undefined {
  const lines = random.oneIn(3) ? source.lines.filter(line => !source.bodyAround(line)) : source.lines;
  const line = random.pick(lines.filter(({ start, end }) => end - start > 1));
  return line && random.pick(habits)?.(source, line, random);
}

/** Deletes from the end of the line, in a few strokes. */
function cutLine(source: Source, line: Span, random: Random): Episode {
  const texts = beginnings(source, line, random, 2).map(text => ({ text }));
  return { ...line, doing: 'cutting a line short', texts: texts.reverse() };
}

function retypeLine(source: Source, line: Span, random: Random): Episode {
  return { ...line, doing: 'typing a line again', texts: retyped(source, line, random) };
}

/** Types a whole declaration again, or some lines. */
function retypeBlock(source: Source, line: Span, random: Random): Episode {
  const block = blockAt(source, line, random);
  return { ...block, doing: 'typing a block again', texts: retyped(source, block, random) };
}

function leaveOpen(source: Source, line: Span, random: Random): Episode {
  const at = random.pick(source.tokensIn(line))?.end ?? line.start;
  const texts = random.some(openers, 2).map(text => ({ text }));
  return { start: at, end: at, doing: 'leaving something open', texts };
}

function paste(source: Source, line: Span, random: Random): Episode {
  const block = blockAt(source, random.pick(source.lines) ?? line, random);
  const texts = [{ text: `${source.textOf(block)}\n` }];
  return { start: line.start, end: line.start, doing: 'pasting a block', texts };
}

function deleteBlock(source: Source, line: Span, random: Random): Episode {
  return { ...blockAt(source, line, random), doing: 'deleting a block', texts: [{ text: '' }] };
}

/** Half of the time, the editor closes each bracket as it is opened. */
function retyped(source: Source, span: Span, random: Random): Typed[] {
  const closesBrackets = random.oneIn(2);
  return ['', ...beginnings(source, span, random, 6)].map(text => ({
    text,
    closers: closesBrackets ? missingClosers(text) : undefined,
  }));
}

/** Returns beginnings of the span's text, shortest first. Most end with a token, and some inside one. */
function beginnings(source: Source, span: Span, random: Random, count: number): string[] {
  const ends = random
    .some(source.tokensIn(span), count)
    .map(({ start, end }) => (random.oneIn(4) || end === span.end ? random.between(start, end - 1) : end));
  // No keystroke splits a character or a line break.
  const texts = ends.map(end => source.textOf({ ...span, end }).replace(/[\r\uD800-\uDBFF]$/, ''));
  return [...new Set(texts)];
}

/** Returns the declaration around the line, or up to a dozen lines from it on, wherever they end. */
function blockAt(source: Source, line: Span, random: Random): Span {
  const declaration = source.declarations.find(({ start, end }) => start < line.end && line.start < end);
  if (declaration && random.oneIn(2)) {
    const first = source.lines.findLast(({ start }) => start <= declaration.start) ?? declaration;
    return { start: first.start, end: declaration.end };
  }
  const last = source.lines[source.lines.indexOf(line) + random.between(0, 11)] ?? line;
  return { start: line.start, end: last.end };
}
