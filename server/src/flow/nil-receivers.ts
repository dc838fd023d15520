// Whether a pointer method is written to be called on nil.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { Program } from '../checker/program';
import { methodUseOf } from '../checker/selections';
import type { Expression, Node, Statement } from '../syntax/nodes';
import { callOf, withoutParentheses } from '../syntax/traverse';
import { untyped } from '../types/predeclared';
import type { Method } from '../types/type';
import { accessAt, isWrite, type Access } from './accesses';

/** True when it checks its receiver for nil, itself or in a method that it calls, before every use. */
export function acceptsNil(program: Program, method: Method, within: readonly Method[] = []): boolean {
  const checker = method.receiver === 'pointer' && within.length < 8 ? program.checkerAt(method) : undefined;
  const receiver = checker?.receiver;
  if (!checker || !receiver || checker.declaration.damaged || within.includes(method)) return false;
  const unguarded = checker.usesOf(receiver).filter(use => !isKnownNotNil(checker, receiver, use));
  // Most methods reach for a field at once, which settles it without resolving the field's type.
  if (unguarded.some(({ parent }) => parent?.kind === 'selector' && !methodUseOf(checker, parent)))
    return false;

  const accesses = unguarded.map(use => accessAt(checker, use));
  const delegates = (access: Access): boolean =>
    access.method !== undefined &&
    callOf(access.expression) !== undefined &&
    acceptsNil(program, access.method.member.declared, [...within, method]);
  const harmless = (access: Access): boolean =>
    access.path.length === 0 && (access.kind === 'nilCheck' || isWrite(access) || delegates(access));
  return accesses.every(harmless) && !accesses.every(isWrite) && !panicsOnNil(checker, receiver);
}

/** Whether the code around `node` has already ruled out that the variable is nil. It ignores reassignment. */
export function isKnownNotNil(checker: Checker, variable: Variable, node: Node): boolean {
  const rulesOut = (condition: Expression, outcome: boolean): boolean =>
    excludesNil(checker, variable, condition, outcome);
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.kind === 'binary' && inner === outer.right) {
      if (
        (outer.operator === '&&' || outer.operator === '||') &&
        rulesOut(outer.left, outer.operator === '&&')
      )
        return true;
    } else if (outer.kind === 'if' && (inner === outer.body || inner === outer.otherwise)) {
      if (rulesOut(outer.condition, inner === outer.body)) return true;
    } else if (outer.kind === 'for' && outer.condition && (inner === outer.body || inner === outer.step)) {
      if (rulesOut(outer.condition, true)) return true;
    } else if (outer.kind === 'block' || outer.kind === 'clause') {
      const leavesOnNil = (earlier: Statement): boolean =>
        earlier.end <= inner.start &&
        earlier.kind === 'if' &&
        rulesOut(earlier.condition, false) &&
        (leaves(checker, earlier.body.statements.at(-1)) ||
          replaces(checker, variable, earlier.body.statements));
      if (outer.statements.some(leavesOnNil)) return true;
    }
  }
  return false;
}

/** Whether `condition` having that outcome means that the variable is not nil. */
function excludesNil(checker: Checker, variable: Variable, condition: Expression, outcome: boolean): boolean {
  const bare = withoutParentheses(condition);
  if (bare.kind === 'unary')
    return bare.operator === '!' && excludesNil(checker, variable, bare.operand, !outcome);
  if (bare.kind !== 'binary') return false;
  const sides = [bare.left, bare.right];
  if (bare.operator === (outcome ? '&&' : '||'))
    return sides.some(side => excludesNil(checker, variable, side, outcome));
  return (
    bare.operator === (outcome ? '!=' : '==') &&
    sides.some(side => checker.variableOf(side) === variable) &&
    sides.some(side => checker.typeOf(side) === untyped.nil)
  );
}

function leaves(checker: Checker, last: Statement | undefined): boolean {
  return last?.kind === 'return' || last?.kind === 'branch' || isPanic(checker, last);
}

/** `if r == nil { r = fallback }`. */
function replaces(checker: Checker, variable: Variable, statements: readonly Statement[]): boolean {
  return statements.some(
    statement =>
      statement.kind === 'assignment' &&
      statement.left.some(target => checker.variableOf(target) === variable),
  );
}

function panicsOnNil(checker: Checker, receiver: Variable): boolean {
  return checker
    .nodes('if')
    .some(
      ({ condition, body }) =>
        excludesNil(checker, receiver, condition, false) && isPanic(checker, body.statements.at(-1)),
    );
}

function isPanic(checker: Checker, statement: Statement | undefined): boolean {
  if (statement?.kind !== 'expressionStatement' || statement.expression.kind !== 'call') return false;
  const callee = checker.calleeOf(statement.expression);
  return callee.kind === 'builtin' && callee.name === 'panic';
}
