// A tracked value as the receiver of a method, or as the function that is called.
import type { MethodUse } from '../../checker/selections';
import type { Call, Expression } from '../../syntax/nodes';
import { callOf } from '../../syntax/traverse';
import type { Member } from '../../types/embedding';
import type { Adjustment } from '../../types/lookup';
import { steps } from '../../types/paths';
import type { Method } from '../../types/type';
import { declaredFunctionOf, receiverInput } from '../functions';
import { witnessAt } from '../summary';
import { callDynamically } from './dispatch';
import { closureStepOf, closureSteps, select, within, type Holdings } from './holdings';
import { applySummary, captured, giveResult, type CallSite } from './instantiation';
import type { Tracker } from './tracker';

export function callSiteOf(tracker: Tracker, call: Call): CallSite & { readonly isGoroutine: boolean } {
  const isGoroutine = call.parent?.kind === 'goOrDefer' && call.parent.keyword === 'go';
  const { like } = tracker.naming(call, call.callee);
  return { occasion: { node: call, like: { ...like, later: isGoroutine } }, call, isGoroutine };
}

/** `place` is where `receiverPath` leads. */
export function useMethod(
  tracker: Tracker,
  { selector, member, adjustment }: MethodUse,
  place: Holdings,
): void {
  const call = callOf(selector);
  if (call) return callMethod(tracker, member, adjustment, place, callSiteOf(tracker, call));
  // A method value is a closure over its receiver, whose body is the method.
  const receiver = adjustment === 'address' ? place : tracker.load(place, { node: selector.operand });
  const like = { certain: true, later: false, witness: witnessAt(tracker.checker.declaration, selector) };
  callMethod(tracker, member, adjustment, receiver, { occasion: { node: selector, like } });
  capture(tracker, selector, receiver);
}

export function callMethod(
  tracker: Tracker,
  { declared, holder }: Member<Method>,
  adjustment: Adjustment,
  place: Holdings,
  site: CallSite,
): void {
  const subject = declaredFunctionOf(declared);
  if (!subject) {
    const value = tracker.load(place, site.occasion);
    if (site.isGoroutine) tracker.keep(value, 'goroutine', site.occasion);
    callDynamically(tracker, value, declared.name, site.occasion, holder, site.call);
  } else if (adjustment === 'address') {
    applySummary(tracker, subject, receiverInput, within([steps.pointee], place), site);
  } else if (declared.receiver === 'pointer') {
    applySummary(tracker, subject, receiverInput, tracker.load(place, site.occasion), site);
  } else {
    applySummary(tracker, subject, receiverInput, tracker.load(place), { ...site, copiedFrom: place });
  }
}

export function callFunctionValue(tracker: Tracker, call: Call, value: Holdings): void {
  const { occasion, isGoroutine } = callSiteOf(tracker, call);
  const isResult = (step: string): boolean => step.startsWith(closureSteps.result);
  for (const step of new Set(value.map(closureStepOf).filter(isResult)))
    giveResult(tracker, call, Number(step.slice(closureSteps.result.length)), select(value, step));
  const rest = value.filter(each => !isResult(closureStepOf(each)));
  if (isGoroutine) tracker.keep(rest, 'goroutine', occasion);
  callDynamically(tracker, rest, '', occasion);
}

/** Gives a function literal or a method value the memory that these holdings lead to. */
export function capture(tracker: Tracker, closure: Expression, holdings: Holdings): void {
  tracker.flow(closure, captured(tracker, [`${closureSteps.captured}${closure.start}`], holdings));
}
