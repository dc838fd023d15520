// Where values of the changing type are modified in place. A copy and a pointer behave alike until
// the original changes, so these are what can make the difference visible.
import { declarationOfCallee, qualifiedNameOf } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { structureOf } from '../../checker/expressions';
import { isPointer, methodUseOf } from '../../checker/selections';
import { accessAt, accessesOf, isCaptured, isWrite, rootOf, type Access } from '../../flow/accesses';
import { effectsOfAccess, receiverEffectsOf } from '../../flow/receiver-effects';
import { reflectiveUsesAt } from '../../flow/reflective-calls';
import type { Call, Expression, Node } from '../../syntax/nodes';
import { contains } from '../../syntax/positions';
import type { Site } from '../../syntax/source-file';
import { enclosing, withoutParentheses } from '../../syntax/traverse';
import type { Step } from '../../types/embedding';
import { overlap, staysInside, type Path } from '../../types/paths';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Type } from '../../types/type';
import { releaseOf } from '../../workspace/go-version';
import { isForeign, type ReceiverChange } from './change';

export interface Write {
  /** Absent when the whole value is replaced, or the type is no struct. */
  readonly field: string | undefined;
  readonly site: Site;
  /** To a local variable that only its own function can change, and so not while that waits for a call. */
  readonly local: boolean;
}

/** Taking a field's address counts as writing to it, and so does calling a method that may. */
export function writesIn(change: ReceiverChange, checker: Checker): Write[] {
  const writeTo = (place: Expression, part: Pick<Write, 'field'> | undefined): Write[] =>
    part ? [{ ...part, site: checker.siteOf(place), local: isPrivateLocal(checker, place) }] : [];

  const assigned = [
    ...checker.nodes('assignment').flatMap(({ left }) => left),
    ...checker.nodes('range').flatMap(({ left }) => left),
    ...checker.nodes('increment').map(({ operand }) => operand),
  ].flatMap(place => {
    if (checker.operandOf(place).mode !== 'variable' || checker.variableOf(place)?.declaredBy === place)
      return [];
    const replaced = holdsTarget(change, checker.typeOf(place), 0);
    return writeTo(place, replaced ? { field: undefined } : partOfTarget(change, checker, place, []));
  });
  const addressed = checker
    .nodes('unary')
    .filter(({ operator }) => operator === '&')
    .flatMap(({ operand }) => writeTo(operand, partOfTarget(change, checker, operand, [])));
  const calledOn = checker.nodes('selector').flatMap(selector => {
    const use = methodUseOf(checker, selector);
    if (use?.adjustment !== 'address' || change.isTarget(use.member.holder)) return [];
    const part = partOfTarget(change, checker, selector.operand, use.member.path);
    const effects = part && receiverEffectsOf(checker.program, use.member.declared);
    return effects && effects.writes.length + effects.escapes.length === 0
      ? []
      : writeTo(selector.operand, part);
  });
  const lent = checker.nodes('call').flatMap(call =>
    escapingArguments(change, checker, call).map(() => ({
      field: undefined,
      site: checker.siteOf(call),
      local: false,
    })),
  );
  return [...assigned, ...addressed, ...calledOn, ...lent];
}

/** The pointers and slices through which a built-in function or a library may overwrite values of the type. */
function escapingArguments(change: ReceiverChange, checker: Checker, call: Call): Expression[] {
  const lent = call.arguments.filter(argument => {
    const type = structureOf(checker.typeOf(argument));
    return (type.kind === 'pointer' || type.kind === 'slice') && holdsTarget(change, type.element, 0);
  });
  const callee = lent.length > 0 ? checker.calleeOf(call) : undefined;
  if (callee?.kind === 'builtin') {
    const [first] = call.arguments;
    const overwrites =
      /^(?:copy|clear)$/.test(callee.name) || (callee.name === 'append' && first?.kind === 'slicing');
    return lent.filter(argument => overwrites && argument === first);
  }
  if (
    callee?.kind !== 'function' ||
    reflectiveUsesAt(checker, call).some(({ library }) => library.use !== 'decodes')
  )
    return [];
  const home = declarationOfCallee(callee)?.package;
  return home && home.origin !== 'workspace' && !onlyReads.test(qualifiedNameOf(callee) ?? '') ? lent : [];
}

const onlyReads =
  /^(?:reflect\.(?:DeepEqual|TypeOf)|slices\.(?:Clone|Contains|Equal|Index)\w*)$|\/(?:testify|go-cmp)\//;

/** The first write that reaches any of the parts that are read. */
export function firstWriteTo(
  writes: readonly Write[],
  reads: readonly { readonly path: Path }[],
): Write | undefined {
  return writes.find(({ field }) => reads.some(({ path }) => field === undefined || overlap([field], path)));
}

/**
 * Where the local variable that `expression` is a part of may change after the expression is evaluated.
 * `shared` when it is no part of a local variable, so that any write to the type could be to it.
 */
export function laterChangeOfLocal(checker: Checker, expression: Expression): Site | 'shared' | undefined {
  const root = rootOf(expression);
  const variable = checker.variableOf(root);
  const { path } = accessAt(checker, root);
  if (!variable?.declaredBy || !staysInside(path) || isPointer(checker.typeOf(expression))) return 'shared';

  const { declaredBy } = variable;
  const declaration = declaredBy.parent;
  const isLoopVariable = declaration?.kind === 'range' || declaration?.parent?.kind === 'for';
  if (isLoopVariable && releaseOf(checker.scope.package.source.goVersion) < 22)
    return checker.siteOf(declaredBy);
  if (variable.role === 'result') return checker.siteOf(declaredBy);

  const loop = outermostLoop(expression, declaredBy.end);
  const jumps =
    checker.nodes('branch').some(({ keyword }) => keyword === 'goto') || isCaptured(root, variable);
  const changes = (access: Access): boolean => {
    if (access.root === root || !overlap(access.path, path)) return false;
    const { writes, escapes } = effectsOfAccess(checker, access);
    if (escapes.length > 0) return true;
    const postponed = enclosing(access.root, 'goOrDefer') !== undefined || isCaptured(access.root, variable);
    const later =
      jumps ||
      postponed ||
      access.root.start > root.start ||
      (loop !== undefined && contains(loop, access.root));
    // In `x = wrap(x)` the assignment comes first in the text, and last in time.
    const assignedAfter =
      isWrite(access) && access.expression.parent !== undefined && contains(access.expression.parent, root);
    return writes.length > 0 && (later || assignedAfter);
  };
  const found = accessesOf(checker, variable).find(changes);
  return found && checker.siteOf(found.expression);
}

/** Of the loops around the node that start after `offset`. */
export function outermostLoop(node: Node, offset: number): Node | undefined {
  let outermost: Node | undefined;
  for (
    let loop = enclosing(node, 'for', 'range');
    loop && loop.start >= offset;
    loop = enclosing(loop, 'for', 'range')
  ) {
    outermost = loop;
  }
  return outermost;
}

/** The target is the type, or lies in its own memory. */
export function holdsTarget(change: ReceiverChange, type: Type, depth: number): boolean {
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

function isPrivateLocal(checker: Checker, expression: Expression): boolean {
  const root = rootOf(expression);
  const variable = checker.variableOf(root);
  return (
    variable?.declaredBy !== undefined &&
    staysInside(accessAt(checker, root).path) &&
    !isCaptured(root, variable)
  );
}
