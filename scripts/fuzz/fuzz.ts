import type { Editor } from './editor';
import type { Finding } from './findings';
import { Play } from './play';
import { goFilesBelow, planRound } from './round';
import { newEditor, type Setup } from './setup';

/** How much to do: whole rounds until so many edits are planned, or one round alone. */
export type Extent = { readonly edits: number } | { readonly round: number };

export interface Outcome {
  /** The edits that were made. A hang or a crash ends its round early. */
  readonly edits: number;
  readonly findings: readonly Finding[];
}

/** Yields each round's outcome. One server plays them all, unless it breaks down and another takes its place. */
export async function* fuzz(setup: Setup, extent: Extent): AsyncGenerator<Outcome> {
  const paths = goFilesBelow(setup.folder);
  let [number, remaining] = 'round' in extent ? [extent.round, 1] : [1, extent.edits];
  let editor: Editor | undefined;
  try {
    for (; remaining > 0; number++) {
      const round = planRound(paths, `${setup.seed}/${number}`);
      remaining -= round.edits;
      const isNewServer = !editor;
      editor ??= newEditor(setup);
      const play = new Play(setup, editor, round, number);
      if (!(await play.run(isNewServer))) {
        await editor.stop();
        editor = undefined;
      }
      yield play;
    }
  } finally {
    await editor?.stop();
  }
}
