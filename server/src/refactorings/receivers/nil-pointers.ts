// A pointer method that does not always look at its receiver works on nil. A value method never does.
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import type { MethodUse } from '../../checker/selections';
import { accessesOf, isWrite } from '../../flow/accesses';
import { isKnownNotNil } from '../../flow/nil-receivers';
import { runTimeLookupsFor } from '../../libraries/run-time-lookups';
import type { AssignabilitySite } from '../../queries/assignability-sites';
import type { Expression, Node } from '../../syntax/nodes';
import { callOf, enclosingFunction, withoutParentheses } from '../../syntax/traverse';
import { isMethod, stepsFrom, type Member } from '../../types/embedding';
import { nameKey } from '../../types/identity';
import { adjustmentFor, lookup } from '../../types/lookup';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Method, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import { isForeign, type ReceiverChange } from './change';
import { isAssertionOnly, reflectiveUsesOf } from './survey';

const maximumDepth = 4;

export function checkNilReceiver(
  change: ReceiverChange,
  checker: Checker,
  { selector, member, adjustment, form }: MethodUse,
): void {
  if (adjustment === 'address' || alwaysDereferences(checker.program, member.declared, 0)) return;
  // The receiver of a method that changes too is a value by then.
  const own = checker.receiver !== undefined && checker.variableOf(selector.operand) === checker.receiver;
  const direct = form === 'value' && member.path.length === 0;
  const settled = own && change.includes(checker.scope.package.methodOf(checker.declaration));
  if (direct && (settled || isNeverNil(checker, selector.operand, 0))) return;
  change.risk(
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
  if (tolerant.path.length === 0 && !flow.partial && isNeverNil(checker, flow.expression, 0)) return;
  change.risk(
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
  change.risk(
    checker.siteOf(generic),
    `If \`${checker.textOf(generic)}\` calls \`${tolerant.name}\` on a nil pointer, it would panic, where it may have worked.`,
  );
}

/** The other way round: fmt catches a value method's panic on a nil pointer, and prints `<nil>`. */
export function checkNilPrinting(change: ReceiverChange, checker: Checker, flow: AssignabilitySite): void {
  const from = flow.from();
  if (from.kind !== 'pointer' || !change.isTarget(from.element)) return;
  const [method] = reflectiveUsesOf(checker, flow)
    .filter(({ to }) => to === 'fmt')
    .flatMap(
      reflectiveUse => runTimeLookupsFor(reflectiveUse, from, checker.viewpoint)[0]?.called?.declared ?? [],
    );
  if (!method || !change.includes(method) || alwaysDereferences(checker.program, method, 0)) return;
  if (isNeverNil(checker, flow.expression, 0)) return;
  change.risk(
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
    .find(({ declared }) => !alwaysDereferences(program, declared, 0));
}

/** It reaches through its receiver before anything can return, and so panics on nil already. */
function alwaysDereferences(program: Program, method: Method, depth: number): boolean {
  const checker = depth < maximumDepth ? program.checkerAt(method) : undefined;
  if (!checker?.receiver) return false;
  const firstExit = Math.min(
    ...[...checker.nodes('return'), ...checker.nodes('branch')].map(({ end }) => end),
  );
  return accessesOf(checker, checker.receiver).some(({ root, expression, path, kind, method: called }) => {
    if (root.start > firstExit || !isUnconditional(root)) return false;
    // `len(*p)` and `range *p` need only the type of an array.
    if (kind === 'read' && underlying(checker.typeOf(expression)).kind === 'array') return false;
    return (
      path.length > 0 ||
      (method.receiver === 'value' && !called) ||
      (called !== undefined &&
        callOf(expression) !== undefined &&
        alwaysDereferences(program, called.member.declared, depth + 1))
    );
  });
}

function isUnconditional(node: Node): boolean {
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (inner.kind === 'block' ? outer.kind !== 'functionHeader' : inner.kind === 'clause') return false;
    if (outer.kind === 'binary' && inner === outer.right && /^(?:&&|\|\|)$/.test(outer.operator))
      return false;
    if ((outer.kind === 'if' && inner === outer.otherwise) || (outer.kind === 'for' && inner === outer.step))
      return false;
  }
  return true;
}

function isNeverNil(checker: Checker, expression: Expression, depth: number): boolean {
  const bare = withoutParentheses(expression);
  if (bare.kind === 'unary') return bare.operator === '&';
  if (depth >= maximumDepth) return false;
  if (bare.kind === 'call') {
    const callee = checker.calleeOf(bare);
    if (callee.kind === 'builtin') return callee.name === 'new';
    const inner =
      callee.kind === 'function' && callee.function
        ? checker.program.checkerAt(callee.function.origin)
        : undefined;
    const returns =
      inner?.nodes('return').filter(each => enclosingFunction(each)?.kind === 'functionHeader') ?? [];
    return (
      inner !== undefined &&
      returns.length > 0 &&
      returns.every(({ values: [value] }) => value && isNeverNil(inner, value, depth + 1))
    );
  }
  const variable = checker.variableOf(bare);
  const definition = variable?.declaredBy?.parent;
  if (!variable?.declaredBy) return false;
  const reassigned = accessesOf(checker, variable).some(
    access => access.path.length === 0 && (isWrite(access) || access.kind === 'address'),
  );
  if (reassigned) return false;
  if (isKnownNotNil(checker, variable, bare)) return true;
  const paired = definition?.kind === 'assignment' && definition.left.length === definition.right.length;
  const value = paired ? definition.right[definition.left.indexOf(variable.declaredBy)] : undefined;
  return value !== undefined && isNeverNil(checker, value, depth + 1);
}
