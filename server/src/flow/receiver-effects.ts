// What a method does to its receiver, directly or through the methods that it calls on it.
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import type { Site } from '../syntax/source-file';
import { callOf } from '../syntax/traverse';
import type { Method } from '../types/type';
import { accessesOf, isCaptured, isWrite, staysInside, type Access, type Path } from './accesses';

/** Paths start at the `T`, whether the receiver is a `T` or a `*T`. Sites are in the method's own body. */
export interface ReceiverEffects {
  /** To the `T`'s own memory. With a value receiver, these are writes to the copy. */
  readonly writes: readonly Touch[];
  /** The empty path stands for all of it. */
  readonly reads: readonly Touch[];
  /** Writes beyond a pointer, slice or map that the `T` holds, which all its copies share. */
  readonly sharedWrites: readonly Touch[];
  /** Where an address in the `T` is passed on, stored, compared or kept by a closure: anything may follow. */
  readonly escapes: readonly Touch[];
  /** Where a pointer receiver itself is compared with `nil`. */
  readonly nilChecks: readonly Site[];
  /** Where a pointer receiver itself is assigned to. */
  readonly reassignments: readonly Site[];
  /** False when a body is missing or broken, or uses the receiver in a way that we cannot resolve. */
  readonly known: boolean;
}

export interface Touch {
  readonly path: Path;
  readonly site: Site;
}

/** Calls on parts of a receiver can go on through any number of types. */
const maximumCallDepth = 40;

export function receiverEffectsOf(program: Program, method: Method): ReceiverEffects {
  return program.derived(createSummaries).of(program, method);
}

/** What an access does to the variable's own memory, counting what a called pointer method does. */
export function effectsOfAccess(checker: Checker, access: Access): ReceiverEffects {
  const summary = emptySummary(true);
  record(summary, checker, access, access.path, method => receiverEffectsOf(checker.program, method));
  return summary;
}

interface Summary extends ReceiverEffects {
  readonly writes: Touch[];
  readonly reads: Touch[];
  readonly sharedWrites: Touch[];
  readonly escapes: Touch[];
  readonly nilChecks: Site[];
  readonly reassignments: Site[];
  known: boolean;
}

function createSummaries(): Summaries {
  return new Summaries();
}

/**
 * Methods that call each other are solved together: each is summarised again, from the others' last
 * summaries, until none grows. So the answer does not depend on which was asked about first.
 */
class Summaries {
  private readonly settled = new Map<Method, ReceiverEffects>();

  of(program: Program, method: Method): ReceiverEffects {
    const known = this.settled.get(method);
    if (known) return known;
    const drafts = new Map<Method, ReceiverEffects>();
    const round = { seen: new Set<Method>(), recursive: false, grew: false };
    const draft = (callee: Method, depth: number): ReceiverEffects => {
      const settled = this.settled.get(callee);
      if (settled) return settled;
      if (depth > maximumCallDepth) return emptySummary(false);
      const previous = drafts.get(callee) ?? emptySummary(true);
      if (round.seen.has(callee)) {
        round.recursive = true;
        return previous;
      }
      round.seen.add(callee);
      const next = summarise(program, callee, inner => draft(inner, depth + 1));
      round.grew ||= weight(next) > weight(previous);
      drafts.set(callee, next);
      return next;
    };
    do {
      Object.assign(round, { seen: new Set(), recursive: false, grew: false });
      draft(method, 0);
    } while (round.recursive && round.grew);
    for (const [each, summary] of drafts) this.settled.set(each, summary);
    return drafts.get(method) ?? emptySummary(false);
  }
}

function summarise(
  program: Program,
  method: Method,
  effectsOf: (method: Method) => ReceiverEffects,
): Summary {
  const checker = method.receiver === 'interface' ? undefined : program.checkerAt(method);
  if (!checker?.declaration.body || checker.declaration.damaged) return emptySummary(false);
  const summary = emptySummary(true);
  const { receiver } = checker;
  if (!receiver) return summary;

  for (const access of accessesOf(checker, receiver)) {
    const site = siteOf(checker, access);
    if (isCaptured(access.root, receiver) && outlivesCall(access)) summary.escapes.push({ path: [], site });
    if (method.receiver === 'value') record(summary, checker, access, access.path, effectsOf);
    else if (access.path.length > 0) record(summary, checker, access, access.path.slice(1), effectsOf);
    else if (access.kind === 'nilCheck') summary.nilChecks.push(site);
    else if (isWrite(access)) summary.reassignments.push(site);
    else if (access.kind === 'method') recordPointerMethod(summary, site, access, [], effectsOf);
    else if (access.kind === 'unknown') summary.known = false;
    else summary.escapes.push({ path: [], site });
  }
  return summary;
}

function record(
  summary: Summary,
  checker: Checker,
  access: Access,
  path: Path,
  effectsOf: (method: Method) => ReceiverEffects,
): void {
  const site = siteOf(checker, access);
  const inside = staysInside(path);
  const own = { path: inside ? path : path.slice(0, path.indexOf('*')), site };
  if (access.kind === 'unknown') summary.known = false;
  if (!inside) {
    summary.reads.push(own);
    if (isWrite(access)) summary.sharedWrites.push({ path, site });
  } else if (access.kind === 'address') {
    summary.escapes.push(own);
  } else if (access.method?.adjustment === 'address') {
    recordPointerMethod(summary, site, access, path, effectsOf);
  } else if (access.method?.member.declared.receiver === 'value' && callOf(access.expression)) {
    // The callee's copy is its own affair, except for what it looks at and what it shares.
    const callee = effectsOf(access.method.member.declared);
    const precise = callee.known && callee.escapes.length === 0;
    addAll(summary.reads, precise ? callee.reads : [{ path: [], site }], path, site);
    addAll(summary.sharedWrites, callee.sharedWrites, path, site);
  } else {
    if (access.kind !== 'write') summary.reads.push(own);
    if (isWrite(access)) summary.writes.push(own);
  }
}

function recordPointerMethod(
  summary: Summary,
  site: Site,
  { expression, method }: Access,
  path: Path,
  effectsOf: (method: Method) => ReceiverEffects,
): void {
  const call = callOf(expression);
  const runsElsewhere = !call || (call.parent?.kind === 'goOrDefer' && call.parent.keyword === 'go');
  if (runsElsewhere) summary.escapes.push({ path, site });
  const callee = method ? effectsOf(method.member.declared) : emptySummary(false);
  summary.known &&= callee.known;
  for (const list of ['writes', 'reads', 'sharedWrites', 'escapes'] as const)
    addAll(summary[list], callee[list], path, site);
  if (path.length === 0 && method?.adjustment === 'none' && callee.nilChecks.length > 0)
    summary.nilChecks.push(site);
}

/** Each distinct path once, so that summaries stay small and rounds end. */
function addAll(touches: Touch[], inner: readonly Touch[], prefix: Path, site: Site): void {
  const distinct = new Map(inner.map(({ path }) => [path.join('.'), path]));
  for (const path of distinct.values())
    touches.push({ path: [...prefix, ...path].slice(0, maximumCallDepth), site });
}

/** A closure that is called or deferred on the spot ends before the method does. */
function outlivesCall({ root }: Access): boolean {
  for (let node = root.parent; node; node = node.parent) {
    if (node.kind !== 'function') continue;
    const call = callOf(node);
    if (!call || (call.parent?.kind === 'goOrDefer' && call.parent.keyword === 'go')) return true;
  }
  return false;
}

/** Summaries outlive parsed bodies, and a node would keep the whole of its body alive. */
function siteOf(checker: Checker, { expression: { start, end } }: Access): Site {
  return checker.siteOf({ start, end });
}

function emptySummary(known: boolean): Summary {
  return { writes: [], reads: [], sharedWrites: [], escapes: [], nilChecks: [], reassignments: [], known };
}

function weight({ writes, reads, sharedWrites, escapes, nilChecks, known }: ReceiverEffects): number {
  return (
    writes.length + reads.length + sharedWrites.length + escapes.length + nilChecks.length + (known ? 0 : 1)
  );
}
