// Which declarations are being worked on. When work is cut off, no `finally` block runs, so this
// record is left as it was at that moment and tells the watchdog where the work was stuck.

import type { Declaration } from './declaration';

export interface WorkInHand {
  /** Outermost first, each with the time at which the work on it began. */
  readonly frames: readonly Frame[];
  /** When something last began that can happen only so often in one question, such as a skim or a parse. */
  readonly progressAt: number;
}

interface Frame {
  readonly declaration: Declaration;
  readonly since: number;
}

let frames: Frame[] = [];
let progressAt = 0;

export function workOn<Result>(declaration: Declaration, work: () => Result): Result {
  if (frames.length === 0) noteProgress();
  frames.push({ declaration, since: performance.now() });
  try {
    return work();
  } finally {
    frames.pop();
  }
}

export function noteProgress(): void {
  progressAt = performance.now();
}

/** Returns the record of work that was cut off, and starts an empty one. */
export function abandonWork(): WorkInHand {
  const abandoned = { frames, progressAt };
  frames = [];
  return abandoned;
}
