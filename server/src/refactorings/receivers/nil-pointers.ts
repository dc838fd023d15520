// A pointer method that does not always look at its receiver works on nil. A value method never does.
import { accessesOf, isWrite } from '../../semantics/accesses';
import type { Checker } from '../../semantics/checker';
import type { Flow } from '../../semantics/flows';
import { isKnownNotNil } from '../../semantics/nil-receivers';
import type { Program } from '../../semantics/program';
import type { MethodUse } from '../../semantics/selections';
import type { Expression, Node } from '../../syntax/nodes';
import { callOf, enclosingFunction, withoutParentheses } from '../../syntax/traverse';
import { isInterface } from '../../types/type-set';
import type { Method } from '../../types/type';
import type { Change } from './change';
import { isAssertionOnly } from './survey';

const maximumDepth = 4;

export function checkNilReceiver(
  change: Change,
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

export function checkNilBoxing(change: Change, checker: Checker, flow: Flow): void {
  const from = flow.from();
  const into =
    from.kind === 'pointer' && change.isTarget(from.element) && !isAssertionOnly(flow)
      ? flow.to()
      : undefined;
  if (!into || !isInterface(into) || (!flow.partial && isNeverNil(checker, flow.expression, 0))) return;
  const tolerant = change.methods.find(method => !alwaysDereferences(checker.program, method, 0));
  if (tolerant) {
    change.risk(
      checker.siteOf(flow.expression),
      `If this pointer is nil, \`${tolerant.name}\` would panic when called through the interface, where it may have worked.`,
    );
  }
}

/** It reaches through its receiver before anything can return, and so panics on nil already. */
function alwaysDereferences(program: Program, method: Method, depth: number): boolean {
  const checker = depth < maximumDepth ? program.checkerAt(method) : undefined;
  if (!checker?.receiver) return false;
  const firstExit = Math.min(
    ...[...checker.nodes('return'), ...checker.nodes('branch')].map(({ end }) => end),
  );
  return accessesOf(checker, checker.receiver).some(({ root, expression, path, method: called }) => {
    if (root.start > firstExit || !isUnconditional(root)) return false;
    return (
      path.length > 0 ||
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
