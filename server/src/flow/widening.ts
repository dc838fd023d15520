// Joins what the rounds of the fixed point find for one input, and keeps the result small.
import { isUnboxing, pathKey, steps, type Path } from '../types/paths';
import type { Effect, InputSummary, Transfer } from './summary';
import { coarse, isNearby, isTooDeep } from './tracking/holdings';
import { addEffect, transferKey } from './tracking/tracker';

/** Few summaries have more, and those are of recursive structures or of whole protocols. */
const mostEffects = 64;
const mostTransfers = 16;

/** Undefined if `next` adds nothing. */
export function mergeInputSummaries(known: InputSummary, next: InputSummary): InputSummary | undefined {
  const merged = join(known, known.isWidened ? widened(next, isLost(known) || isLost(next)) : next);
  const isLarge = merged && (merged.effects.length > mostEffects || merged.transfers.length > mostTransfers);
  if (!merged || (merged.isWidened ? isLost(merged) === isLost(known) : !isLarge)) return merged;
  return join({ ...merged, effects: [], transfers: [], isWidened: true }, widened(merged, isLost(merged)));
}

/** Anything may happen to all that the input leads to, so nothing more can be learnt by following it. */
function isLost({ effects }: InputSummary): boolean {
  return effects.some(
    ({ kind, path }) => kind === 'escape' && (path.length === 0 || path[0] === steps.beyond),
  );
}

function join(known: InputSummary, next: InputSummary): InputSummary | undefined {
  const effects = new Map<string, Effect>();
  for (const effect of known.effects) addEffect(effects, effect);
  const newEffects = next.effects.filter(effect => addEffect(effects, effect));
  const transfers = new Map(known.transfers.map(each => [transferKey(each), each]));
  const newTransfers = next.transfers.filter(each => {
    const earlier = transfers.get(transferKey(each));
    const isNews = !earlier || (each.holding.certain && !earlier.holding.certain);
    if (isNews) transfers.set(transferKey(each), each);
    return isNews;
  });
  const changesCopy = known.changesCopy || next.changesCopy;
  if (newEffects.length + newTransfers.length === 0 && changesCopy === known.changesCopy) return undefined;
  return { ...known, effects: sorted(effects), transfers: sorted(transfers), changesCopy };
}

/** A fixed order keeps what a caller makes of them from depending on which function was asked about first. */
function sorted<Item>(items: ReadonlyMap<string, Item>): Item[] {
  return [...items].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

/** Locks keep their paths, and so does a call of what a field holds, since sentences name those. */
function widened({ effects, transfers, changesCopy }: InputSummary, isAllLost: boolean): InputSummary {
  // What is still told of a lost input is which of its fields are written.
  const isTold = ({ kind, path }: Effect): boolean =>
    kind === 'write'
      ? true
      : kind === 'escape' || kind === 'keep'
        ? path.length < 2
        : kind.endsWith('lock') && !isTooDeep(path, 1);
  const wideEffects = effects
    .filter(effect => !isAllLost || isTold(effect))
    .filter(({ kind, path }) => (kind !== 'lock' && kind !== 'unlock') || !path.some(isUnboxing))
    .map(effect => {
      const path = effect.kind === 'lock' || effect.kind === 'unlock' ? effect.path : wide(effect.path);
      if (pathKey(path) === pathKey(effect.path)) return effect;
      return effect.kind === 'call'
        ? { ...effect, kind: 'escape' as const, path, detail: 'limit' }
        : { ...effect, path };
    });
  const wideTransfers = transfers.map((transfer): Transfer => {
    const { holding } = transfer;
    const of = isNearby(holding) ? holding.of : wide(holding.of);
    return of === holding.of ? transfer : { ...transfer, holding: { ...holding, of, replaced: [] } };
  });
  return { effects: wideEffects, transfers: isAllLost ? [] : wideTransfers, changesCopy };
}

/** An input that is an interface is not told apart by the types that it may hold. */
function wide(path: Path): Path {
  const short = coarse(path);
  const box = short.findIndex(isUnboxing);
  return box < 0 ? short : [...short.slice(0, box), steps.beyond];
}
