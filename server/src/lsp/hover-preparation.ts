// Prepares the hovers of the lines in view, between other messages.
import { delay } from '../runtime/waiting';
import type { Site } from '../syntax/source-file';
import type { Session } from './session';
import { runInSlices } from './slices';

/** The hints and lenses of those lines go out first. */
const delayMilliseconds = 10;
/** An editor asks for hints after every keystroke, and diagnostics matter more then. */
const delayAfterEditMilliseconds = 400;

export class HoverPreparation {
  private latest: Site | undefined;
  private editedAt = -Infinity;

  constructor(private readonly session: Session) {
    session.on('edited', () => (this.editedAt = performance.now()));
  }

  /** Earlier preparation stops. None is made where it would fetch files that no question has needed. */
  start(inView: Site): void {
    this.latest = inView;
    if (!this.session.served) void this.run(inView);
  }

  private async run(inView: Site): Promise<void> {
    const { lens } = this.session;
    const { bodyRevision } = lens.workspace;
    const isOutdated = (): boolean => this.latest !== inView || lens.workspace.bodyRevision !== bodyRevision;
    await delay(Math.max(delayMilliseconds, this.editedAt + delayAfterEditMilliseconds - performance.now()));
    await runInSlices(lens.prepareHovers(inView.file.path, inView.span), isOutdated);
  }
}
