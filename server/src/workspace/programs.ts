// A folder of lessons holds several programs, each run as `go run FILE`. Files that declare the same name
// cannot be compiled together, so they are not one program.
import type { SourceFile } from '../syntax/source-file';

/**
 * Returns `anchor` with the files that can join it: those that collide neither with it nor with each other.
 * The default anchor is the first file with a `func main`.
 */
export function programAround(anchor: SourceFile | undefined, files: readonly SourceFile[]): SourceFile[] {
  if (files.length < 2) return [...files];
  const names = new Map(files.map(file => [file, [...programNamesIn(file)]]));
  const namesIn = (file: SourceFile | undefined) => (file && names.get(file)) ?? [];
  // A method that is declared twice, and nothing else, is a mistake in one program.
  if ([...repeatedIn(files.flatMap(namesIn))].every(name => name.includes('.'))) return [...files];

  const chosen = anchor ?? files.find(file => namesIn(file).includes('main')) ?? files[0];
  const taken = new Set(namesIn(chosen));
  const fitting = files.filter(file => file === chosen || !namesIn(file).some(name => taken.has(name)));
  const contested = repeatedIn(fitting.flatMap(namesIn));
  return fitting.filter(file => !namesIn(file).some(name => contested.has(name)));
}

/** Returns the names that no other file of its program may declare, a method's as `Type.Name`. Only `package main` has any. */
export function programNamesIn(file: SourceFile): Set<string> {
  if (file.preamble.packageName !== 'main') return new Set();
  return new Set(
    file.declarations.flatMap(({ receiver, names }) =>
      names
        .filter(({ text }) => text !== '_' && (receiver !== undefined || text !== 'init'))
        .map(({ text }) => (receiver ? `${receiver.typeName ?? ''}.${text}` : text)),
    ),
  );
}

function repeatedIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const name of names) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}
