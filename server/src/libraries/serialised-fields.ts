// Which fields of a struct an encoder writes.
import { isExported } from '../syntax/tokens';
import { underlying } from '../types/substitution';
import { withoutPointer, type Struct, type StructField } from '../types/type';

export interface SerialisedField {
  readonly field: StructField;
  /** The embedded structs that it was lifted out of, outermost first. */
  readonly through: readonly StructField[];
}

const maximumDepth = 10;

/** The value for one key of a conventional tag: `id,omitempty` for `json` in `json:"id,omitempty"`. */
export function tagValue({ tag }: StructField, key: string | undefined): string | undefined {
  return [...tag.matchAll(/([^\s:"]+):"((?:[^"\\]|\\.)*)"/g)].find(([, each]) => each === key)?.[2];
}

/**
 * By the rules of encoding/json, which other encoders follow with their own tag key: an embedded struct
 * with no name in its tag gives its fields instead, and of those with one name the shallowest wins.
 */
export function serialisedFields(struct: Struct, tagKey: string | undefined): SerialisedField[] {
  const winners: SerialisedField[] = [];
  const taken = new Set<string>();
  const opened = new Set([struct]);
  const taggedName = (field: StructField): string => tagValue(field, tagKey)?.split(',')[0] ?? '';
  let level: SerialisedField[] = struct.fields.map(field => ({ field, through: [] }));
  for (let depth = 0; level.length > 0 && depth < maximumDepth; depth++) {
    const deeper: SerialisedField[] = [];
    const byName = new Map<string, SerialisedField[]>();
    for (const entry of level) {
      const { field, through } = entry;
      if (tagValue(field, tagKey) === '-') continue;
      const inner = field.embedded ? underlying(withoutPointer(field.type)) : undefined;
      if (inner?.kind === 'struct' && taggedName(field) === '') {
        if (!opened.has(inner))
          deeper.push(...inner.fields.map(each => ({ field: each, through: [...through, field] })));
        opened.add(inner);
      } else if (isExported(field.name) || inner?.kind === 'struct') {
        const name = taggedName(field) || field.name;
        if (!taken.has(name)) byName.set(name, [...(byName.get(name) ?? []), entry]);
      }
    }
    for (const [name, rivals] of byName) {
      const tagged = rivals.filter(({ field }) => taggedName(field) !== '');
      const best = tagged.length > 0 ? tagged : rivals;
      if (best.length === 1) winners.push(...best);
      taken.add(name);
    }
    level = deeper;
  }
  return winners;
}
