// Does the work that hovers left outstanding, between other messages.
import type { Outstanding } from '../explain/groundwork';
import { delay } from '../runtime/waiting';
import type { Session } from './session';
import { runInSlices } from './slices';

/** A hover waits this long for a summary. The editor itself waits about as long before it shows one. */
const patienceMilliseconds = 300;
/** Where files are fetched, each package that the summary enters takes a few round trips. */
const servedPatienceMilliseconds = 1000;

export class HoverGroundwork {
  /**
   * This is the work that the latest hover asked for. Earlier searches stop, but what they have read is kept.
   */
  private latest: readonly Outstanding[] = [];

  constructor(private readonly session: Session) {}

  /** Starts the work, and tells whether it is worth asking again now. */
  async catchUp(outstanding: readonly Outstanding[]): Promise<boolean> {
    if (outstanding.length > 0) this.latest = outstanding;
    const started = outstanding.map(each => ({ ...each, done: this.run(each, outstanding) }));
    const awaited = started.filter(({ kind }) => kind === 'summary').map(({ done }) => done);
    const patience = this.session.served ? servedPatienceMilliseconds : patienceMilliseconds;
    if (awaited.length > 0) await Promise.race([Promise.all(awaited), delay(patience)]);
    return awaited.length > 0;
  }

  private async run({ kind, task }: Outstanding, batch: readonly Outstanding[]): Promise<void> {
    const { lens } = this.session;
    const { revision } = lens.workspace;
    // A search starts once the hover has been sent.
    if (kind === 'search') await delay(10);
    const isOutdated = (): boolean =>
      lens.workspace.revision !== revision || (kind === 'search' && this.latest !== batch);
    const doing = 'preparing a hover';
    await this.session.answer(doing, () => runInSlices(lens.perform(doing, task()), isOutdated));
  }
}
