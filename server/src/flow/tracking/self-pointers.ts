// A function may make one part of its input lead to another. What is done by the one way is then done to the other.
import { remember } from '../../base/remember';
import { isUnboxing, startsWith, staysInside, steps, type Path } from '../../types/paths';
import type { EffectKind } from '../summary';
import { doubted, exposedBy, isCapture, parseArgumentStep } from './holdings';
import { replay } from './instantiation';
import { effectKey, transferKey, type LocalEffect, type Tracker } from './tracker';

/**
 * After `s.cur = &s.items[0]`, whatever is done behind `s.cur` may be done to `s.items`.
 * Tells whether there was an effect for which that had not been tried.
 */
export function followSelfPointers(tracker: Tracker): boolean {
  const pointers = [...tracker.transfers.values()].filter(
    ({ to, index, into }) => to === 'input' && index === tracker.input && !parseArgumentStep(into.at(-1)),
  );
  const effectsNear = indexed(pointers.length > 0 ? effectsSoFar(tracker) : []);
  let hasTried = false;
  for (const pointer of pointers) {
    const { into, holding } = pointer;
    for (const effect of effectsNear(into)) {
      const path = pathPast(into, effect);
      if (!path || !tracker.isNew(effect.node, `${transferKey(pointer)} ${effectKey(effect)}`)) continue;
      hasTried = true;
      // An unknown method of an interface that leads to the pointer can do anything with it.
      const isOpaque = effect.kind === 'call' && path[0] === steps.beyond;
      const done = isOpaque ? ({ kind: 'escape', detail: 'interfaceMethod' } as const) : effect;
      replay(tracker, { ...done, path }, doubted([holding]), { node: effect.node, like: effect });
    }
  }
  return hasTried;
}

/**
 * After `s.a = s.b`, what is changed behind `s.a` may be behind `s.b`.
 * Tells whether that gave a write that was not known.
 */
export function followMoves(tracker: Tracker): boolean {
  const effects = effectsSoFar(tracker);
  const moves = effects.filter(({ kind }) => kind === 'move');
  const changesNear = indexed(moves.length > 0 ? effects.filter(({ kind }) => changeKinds.has(kind)) : []);
  const changesBehind = (target: string): LocalEffect[] => {
    const place = target.split(' ').slice(0, -1);
    return changesNear(place).filter(change => {
      const rest = pathPast(place, change);
      return rest && (change.kind !== 'write' || !staysInside(rest));
    });
  };
  const byTarget = new Map<string, LocalEffect[]>();
  let hasFound = false;
  for (const move of moves) {
    const behind = remember(byTarget, move.detail, changesBehind);
    const detail = behind.every(change => change.detail === 'append') ? 'append' : '';
    if (behind.length === 0 || !tracker.isNew(move.node, `${effectKey(move)} ${detail}`)) continue;
    hasFound = true;
    tracker.record('write', move.path, detail, false, { node: move.node, like: move });
  }
  return hasFound;
}

const changeKinds: ReadonlySet<EffectKind> = new Set(['write', 'channel', 'escape', 'call']);

/** Returns a function that gives those of the effects which may reach what is stored at a place. */
function indexed(effects: readonly LocalEffect[]): (place: Path) => readonly LocalEffect[] {
  const byStart = new Map<string, LocalEffect[]>();
  for (const effect of effects) remember(byStart, startOf(effect.path), () => []).push(effect);
  return place => {
    const start = startOf(place);
    return start === '' ? effects : [...(byStart.get(start) ?? []), ...(byStart.get('') ?? [])];
  };
}

/** A value that is passed to a function or method that only a caller knows counts here as one that escapes. */
function effectsSoFar({ effects, transfers }: Tracker): LocalEffect[] {
  const passed = [...transfers.values()].flatMap(({ into, holding, witness, node }): LocalEffect[] => {
    const argument = parseArgumentStep(into.at(-1));
    if (!argument || isCapture(holding)) return [];
    const detail = argument.method === '' ? 'functionValue' : 'interfaceMethod';
    return [
      { kind: 'escape', path: exposedBy(holding), detail, certain: false, later: false, witness, node },
    ];
  });
  return [...[...effects.values()].flatMap(each => [...each.values()]), ...passed];
}

/** The rest of an effect's path beyond the place `into`, if the effect reaches what is stored there. */
function pathPast(into: Path, { kind, path, detail }: LocalEffect): Path | undefined {
  if (detail === 'compared' || kind === 'move') return undefined;
  const [place, way] = [withoutBoxes(into), withoutBoxes(path)];
  if (startsWith(way, place)) {
    const ends = path.flatMap((step, index) => (isUnboxing(step) ? [] : index + 1));
    return path.slice(ends[place.length - 1] ?? 0);
  }
  const isCut = path.at(-1) === steps.beyond;
  const coversAll = isCut || kind === 'escape' || kind === 'keep' || kind === 'call';
  return coversAll && startsWith(place, isCut ? way.slice(0, -1) : way) ? [steps.beyond] : undefined;
}

/** Effects are grouped by this. It is empty for a path that is too short to tell. */
function startOf(path: Path): string {
  const [first, second] = withoutBoxes(path);
  return second === undefined || second === steps.beyond ? '' : [first, second].join();
}

/** One way to a place may name the type inside an interface, and another leave it out. */
function withoutBoxes(path: Path): Path {
  return path.some(isUnboxing) ? path.filter(step => !isUnboxing(step)) : path;
}
