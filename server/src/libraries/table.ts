// What libraries do with a value that they take as `any`. They find its methods at run time, so no
// compiler checks any of this. Rules, plans and the flow analysis all read this one table.
//
// To add a library, write its row, and a fixture in test-fixtures/libraries that shows what the real one does.
import { remember } from '../base/remember';
import { encoderRows } from './encoder-rows';
import type { EntryPoints, Library } from './library';
import { loggerRows } from './logger-rows';
import { standardRows } from './standard-rows';

export const libraries: readonly Library[] = [...standardRows, ...encoderRows, ...loggerRows];

/** A listing is a row, with the entry points under which it lists a function. */
export interface LibraryListing extends EntryPoints {
  readonly library: Library;
}

const listings: readonly LibraryListing[] = libraries.flatMap(library =>
  library.functions.map(each => ({ ...each, library, owner: whole(each.owner), names: whole(each.names) })),
);

const byFunction = new Map<string, readonly LibraryListing[]>();

/** Returns the listings of `import/path.Function` or `import/path.Type.Method`. Each is for other parameters. */
export function listingsOf(qualifiedName: string): readonly LibraryListing[] {
  return remember(byFunction, qualifiedName, () => {
    const dot = qualifiedName.lastIndexOf('.');
    const [holder, name] = [qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1)];
    return listings.filter(({ owner, names }) => owner.test(holder) && names.test(name));
  });
}

/** Returns the first row that lists the function. */
export function libraryOf(qualifiedName: string): Library | undefined {
  return listingsOf(qualifiedName)[0]?.library;
}

/** Returns the source of a pattern for the bare names of the functions whose listing passes the test. */
export function functionNamesWhere(test: (listing: LibraryListing) => boolean): string {
  const sources = libraries.flatMap(library =>
    library.functions.filter(each => test({ ...each, library })).map(({ names }) => names.source),
  );
  return `(?:${[...new Set(sources)].join('|')})`;
}

/** Tells whether the row is a handler, and a file with this text seems to use another one. */
export function isUnusedHandler(library: Library, text: string): boolean {
  const rivals = libraries.find(({ handlers }) => handlers?.includes(library))?.handlers;
  if (!rivals || library.functions.length > 0) return false;
  return library !== (rivals.find(({ chosenBy }) => chosenBy && text.includes(chosenBy)) ?? rivals[0]);
}

/** Returns a name for a row that can be stored with a summary. */
export function libraryId({ name, use }: Library): string {
  return `${name} ${use}`;
}

export function libraryWithId(id: string): Library | undefined {
  return libraries.find(library => libraryId(library) === id);
}

function whole({ source }: RegExp): RegExp {
  return new RegExp(`^(?:${source})$`);
}
