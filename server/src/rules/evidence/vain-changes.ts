// Calls of pointer methods on a copy that nothing looks at afterwards.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { rootOf, type Access } from '../../flow/accesses';
import { lastingWritesOf } from '../../flow/intent/write-shapes';
import { changeBy, isReadAfter } from '../../flow/liveness';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import type { Name } from '../../syntax/nodes';
import { staysInside } from '../../types/paths';

/** The `x` of each statement `x.M()` or `x.f.M()`. This resolves nothing. */
export function calledAsStatements(checker: Checker): Name[] {
  return checker.nodes('expressionStatement').flatMap(({ expression }) => {
    const root =
      expression.kind === 'call' && expression.callee.kind === 'selector'
        ? rootOf(expression.callee)
        : undefined;
    return root?.kind === 'name' ? root : [];
  });
}

/** The method changes the copy, for later calls or as all that it does, and the copy is not used again. */
export function isChangeInVain(checker: Checker, copy: Variable, call: Access): boolean {
  if (call.method?.adjustment !== 'address' || !staysInside(call.path)) return false;
  const { program, scope } = checker;
  const method = call.method.member.declared;
  const isForLater = (): boolean =>
    !scope.file.isTest &&
    lastingWritesOf(program, method).length > 0 &&
    receiverEffectsOf(program, method).escapes.length === 0;
  return (changeBy(checker, call) !== undefined || isForLater()) && !isReadAfter(checker, copy, call, [[]]);
}
