import type { Checker } from '../checker/checker';
import type { Expression } from '../syntax/nodes';
import { withoutParentheses } from '../syntax/traverse';

export interface Unaddressable {
  /** The expression itself, or the struct or array that it is a part of. */
  readonly root: Expression;
  readonly kind: 'map element' | 'literal' | 'constant' | 'temporary value';
}

/**
 * Returns the reason why an expression has no address. A field or an array element has one only if what holds
 * it has one.
 */
export function unaddressableRoot(checker: Checker, expression: Expression): Unaddressable {
  const root = withoutParentheses(expression);
  const { mode } = checker.operandOf(root);
  if (mode === 'mapElement') return { root, kind: 'map element' };
  if (mode === 'constant') return { root, kind: 'constant' };
  if (root.kind === 'selector' || root.kind === 'index') return unaddressableRoot(checker, root.operand);
  return { root, kind: root.kind === 'composite' ? 'literal' : 'temporary value' };
}
