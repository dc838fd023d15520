// Calls whose callee depends on the value: through an interface, a function value or reflection. Where the
// value's type is known here the method's summary is applied. Otherwise the call is left for a caller to resolve.
import { isPointer } from '../../checker/selections';
import type { Library } from '../../libraries/library';
import { runTimeLookups } from '../../libraries/run-time-lookups';
import { libraryId } from '../../libraries/table';
import type { Call } from '../../syntax/nodes';
import { isMethod, type Member } from '../../types/embedding';
import { adjustmentFor, lookup } from '../../types/lookup';
import { isUnboxing, pathKey, steps } from '../../types/paths';
import { underlying } from '../../types/substitution';
import { pointerTo, withoutPointer, type Method, type Type } from '../../types/type';
import { receiverPath } from '../accesses';
import { typeOfBoxStep } from './boxes';
import { callMethod } from './calls';
import { closureSteps, doubted, isCapture, isVague, select, type Holding, type Holdings } from './holdings';
import type { Occasion, Tracker } from './tracker';

/** Calls the method of that name on a value, or with no name the value itself. `type` is its static type. */
export function callDynamically(
  tracker: Tracker,
  value: Holdings,
  name: string,
  occasion: Occasion,
  type?: Type,
  call?: Call,
): void {
  for (const holding of value) {
    if (!tracker.isNewHolding(occasion.node, holding, `call ${name} ${String(occasion.like?.later)} `))
      continue;
    const concrete = name === '' ? undefined : concreteOf(tracker, holding, type);
    const member = concrete && methodOn(tracker, concrete.type, name);
    if (concrete && typeof member === 'object') invoke(tracker, concrete, member, occasion, call);
    // The callee has asserted another interface, which this type does not have.
    else if (member === 'missing' && isUnboxing(holding.at[0] ?? '')) continue;
    else if (holding.at.length === 0 && !concrete)
      tracker.record('call', holding.of, name, holding.certain, occasion);
    else if (name === '' && isCapture(holding)) noteInvocation(tracker, holding, occasion);
    else tracker.escape([holding], name === '' ? 'functionValue' : 'interfaceMethod', occasion);
  }
}

/** Hands a value to a library of the table. `type` is its static type. */
export function reflectOn(
  tracker: Tracker,
  value: Holdings,
  library: Library,
  occasion: Occasion,
  type?: Type,
): void {
  const id = libraryId(library);
  const plain = value.filter(each => !isCapture(each));
  if (library.use === 'executes') return tracker.escape(value, 'interfaceMethod', occasion);
  if (library.use === 'compares') tracker.keep(plain, 'compared', occasion);
  tracker.expose(library.use === 'decodes' ? 'write' : 'read', plain, occasion);
  // Deep inside a value, we no longer know whose methods the library may call on the way.
  tracker.escape(plain.filter(isVague), 'limit', occasion);
  for (const holding of plain) {
    if (!tracker.isNewHolding(occasion.node, holding, `reflect ${id} `)) continue;
    // An interface inside the value is looked into as well.
    const boxes = holding.at.flatMap((step, index) => (index > 0 && isUnboxing(step) ? index : []));
    for (const start of [0, ...boxes]) {
      const part = { ...holding, at: holding.at.slice(start) };
      const concrete = concreteOf(tracker, part, start === 0 ? type : undefined);
      if (concrete) reflectOnConcrete(tracker, concrete, library, occasion);
      else if (part.at.length === 0) tracker.record('reflect', part.of, id, part.certain, occasion);
    }
  }
}

interface Concrete {
  readonly type: Type;
  readonly value: Holdings;
}

function reflectOnConcrete(
  tracker: Tracker,
  { type, value }: Concrete,
  library: Library,
  occasion: Occasion,
): void {
  const seen = new Set<string>();
  for (const { called, held, path } of runTimeLookups({ library }, type, tracker.checker.viewpoint)) {
    // Which method runs also depends on a verb or a handler.
    const part = called && doubted(tracker.follow(value, path));
    const key = `${pathKey(path)} ${called?.declared.name ?? ''}`;
    if (called && part && seen.size < seen.add(key).size)
      invoke(tracker, { type: held, value: part }, called, occasion);
  }
}

function invoke(
  tracker: Tracker,
  { type, value }: Concrete,
  member: Member<Method>,
  occasion: Occasion,
  call?: Call,
): void {
  const receiver = tracker.follow(value, receiverPath(type, member), occasion);
  if (receiver.length > 0)
    callMethod(tracker, member, adjustmentFor(type, member), receiver, { occasion, call });
}

/** The type that a value is known to have: by the step into its interface, its static type, or the part that it is. */
function concreteOf(tracker: Tracker, holding: Holding, staticType: Type | undefined): Concrete | undefined {
  const { program, scope } = tracker.checker;
  const [first, second] = holding.at;
  if (first !== undefined && isUnboxing(first)) {
    const type = typeOfBoxStep(program, first, scope.package.source);
    return type && { type, value: select([holding], first) };
  }
  const own =
    first === undefined || (first === steps.pointee && second === undefined)
      ? tracker.typeAt(holding.of)
      : undefined;
  const type = [staticType, own && (first === undefined ? own : pointerTo(own))].find(
    each => each && isConcrete(each),
  );
  return type && { type, value: [holding] };
}

function isConcrete(type: Type): boolean {
  const { kind } = underlying(isPointer(type) ? withoutPointer(type) : type);
  return kind !== 'unknown' && (isPointer(type) || (kind !== 'interface' && kind !== 'typeParameter'));
}

/** An unexported method can only be the type's own package's, or that of the code at hand. */
function methodOn({ checker }: Tracker, type: Type, name: string): Member<Method> | 'missing' | undefined {
  const base = withoutPointer(type);
  const owners = [base.kind === 'named' ? base.definition.package : undefined, checker.viewpoint.package];
  const results = owners.map(owner => lookup(type, { name, package: owner }, checker.viewpoint, false));
  for (const found of results) if (found.kind === 'found' && isMethod(found.member)) return found.member;
  return /^\p{Lu}/u.test(name) && results.every(({ kind }) => kind !== 'unknown') ? 'missing' : undefined;
}

function noteInvocation(tracker: Tracker, { at }: Holding, { like }: Occasion): void {
  const start = at.find(step => step.startsWith(closureSteps.captured))?.slice(closureSteps.captured.length);
  if (start && !like?.later) tracker.invoked.add(Number(start));
}
