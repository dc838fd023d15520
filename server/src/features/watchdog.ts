// The last defence against a fault of ours that loops. The analyses limit their own work by counting, so
// that their answers are the same on every run. This measures time, and honest work never meets it:
// work that is only slow, or waits for a disk, is started again with more time.

import { abandonLazyValues } from '../base/lazy';
import type { Declaration } from '../syntax/declaration';
import { replaceParser } from '../syntax/tree-sitter';
import { abandonWork, noteProgress, type WorkInHand } from '../syntax/work-in-hand';
import type { Host } from '../workspace/host';

export type Watched<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  /** All that was resolved is in doubt. `complaint` says what was stopped, unless the work was only slow. */
  | { readonly kind: 'stopped'; readonly isWorthRepeating: boolean; readonly complaint: string | undefined };

/** In milliseconds. */
const limits = {
  /** While the user types in a declaration that was stuck, each keystroke would otherwise cost the usual limit. */
  wary: 500,
  usual: 5000,
  /** For work that cannot be started again, such as one step of a plan. */
  once: 60_000,
  most: 160_000,
  /** Ten times what parsing and checking take. */
  perCharacter: 0.02,
};

export class Watchdog {
  private limit = limits.usual;
  private lastCulprit: Declaration | undefined;
  private isWatching = false;

  constructor(private readonly host: Host) {}

  run<Result>(work: () => Result, canRepeat: boolean): Watched<Result> {
    if (this.isWatching || !this.host.runWithin) return { kind: 'done', result: work() };
    const limit = canRepeat ? this.limit : Math.max(this.limit, limits.once);
    this.isWatching = true;
    const startedAt = performance.now();
    noteProgress();
    try {
      const outcome = this.host.runWithin(limit, work);
      if (outcome.kind === 'done') return outcome;
      abandonLazyValues();
      replaceParser();
      return this.judge(stalledIn(abandonWork(), startedAt, outcome.busyMilliseconds), limit, canRepeat);
    } finally {
      this.isWatching = false;
    }
  }

  private judge(stall: Stall | undefined, limit: number, canRepeat: boolean): Watched<never> {
    const culprit = stall?.declaration;
    const isLarge = culprit !== undefined && (culprit.end - culprit.start) * limits.perCharacter > limit;
    const isStuck = stall !== undefined && !isLarge && (limit > limits.wary || this.wasStuck(culprit));
    if (!isStuck && canRepeat && limit < limits.most) {
      this.limit = Math.max(limit * 2, limits.usual);
      return { kind: 'stopped', isWorthRepeating: true, complaint: undefined };
    }
    const stopped = `was stopped after ${limit / 1000} s`;
    if (!isStuck || !culprit?.setAside())
      return { kind: 'stopped', isWorthRepeating: false, complaint: `the work ${stopped}.` };
    this.lastCulprit = culprit;
    this.limit = limits.wary;
    const { file, start, names } = culprit;
    const subject = `\`${names[0]?.text ?? culprit.kind}\` at ${file.path}:${file.lines.lineAt(start) + 1}`;
    const complaint = `the work on ${subject} ${stopped}. That declaration is skipped until it is edited.`;
    return { kind: 'stopped', isWorthRepeating: canRepeat, complaint };
  }

  /** An edit to its header makes a new declaration, in the same place or under the same name. */
  private wasStuck(culprit: Declaration | undefined): boolean {
    const last = this.lastCulprit;
    if (!culprit || last?.file !== culprit.file) return false;
    return last.start === culprit.start || last.names[0]?.text === culprit.names[0]?.text;
  }
}

interface Stall {
  /** The innermost one that was in hand all that time. */
  readonly declaration: Declaration | undefined;
}

/** Work has stalled when it kept a processor busy, and made no progress in the second half of its time. */
function stalledIn({ frames, progressAt }: WorkInHand, startedAt: number, busy: number): Stall | undefined {
  const elapsed = performance.now() - startedAt;
  const halfway = startedAt + elapsed / 2;
  if (busy < elapsed / 10 || progressAt > halfway) return undefined;
  return { declaration: frames.findLast(({ since }) => since < halfway)?.declaration };
}
