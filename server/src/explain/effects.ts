// What a method does to its receiver, in sentences. "Changes" is said of what does happen on some way
// through the method, "may change" of what we cannot rule out, and "only reads" where nothing else can happen.
import type { AddressUse, ReceiverEffects } from '../flow/receiver-effects';
import { siteOfWitness, type Effect } from '../flow/summary';
import { overlap, ownPart, staysInside, steps, typeAtPath } from '../types/paths';
import { underlying } from '../types/substitution';
import { code, listed, say, type Phrase } from './document';
import { isNameable, partKey, partsPhrase, selectorText, type ReceiverNames } from './parts';

/** The verdict in one word. One that `delegates` writes nothing itself, but runs code or uses a channel that may. */
export type EffectVerdict = 'changes' | 'mayChange' | 'delegates' | 'returnsCopy' | 'reads' | 'ignores';

export interface EffectWords {
  readonly verdict: EffectVerdict;
  /** What follows the method's name: "changes `a.balance`, holding `a.mu`". */
  readonly predicate: Phrase;
  /** Whole sentences, the most important first. */
  readonly remarks: readonly Phrase[];
}

/** A method is given by its name and whether it takes arguments, which tell a plain `Clone` from a builder. */
export interface MethodShape {
  readonly name: string;
  readonly isPointer: boolean;
  readonly hasParameters: boolean;
}

export function describeEffects(
  effects: ReceiverEffects,
  method: MethodShape,
  names: ReceiverNames,
): EffectWords {
  const { locks, unknowns, calls } = effects;
  // An `append` writes only past the end of the caller's slice, and locks are told apart from data.
  const seen = [...(method.isPointer ? effects.writes : []), ...effects.sharedWrites].filter(
    ({ detail }) => detail !== 'append' && detail !== 'lock',
  );
  const writes = seen.filter(({ kind }) => kind === 'write');
  const certain = writes.filter(({ certain, later }) => certain && !later);
  const said = new Set(certain.map(effect => partKey(effect, names)));
  const others = writes.filter(effect => !said.has(partKey(effect, names)) && !said.has(''));
  const [possible, later] = [others.filter(each => !each.later), others.filter(each => each.later)];
  const ends = unknowns.filter(({ path }) => method.isPointer || !staysInside(path) || path.length === 0);
  const [end] = ends
    .filter(each => !said.has(partKey(each, names)) || ownPart(each.path).length === 0)
    .sort(byWeight);
  const channels = seen.filter(({ kind }) => kind === 'channel');
  const shares = method.isPointer ? '' : ', which the original shares';
  const remarks = [
    certain.length > 0 && possible.length > 0
      ? say`It may also change ${partsPhrase(possible, names)}.`
      : undefined,
    end && (writes.length > 0 || !isWhole(end, method)) ? say`It ${endPhrase(end, names)}.` : undefined,
    later.length > 0 ? laterSentence(later, effects, names) : undefined,
    method.isPointer && later.length === 0 ? keepingSentence(effects, names) : undefined,
    certain.length === 0 ? callsSentence(calls, names) : undefined,
    certain.length === 0 && channels.length > 0 ? say`It uses ${partsPhrase(channels, names)}.` : undefined,
  ].filter(remark => remark !== undefined);
  const words = (verdict: EffectVerdict, predicate: Phrase): EffectWords => ({ verdict, predicate, remarks });

  const lock = lockPhrase(certain, locks, names);
  if (certain.length > 0)
    return words('changes', say`changes ${partsPhrase(certain, names)}${shares}${lock}`);
  if (possible.length > 0)
    return words('mayChange', say`may change ${partsPhrase(possible, names)}${shares}`);
  if (end && isWhole(end, method))
    return words(
      'mayChange',
      say`${method.isPointer ? 'can change' : 'can change what it shares with'} ${names.whole}: it ${endPhrase(end, names)}`,
    );
  const isQuiet = !end && later.length + calls.length + channels.length === 0;
  if (effects.returnsCopy && (effects.changesCopy || method.isPointer) && later.length === 0) {
    const isChanged = effects.changesCopy && (method.hasParameters || !/clone|copy/i.test(method.name));
    const copy = isChanged ? 'a changed copy' : 'a copy';
    return words(
      'returnsCopy',
      isQuiet ? say`leaves ${code(names.holder)} as it is, and returns ${copy}` : say`returns ${copy}`,
    );
  }
  const [taken] = locks.filter(each => isNameable(lockField(each), names));
  if (!taken && effects.writes.some(({ path, detail }) => path.length === 0 && detail === 'lock'))
    return words('changes', say`unlocks ${names.whole}`);
  if (taken?.path.length === 0) return words('changes', say`locks ${names.whole}`);
  const locking = taken ? say`locks ${lockName(taken, names)}, and otherwise ` : [];
  if (end && staysInside(end.path))
    return words('mayChange', say`${locking}may change ${partsPhrase([end], names)}`);
  if (!isQuiet) return words('delegates', say`${locking}does not change ${code(names.holder)} itself`);
  if (!taken && [...effects.writes, ...effects.sharedWrites].some(({ detail }) => detail === 'lock'))
    return words('reads', say`uses a lock, and otherwise only reads ${names.whole}`);
  if (
    effects.reads.length + effects.escapes.length + effects.writes.length + effects.sharedWrites.length ===
    0
  )
    return words('ignores', say`does not look at ${names.whole}`);
  return words('reads', say`${locking}only reads ${names.whole}`);
}

function isWhole({ path }: Effect, { isPointer }: MethodShape): boolean {
  return path.length === 0 || (!isPointer && path[0] === steps.beyond);
}

/** The whole receiver before a field, a field before what lies behind one, and the method's own body before a helper's. */
function byWeight(a: Effect, b: Effect): number {
  const reach = ({ path }: Effect): number => (ownPart(path).length === 0 ? 0 : staysInside(path) ? 1 : 2);
  return (
    reach(a) - reach(b) ||
    Number(a.detail === 'limit') - Number(b.detail === 'limit') ||
    a.witness.distance - b.witness.distance
  );
}

const callees: Partial<Record<AddressUse, string>> = {
  functionValue: 'a function value',
  interfaceMethod: 'a method of an interface',
  noBody: 'a function with no body in Go',
  unresolved: 'code that could not be resolved',
};

/** Where knowledge ends: "passes `s` to `visit`, a function value". */
function endPhrase({ path, detail, witness }: Effect, names: ReceiverNames): Phrase {
  const use = detail as AddressUse;
  const isField = path.length > 0 && staysInside(path) && isNameable(path, names);
  const site = siteOfWitness(witness);
  const text = `${isField ? '&' : ''}${selectorText(path, names)}`;
  const isExact = ownPart(path).length === 0 || text !== names.holder;
  const named = code(text, witness.name ? undefined : site);
  const holdsElements =
    'element' in underlying(typeAtPath(names.type, ownPart(path))) &&
    path[ownPart(path).length] === steps.pointee;
  const what = !isExact ? say`a part of ${named}` : holdsElements ? say`something in ${named}` : named;
  const name = witness.name ? code(witness.name, site) : undefined;
  if (name && isExact && witness.isIndirect && witness.name.startsWith(`${selectorText(path, names)}.`))
    return say`calls ${name}, which could not be fully analysed`;
  if (witness.isIndirect)
    return say`passes ${what} to ${name ?? 'a library'}, which could not be fully analysed`;
  const callee = callees[use];
  if (callee) return say`passes ${what} to ${name ? say`${name}, ` : ''}${callee}`;
  if (use === 'global') return say`keeps ${what} in ${name ?? 'a package variable'}`;
  if (use === 'channel') return say`sends ${what} on ${name ?? 'a channel'}`;
  if (use === 'unsafe') return say`uses ${what} through ${code('unsafe')}`;
  if (use === 'panic') return say`may panic with ${what}`;
  return use === 'heap'
    ? say`stores ${what} where other code can reach it`
    : say`hands ${what} on through more calls than are analysed`;
}

function laterSentence(
  writes: readonly Effect[],
  { escapes }: ReceiverEffects,
  names: ReceiverNames,
): Phrase {
  const parts = partsPhrase(writes, names);
  return escapes.some(({ detail }) => detail === 'goroutine')
    ? say`It starts a goroutine, and ${parts} can change later.`
    : say`It makes a function that can change ${parts} when it is called.`;
}

function keepingSentence({ escapes }: ReceiverEffects, names: ReceiverNames): Phrase | undefined {
  const find = (use: AddressUse): Effect | undefined =>
    escapes.find(({ path, detail }) => path.length === 0 && detail === use);
  const [goroutine, stored] = [find('goroutine'), find('stored')];
  if (goroutine)
    return say`It starts a goroutine that uses ${code(names.holder, siteOfWitness(goroutine.witness))}.`;
  if (stored?.witness.name && !stored.witness.isIndirect)
    return say`It keeps the pointer in ${code(stored.witness.name, siteOfWitness(stored.witness))}.`;
  if (stored) return say`It keeps the pointer in one of its arguments.`;
  if (find('keptInResult')) return say`Its result keeps the pointer.`;
  return find('closure') && say`It keeps the pointer in a closure.`;
}

function callsSentence(calls: readonly Effect[], names: ReceiverNames): Phrase | undefined {
  if (calls.length === 0) return undefined;
  const nameable = calls
    .filter(({ path }) => isNameable(path, names))
    .sort((a, b) => a.witness.distance - b.witness.distance);
  const phrases = nameable.map(({ path, detail, witness }) =>
    code([selectorText(path, names), ...(detail ? [detail] : [])].join('.'), siteOfWitness(witness)),
  );
  if (phrases.length > 0) return say`It calls ${listed(phrases, 3)}.`;
  const holders = partsPhrase(
    calls.map(call => ({ ...call, path: [...ownPart(call.path), steps.beyond] })),
    names,
  );
  return say`It calls an interface or a function value in ${holders}.`;
}

/** ", holding `a.mu`" where every write is under that lock. */
function lockPhrase(writes: readonly Effect[], locks: readonly Effect[], names: ReceiverNames): Phrase {
  const nameable = locks.filter(lock => lock.path.length > 0 && isNameable(lockField(lock), names));
  const held = nameable.find(({ path }) => writes.every(({ under }) => under && overlap(under, path)));
  const [taken] = nameable;
  return held
    ? say`, holding ${lockName(held, names)}`
    : taken
      ? say`, and locks ${lockName(taken, names)}`
      : [];
}

function lockName(lock: Effect, names: ReceiverNames): Phrase {
  return code(selectorText(lock.path, names), siteOfWitness(lock.witness));
}

/** A lock may be held by pointer. */
function lockField({ path }: Effect): Effect['path'] {
  return path.at(-1) === steps.pointee ? path.slice(0, -1) : path;
}
