import type { Checker } from '../../checker/checker';
import { receiverTypeOf } from '../../queries/cursor';
import type { Action } from '../plan';
import { changeReceivers } from '../receivers/actions';

/** For the method that `checker` covers, and no other. */
export function usePointerReceiver(checker: Checker, fixes: 'lost-write' | 'copied-lock'): Action[] {
  const type = receiverTypeOf(checker);
  const only = checker.scope.package.methodOf(checker.declaration);
  return type && only ? [changeReceivers(checker.program, { type, to: 'pointer', only, fixes })] : [];
}
