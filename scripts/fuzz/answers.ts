// All that a server says about files at rest, in a form that can be compared.
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Editor } from './editor';
import type { Shown } from './round';

export interface Answer {
  readonly question: string;
  readonly json: string;
}

const lensesResolved = 6;
/** Such a hover names implementers once a search has found them, and is reworded to fit, so its text depends on timing. */
const dispatch = /"value":"(?:[^"\\]|\\.)*? decides which (?:[^"\\]|\\.)*"/;

/** The answers come in the same order whenever the files have as many places. */
export async function answersAbout(editor: Editor, files: readonly Shown[]): Promise<Answer[]> {
  const answers: Answer[] = [];
  const keep = (question: string, answer: unknown): void => {
    // A buffer's version only counts its edits.
    const json = JSON.stringify(answer ?? null, (key, value: unknown) =>
      key === 'version' ? undefined : value,
    );
    answers.push({ question, json: json.replace(dispatch, '"value":"a call through an interface"') });
  };
  for (const { path, text, places } of files) {
    const name = basename(path);
    for (const start of places) {
      const { line, character } = editor.buffer(path).positionAt(start);
      const place = `${name}:${line + 1}:${character + 1}`;
      keep(`the hover at ${place}`, await settledHover(editor, path, start));
      keep(`the actions at ${place}`, await editor.actions(path, { start, end: start }));
    }
    keep(`the hints of ${name}`, await editor.hints(path, { start: 0, end: text.length }));
    const lenses = await editor.lenses(path);
    keep(`the lenses of ${name}`, lenses);
    const titled = await Promise.all(lenses.slice(0, lensesResolved).map(lens => editor.resolve(lens)));
    keep(`the resolved lenses of ${name}`, titled);
  }
  for (const { path } of files) keep(`the diagnostics of ${basename(path)}`, await editor.diagnostics(path));
  return answers;
}

/** A hover says only what the receiver kind allows until the method's calls have been followed. So may the last one. */
async function settledHover(editor: Editor, path: string, offset: number): Promise<unknown> {
  let hover = await editor.hover(path, offset);
  for (let pause = 25; pause <= 1600 && isProvisional(hover); pause *= 2) {
    await setTimeout(pause);
    hover = await editor.hover(path, offset);
  }
  return hover;
}

function isProvisional(hover: unknown): boolean {
  const withoutLinks = JSON.stringify(hover ?? null).replace(/\]\([^)]*\)/g, ']');
  return /(?:can change|works on a copy of)[^:,]*?\.\\n/.test(withoutLinks);
}

/** Positions stand in the protocol's fields, in links to files and to commands, and in sentences. */
export function withoutPositions(answers: readonly Answer[]): Answer[] {
  const position = /("(?:line|character)":|%22(?:line|character)%22%3A|#L|\blines? |\.go:)\d+(?:[,:]\d+)?/g;
  return answers.map(({ question, json }) => ({ question, json: json.replace(position, '$1') }));
}

/** Describes the first answer that differs, from a little before the difference. */
export function firstDifference(sides: Readonly<Record<string, readonly Answer[]>>): string | undefined {
  const [left = [], right = []] = Object.values(sides);
  const index = left.findIndex(({ json }, at) => json !== right[at]?.json);
  const [one, other] = [left[index], right[index]];
  if (!one || !other) return undefined;
  let same = 0;
  while (one.json[same] === other.json[same]) same++;
  const from = Math.max(0, same - 120);
  const excerpts = Object.entries(sides).map(
    ([side, answers]) => `${side}: ${answers[index]?.json.slice(from, same + 300) ?? ''}`,
  );
  return [`These differ: ${other.question}`, ...excerpts].join('\n');
}
