// The words for the trials' results.
import { isDeepStrictEqual } from 'node:util';
import { structuredPatch } from 'diff';
import type { Outcome } from './batch';
import { archiveOf, faultOf, type Trial } from './trials';

export function differs({ before, after }: Trial): boolean {
  return !isDeepStrictEqual(before, after);
}

/** A line for each kind of change, with the number of each verdict. */
export function countsOf(trials: readonly Trial[]): string {
  return [...new Set(trials.map(({ group }) => group))]
    .sort()
    .map(group => {
      const having = (verdict: string) =>
        trials.filter(each => each.group === group && each.verdict === verdict);
      const risky = `${having('risky').length} risky (${having('risky').filter(differs).length} change the output)`;
      return `${group}: ${having('safe').length} safe, ${risky}, ${having('blocked').length} blocked`;
    })
    .join('\n');
}

/** The first failure of each kind in each program, smallest programs first: `shown` in full, then the other seeds. */
export function describeFailures(failures: readonly Trial[], shown: number): string {
  const keyed = failures.toReversed().map(each => [`${each.program.seed} ${faultOf(each)}`, each] as const);
  const sorted = [...new Map(keyed).values()].sort(
    (a, b) => archiveOf(a.program.files).length - archiveOf(b.program.files).length,
  );
  const rest = new Set(sorted.slice(shown).map(({ program }) => program.seed));
  return [
    `${failures.length} changes of ${new Set(failures.map(({ program }) => program)).size} programs fail.`,
    ...sorted.slice(0, shown).map(describeFailure),
    ...(rest.size > 0 ? [`Other seeds: ${[...rest].join(' ')}`] : []),
  ].join('\n\n');
}

function describeFailure(trial: Trial): string {
  const { program, title, verdict, files, before, after, crash } = trial;
  const edits = Object.keys(files)
    .flatMap(
      name => structuredPatch(name, name, program.files[name], files[name], '', '', { context: 0 }).hunks,
    )
    .flatMap(({ lines }) => lines);
  return [
    `=== seed ${program.seed} (${program.kinds.join(', ')}): ${faultOf(trial)}`,
    archiveOf(program.files).replace(/\n+/g, '\n').trimEnd(),
    `-- ${title} (${verdict}) --`,
    ...(crash ? [crash] : edits),
    `before: ${textOf(before)}`,
    `after:  ${textOf(after)}`,
  ].join('\n');
}

function textOf(outcome: Outcome): string {
  return 'errors' in outcome ? outcome.errors : JSON.stringify(outcome.output);
}
