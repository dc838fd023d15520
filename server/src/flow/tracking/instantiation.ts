// Applies a callee's summary at a call: what it says of its input is translated to what the caller passes.
import { libraryWithId } from '../../libraries/table';
import type { Call, Node } from '../../syntax/nodes';
import { enclosing } from '../../syntax/traverse';
import { pathKey, staysInside, steps, typeAtPath, type Path } from '../../types/paths';
import type { Type } from '../../types/type';
import { argumentsFor, receiverInput, type DeclaredFunction } from '../functions';
import {
  witnessAt,
  type Effect,
  type EscapeReason,
  type InputSummary,
  type Transfer,
  type Witness,
} from '../summary';
import { deliver } from './delivery';
import { callDynamically, reflectOn } from './dispatch';
import {
  afterReplacing,
  coarse,
  doubted,
  exposedBy,
  extend,
  holdingOf,
  isCapture,
  isNearby,
  parseArgumentStep,
  within,
  type Holding,
  type Holdings,
} from './holdings';
import { store } from './stores';
import type { Occasion, Tracker } from './tracker';

export interface CallSite {
  readonly occasion: Occasion;
  /** Absent where a callee or a library makes the call, so that its other arguments and its results are out of sight. */
  readonly call?: Call | undefined;
  readonly isGoroutine?: boolean;
  /** The static type of the argument. */
  readonly type?: Type | undefined;
  /** The place from which a value receiver is copied. Only the parts that the method reads count as read. */
  readonly copiedFrom?: Holdings;
}

export function applySummary(
  tracker: Tracker,
  callee: DeclaredFunction,
  input: number,
  value: Holdings,
  site: CallSite,
): void {
  const { occasion, copiedFrom = [] } = site;
  const isPlain = input !== receiverInput && !value.some(each => tracker.leadsToMemory(each));
  if (isPlain || value.length + copiedFrom.length === 0 || tracker.isExhausted) return;
  const summary = tracker.summaries.ofInput(callee, input);
  const witnessOf = witnessFromCaller(tracker, callee, occasion);
  if (site.isGoroutine) tracker.keep(value, 'goroutine', occasion);
  tracker.changesCopy ||= summary.changesCopy;

  for (const effect of isRepeat(tracker, summary, value, site) ? [] : summary.effects) {
    const { kind, path, certain, later, under } = effect;
    const like = {
      certain: certain && (occasion.like?.certain ?? true),
      later: later || (occasion.like?.later ?? false),
      witness: witnessOf(effect.witness),
      under: under && tracker.follow(value, under).find(each => each.isAlias && each.at.length === 0)?.of,
    };
    const inner = { node: occasion.node, like };
    if (kind === 'read' && staysInside(path)) tracker.touch('read', tracker.follow(copiedFrom, path), inner);
    else if (kind !== 'write' || !staysInside(path)) replay(tracker, effect, value, inner, site.type);
    if (kind === 'escape' && staysInside(path))
      tracker.touch('read', tracker.follow(copiedFrom, path), inner);
  }
  for (const transfer of summary.transfers) {
    const like = { certain: true, later: false, witness: witnessOf(transfer.witness) };
    applyTransfer(tracker, transfer, input, value, { ...site, occasion: { node: occasion.node, like } });
  }
}

/** Whether the same call was made before, with nothing about this place that a summary would show. */
function isRepeat(
  tracker: Tracker,
  summary: InputSummary,
  value: Holdings,
  { occasion, copiedFrom = [] }: CallSite,
): boolean {
  const { node, like } = occasion;
  if (tracker.wantsEveryPlace || like?.later || !like?.certain || !isInPlainSight(node)) return false;
  return [...value, ...copiedFrom].filter(holding => tracker.isNewHolding(summary, holding)).length === 0;
}

function isInPlainSight(node: Node): boolean {
  return node.kind === 'call' && !enclosing(node, 'function');
}

/** Repeats an effect on an input for the value that stands in its place. */
export function replay(
  tracker: Tracker,
  { kind, path, detail }: Pick<Effect, 'kind' | 'path' | 'detail'>,
  value: Holdings,
  occasion: Occasion,
  type?: Type,
): void {
  tracker.work += value.length;
  const isCut = path.at(-1) === steps.beyond;
  const place = tracker.follow(value, isCut ? path.slice(0, -1) : path);
  if (place.length === 0) return;
  const reached = isCut ? tracker.load(place) : place;
  if (kind === 'escape') return tracker.escape(reached, detail as EscapeReason, occasion);
  if (kind === 'move') return replayMove(tracker, reached, value, detail, occasion);
  if (kind === 'keep') return tracker.expose(kind, reached, occasion, detail);
  if (kind !== 'call' && kind !== 'reflect') {
    if (!isCut) return tracker.touch(kind, place, occasion, detail);
    if (kind === 'lock' || kind === 'unlock') return;
    const [near, far] = [reached.filter(isNear), reached.filter(each => !isNear(each) && !isCapture(each))];
    return tracker.expose(kind, [...near, ...doubted(far)], occasion, detail);
  }
  const subject = isCut ? beyond(tracker, reached, occasion) : tracker.load(place);
  const staticType = type && !isCut ? typeAtPath(type, path) : undefined;
  const library = kind === 'reflect' ? libraryWithId(detail) : undefined;
  if (library) reflectOn(tracker, subject, library, occasion, staticType);
  else callDynamically(tracker, subject, detail, occasion, staticType);
}

/** Within the tracked value a move is still a move. In a value that only holds it, we lose sight of where. */
function replayMove(
  tracker: Tracker,
  moved: Holdings,
  whole: Holdings,
  target: string,
  occasion: Occasion,
): void {
  const places = tracker.follow(whole, target.split(' ').slice(0, -1)).filter(({ at }) => at.length === 0);
  for (const holding of moved.filter(each => tracker.leadsToMemory(each))) {
    const isInside = holding.at.length === 0 && places.length > 0 && !isNearby(holding);
    if (!isInside) tracker.escape([holding], 'limit', occasion);
    for (const { of } of isInside ? places : []) {
      const [from, to] = [coarse(exposedBy(holding)), coarse(extend(of, steps.beyond))];
      tracker.record('move', from, pathKey(to), false, occasion);
    }
  }
}

/** Makes a value one of a call's results. */
export function giveResult(tracker: Tracker, call: Call, index: number, value: Holdings): void {
  if (value.length === 0) return;
  if (tracker.checker.typeOf(call).kind === 'tuple') deliver(tracker, call, index, value);
  else tracker.flow(call, value);
}

/** The value is the tracked part, a pointer to it, or an interface that holds either. */
function isNear({ at }: Holding): boolean {
  return at.every(step => step.startsWith('*') || step.startsWith('('));
}

/** Some value behind these. Where they are themselves behind a pointer, we can no longer tell which is which. */
function beyond(tracker: Tracker, value: Holdings, occasion: Occasion): Holdings {
  tracker.escape(
    value.filter(({ at }) => at.length > 0),
    'limit',
    occasion,
  );
  return value
    .filter(({ at }) => at.length === 0)
    .map(holding => ({ ...holding, of: extend(holding.of, steps.beyond), replaced: [] }));
}

function applyTransfer(
  tracker: Tracker,
  transfer: Transfer,
  input: number,
  given: Holdings,
  site: CallSite,
): void {
  const { to, index, into } = transfer;
  const { call, occasion } = site;
  if (tracker.isExhausted) return;
  tracker.work += given.length;
  const value = translate(tracker, transfer.holding, given, site);
  if (value.length === 0) return;
  if (to === 'result')
    return call ? giveResult(tracker, call, index, value) : tracker.escape(value, 'limit', occasion);
  const targets = call ? argumentsFor(tracker.checker, call, index, into) : undefined;
  if (targets)
    return targets.forEach(({ expression, path }) => store(tracker, expression, path, value, occasion));

  const argument = parseArgumentStep(into.at(-1));
  const own = index === input && !argument && tracker.input !== undefined ? tracker.follow(given, into) : [];
  if (own.length === 0 || own.some(({ at, isAlias }) => at.length > 0 || !isAlias))
    return tracker.escape(
      value,
      !argument ? 'heap' : argument.method === '' ? 'functionValue' : 'interfaceMethod',
      occasion,
    );
  for (const { of } of own)
    tracker.transfer({ to: 'input', index: tracker.input ?? index, into: of }, value, occasion);
}

/** The holdings of a closure whose part `at` has captured these. */
export function captured(tracker: Tracker, at: Path, holdings: Holdings): Holdings {
  return holdings
    .filter(holding => tracker.leadsToMemory(holding))
    .map(holding => holdingOf(at, coarse(exposedBy(holding)), true));
}

/** A holding of the callee's input, as holdings of the tracked value. */
function translate(
  tracker: Tracker,
  holding: Holding,
  given: Holdings,
  { occasion, copiedFrom = [] }: CallSite,
): Holdings {
  const { at, of, isAlias, certain, replaced } = holding;
  const isCut = of.at(-1) === steps.beyond;
  const place = tracker.follow(given, isCut ? of.slice(0, -1) : of);
  if (staysInside(of)) tracker.touch('read', tracker.follow(copiedFrom, of), occasion);
  if (isCapture(holding)) return captured(tracker, at, isCut ? tracker.load(place) : place);
  let parts: Holdings;
  if (isCut) parts = beyond(tracker, tracker.load(place), occasion).map(each => ({ ...each, isAlias }));
  else parts = isAlias ? place : tracker.load(place);
  for (const replacement of replaced) parts = parts.flatMap(part => afterReplacing(part, replacement) ?? []);
  return within(at, certain ? parts : doubted(parts));
}

/** Evidence is followed into the user's own code and within a package. For a library, the call is the evidence. */
function witnessFromCaller(
  tracker: Tracker,
  callee: DeclaredFunction,
  { node, like }: Occasion,
): (inner: Witness) => Witness {
  const { scope, declaration } = tracker.checker;
  const outer = like?.witness ?? witnessAt(declaration, node);
  const isFamiliar = callee.package.origin === 'workspace' || callee.package === scope.package.source;
  return inner =>
    isFamiliar && inner.declaration
      ? { ...inner, distance: inner.distance + outer.distance + 1 }
      : { ...outer, isIndirect: true };
}
