// What the filter box and the "as seen from other packages" switch leave of a view.
import type { MethodGroup, MethodRow } from '../../../../server/src/lsp/protocol';
import { plainText } from './dom';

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
    const text = plainText([name, ...signature]).toLowerCase();
    return words.every(word => text.includes(word));
  });
}
