// Notices changes on disk that no watcher reports. It works only after a question, so an idle server stays idle.
import type { Task } from '../base/task';
import type { Observations } from '../workspace/observations';
import type { Reach } from '../workspace/reach';
import { runInSlices } from './slices';

const shortestRestMilliseconds = 1500;
/** Where a round is long, the rest grows, so that looking never takes more than a sixth of our time. */
const restPerWork = 5;

export class Lookout {
  /** The client has agreed to watch the workspace folders. */
  hasWatchers = false;
  private state: 'ready' | 'resting' | 'wanted' = 'ready';

  constructor(
    private readonly observations: Observations,
    private readonly reach: Reach,
    private readonly report: (paths: string[]) => void,
  ) {}

  /** Starts a round now, or once the last is over and rested from. Only its first slice runs before this returns. */
  glance(): void {
    if (this.state === 'ready') void this.round();
    else this.state = 'wanted';
  }

  /**
   * Looks at every file that can change, watched or not. A watcher may be late, or told to leave a folder
   * out.
   */
  async lookAtEverything(): Promise<void> {
    await runInSlices(
      this.observations.review(path => this.reach.isMutable(path), this.report),
      () => false,
    );
  }

  private async round(): Promise<void> {
    const { observations, reach } = this;
    const isUnwatched = (path: string) =>
      !(this.hasWatchers && reach.isCovered(path)) && reach.isMutable(path);
    this.state = 'resting';
    let work = 0;
    try {
      work = await runTimed(observations.review(isUnwatched, this.report));
    } finally {
      setTimeout(() => this.wake(), Math.max(shortestRestMilliseconds, work * restPerWork));
    }
  }

  private wake(): void {
    if (this.state === 'wanted') void this.round();
    else this.state = 'ready';
  }
}

/** Returns how many milliseconds the task itself took, without its pauses. */
async function runTimed(task: Task<void>): Promise<number> {
  let work = 0;
  function* timed(): Task<void> {
    for (;;) {
      const start = performance.now();
      const step = task.next();
      work += performance.now() - start;
      if (step.done) return;
      yield step.value;
    }
  }
  await runInSlices(timed(), () => false);
  return work;
}
