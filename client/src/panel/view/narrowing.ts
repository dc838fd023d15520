// What the filter box, the switches and the choice of a field leave of a view.
import type { EffectRow, MethodGroup, MethodRow } from '../../../../server/src/lsp/protocol';

/** The rows that pass, in the groups that still have any. */
export function keepRows<Group extends { readonly rows: readonly unknown[] }>(
  groups: readonly Group[],
  passes: (row: Group['rows'][number]) => boolean,
): Group[] {
  return groups
    .map(group => ({ ...group, rows: group.rows.filter(passes) }))
    .filter(({ rows }) => rows.length > 0);
}

/** Each word of the filter must occur in the method's name or signature. */
export function matchingMethods(groups: readonly MethodGroup[], filter: string): MethodGroup[] {
  const words = filter.toLowerCase().split(/\s+/);
  return keepRows(groups, ({ name, signature }: MethodRow) => {
    const text = [name, ...signature]
      .map(run => run.text)
      .join('')
      .toLowerCase();
    return words.every(word => text.includes(word));
  });
}

export interface EffectFilter {
  readonly onlyChanging: boolean;
  /** An index into the view's fields. */
  readonly field: number | undefined;
}

/** A method whose effects have not arrived yet passes only when nothing is asked of them. */
export function passesEffectFilter(
  row: EffectRow | undefined,
  { onlyChanging, field }: EffectFilter,
): boolean {
  if (!row) return !onlyChanging && field === undefined;
  if (field === undefined) return !onlyChanging || row.change !== 'no';
  return row.uses.some(use => use.field === field && (use.changes || !onlyChanging));
}
