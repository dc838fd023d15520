// Whether anything can see a change to a local variable.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { Node } from '../syntax/nodes';
import { callOf, withParentheses } from '../syntax/traverse';
import { accessesOf, isCaptured, isWrite, overlap, staysInside, type Access, type Path } from './accesses';
import { runsAfter } from './control-flow';
import { onlyChangesReceiver } from './purity';
import { effectsOfAccess, receiverEffectsOf } from './receiver-effects';

/**
 * The parts of the variable's own memory that an access writes, if that is all it is for: an assignment,
 * or a call of a pointer method that has no other effect and whose results are dropped.
 */
export function changeBy(checker: Checker, access: Access): Path[] | undefined {
  if (!staysInside(access.path)) return undefined;
  if (isWrite(access)) return [access.path];
  const call = access.method?.adjustment === 'address' ? callOf(access.expression) : undefined;
  if (!access.method || !call || withParentheses(call).parent?.kind !== 'expressionStatement')
    return undefined;
  const paths = pathsWrittenBy(checker, access);
  const isChange = paths.length > 0 && onlyChangesReceiver(checker.program, access.method.member.declared);
  return isChange ? paths : undefined;
}

/** What an assignment writes, or a pointer method that is called. */
export function pathsWrittenBy(checker: Checker, access: Access): Path[] {
  if (isWrite(access)) return [access.path];
  const { method, path, expression } = access;
  if (method?.member.declared.receiver !== 'pointer' || !callOf(expression)) return [];
  const target = method.adjustment === 'address' ? path : [...path, '*'];
  const { writes } = receiverEffectsOf(checker.program, method.member.declared);
  return writes.map(write => [...target, ...write.path]);
}

/** Whether one of those parts of the variable may be read after `change`. In doubt, it may. */
export function isReadAfter(
  checker: Checker,
  variable: Variable,
  change: Access,
  parts: readonly Path[],
): boolean {
  if (variable.role === 'global' || variable.role === 'result') return true;
  const touchesParts = ({ path }: { path: Path }): boolean => parts.some(part => overlap(part, path));
  // Passing the declaration again, in a loop, makes a new variable.
  const follows = runsAfter(checker, change.root, variable.declaredBy);
  const changeFloats = isCaptured(change.root, variable);
  return accessesOf(checker, variable).some(access => {
    if (access.root === change.root) return false;
    const ownMemory = staysInside(access.path) ? access.path : access.path.slice(0, access.path.indexOf('*'));
    if (!touchesParts({ path: ownMemory })) return false;
    const { known, escapes, reads } = effectsOfAccess(checker, access);
    if (escapes.some(touchesParts) || (!known && access.method?.member.declared.receiver !== 'value'))
      return true;
    // A method is handed all of its receiver, whichever parts it happens to read today.
    const isRead = access.kind === 'method' || reads.some(touchesParts);
    if (!isRead || feedsOnlyItself(checker, access)) return false;
    return (
      changeFloats || isCaptured(access.root, variable) || isDeferredOnAddress(access) || follows(access.root)
    );
  });
}

/** The `n` of `n++`, and the second `s` of `s = append(s, x)`: reading it shows nobody anything. */
function feedsOnlyItself(checker: Checker, access: Access): boolean {
  if (!staysInside(access.path)) return false;
  if (access.kind === 'update') return true;
  let value: Node = access.expression;
  while (value.parent && isPlainOperation(checker, value.parent)) value = value.parent;
  const target = value.parent?.kind === 'assignment' ? value.parent.left : [];
  return (
    target.length === 1 && target.some(each => checker.textOf(each) === checker.textOf(access.expression))
  );
}

function isPlainOperation(checker: Checker, node: Node): boolean {
  if (node.kind !== 'call') return ['binary', 'parenthesized', 'slicing'].includes(node.kind);
  const callee = checker.calleeOf(node);
  return callee.kind === 'builtin' && callee.name === 'append';
}

/** `defer v.flush()` with a pointer method sees `v` as it is when the function returns. */
function isDeferredOnAddress({ method, expression }: Access): boolean {
  return method?.adjustment === 'address' && callOf(expression)?.parent?.kind === 'goOrDefer';
}
