/**
 * Long work that pauses at each `yield`, so that a hover can be answered meanwhile and the work can be
 * cancelled. Parsed bodies may be forgotten during a pause: carry sites and methods across it, not nodes.
 */
export type Task<Result> = Generator<Progress, Result, void>;

export interface Progress {
  readonly message: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

/** For callers that have nothing else to do. */
export function finish<Result>(task: Task<Result>, onPause?: (progress: Progress) => void): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    onPause?.(step.value);
  }
}
