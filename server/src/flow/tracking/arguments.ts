// A tracked value as an argument: of a function, a conversion or a built-in function.
import { qualifiedNameOf, type FunctionCallee } from '../../checker/calls';
import { structureOf } from '../../checker/expressions';
import { isPointer } from '../../checker/selections';
import type { Call, Expression } from '../../syntax/nodes';
import { identical } from '../../types/identity';
import { parameterTypeAt } from '../../types/inference';
import { pathThrough, steps } from '../../types/paths';
import { unsafePointer } from '../../types/predeclared';
import { underlying } from '../../types/substitution';
import type { Type } from '../../types/type';
import { isInterface } from '../../types/type-set';
import { receiverPath } from '../accesses';
import { staticCalleeOf } from '../functions';
import { listingTaking } from '../reflective-calls';
import { callMethod, callSiteOf } from './calls';
import { reflectOn } from './dispatch';
import { argumentStep, doubted, select, within, type Holdings } from './holdings';
import { applySummary } from './instantiation';
import { convert, store } from './stores';
import type { Tracker } from './tracker';

export function passArgument(tracker: Tracker, call: Call, index: number, value: Holdings, type: Type): void {
  const callee = tracker.checker.calleeOf(call);
  if (callee.kind === 'function') passToFunction(tracker, call, callee, index, value, type);
  else if (callee.kind === 'builtin') passToBuiltin(tracker, call, callee.name, index, value, type);
  else if (callee.kind === 'conversion') passToConversion(tracker, call, value, type, callee.type);
  else tracker.escape(value, 'unresolved', tracker.naming(call, call.callee));
}

function passToFunction(
  tracker: Tracker,
  call: Call,
  callee: FunctionCallee,
  index: number,
  given: Holdings,
  type: Type,
): void {
  const { signature, method } = callee;
  const site = callSiteOf(tracker, call);
  if (method?.form === 'expression' && index === 0) {
    const receiver = tracker.follow(given, receiverPath(method.operand.type, method.member), site.occasion);
    return callMethod(tracker, method.member, method.adjustment, receiver, site);
  }
  const converted = convert(tracker, given, type, parameterTypeAt(signature, index, call.spread));
  const last = signature.parameters.length - 1;
  const isVariadic = signature.variadic && index >= last;

  const name = qualifiedNameOf(callee) ?? '';
  const library = listingTaking(name, signature, index)?.library;
  if (library) {
    const isSpread = isVariadic && call.spread;
    const values = isSpread ? tracker.load(select(converted, steps.pointee), site.occasion) : converted;
    if (library.keepers?.test(name.slice(name.lastIndexOf('.') + 1)))
      tracker.keep(values, 'library', site.occasion);
    if (call.parent?.kind === 'goOrDefer' && call.parent.keyword === 'go')
      tracker.keep(values, 'goroutine', site.occasion);
    return reflectOn(tracker, values, library, site.occasion, isSpread ? undefined : type);
  }

  const value = isVariadic && !call.spread ? within([steps.pointee], converted) : converted;
  const parameter = Math.min(index, last) - (method?.form === 'expression' ? 1 : 0);
  const subject = staticCalleeOf(callee);
  if (subject)
    return applySummary(tracker, subject, parameter + 1, value, {
      ...site,
      type: isVariadic ? undefined : type,
    });
  const occasion = {
    ...site.occasion,
    like: { ...tracker.naming(call, call.callee).like, later: site.isGoroutine },
  };
  if (site.isGoroutine) tracker.keep(value, 'goroutine', occasion);
  if (!method) return store(tracker, call.callee, [argumentStep('', parameter)], value, occasion);
  if (method.form === 'expression') return tracker.escape(value, 'interfaceMethod', occasion);
  const path = pathThrough(isPointer(method.operand.type), method.member.path);
  store(
    tracker,
    method.selector.operand,
    [...path, argumentStep(method.member.declared.name, parameter)],
    value,
    occasion,
  );
}

function passToConversion(tracker: Tracker, call: Call, value: Holdings, from: Type, to: Type): void {
  const [source, target] = [structureOf(from), structureOf(to)];
  if (isInterface(to)) return tracker.flow(call, convert(tracker, value, from, to));
  if (source === unsafePointer && target !== unsafePointer) {
    // Only a pointer that gets its own type back still has the fields that its paths name.
    const isRestored = value.every(({ at, of }) => at.length === 0 && identical(tracker.typeAt(of), to));
    return isRestored ? tracker.flow(call, value) : tracker.escape(value, 'unsafe', { node: call });
  }
  if (source.kind !== 'slice' || target.kind === 'slice') return tracker.flow(call, value);
  const elements = select(value, steps.pointee);
  if (target.kind === 'pointer') return tracker.flow(call, within([steps.pointee, steps.element], elements));
  const copies = tracker.load(elements, { node: call });
  if (target.kind === 'array') tracker.flow(call, within([steps.element], copies));
}

function passToBuiltin(
  tracker: Tracker,
  call: Call,
  name: string,
  index: number,
  value: Holdings,
  type: Type,
): void {
  const { checker } = tracker;
  const occasion = { node: call };
  const elements = select(value, steps.pointee);
  const [first] = call.arguments;
  switch (name) {
    case 'append':
      return index === 0 ? appendTo(tracker, call, value) : appendElement(tracker, call, value, type);
    case 'copy':
      if (index === 0) return tracker.touch('write', elements, occasion);
      return first && store(tracker, first, [steps.pointee], tracker.load(elements, occasion), occasion);
    case 'clear':
    case 'delete':
      return index === 0 ? tracker.touch('write', elements, occasion) : undefined;
    case 'close':
      return tracker.touch('channel', elements, occasion);
    case 'len':
      return underlying(type).kind === 'map' ? tracker.touch('read', elements, occasion) : undefined;
    case 'new':
      return tracker.flow(call, within([steps.pointee], value));
    case 'panic':
      return tracker.escape(value, 'panic', occasion);
    case 'unsafe.String':
      return tracker.touch('read', elements, occasion);
    case 'unsafe.Slice':
    case 'unsafe.SliceData':
      return tracker.flow(call, value);
    case 'unsafe.Add':
      return tracker.escape(value, 'unsafe', occasion);
    default:
      if (checker.typeOf(call).kind === 'unknown') tracker.escape(value, 'unresolved', occasion);
  }
}

/** With room to spare, `append` writes into the array that it was given. Otherwise it copies the elements. */
function appendTo(tracker: Tracker, call: Call, slice: Holdings): void {
  const occasion = { node: call };
  const elements = select(slice, steps.pointee);
  const [first] = call.arguments;
  if (first && isFull(tracker, first)) {
    // With nothing to add, even a full slice is returned as it is.
    if (call.spread || call.arguments.length === 1) tracker.flow(call, doubted(slice));
    return tracker.flow(call, within([steps.pointee], tracker.load(elements, occasion)));
  }
  // `append(s[:i], …)` overwrites elements that the caller can see.
  const overwrites = first?.kind === 'slicing';
  tracker.touch('write', overwrites ? elements : doubted(elements), occasion, overwrites ? '' : 'append');
  tracker.flow(call, doubted(slice));
}

function appendElement(tracker: Tracker, call: Call, value: Holdings, type: Type): void {
  const slice = structureOf(tracker.checker.typeOf(call));
  const added = call.spread
    ? tracker.load(select(value, steps.pointee), { node: call })
    : convert(tracker, value, type, slice.kind === 'slice' ? slice.element : undefined);
  tracker.flow(call, within([steps.pointee], added));
  const [first] = call.arguments;
  if (first && !isFull(tracker, first))
    store(tracker, first, [steps.pointee], first.kind === 'slicing' ? added : doubted(added), { node: call });
}

/** `s[:n:n]`. */
export function isFull({ checker }: Tracker, slice: Expression): boolean {
  if (slice.kind !== 'slicing') return false;
  const [max, high] = slice.bounds.toReversed();
  const colons = checker.textOf({ start: slice.operand.end, end: slice.end }).split(':').length - 1;
  return (
    colons === 2 && max !== undefined && high !== undefined && checker.textOf(max) === checker.textOf(high)
  );
}
