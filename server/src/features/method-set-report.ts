// A type's method sets as read-only text. syntaxes/method-set.tmLanguage.json colours it.
import { counted, printable, toMessage } from '../explain/document';
import { ambiguityPhrase, hiddenByPhrase, pathText, typeText, type Reader } from '../explain/phrases';
import { formatSignature } from '../types/format';
import { pointerHasMethods } from '../types/lookup';
import { methodSetsOf, type MethodSetEntry } from '../types/method-set';
import { signatureOf } from '../types/substitution';
import type { Type } from '../types/type';

type Row = readonly string[];

/** `type` has no star. A `FileScope` is a reader. */
export function methodSetReport(reader: Reader, type: Type): string {
  const name = typeText(type, reader);
  const { methods, hidden, ambiguous, unknown } = methodSetsOf(type, reader.viewpoint);
  const size = (entries: readonly MethodSetEntry[]): string => counted(entries.length, 'method');
  const sizes = [
    [`T  = ${name}`, size(methods.filter(entry => entry.inValueSet))],
    [`*T = *${name}`, size(methods.filter(entry => entry.inPointerSet))],
  ];
  const sections = [
    [`Method sets of ${name}`],
    table(sizes),
    pointerHasMethods(type) ? [] : ['  A pointer to an interface or a type parameter has no methods.'],
    section(
      'Incomplete',
      unknown.map(reason => [`There may be more, because ${reason}.`]),
    ),
    section(
      'Methods',
      methods.map(entry => methodRow(entry, reader)),
      ['T', '*T', 'Name', 'Receiver', 'Declared on', 'Path', 'Signature'],
    ),
    section(
      'Hidden',
      hidden.map(each => [pathText(each.member), toMessage(hiddenByPhrase(each, reader))]),
    ),
    section(
      'Ambiguous',
      ambiguous.map(each => [each.name, toMessage(ambiguityPhrase(each))]),
    ),
  ];
  return sections
    .filter(lines => lines.length > 0)
    .map(lines => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}

function methodRow({ member, inValueSet, inPointerSet }: MethodSetEntry, reader: Reader): Row {
  const { declared, holder, path, through } = member;
  const signature = signatureOf(declared, holder);
  const written =
    signature.kind === 'signature' ? `func${formatSignature(signature, reader.qualifier)}` : '?';
  return [
    inValueSet ? '✓' : '-',
    inPointerSet ? '✓' : '-',
    declared.name,
    declared.receiver,
    typeText(through.at(-1) ?? holder, reader),
    path.map(({ field, via }) => `${via === 'pointer' ? '*' : ''}${field.name}`).join(' → ') || '-',
    declared.generic ? `${written}  // generic: satisfies no interface` : written,
  ];
}

function section(title: string, rows: readonly Row[], headings?: Row): string[] {
  return rows.length === 0 ? [] : [title, ...table(headings ? [headings, ...rows] : rows)];
}

function table(rows: readonly Row[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return rows.map(row =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}
