// How a value relates to the one that is being tracked. Say that is the receiver `s`, a pointer:
//
//     s              at []          of []        a copy of the pointer
//     &s.n           at [*]         of [* n]     an alias: what it points to is the field itself
//     wrapper{s.m}   at [inner]     of [* m]     a copy of the map value, so the entries are shared
import { remember } from '../../base/remember';
import { isIndirect, isUnboxing, pathKey, startsWith, steps, type Path } from '../../types/paths';

/** The part `at` of some value is the part `of` of the tracked one, or a copy of it. */
export interface Holding {
  /** If it starts with `…`, the rest can be at any depth: `… parent` is any field of that name that the value leads to. */
  readonly at: Path;
  readonly of: Path;
  /** It is that very memory. A copy shares only what lies behind its pointers. */
  readonly isAlias: boolean;
  /** False where it only may be so. */
  readonly certain: boolean;
  /** Its parts that have been assigned since, always or on some ways only. */
  readonly replaced: readonly Replacement[];
}

export interface Replacement {
  readonly part: Path;
  readonly always: boolean;
}

/** All that is known of a value. It is empty where the value has nothing to do with the tracked one. */
export type Holdings = readonly Holding[];

/** Steps into a function value, which no Go expression can take. */
export const closureSteps = {
  /** To what it has captured. Its uses of that are tracked where they are written. */
  captured: 'captured:',
  /** To what it returns. */
  result: 'result:',
  /** To what an iterator passes to `yield`. */
  yielded: 'yielded:',
} as const;

/** Stands for one parameter of a function value, or of the interface's method of that name. */
export function argumentStep(method: string, index: number): string {
  return `argument:${method}:${index}`;
}

export function parseArgumentStep(step: string | undefined): { method: string; index: number } | undefined {
  if (!step?.startsWith('argument:')) return undefined;
  const [, method = '', index] = step.split(':');
  return { method, index: Number(index) };
}

const nothingReplaced: readonly Replacement[] = [];

export function holdingOf(at: Path, of: Path, isAlias: boolean): Holding {
  return { at, of, isAlias, certain: true, replaced: nothingReplaced };
}

/** It leaves out whether the holding is certain. */
export function holdingKey({ at, of, isAlias, replaced }: Holding): string {
  const parts = replaced.map(({ part, always }) => `${pathKey(part)}${always ? '!' : '?'}`).join();
  return `${pathKey(at)}${isAlias ? '=' : '~'}${pathKey(of)}|${parts}`;
}

/** The holdings of a part. A step into an interface may be missing on either side, and then matches anything. */
export function select(holdings: Holdings, step: string): Holding[] {
  const selected: Holding[] = [];
  for (const holding of holdings) {
    if (isVague(holding)) {
      selected.push(holding);
      if (holding.at[1] === step) selected.push({ ...holding, at: holding.at.slice(2) });
      continue;
    }
    const isBoxed = holding.at[0] !== undefined && isUnboxing(holding.at[0]);
    const at = isBoxed && !isUnboxing(step) ? holding.at.slice(1) : holding.at;
    const part =
      at.length === 0
        ? deepen(at === holding.at ? holding : { ...holding, at }, step)
        : at[0] === step
          ? { ...holding, at: at.slice(1) }
          : isUnboxing(step) && !isBoxed
            ? holding
            : undefined;
    if (part) selected.push(part);
  }
  return selected;
}

/** The holdings of a value that has these as its part at `path`. */
export function within(path: Path, holdings: Holdings): Holdings {
  return path.length === 0
    ? holdings
    : holdings.map(holding => ({ ...holding, at: [...path, ...holding.at] }));
}

/** What reading a place gives: a copy, of whatever the place still holds. */
export function copyOf(holding: Holding): Holding | undefined {
  if (!isInPlace(holding)) return holding;
  const current = unlessReplaced(holding);
  return current?.isAlias ? { ...current, isAlias: false } : current;
}

export function doubted(holdings: Holdings): Holdings {
  return holdings.map(holding => (holding.certain ? { ...holding, certain: false } : holding));
}

/** Notes that a part of the value has been assigned. What was held there is gone if that always happens. */
export function afterReplacing(holding: Holding, { part, always }: Replacement): Holding | undefined {
  const isWholly = startsWith(holding.at, part) && (holding.at.length > 0 || !holding.isAlias);
  if (isWholly) return always ? undefined : { ...holding, certain: false };
  if (!startsWith(part, holding.at)) return holding;
  const inner = part.slice(holding.at.length);
  const others = holding.replaced.filter(each => pathKey(each.part) !== pathKey(inner));
  if (others.length < holding.replaced.length && !always) return holding;
  const replaced = [...others, { part: inner, always }].sort((a, b) =>
    pathKey(a.part) < pathKey(b.part) ? -1 : 1,
  );
  return { ...holding, replaced };
}

/** The tracked value's memory that can be reached from the holding. */
export function exposedBy({ of, isAlias }: Holding): Path {
  return isAlias || of.at(-1) === steps.beyond ? of : [...of, steps.beyond];
}

/** It is the value itself, or its elements: those of `*(*[2]int)(s)` are the slice's. */
export function isInPlace({ at }: Holding): boolean {
  return at.every(step => step === steps.element);
}

/** The step by which the outermost function value holds it. A closure may return or yield another closure. */
export function closureStepOf({ at }: Holding): string {
  return at.find(step => step.includes(':')) ?? '';
}

export function isCapture({ at }: Holding): boolean {
  return at.some(step => step.startsWith(closureSteps.captured));
}

export function isVague({ at }: Holding): boolean {
  return at[0] === steps.beyond;
}

/** It is the tracked pointer itself, or leads straight into what that points to. */
export function isNearby({ of, isAlias }: Holding): boolean {
  return of.filter(isIndirect).length < (isAlias ? 2 : 1) && of.at(-1) !== steps.beyond;
}

/** Recursive types have endless paths. One is cut after this many pointers, or where it comes to a field again. */
const mostPointers = 3;

export function isTooDeep(path: Path, limit = mostPointers): boolean {
  let pointers = 0;
  for (const step of path) if (step.startsWith('*')) pointers++;
  return pointers > limit || path.length > 16 || repeatsField(path);
}

/** A holding that lies deep in a value is known only by its last field. Undefined if it has none. */
export function shortened(holding: Holding): Holding | undefined {
  const { at } = holding;
  if (at.length < 2 || (!isTooDeep(at, mostPointers - 1) && at.lastIndexOf(steps.beyond) < 1)) return holding;
  const last = at.findLastIndex(step => isField(step) && !step.includes(':'));
  const tail = at.slice(last);
  if (last < 0 || tail.includes(steps.beyond) || isTooDeep(tail)) return undefined;
  return { ...holding, at: [steps.beyond, ...tail], certain: false, replaced: [] };
}

/** Also cut is a second step into an interface, since two type switches would multiply their cases. */
export function extend(path: Path, step: string): Path {
  if (path.at(-1) === steps.beyond) return path;
  return remember(remember(extensions, path, newExtensions), step, () => extended(path, step));
}

/** The same paths are extended over and over, and equal ones that are one array also share their key. */
const extensions = new WeakMap<Path, Map<string, Path>>();

function newExtensions(): Map<string, Path> {
  return new Map();
}

function extended(path: Path, step: string): Path {
  const longer = [...path, step];
  const isCut = isIndirect(step) && (isTooDeep(longer) || (isUnboxing(step) && path.some(isUnboxing)));
  return isCut ? longer.with(-1, steps.beyond) : longer;
}

/** The path up to its second pointer, and then all beyond. */
export function coarse(path: Path): Path {
  const first = path.findIndex(isIndirect);
  const second = path.findIndex((step, index) => index > first && isIndirect(step));
  return second < 0 || (second === path.length - 1 && path[second] === steps.beyond)
    ? path
    : [...path.slice(0, second), steps.beyond];
}

function deepen(holding: Holding, step: string): Holding | undefined {
  if (step.includes(':')) return undefined;
  const leaves = isIndirect(step);
  const current = leaves ? unlessReplaced(holding) : holding;
  if (!current) return undefined;
  const replaced =
    leaves || current.replaced.length === 0
      ? nothingReplaced
      : current.replaced.flatMap(({ part, always }) =>
          part.length === 0 || part[0] === step ? { part: part.slice(1), always } : [],
        );
  // Spelled out, because a spread here took a sixth of the analysis.
  return {
    at: current.at,
    of: extend(current.of, step),
    isAlias: leaves ? !isUnboxing(step) : current.isAlias,
    certain: current.certain,
    replaced,
  };
}

function unlessReplaced(holding: Holding): Holding | undefined {
  if (holding.replaced.length === 0) return holding;
  const whole = holding.replaced.filter(({ part }) => part.length === 0);
  if (whole.length === 0) return holding;
  if (whole.some(({ always }) => always)) return undefined;
  return { ...holding, certain: false, replaced: holding.replaced.filter(({ part }) => part.length > 0) };
}

function repeatsField(path: Path): boolean {
  return path.some((step, index) => isField(step) && path.indexOf(step) < index);
}

function isField(step: string): boolean {
  return !isIndirect(step) && step !== steps.element;
}
