import type { Checker } from '../../checker/checker';
import type { Expression } from '../../syntax/nodes';
import type { Rewriter } from '../rewriter';
import type { Context } from './occurrences';

/** The rewriting of one declaration for pointer receivers. */
export interface PointerRewrite extends Context {
  readonly checker: Checker;
  readonly rewriter: Rewriter;
  /**
   * Expressions that were values and will be pointers, such as each mention of a changed receiver.
   * Those that are still here at the end get their `*`.
   */
  readonly nowPointers: Set<Expression>;
}
