import type { FileScope } from '../checker/file-scope';
import { explicitCallActions } from '../refactorings/explicit-call';
import type { Action } from '../refactorings/plan';
import { receiverActions } from '../refactorings/receivers/actions';
import { writeWrapperActions } from '../refactorings/write-wrapper';
import type { Diagnostic } from './diagnostics';

export interface OfferedAction {
  readonly action: Action;
  /** What it is a quick-fix for. Without one, it is a refactoring. */
  readonly fixes?: Diagnostic;
}

/** Runs one source of actions, so that its failure costs only its own. */
export type Attempt = (actions: () => readonly Action[]) => readonly Action[];

const refactorings = [receiverActions, writeWrapperActions, explicitCallActions];

/** The diagnostics' fixes, then the refactorings at the offset that are not among them. */
export function offersAt(
  scope: FileScope,
  offset: number,
  diagnostics: readonly Diagnostic[],
  attempt: Attempt,
): OfferedAction[] {
  const offers: OfferedAction[] = [
    ...diagnostics.flatMap(fixes => attempt(() => fixes.fixes()).map(action => ({ action, fixes }))),
    ...refactorings.flatMap(offer => attempt(() => offer(scope, offset)).map(action => ({ action }))),
  ];
  return offers.filter(
    ({ action }, index) => offers.findIndex(other => other.action.title === action.title) === index,
  );
}
