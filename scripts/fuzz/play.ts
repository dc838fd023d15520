// Plays one round against a server that has lived through the rounds before it.
import { setTimeout as sleep } from 'node:timers/promises';
import { answersAbout, firstDifference, withoutPositions, type Answer } from './answers';
import type { Editor } from './editor';
import { Breakdown, type Fault, type Finding } from './findings';
import { faultOfProbes } from './notices';
import { Random } from './random';
import type { Round, Shown } from './round';
import { newEditor, type Setup } from './setup';
import { moved, spliced, type Splice } from './source';
import { Typist } from './typist';

/** Nothing tells when a file that was not edited has been checked again, so a difference must outlast these. */
const restsInMilliseconds = [300, 1500];

export class Play {
  edits = 0;
  readonly findings: Finding[] = [];
  /** The text that the server has. */
  private text: string;

  constructor(
    private readonly setup: Setup,
    private readonly editor: Editor,
    private readonly round: Round,
    private readonly number: number,
  ) {
    this.text = round.file.text;
  }

  /** Tells whether the server is still fit for another round. */
  async run(isNewServer: boolean): Promise<boolean> {
    const { setup, editor, round } = this;
    const probed = round.probes.reduce(after, round.file);
    const changed = round.change ? after(probed, round.change) : probed;
    // These two work while the typist pauses.
    const fresh = this.askFreshServer(changed);
    const probesFault = faultOfProbes(setup, round.file.text, probed.text);
    try {
      if (isNewServer) await editor.initialize();
      await this.work(probed, changed, fresh);
      return true;
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.report(error);
      return false;
    } finally {
      this.reportErrorsOf(editor);
      const [fault] = await Promise.all([probesFault, fresh]);
      if (fault) this.report(fault, probed.text);
    }
  }

  private async work(probed: Shown, changed: Shown, fresh: Promise<Answer[] | undefined>): Promise<void> {
    const { editor, round } = this;
    const { file, first, probes, second, change } = round;
    const plainAnswers = await this.openAndAsk(editor, file);
    const known = await Promise.all(this.withNeighbour(file).map(({ path }) => editor.diagnostics(path)));
    const typist = new Typist(
      editor,
      file.path,
      round.neighbour,
      new Random(`${this.setup.seed}/${this.number}/questions`),
      known.flat(),
      splice => this.edit(splice),
      fault => this.report(fault),
    );

    await typist.type(first);
    for (const probe of probes) await this.edit(probe);
    await typist.type(second);
    const probedAnswers = await answersAbout(editor, this.withNeighbour(probed));
    // A difference comes from the probes, or from the typing. A fresh server tells which.
    if (differenceByProbes(plainAnswers, probedAnswers) !== undefined) {
      const expected = await this.askFreshServer(probed);
      await this.compare(probed, expected);
      const detail = expected && differenceByProbes(plainAnswers, expected);
      if (detail !== undefined) this.report({ kind: 'answer changed by a probe', detail });
    }

    if (change) await this.edit(change);
    await this.compare(changed, await fresh);
    await editor.closeAll();
  }

  private async edit(splice: Splice): Promise<void> {
    this.reportErrorsOf(this.editor);
    this.text = spliced(this.text, splice);
    this.edits++;
    await this.editor.edit(this.round.file.path, splice);
  }

  private async compare(file: Shown, fresh: Answer[] | undefined): Promise<void> {
    if (!fresh) return;
    let detail: string | undefined;
    for (const rest of [0, ...restsInMilliseconds]) {
      await sleep(rest);
      const edited = await answersAbout(this.editor, this.withNeighbour(file));
      detail = firstDifference({ 'After the edits': edited, 'A fresh server': fresh });
      if (detail === undefined) return;
    }
    if (detail !== undefined) this.report({ kind: 'stale answer', detail });
  }

  /** Returns undefined if that server breaks down, which is a finding too. */
  private async askFreshServer(file: Shown): Promise<Answer[] | undefined> {
    const editor = newEditor(this.setup);
    try {
      await editor.initialize();
      return await this.openAndAsk(editor, file);
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.report({ kind: error.kind, detail: `${error.detail}\nThis was a fresh server.` }, file.text);
      return undefined;
    } finally {
      this.reportErrorsOf(editor, file.text);
      await editor.stop();
    }
  }

  private async openAndAsk(editor: Editor, file: Shown): Promise<Answer[]> {
    const files = this.withNeighbour(file);
    for (const { path, text } of files) await editor.open(path, text);
    return answersAbout(editor, files);
  }

  private withNeighbour(file: Shown): Shown[] {
    return this.round.neighbour ? [file, this.round.neighbour] : [file];
  }

  private reportErrorsOf(editor: Editor, text?: string): void {
    for (const detail of editor.takeErrors()) this.report({ kind: 'internal error', detail }, text);
  }

  /** One fault tends to show at edit after edit, so a round keeps the first of each kind. */
  private report({ kind, detail }: Fault, text = this.text): void {
    const { path, text: saved } = this.round.file;
    if (this.findings.some(finding => finding.kind === kind)) return;
    this.findings.push({ kind, detail, round: this.number, path, saved, text });
  }
}

function after({ path, text, places }: Shown, splice: Splice): Shown {
  return { path, text: spliced(text, splice), places: places.map(place => moved(place, splice)) };
}

function differenceByProbes(plain: readonly Answer[], probed: readonly Answer[]): string | undefined {
  return firstDifference({
    'Without probes': withoutPositions(plain),
    'With probes': withoutPositions(probed),
  });
}
