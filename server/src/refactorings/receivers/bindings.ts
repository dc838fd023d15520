// `f := x.M`, `defer x.M()` and `go x.M()` copy a value receiver at once, and keep a pointer receiver
// for later. The two differ if `x` changes in between.
import type { Checker } from '../../checker/checker';
import type { MethodUse } from '../../checker/selections';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { callOf } from '../../syntax/traverse';
import { crossesPointer } from '../../types/embedding';
import type { ReceiverChange } from './change';
import { laterChangeOfLocal } from './local-values';
import { firstWriteTo, type Write } from './writes';

/** `viaPointer` says that the operand is, or will be, reached through a pointer. */
export function checkBinding(
  change: ReceiverChange,
  checker: Checker,
  use: MethodUse,
  writes: readonly Write[],
  viaPointer: boolean,
): void {
  const { selector, member } = use;
  const call = callOf(selector);
  if (use.form === 'expression' || (call && call.parent?.kind !== 'goOrDefer')) return;
  const { reads, complete } = receiverEffectsOf(checker.program, member.declared);
  if (complete && reads.length === 0) return;

  const local =
    viaPointer || crossesPointer(member.path)
      ? 'shared'
      : laterChangeOfLocal(change, checker, selector.operand);
  if (!(local === 'shared' ? firstWriteTo(writes, reads) : local)) return;
  const [operand, name] = [checker.textOf(selector.operand), member.declared.name];
  change.report(
    'evaluationTime',
    checker.siteOf(selector),
    change.request.to === 'pointer'
      ? `\`${operand}\` would no longer be copied here, so \`${name}\` would see later changes to it.`
      : `\`${operand}\` would be copied here, so \`${name}\` would no longer see later changes to it.`,
  );
}
