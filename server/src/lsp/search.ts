import type { Task } from '../base/task';
import type { RequestContext } from './progress';
import type { Session } from './session';
import { runInSlices } from './slices';

/**
 * Runs a search through declarations to its end, unless it is cancelled. A changed declaration outdates the
 * types in hand, so the search then starts again, which is quick: what it has read and parsed is kept.
 */
export async function search<Result>(
  { lens }: Session,
  { token }: RequestContext,
  start: () => Task<Result> | undefined,
): Promise<Result | undefined> {
  const isCancelled = (): boolean => token.isCancellationRequested;
  while (!isCancelled()) {
    const { revision } = lens.workspace;
    const shouldStop = (): boolean => isCancelled() || lens.workspace.revision !== revision;
    const outcome = await runInSlices(lens.performAfresh('searching', start), shouldStop);
    if (outcome.kind === 'done') return outcome.result;
  }
  return undefined;
}
