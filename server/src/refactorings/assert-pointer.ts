// `x.(T)` to `x.(*T)`, and `case T` to `case *T`.
import type { Checker } from '../checker/checker';
import { excerptOf } from '../explain/excerpt';
import type { Expression } from '../syntax/nodes';
import { contains } from '../syntax/positions';
import { withParentheses } from '../syntax/traverse';
import { identical } from '../types/identity';
import { pointerTo } from '../types/type';
import { withLayout } from './layout';
import { insert, planOf, quickAction, type Action } from './plan';

/** Nothing unless the code that takes the result would work as well with a pointer. */
export function assertPointerAction(checker: Checker, type: Expression): Action | undefined {
  const edit = insert(checker.scope.file, type.start, '*');
  const action = quickAction(`Use *${excerptOf(checker, type)}`, () => planOf(withLayout([edit])));
  return takesOtherForm(checker, type) ? action : undefined;
}

/** For a type in an assertion or a case: the code would work as well with `*T` for `T`, or `T` for `*T`. */
export function takesOtherForm(checker: Checker, type: Expression): boolean {
  const isSelected = (use: Expression): boolean => withParentheses(use).parent?.kind === 'selector';
  const { parent } = type;
  if (parent?.kind === 'clause' && parent.parent?.kind === 'typeSwitch') {
    const { binding, clauses } = parent.parent;
    const written = checker.typeFrom(type);
    const pointer = written.kind === 'pointer' ? written.element : pointerTo(written);
    if (clauses.some(({ cases }) => cases.some(other => identical(checker.typeOf(other), pointer))))
      return false;
    // With several types in a case, the variable keeps the interface type.
    const uses = checker.nodes('name').filter(name => name.text === binding?.text && contains(parent, name));
    return parent.cases.length > 1 || uses.every(isSelected);
  }
  if (parent?.kind !== 'assertion') return false;
  const statement = parent.parent;
  if (statement?.kind !== 'assignment' || statement.right.length > 1) return isSelected(parent);
  const [target] = statement.left;
  if (target?.kind !== 'name') return false;
  const variable = checker.variableOf(target);
  return (
    target.text === '_' || (variable?.declaredBy === target && checker.usesOf(variable).every(isSelected))
  );
}
