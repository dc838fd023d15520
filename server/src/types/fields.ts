// A struct's own fields by name. Generated structs have thousands, and each may be asked for.
import { remember } from '../base/remember';
import type { StructField } from './type';

/** Up to this many, a search is quicker than an index. */
const fewFields = 16;

const indexes = new WeakMap<readonly StructField[], ReadonlyMap<string, StructField>>();

/** Returns the first field of that name, whatever its package. */
export function fieldNamed(fields: readonly StructField[], name: string): StructField | undefined {
  if (fields.length <= fewFields) return fields.find(field => field.name === name);
  return remember(indexes, fields, () => new Map(fields.toReversed().map(field => [field.name, field]))).get(
    name,
  );
}
