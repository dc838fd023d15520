import { detached } from '../base/strings';
import type { Span } from './positions';
import { Scanner } from './scanner';

/** What comes before a file's declarations. */
export interface Preamble {
  readonly packageName: string | undefined;
  /** All text before the package clause, where build constraints live. */
  readonly leadingComments: string;
  readonly imports: readonly Import[];
  /** Just past the last import declaration, or the package clause. */
  readonly end: number;
}

export interface Import extends Span {
  /** As written before the path: a name, `.` or `_`. */
  readonly name: string | undefined;
  readonly path: string;
  /** It stands in `import ( … )`. */
  readonly grouped: boolean;
}

export function readPreamble(text: string): Preamble {
  const scanner = new Scanner(text);
  scanner.peek();
  const start = scanner.offset;
  const leadingComments = detached(text.slice(0, start));
  const name = scanner.word()?.text === 'package' ? scanner.word() : undefined;
  if (!name) return { packageName: undefined, leadingComments, imports: [], end: start };

  const imports: Import[] = [];
  let end = name.end;
  for (scanner.accept(';'); scanner.word()?.text === 'import'; scanner.accept(';')) {
    const grouped = scanner.accept('(');
    for (
      let spec = readImport(scanner, grouped);
      spec;
      spec = grouped ? readImport(scanner, true) : undefined
    ) {
      imports.push(spec);
      end = spec.end;
    }
    if (grouped && scanner.accept(')')) end = scanner.offset;
  }
  return { packageName: name.text, leadingComments, imports, end };
}

function readImport(scanner: Scanner, grouped: boolean): Import | undefined {
  scanner.peek();
  const start = scanner.offset;
  const name = scanner.accept('.') ? '.' : scanner.word()?.text;
  const path = scanner.string();
  if (!path) {
    scanner.offset = start;
    return undefined;
  }
  if (grouped) scanner.accept(';');
  return { start, end: path.end, name, path: path.text, grouped };
}
