// A method's effects by the top-level fields of its receiver, as `effects` and the panel list them.
import { holdsPointers, ownPart, staysInside, steps } from '../types/paths';
import { underlying } from '../types/substitution';
import type { Type } from '../types/type';
import type { ReceiverEffects } from './receiver-effects';
import type { Effect } from './summary';

/** Stands for the whole value, and for any part of a type that is no struct. */
export const wholeValue = '*';

/** Sorted names. Each list holds whatever we could not rule out. */
export interface FieldEffects {
  /** The fields of the receiver's own memory that may change. For a value receiver, those of its copy. */
  readonly writes: readonly string[];
  /** The fields behind which something may change. */
  readonly writesThrough: readonly string[];
  readonly reads: readonly string[];
}

/** `type` is the receiver's, without a star. */
export function fieldEffectsOf(effects: ReceiverEffects, type: Type): FieldEffects {
  const under = underlying(type);
  const fields = under.kind === 'struct' ? under.fields : undefined;
  const fieldOf = ({ path: [first] }: Effect): string[] => {
    if (!fields || first === undefined) return [wholeValue];
    return fields.some(({ name }) => name === first) ? [first] : [];
  };
  const behind = (effect: Effect): string[] => {
    if (!fields) return holdsPointers(type) ? [wholeValue] : [];
    const isWhole = effect.path.length === 0 || effect.path[0] === steps.beyond;
    const reached = isWhole ? fields : fields.filter(({ name }) => name === effect.path[0]);
    return reached.filter(field => holdsPointers(field.type)).map(({ name }) => name);
  };
  // What may happen to the whole receiver in unknown code is what `complete` is for.
  const lost = effects.unknowns.filter(
    ({ path }) => ownPart(path).length > 0 || (path.length > 0 && (!fields || effects.complete)),
  );
  const sorted = (names: string[]): string[] => [...new Set(names)].sort();
  return {
    writes: sorted([...effects.writes, ...lost.filter(({ path }) => staysInside(path))].flatMap(fieldOf)),
    writesThrough: sorted(
      [...effects.sharedWrites, ...lost, ...effects.calls.filter(({ detail }) => detail !== '')].flatMap(
        behind,
      ),
    ),
    reads: sorted(effects.reads.flatMap(fieldOf)),
  };
}
