import type { Checker } from '../../checker/checker';
import type { Span } from '../../syntax/positions';
import { withLayout } from '../layout';
import { planOf, quickAction, type Action, type Edit } from '../plan';
/** A fix within one function. It changes what the program does, so `check --fix` leaves it to the author. */
export function curingAction(
  checker: Checker,
  title: string,
  edits: readonly Edit[],
  place: Span,
  effect: string,
): Action {
  const consequence = { kind: 'likelyCure', site: checker.siteOf(place), message: effect } as const;
  return quickAction(title, () => planOf(withLayout(edits), [consequence]), true);
}
