// What a function shows of the value in one of its own variables.
import type { Checker } from '../../checker/checker';
import { isPointer } from '../../checker/selections';
import { accessesOf, isCaptured, placeOf, rootOf, takesAddress, type Access } from '../../flow/accesses';
import { mayFollow } from '../../flow/order';
import { effectsOfAccess } from '../../flow/receiver-effects';
import type { Expression, Name } from '../../syntax/nodes';
import type { Site } from '../../syntax/source-file';
import { callOf, enclosing } from '../../syntax/traverse';
import { overlap, staysInside } from '../../types/paths';
import { languageReleaseOf } from '../language-release';
import type { ReceiverChange } from './change';
import { isReadLater } from './cures';

/**
 * Where the local variable that `expression` is a part of may change after the expression is evaluated.
 * `shared` when it is no part of a local variable, so that any write to the type could be to it.
 */
export function laterChangeOfLocal(
  change: ReceiverChange,
  checker: Checker,
  expression: Expression,
): Site | 'shared' | undefined {
  const { root, path } = placeOf(checker, expression);
  const variable = checker.variableOf(root);
  if (!variable?.declaredBy || !staysInside(path) || isPointer(checker.typeOf(expression))) return 'shared';
  const { declaredBy } = variable;
  if (variable.role === 'result' || isSharedByIterations(checker, declaredBy))
    return checker.siteOf(declaredBy);

  const follows = mayFollow(checker, root, declaredBy);
  const changes = (access: Access): boolean => {
    if (access.root === root || !overlap(access.path, path)) return false;
    const { writes, escapes } = effectsOfAccess(checker, access);
    const isCured = change.cures(access.method?.member.declared) && staysInside(access.path);
    const isPostponed = isCaptured(root, variable) || enclosing(access.root, 'goOrDefer') !== undefined;
    if (escapes.some(({ detail }) => takesAddress(access) || !isReadLater(detail))) return true;
    return (
      (writes.length > 0 || isCured) && (isPostponed || access.kind === 'address' || follows(access.root))
    );
  };
  const found = accessesOf(checker, variable).find(changes);
  return found && checker.siteOf(found.expression);
}

/** Whether the variable that `expression` is a part of may be mentioned again, there or elsewhere. */
export function isUsedAgain(checker: Checker, expression: Expression): boolean {
  const root = rootOf(expression);
  const variable = checker.variableOf(root);
  if (!variable?.declaredBy || isCaptured(root, variable)) return true;
  const follows = mayFollow(checker, root, variable.declaredBy);
  return checker.usesOf(variable).some(follows);
}

/** Nothing but its own function can reach the operand, and that waits while a method runs on it. */
export function isPrivateOperand(checker: Checker, operand: Expression): boolean {
  if (isPointer(checker.typeOf(operand))) return false;
  if (checker.operandOf(operand).mode !== 'variable') return true;
  const { root, path } = placeOf(checker, operand);
  const variable = checker.variableOf(root);
  if (!variable?.declaredBy || variable.role === 'receiver' || !staysInside(path)) return false;
  return accessesOf(checker, variable).every(
    access =>
      !isCaptured(access.root, variable) &&
      (!takesAddress(access) ||
        (isPlainCall(access) && effectsOfAccess(checker, access).escapes.length === 0)),
  );
}

function isPlainCall({ method, expression }: Access): boolean {
  const call = method && callOf(expression);
  return call !== undefined && call.parent?.kind !== 'goOrDefer';
}

/** Before Go 1.22 a loop has one variable, which each iteration overwrites. */
export function isSharedByIterations({ scope }: Checker, { parent }: Name): boolean {
  const isLoopVariable = parent?.kind === 'range' || parent?.parent?.kind === 'for';
  return isLoopVariable && languageReleaseOf(scope) < 22;
}
