// Types through broken code, and after each edit asks what an editor would.
import { basename } from 'node:path';
import { DiagnosticSeverity, type CodeAction, type Diagnostic } from 'vscode-languageserver';
import { linesInView } from '../bench/server';
import type { Editor } from './editor';
import { allows, leewayOf, type Leeway } from './fairness';
import type { Fault } from './findings';
import type { Random } from './random';
import type { Shown, Typing } from './round';
import type { Splice } from './source';
import type { Episode } from './typing';

/** Published diagnostics cost a pause. Quick-fixes carry theirs at once, so most edits are judged by those. */
const editsPerPause = { unfinished: 6, other: 40 };

export class Typist {
  /** Lenses are still being resolved while the next edit is made, as they are in an editor. */
  private readonly resolving: Promise<unknown>[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly path: string,
    private readonly neighbour: Shown | undefined,
    private readonly random: Random,
    /** The diagnostics of both files before any edit. */
    private readonly known: readonly Diagnostic[],
    private readonly edit: (splice: Splice) => Promise<void>,
    private readonly report: (fault: Fault) => void,
  ) {}

  async type({ source, episodes }: Typing): Promise<void> {
    for (const episode of episodes) {
      const { start } = episode;
      let { end } = episode;
      for (const typed of episode.texts) {
        const text = typed.text + (typed.closers ?? '');
        await this.edit({ start, end, text });
        end = start + text.length;
        const leeway = leewayOf(source, episode, typed);
        this.judge(this.path, await this.lookAround(start + typed.text.length), leeway, episode);
        const pauses = this.random.oneIn(editsPerPause[leeway === 'nowhere' ? 'unfinished' : 'other']);
        if (pauses) await this.pause(leeway, episode);
      }
      await this.edit({ start, end, text: source.textOf(episode) });
      await this.lookAround(episode.end);
      await Promise.all(this.resolving.splice(0));
    }
  }

  /** Returns the diagnostics that came with the quick-fixes in view. */
  private async lookAround(cursor: number): Promise<Diagnostic[]> {
    const { editor, path, random } = this;
    const buffer = editor.buffer(path);
    const { line } = buffer.positionAt(cursor);
    const start = buffer.offsetAt({ line: Math.max(0, line - linesInView / 2), character: 0 });
    const view = { start, end: buffer.offsetAt({ line: line + linesInView / 2, character: 0 }) };
    const dots = [
      ...buffer
        .getText()
        .slice(view.start, view.end)
        .matchAll(/\.\p{L}/gu),
    ];
    const places = [Math.max(0, cursor - 1), ...random.some(dots, 2).map(({ index }) => start + index + 1)];
    const choice = random.between(0, 0xffff);

    const [fixes, lenses] = await Promise.all([
      editor.actions(path, view),
      editor.lenses(path),
      editor.actions(path, { start: cursor, end: cursor }),
      editor.hints(path, view),
      ...places.map(place => editor.hover(path, place)),
    ]);
    const inView = lenses.filter(({ range }) => Math.abs(range.start.line - line) <= linesInView / 2);
    const lens = inView[choice % inView.length];
    if (lens) {
      const resolved = editor.resolve(lens);
      // Its failure is seen at the episode's end, unless another question fails first.
      resolved.catch(() => undefined);
      this.resolving.push(resolved);
    }
    return diagnosticsOf(fixes);
  }

  private async pause(leeway: Leeway, episode: Episode): Promise<void> {
    const { editor, path, neighbour } = this;
    if (neighbour && leeway !== 'anywhere') {
      const fixes = await editor.actions(neighbour.path, { start: 0, end: neighbour.text.length });
      this.judge(neighbour.path, diagnosticsOf(fixes), 'nowhere', episode);
    }
    this.judge(path, await editor.diagnostics(path), leeway, episode);
  }

  private judge(path: string, diagnostics: readonly Diagnostic[], leeway: Leeway, { doing }: Episode): void {
    const buffer = this.editor.buffer(path);
    const unfair = diagnostics.find(
      ({ severity, code, message, range }) =>
        severity === DiagnosticSeverity.Error &&
        !allows(leeway, buffer.offsetAt(range.start)) &&
        !this.known.some(old => old.code === code && old.message === message),
    );
    if (!unfair) return;
    const { code = '', message, range } = unfair;
    const said = typeof message === 'string' ? message : message.value;
    const detail = `${code}: ${said}\nAt ${basename(path)}:${range.start.line + 1}, while ${doing}.`;
    this.report({ kind: 'error on incomplete code', detail });
  }
}

function diagnosticsOf(fixes: readonly CodeAction[]): Diagnostic[] {
  return fixes.flatMap(({ diagnostics = [] }) => diagnostics);
}
