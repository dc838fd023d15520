// Which fields of a struct an encoder writes.
import { isExported } from '../syntax/tokens';
import { underlying } from '../types/substitution';
import { withoutPointer, type Struct, type StructField } from '../types/type';
import type { FieldRules, Library } from './library';

export interface SerialisedField {
  readonly field: StructField;
  /** These are the structs that the field was lifted out of, outermost first. */
  readonly through: readonly StructField[];
  /** The field's tag has the library look for these methods instead of its usual ones. */
  readonly methods?: readonly string[] | undefined;
}

const maximumDepth = 10;

/** Returns the value for one key of a conventional tag: `id,omitempty` for `json` in `json:"id,omitempty"`. */
export function tagValue({ tag }: StructField, key: string | undefined): string | undefined {
  return [...tag.matchAll(/([^\s:"]+):"((?:[^"\\]|\\.)*)"/g)].find(([, each]) => each === key)?.[2];
}

/** Returns the fields that the library visits, the shallowest first. */
export function serialisedFields(struct: Struct, { fields: rules }: Library): SerialisedField[] {
  if (!rules) return [];
  const winners: SerialisedField[] = [];
  const taken = new Set<string>();
  const opened = new Set([struct]);
  let level: SerialisedField[] = struct.fields.map(field => ({ field, through: [] }));
  for (let depth = 0; level.length > 0 && depth < maximumDepth; depth++) {
    const deeper: SerialisedField[] = [];
    const byName = new Map<string, SerialisedField[]>();
    for (const { field, through } of level) {
      const tag = tagOf(field, rules);
      const inner = underlying(withoutPointer(field.type));
      const isOpenable = field.embedded && inner.kind === 'struct' && !rules.skipsUnexportedStructs;
      if (tag.isLeftOut || !(isExported(field.name) || isOpenable)) continue;
      if (inner.kind === 'struct' && isLifted(field, tag, rules)) {
        if (!opened.has(inner))
          deeper.push(...inner.fields.map(each => ({ field: each, through: [...through, field] })));
        opened.add(inner);
        continue;
      }
      const [option = '', methods] =
        Object.entries(rules.methodsByOption ?? {}).find(([each]) => tag.options.includes(each)) ?? [];
      // In XML, an attribute and an element may have the same name.
      const name = `${tag.name || field.name},${option}`;
      if (!rules.hides) winners.push({ field, through, methods });
      else if (!taken.has(name)) byName.set(name, [...(byName.get(name) ?? []), { field, through, methods }]);
    }
    for (const [name, rivals] of byName) {
      const tagged = rivals.filter(({ field }) => tagOf(field, rules).name !== '');
      const best = tagged.length > 0 ? tagged : rivals;
      if (best.length === 1) winners.push(...best);
      taken.add(name);
    }
    level = deeper;
  }
  return winners;
}

interface Tag {
  readonly name: string;
  readonly options: readonly string[];
  readonly isLeftOut: boolean;
}

function tagOf(field: StructField, { tags }: FieldRules): Tag {
  const value = tags.map(key => tagValue(field, key)).find(Boolean) ?? '';
  const [name = '', ...options] = value.split(',');
  return { name, options, isLeftOut: value === '-' };
}

function isLifted({ embedded }: StructField, { name, options }: Tag, { lifts }: FieldRules): boolean {
  if (lifts === 'inline') return options.includes('inline');
  return embedded && (lifts === 'embedded' || (lifts === 'unnamed' && name === ''));
}
