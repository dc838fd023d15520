// A method's summary as its callers think of it: in terms of the fields of the `T`, whether the receiver is a `T` or a `*T`.
import { remember } from '../base/remember';
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { Program } from '../checker/program';
import { isPointer } from '../checker/selections';
import type { Node } from '../syntax/nodes';
import { ownPart, staysInside, steps, type Path } from '../types/paths';
import type { Method } from '../types/type';
import type { PackageSource } from '../workspace/model';
import type { Access } from './accesses';
import { declaredFunctionOf, receiverInput } from './functions';
import { unknownSummary } from './input-summaries';
import { unknownOnNil } from './nil-behaviour';
import { summariesFor, summariesOf } from './summaries';
import type { Effect, EscapeReason, InputSummary, KeepReason, NilBehaviour, Transfer } from './summary';
import { exposedBy, isCapture, parseArgumentStep } from './tracking/holdings';
import { track, type Tracked } from './tracking/track';

/** Paths start at the `T`. The empty one stands for all of it. */
export interface ReceiverEffects<Each extends Effect = Effect> {
  /** To the `T`'s own memory. With a value receiver, these are writes to the copy. */
  readonly writes: readonly Each[];
  /** Writes and channel operations beyond a pointer, slice, map or interface that the `T` holds, which all its copies share. */
  readonly sharedWrites: readonly Each[];
  /** Of the `T`'s own memory. To follow a pointer is to read it. */
  readonly reads: readonly Each[];
  /** An address in the `T` outlasts the call, is compared, or goes where we cannot follow. `detail` is an `AddressUse`. */
  readonly escapes: readonly Each[];
  /** Where knowledge ends: the escapes that we cannot follow, those of memory behind the `T` too. */
  readonly unknowns: readonly Each[];
  /** Calls of the interfaces and function values that the `T` leads to. */
  readonly calls: readonly Each[];
  readonly locks: readonly Each[];
  /** A pointer receiver itself is assigned to. */
  readonly reassignments: readonly Each[];
  /** A result is, or points to, a copy of the whole `T`. */
  readonly returnsCopy: boolean;
  /** Some copy of the `T` is assigned to. */
  readonly changesCopy: boolean;
  /** False when the whole receiver goes where we cannot follow, so that the lists may be short. */
  readonly complete: boolean;
}

export type AddressUse =
  EscapeReason | KeepReason | 'returned' | 'keptInResult' | 'stored' | 'pointsAtItself';

/** An effect with the node, in the function at hand, at which it happens. */
export type PlacedEffect = Effect & { readonly node: Node };

const views = new WeakMap<InputSummary, Map<boolean, ReceiverEffects>>();

/** With a `caller`, the effects are those that its package sees: see `seenFrom`. */
export function receiverEffectsOf(program: Program, method: Method, caller?: PackageSource): ReceiverEffects {
  const subject = declaredFunctionOf(method);
  const summaries = summariesOf(program);
  const summary = subject
    ? (caller ? summaries.seenFrom(caller) : summaries).ofInput(subject, receiverInput)
    : unknownSummary('interfaceMethod');
  const known = remember(views, summary, () => new Map<boolean, ReceiverEffects>());
  return remember(known, method.receiver === 'pointer', viaPointer =>
    viewOf(summary, viaPointer, effect => effect),
  );
}

/** What the function that `checker` covers does to its own receiver, with every place rather than one for each effect. */
export function ownReceiverEffects(checker: Checker): ReceiverEffects<PlacedEffect> {
  const { receiver } = checker;
  const tracked = receiver
    ? trackedIn(checker, receiver)
    : { effects: [], transfers: [], changesCopy: false };
  return placedViewOf(tracked, receiver !== undefined && isPointer(receiver.type));
}

/** What a function does to the own memory of one of its variables, through any alias and any callee. */
export function effectsOnVariable(checker: Checker, variable: Variable): ReceiverEffects<PlacedEffect> {
  return placedViewOf(trackedIn(checker, variable), false);
}

/** The same for what follows from one mention of a variable. */
export function effectsOfAccess(checker: Checker, { root }: Access): ReceiverEffects<PlacedEffect> {
  const variable = checker.variableOf(root);
  if (!variable) throw new Error(`${checker.textOf(root)} is no variable`);
  return placedViewOf(track(checker, summariesFor(checker), variable, root), false);
}

/** `part` leads from the receiver to what is nil: it is empty for the receiver itself. */
export function receiverOnNil(program: Program, method: Method, part: Path = []): NilBehaviour {
  const subject = declaredFunctionOf(method);
  return subject ? summariesOf(program).onNil(subject, receiverInput, part) : unknownOnNil;
}

/** It writes only to its receiver's own memory and to memory that it allocates. False when any callee is unknown. */
export function onlyChangesReceiver(program: Program, method: Method): boolean {
  const subject = declaredFunctionOf(method);
  const { escapes, unknowns, sharedWrites } = receiverEffectsOf(program, method);
  if (
    !subject ||
    escapes.length + unknowns.length > 0 ||
    sharedWrites.some(({ detail }) => detail !== 'append')
  )
    return false;
  const { inputs, beyond } = summariesOf(program).sideEffects(subject);
  return !beyond && inputs.every(input => input === receiverInput);
}

function trackedIn(checker: Checker, variable: Variable): Tracked {
  const known = remember(checker.program.derived(createTracked), checker, () => new Map<Variable, Tracked>());
  return remember(known, variable, () => track(checker, summariesFor(checker), variable, 'everyPlace'));
}

function createTracked(): WeakMap<Checker, Map<Variable, Tracked>> {
  return new WeakMap();
}

function placedViewOf(tracked: Tracked, viaPointer: boolean): ReceiverEffects<PlacedEffect> {
  return viewOf(tracked, viaPointer, (effect, { node }) => ({ ...effect, node }));
}

function viewOf<Each extends Effect, Moved extends Transfer>(
  {
    effects,
    transfers,
    changesCopy,
  }: { effects: readonly Each[]; transfers: readonly Moved[]; changesCopy: boolean },
  viaPointer: boolean,
  complete: (effect: Effect, from: Moved) => Each,
): ReceiverEffects<Each> {
  const all = [...effects, ...transfers.map(transfer => complete(effectOfTransfer(transfer), transfer))];
  const isReassignment = ({ kind, path }: Effect): boolean =>
    viaPointer && kind === 'write' && path.length === 0;
  const concernsPointer = ({ kind, path }: Effect): boolean =>
    viaPointer && path.length === 0 && (kind === 'read' || kind === 'write');
  const placeInValue = (effect: Each): Each[] =>
    concernsPointer(effect) ? [] : viaPointer ? fromPointee(effect) : [effect];
  const placed = all.flatMap(placeInValue);
  const ofKind = (...kinds: Effect['kind'][]): Each[] => placed.filter(({ kind }) => kinds.includes(kind));
  const isOwn = ({ path }: Effect): boolean => staysInside(path);
  const unknowns = ofKind('escape');
  const whole = viaPointer ? [steps.pointee] : [];
  return {
    writes: ofKind('write').filter(isOwn),
    sharedWrites: ofKind('write', 'channel').filter(effect => !isOwn(effect)),
    reads: placed
      .filter(effect => !isOwn(effect) || ['read', 'call', 'reflect'].includes(effect.kind))
      .filter(({ kind, path }) => kind === 'read' || path[0] !== steps.beyond)
      .map(effect => ({ ...effect, kind: 'read', path: ownPart(effect.path) })),
    escapes: ofKind('escape', 'keep').filter(isOwn),
    unknowns,
    calls: ofKind('call'),
    locks: ofKind('lock'),
    reassignments: all.filter(isReassignment),
    returnsCopy: transfers.some(
      ({ to, holding: { at, of, isAlias } }) =>
        to === 'result' &&
        of.join() === whole.join() &&
        !(isAlias && viaPointer) &&
        at.every(step => /^[*(]/.test(step)),
    ),
    changesCopy,
    complete: !unknowns.some(({ path }) => path.length === 0 || (!viaPointer && path[0] === steps.beyond)),
  };
}

/** All that is behind a pointer receiver is the `T`, and all that is behind the `T`. */
function fromPointee<Each extends Effect>(effect: Each): Each[] {
  const { kind, path, under } = effect;
  const own = { ...effect, path: path.slice(1), under: under?.slice(1) };
  return path[0] === steps.beyond && kind === 'write' ? [own, { ...own, path, certain: false }] : [own];
}

function effectOfTransfer({ to, index, into, holding, witness }: Transfer): Effect {
  const argument = parseArgumentStep(into.at(-1));
  const isLost = argument !== undefined && !isCapture(holding);
  const kept: AddressUse = isCapture(holding)
    ? 'closure'
    : to === 'result'
      ? holding.at.every(step => /^[*(]/.test(step))
        ? 'returned'
        : 'keptInResult'
      : index === receiverInput
        ? 'pointsAtItself'
        : 'stored';
  const detail: AddressUse = !isLost ? kept : argument.method === '' ? 'functionValue' : 'interfaceMethod';
  return {
    kind: isLost ? 'escape' : 'keep',
    path: exposedBy(holding),
    detail,
    certain: holding.certain,
    later: false,
    witness,
  };
}
