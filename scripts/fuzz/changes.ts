// Edits that leave the text whole.
import type { Span } from '../../server/src/syntax/positions';
import { isIdentifier } from '../../server/src/syntax/tokens';
import { endsMidway, isUnbalanced } from './brackets';
import type { Random } from './random';
import type { Source, Splice } from './source';

/** It does nothing, but the stock grammar rejects it, so it sends its function through the grammar's bridges. */
export const probe = '_ = new(1)';

/** A line that starts with one of these starts a statement, and one that no `break` or `continue` can name. */
const statementStart = /^(?:return|if|defer|go|var)\b/;

/** Returns an insertion for each of some functions, the last first, so that none moves the next. */
export function probesOf(source: Source, random: Random, count: number): Splice[] {
  const { tokens } = source;
  // Where `new` is not called, it is a name of the author's.
  const namesakes = tokens.filter(
    ({ text }, index) =>
      text === 'new' && (tokens[index + 1]?.text !== '(' || tokens[index - 1]?.text === 'func'),
  );
  const hidesNew = (body: Span): boolean => {
    const start = source.declarations.find(({ end }) => end > body.end)?.start ?? 0;
    return namesakes.some(name => start <= name.start && name.end <= body.end);
  };
  const insertions = random
    .some(source.bodies, count)
    .filter(body => !hidesNew(body))
    .map(body => {
      const statements = source.lines.filter(
        line => body.start < line.start && line.start < body.end && statementStart.test(source.textOf(line)),
      );
      const { start } = random.pick([body, ...statements]) ?? body;
      const indent = source.text.slice(source.text.lastIndexOf('\n', start) + 1, start);
      const text = start === body.start ? `\n\t${probe};` : `${probe}\n${/^\s*/.exec(indent)?.[0] ?? ''}`;
      return { start, end: start, text };
    });
  return insertions.reverse();
}

/** Returns an edit that changes answers, so that an answer kept from before it is seen to be stale. */
export function lastingChange(source: Source, random: Random): Splice | undefined {
  const kinds = [flippedReceivers, renamedDeclarations, deletedFunctions, deletedLines];
  return random.pick(random.pick(kinds.map(kind => kind(source)).filter(each => each.length > 0)) ?? []);
}

function flippedReceivers({ text, declarations }: Source): Splice[] {
  return declarations.flatMap(({ start, end, receiver }) => {
    const before = receiver && /^func \(\w+ /.exec(text.slice(start, end))?.[0];
    if (!before) return [];
    const at = start + before.length;
    return receiver.pointer ? { start: at, end: at + 1, text: '' } : { start: at, end: at, text: '*' };
  });
}

function renamedDeclarations({ declarations }: Source): Splice[] {
  return declarations
    .flatMap(({ names }) => names)
    .filter(({ text }) => isIdentifier(text))
    .map(({ end }) => ({ start: end, end, text: '2' }));
}

function deletedFunctions({ declarations }: Source): Splice[] {
  return declarations
    .filter(({ kind }) => kind === 'func')
    .map(({ start, end }) => ({ start, end, text: '' }));
}

/** These are statements, fields and the methods of interfaces. */
function deletedLines(source: Source): Splice[] {
  const standsAlone = (line: Span): boolean =>
    source.text[line.start - 1] === '\t' &&
    !isUnbalanced(source.textOf(line)) &&
    !endsMidway(source.textOf(line));
  return source.lines.filter(standsAlone).map(line => ({ ...line, text: '' }));
}
