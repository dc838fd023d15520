// Long work shares the one thread with hovers by running in short slices.
import type { Progress, Task } from '../base/task';
import { nextTurn } from '../runtime/waiting';

export type Outcome<Result> =
  { readonly kind: 'done'; readonly result: Result } | { readonly kind: 'stopped' };

/** A slice ends at the first pause after this, and a task pauses every few milliseconds. */
const sliceMilliseconds = 3;

/**
 * Runs a task in short slices, with other messages handled in between. `shouldStop` is asked whenever other
 * messages may have been handled.
 */
export async function runInSlices<Result>(
  task: Task<Result>,
  shouldStop: () => boolean,
  onPause?: (progress: Progress) => Promise<void>,
): Promise<Outcome<Result>> {
  while (!shouldStop()) {
    const end = performance.now() + sliceMilliseconds;
    let step = task.next();
    while (!step.done && performance.now() < end) step = task.next();
    if (step.done) return { kind: 'done', result: step.value };
    await onPause?.(step.value);
    await letMessagesThrough();
  }
  return { kind: 'stopped' };
}

/**
 * Waits until a pending message can have been answered. The library takes a turn of the event loop each to
 * decode a message, to handle it and to send its answer.
 */
async function letMessagesThrough(): Promise<void> {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
}
