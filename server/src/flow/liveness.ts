// Whether anything can see a change to a local variable.
import type { Checker } from '../checker/checker';
import type { Variable } from '../checker/entities';
import type { Node } from '../syntax/nodes';
import { callOf, enclosing, withParentheses } from '../syntax/traverse';
import { overlap, ownPart, staysInside, steps, type Path } from '../types/paths';
import { accessesOf, isCaptured, isWrite, takesAddress, type Access } from './accesses';
import { reaches } from './order';
import { effectsOfAccess, onlyChangesReceiver, receiverEffectsOf } from './receiver-effects';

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
  const target = method.adjustment === 'address' ? path : [...path, steps.pointee];
  const { writes } = receiverEffectsOf(checker.program, method.member.declared);
  return writes.map(write => [...target, ...write.path]);
}

/** Whether one of those parts of the variable may be read after `change`. True where we cannot tell. */
export function isReadAfter(
  checker: Checker,
  variable: Variable,
  change: Access,
  parts: readonly Path[],
): boolean {
  if (variable.role === 'global' || variable.role === 'result') return true;
  const touchesParts = ({ path }: { path: Path }): boolean => parts.some(part => overlap(part, path));
  // Passing the declaration again, in a loop, makes a new variable.
  const follows = reaches(checker, change.root, variable.declaredBy);
  const changeFloats = isCaptured(change.root, variable);
  const seesChange = (access: Access, reader: Node): boolean => {
    // What is read through an address is read where that is used, which may be in a deferred call.
    const isLate =
      isCaptured(reader, variable) || (takesAddress(access) && enclosing(reader, 'goOrDefer') !== undefined);
    return (changeFloats || isLate || follows(reader)) && !feedsOnlyItself(checker, access);
  };
  const accesses = accessesOf(checker, variable).filter(
    ({ root, path }) => root !== change.root && touchesParts({ path: ownPart(path) }),
  );
  // These need no tracking. A method is handed all of its receiver, whichever parts it happens to read today.
  const plain = accesses.filter(({ kind }) => kind === 'read' || kind === 'method');
  if (plain.some(access => seesChange(access, access.root))) return true;
  return accesses.some(access => {
    const { escapes, reads } = effectsOfAccess(checker, access);
    return (
      escapes.some(touchesParts) || reads.some(read => touchesParts(read) && seesChange(access, read.node))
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
