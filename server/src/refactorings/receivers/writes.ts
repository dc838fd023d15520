// Where values of the changing type are modified in place. A copy and a pointer behave alike until
// the original changes, so these are what can make the difference visible.
import type { Checker } from '../../checker/checker';
import { structureOf } from '../../checker/expressions';
import { isPointer, methodUseOf } from '../../checker/selections';
import { isCaptured } from '../../flow/accesses';
import { fateOf } from '../../flow/fates';
import { staticCalleeOf } from '../../flow/functions';
import { unknownSummary } from '../../flow/input-summaries';
import { originsOf } from '../../flow/origins';
import { assignmentTargetsIn, waitsIn } from '../../flow/purity';
import { effectsOnVariable, receiverEffectsOf } from '../../flow/receiver-effects';
import { summariesFor } from '../../flow/summaries';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import type { Call, Expression, Node, Slicing } from '../../syntax/nodes';
import type { Site } from '../../syntax/source-file';
import { isExported } from '../../syntax/tokens';
import { callOf, withoutParentheses } from '../../syntax/traverse';
import type { Step } from '../../types/embedding';
import { identical } from '../../types/identity';
import { overlap, staysInside, type Path } from '../../types/paths';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isForeign, type ReceiverChange } from './change';
import { isSharedByIterations } from './local-values';

export interface Write {
  /** Absent when the whole value is replaced, or the type is no struct. */
  readonly field: string | undefined;
  readonly site: Site;
  /**
   * - `own`: to memory that its function has just made, so not while that function waits for a call.
   * - `lent`: an address is given away here, and may be written through anywhere, under any type.
   */
  readonly reach: 'own' | 'shared' | 'lent';
}

type Part = Pick<Write, 'field'>;
const whole: Part = { field: undefined };

export function writesIn(change: ReceiverChange, checker: Checker): Write[] {
  const writeAt = (node: Node, part: Part | undefined, reach: () => Write['reach']): Write[] =>
    part ? [{ ...part, site: checker.siteOf(node), reach: reach() }] : [];
  const assigned = assignmentTargetsIn(checker).flatMap(place => {
    const declares =
      place.kind === 'name' &&
      checker.variableOf(place)?.declaredBy === place &&
      !isSharedByIterations(checker, place);
    if (checker.operandOf(place).mode !== 'variable' || declares) return [];
    const part = holdsTarget(change, checker.typeOf(place))
      ? whole
      : partOfTarget(change, checker, place, []);
    return writeAt(place, part, () => reachOf(checker, place, []));
  });
  const addressed = [
    ...checker.nodes('unary').filter(({ operator }) => operator === '&'),
    ...checker
      .nodes('slicing')
      .filter(({ operand }) => structureOf(withoutPointer(checker.typeOf(operand))).kind === 'array'),
  ].flatMap(({ operand, kind }) => {
    const isArray = kind === 'slicing' && change.isTarget(withoutPointer(checker.typeOf(operand)));
    return writeAt(operand, isArray ? whole : partOfTarget(change, checker, operand, []), () => 'lent');
  });
  const calledOn = checker.nodes('selector').flatMap(selector => {
    const use = methodUseOf(checker, selector);
    if (use?.adjustment !== 'address' || change.isTarget(use.member.holder)) return [];
    const part = partOfTarget(change, checker, selector.operand, use.member.path);
    const effects = part && receiverEffectsOf(checker.program, use.member.declared);
    if (!effects || effects.writes.length + effects.escapes.length === 0) return [];
    return writeAt(selector.operand, part, () =>
      effects.escapes.length > 0 || !callOf(selector) ? 'lent' : 'shared',
    );
  });
  const overwritten = checker.nodes('call').filter(call => overwrites(change, checker, call));
  return [
    ...assigned,
    ...addressed,
    ...calledOn,
    ...overwritten.flatMap(call => writeAt(call, whole, () => 'shared')),
    ...disguisesIn(change, checker).flatMap(node => writeAt(node, whole, () => 'lent')),
  ];
}

/** The first write that reaches any of the parts that are read. */
export function firstWriteTo(
  writes: readonly Write[],
  reads: readonly { readonly path: Path }[],
): Write | undefined {
  return writes.find(({ field }) => reads.some(({ path }) => field === undefined || overlap([field], path)));
}

/** The place is in a variable of the function, or in memory that it allocates, and no other code of it runs meanwhile. */
export function reachOf(checker: Checker, place: Expression, path: Path): 'own' | 'shared' {
  const origins = originsOf(checker, summariesFor(checker), place, path);
  const isOwn = origins.every(origin => origin.kind === 'variable' && !isCaptured(place, origin.variable));
  const [first] = origins;
  const isUnseen =
    first?.kind === 'variable' &&
    staysInside(first.path) &&
    effectsOnVariable(checker, first.variable).escapes.length === 0;
  const runsAlone =
    !checker.nodes('goOrDefer').some(({ keyword }) => keyword === 'go') && waitsIn(checker).length === 0;
  return isOwn && (runsAlone || isUnseen) ? 'own' : 'shared';
}

/** A built-in function moves or clears elements. */
function overwrites(change: ReceiverChange, checker: Checker, call: Call): boolean {
  const [first] = call.arguments;
  const name = call.callee.kind === 'name' ? call.callee.text : '';
  const mayOverwrite = /^(?:copy|clear)$/.test(name) || (name === 'append' && first?.kind === 'slicing');
  return first !== undefined && mayOverwrite && leadsToTarget(change, checker.typeOf(first), 1);
}

/** Any later `append` to a slice that was cut short writes over the elements past its end. */
function isKeptShortened(change: ReceiverChange, checker: Checker, slicing: Slicing): boolean {
  const isShortened = !/:\s*\]$/.test(checker.textOf(slicing)) && slicing.parent?.kind !== 'range';
  return isShortened && leadsToTarget(change, checker.typeOf(slicing), 1);
}

/** Places where a way to the target goes to code that can write it without naming its type. */
function disguisesIn(change: ReceiverChange, checker: Checker): Expression[] {
  const converted = checker.nodes('call').filter(call => {
    const [operand, second] = call.arguments;
    const type = operand && !second ? checker.typeOf(operand) : undefined;
    return (
      type?.kind === 'pointer' && leadsToTarget(change, type, 1) && isPointerConversion(checker, call, type)
    );
  });
  const passed = assignabilitySitesIn(checker).filter(({ consumer, expression, context, ...site }) => {
    if (context === 'comparison' || !leadsToTarget(change, site.from(), 3)) return false;
    const to = site.to();
    const isAny = to !== undefined && isInterface(to) && typeSetOf(to).methods.size === 0;
    return consumer.kind === 'call' && context === 'argument'
      ? mayWriteBlindly(change, checker, consumer, expression, isAny)
      : isAny;
  });
  const generic = checker.nodes('selector').filter(selector => {
    const { holder, declared } = methodUseOf(checker, selector)?.member ?? {};
    if (
      !declared ||
      holder?.kind !== 'named' ||
      !holder.typeArguments.some(each => holdsTarget(change, each))
    )
      return false;
    const { writes, sharedWrites } = receiverEffectsOf(checker.program, declared);
    return writes.length + sharedWrites.length > 0;
  });
  const shortened = checker.nodes('slicing').filter(slicing => isKeptShortened(change, checker, slicing));
  return [...converted, ...shortened, ...generic, ...passed.map(({ expression }) => expression)];
}

function isPointerConversion(checker: Checker, call: Call, from: Type): boolean {
  const callee = checker.calleeOf(call);
  return callee.kind === 'conversion' && !isInterface(callee.type) && !identical(callee.type, from);
}

/** Only generic code and code that takes `any` can write to a type that it does not name. */
function mayWriteBlindly(
  change: ReceiverChange,
  checker: Checker,
  call: Call,
  argument: Expression,
  isAny: boolean,
): boolean {
  const callee = checker.calleeOf(call);
  if (callee.kind !== 'function') return isAny && callee.kind !== 'builtin';
  const holder = callee.method?.member.holder;
  const isGenericCode =
    callee.inferred !== undefined ||
    call.callee.kind === 'index' ||
    (holder?.kind === 'named' && holder.typeArguments.length > 0 && !change.isTarget(holder));
  if (!isAny && !isGenericCode) return false;

  const { libraries, isOutOfSight } = fateOf(checker, call, argument);
  if (libraries.some(({ use }) => use === 'decodes')) return true;
  if (libraries.length > 0 && !isOutOfSight) return false;
  const subject = staticCalleeOf(callee);
  const input = Math.min(call.arguments.indexOf(argument) + 1, callee.signature.parameters.length);
  const { effects } = subject
    ? summariesFor(checker).ofInput(subject, input)
    : unknownSummary('functionValue');
  return effects.some(
    ({ kind, path }) => (kind === 'write' && !staysInside(path)) || (kind === 'escape' && isAny),
  );
}

/** A value of the type leads to a target that it does not hold itself, through at most that many pointers. */
function leadsToTarget(change: ReceiverChange, type: Type, pointers: number, depth = 0): boolean {
  const under = isForeign(type) || pointers === 0 || depth > 4 ? undefined : structureOf(type);
  if (under?.kind === 'pointer' || under?.kind === 'slice')
    return (
      holdsTarget(change, under.element) || leadsToTarget(change, under.element, pointers - 1, depth + 1)
    );
  // Reflection cannot write through an unexported field.
  const fields =
    under?.kind === 'struct' ? under.fields.filter(({ name, embedded }) => embedded || isExported(name)) : [];
  return fields.some(field => leadsToTarget(change, field.type, pointers, depth + 1));
}

/** The target is the type, or lies in its own memory. */
export function holdsTarget(change: ReceiverChange, type: Type, depth = 0): boolean {
  if (change.isTarget(type)) return true;
  if (isForeign(type) || depth > 8) return false;
  const under = underlying(type);
  if (under.kind === 'array') return holdsTarget(change, under.element, depth + 1);
  return under.kind === 'struct' && under.fields.some(field => holdsTarget(change, field.type, depth + 1));
}

/** Follows a place inwards, for as long as it stays in one variable's memory, to the field of the target that it lies in. */
function partOfTarget(
  change: ReceiverChange,
  checker: Checker,
  place: Expression,
  beyond: readonly Step[],
): Pick<Write, 'field'> | undefined {
  const inField = (
    start: Type,
    steps: readonly Pick<Step, 'field'>[],
  ): Pick<Write, 'field'> | 'left' | undefined => {
    for (let index = steps.length - 1; index >= 0; index--) {
      const holder = steps[index - 1]?.field.type ?? start;
      if (change.isTarget(withoutPointer(holder))) return { field: steps[index]?.field.name };
      if (isPointer(holder)) return 'left';
    }
    return undefined;
  };
  let found = inField(checker.typeOf(place), beyond);
  for (let part = withoutParentheses(place); !found; part = withoutParentheses(part.operand)) {
    if (part.kind === 'selector') {
      const { lookup, operand } = checker.selectionOf(part) ?? {};
      if (lookup?.kind !== 'found' || lookup.member.declared.kind !== 'field' || !operand) return undefined;
      found = inField(operand.type, [...lookup.member.path, { field: lookup.member.declared }]);
    } else if (part.kind === 'index') {
      const container = checker.typeOf(part.operand);
      if (structureOf(withoutPointer(container)).kind !== 'array') return undefined;
      if (change.isTarget(withoutPointer(container))) return { field: undefined };
      if (isPointer(container)) return undefined;
    } else {
      return undefined;
    }
  }
  return found === 'left' ? undefined : found;
}
