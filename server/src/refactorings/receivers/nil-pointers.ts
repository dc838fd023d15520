// A pointer method that does not always look at its receiver works on nil. A value method never does.
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import type { MethodUse } from '../../checker/selections';
import { panicsOnNil } from '../../flow/nil-behaviour';
import { isNeverNil } from '../../flow/nilness';
import { canReturnAvoiding } from '../../flow/order';
import { ownReceiverEffects, receiverOnNil } from '../../flow/receiver-effects';
import { runTimeLookups } from '../../libraries/run-time-lookups';
import { isAssertionOnly, type AssignabilitySite } from '../../queries/assignability-sites';
import type { Expression } from '../../syntax/nodes';
import { callOf } from '../../syntax/traverse';
import { isMethod, stepsFrom, type Member } from '../../types/embedding';
import { nameKey } from '../../types/identity';
import { adjustmentFor, lookup } from '../../types/lookup';
import { withoutPointer, type Method, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isForeign, type ReceiverChange } from './change';
import { reflectiveUsesOf } from './survey';

export function checkNilReceiver(
  change: ReceiverChange,
  checker: Checker,
  { selector, member, adjustment, form }: MethodUse,
): void {
  // A method value copies its receiver at once, whether or not it is ever called.
  const isCalled = callOf(selector) !== undefined && callOf(selector)?.parent?.kind !== 'goOrDefer';
  if (
    adjustment === 'address' ||
    ((isCalled || form === 'expression') && alwaysDereferences(checker.program, member.declared))
  )
    return;
  // The receiver of a method that changes too is a value by then.
  const own = checker.receiver !== undefined && checker.variableOf(selector.operand) === checker.receiver;
  const direct = form === 'value' && member.path.length === 0;
  const settled = own && change.includes(checker.scope.package.methodOf(checker.declaration));
  if (direct && (settled || isNeverNil(checker, selector.operand))) return;
  change.report(
    'nilPointer',
    checker.siteOf(selector),
    `If the pointer is nil here, \`${member.declared.name}\` would panic, where it may have worked.`,
  );
}

/** For a pointer that goes into an interface, or a struct that embeds one. */
export function checkNilBoxing(change: ReceiverChange, checker: Checker, flow: AssignabilitySite): void {
  const from = flow.from();
  const tolerant = isAssertionOnly(flow) ? undefined : tolerantMethodOf(change, checker, from);
  const into = tolerant && flow.to();
  if (!into || !isInterface(into)) return;
  if (tolerant.path.length === 0 && !flow.partial && isNeverNil(checker, flow.expression)) return;
  change.report(
    'nilPointer',
    checker.siteOf(flow.expression),
    `If this ${tolerant.path.length > 0 ? 'embedded ' : ''}pointer is nil, \`${tolerant.declared.name}\` would panic when called through the interface, where it may have worked.`,
  );
}

/** Generic code can make a nil pointer from nothing: `var p P`. */
export function checkNilTypeArgument(
  change: ReceiverChange,
  checker: Checker,
  generic: Expression,
  argument: Type,
  constraint: Type,
): void {
  const tolerant = tolerantMethodOf(change, checker, argument)?.declared;
  if (!tolerant || !typeSetOf(constraint).methods.has(nameKey(tolerant))) return;
  change.report(
    'nilPointer',
    checker.siteOf(generic),
    `If \`${checker.textOf(generic)}\` calls \`${tolerant.name}\` on a nil pointer, it would panic, where it may have worked.`,
  );
}

/** The other way round: fmt catches a value method's panic on a nil pointer, and prints `<nil>`. */
export function checkNilPrinting(change: ReceiverChange, checker: Checker, flow: AssignabilitySite): void {
  const from = flow.from();
  if (from.kind !== 'pointer' || !change.isTarget(from.element)) return;
  const [method] = reflectiveUsesOf(checker, flow)
    .filter(({ library }) => library.parts === 'printed')
    .flatMap(
      reflectiveUse => runTimeLookups(reflectiveUse, from, checker.viewpoint)[0]?.called?.declared ?? [],
    );
  if (!method || !change.includes(method) || alwaysDereferences(checker.program, method)) return;
  if (isNeverNil(checker, flow.expression)) return;
  change.report(
    'nilPointer',
    checker.siteOf(flow.expression),
    `If this pointer is nil, fmt would print what \`${method.name}\` returns, and no longer \`<nil>\`.`,
  );
}

/** A changing method that `type` reaches through a pointer, and that may work when that is nil. */
function tolerantMethodOf(
  change: ReceiverChange,
  { program, viewpoint }: Checker,
  type: Type,
): Member<Method> | undefined {
  const base = withoutPointer(type);
  if (isForeign(base) || isInterface(base) || (!change.isTarget(base) && stepsFrom(base).length === 0))
    return undefined;
  return change.methods
    .map(method => lookup(type, method, viewpoint, false))
    .flatMap(found => (found.kind === 'found' && isMethod(found.member) ? found.member : []))
    .filter(member => change.includes(member.declared) && adjustmentFor(type, member) === 'none')
    .find(({ declared }) => !alwaysDereferences(program, declared));
}

/** A pointer method then panics on nil already. A value method must use its receiver on every way, to go on doing so. */
function alwaysDereferences(program: Program, method: Method): boolean {
  if (method.receiver === 'pointer') return panicsOnNil(receiverOnNil(program, method));
  const checker = program.checkerAt(method);
  const body = checker?.declaration.body;
  const reads = checker
    ? ownReceiverEffects(checker).reads.filter(({ witness }) => witness.distance === 0)
    : [];
  return (
    checker !== undefined &&
    body !== undefined &&
    !canReturnAvoiding(
      checker,
      body,
      reads.map(({ node }) => node),
    )
  );
}
