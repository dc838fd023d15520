// Refactorings and fixes return plans and never write.
import type { Task } from '../base/task';
import type { Span } from '../syntax/positions';
import type { SourceFile } from '../syntax/source-file';
import { groupByKind, weightOf, type Consequence, type ConsequenceKind } from './consequences';

/** Something to offer. Offering is cheap: all the work is in `plan`, which runs once it is chosen. */
export interface Action {
  readonly title: string;
  readonly preferred: boolean;
  plan(): Task<Plan>;
}

export interface Plan {
  readonly verdict: Verdict;
  /** None overlap; insertions at one offset apply in order. A blocked plan has none. */
  readonly edits: readonly Edit[];
  /** What makes it risky or blocked, the worst first. */
  readonly consequences: readonly Consequence[];
}

/**
 * - `safe`: it is proved to compile and to behave as before. A fix within one function may change the reported fault.
 * - `risky`: compiles, but behaviour may change, or importers outside the workspace may break.
 * - `blocked`: would not compile, or we cannot tell.
 */
export type Verdict = 'safe' | 'risky' | 'blocked';

export interface Edit {
  readonly file: SourceFile;
  readonly span: Span;
  readonly text: string;
}

export function planOf(edits: readonly Edit[], consequences: readonly Consequence[] = []): Plan {
  const groups = groupByKind(consequences);
  const worst = groups[0]?.weight ?? 'note';
  return {
    verdict: worst === 'note' ? 'safe' : worst,
    edits: worst === 'blocked' ? [] : edits,
    consequences: groups.flatMap(group => group.consequences),
  };
}

/** The plan is risky, and for no reason but these. */
export function risksOnly({ verdict, consequences }: Plan, ...kinds: ConsequenceKind[]): boolean {
  return (
    verdict === 'risky' && consequences.every(each => weightOf(each) === 'note' || kinds.includes(each.kind))
  );
}

/** An action whose plan takes no time. */
export function quickAction(title: string, build: () => Plan, preferred = false): Action {
  return {
    title,
    preferred,
    *plan() {
      yield { message: title };
      return build();
    },
  };
}

export function replace(file: SourceFile, { start, end }: Span, text: string): Edit {
  return { file, span: { start, end }, text };
}

export function insert(file: SourceFile, offset: number, text: string): Edit {
  return { file, span: { start: offset, end: offset }, text };
}

/** The new text of each file that the edits touch. */
export function applyEdits(edits: readonly Edit[]): Map<SourceFile, string> {
  const results = new Map<SourceFile, string>();
  for (const file of new Set(edits.map(edit => edit.file))) {
    const own = edits
      .filter(edit => edit.file === file)
      .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
    let text = '';
    let copied = 0;
    for (const { span, text: replacement } of own) {
      if (span.start < copied) throw new Error(`edits overlap in ${file.path} at offset ${span.start}`);
      text += file.text.slice(copied, span.start) + replacement;
      copied = span.end;
    }
    results.set(file, text + file.text.slice(copied));
  }
  return results;
}
