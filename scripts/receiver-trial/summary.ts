import type { Verdict } from '../../server/src/refactorings/plan';
import type { Outcome } from './judge';

export interface Trial {
  readonly type: string;
  readonly exported: boolean;
  readonly to: 'pointer' | 'value';
  readonly verdict: Verdict;
  /** Absent for a blocked plan. */
  readonly outcome: Outcome | undefined;
  /** Of only adding or removing the stars. */
  readonly baseline: Outcome | undefined;
}

/** The plan broke its verdict's promise, or gofmt's layout. */
export function isFault({ verdict, outcome }: Trial): boolean {
  if (!outcome) return false;
  return (
    outcome.kind === 'does not compile' ||
    outcome.misformatted ||
    (verdict === 'safe' && outcome.kind === 'tests differ')
  );
}

function wasTested(outcome: Outcome | undefined): boolean {
  return outcome?.kind === 'passes' || outcome?.kind === 'tests differ';
}

type Column = readonly [title: string, counts: (trial: Trial) => boolean];

const planColumns: readonly Column[] = [
  ['Plans', () => true],
  ['Safe', ({ verdict }) => verdict === 'safe'],
  ['Risky', ({ verdict }) => verdict === 'risky'],
  ['Blocked', ({ verdict }) => verdict === 'blocked'],
];

const outcomeColumns: readonly Column[] = [
  ['Do not compile', ({ outcome }) => outcome?.kind === 'does not compile'],
  ['Safe, tests differ', ({ verdict, outcome }) => verdict === 'safe' && outcome?.kind === 'tests differ'],
  ['Risky, tested', ({ verdict, outcome }) => verdict === 'risky' && wasTested(outcome)],
  ['Risky, tests differ', ({ verdict, outcome }) => verdict === 'risky' && outcome?.kind === 'tests differ'],
  ['Not gofmt-clean', ({ outcome }) => outcome?.misformatted === true],
];

const baselineColumns: readonly Column[] = [
  ['Stars only: do not compile', ({ baseline }) => baseline?.kind === 'does not compile'],
  ['Stars only: tests differ', ({ baseline }) => baseline?.kind === 'tests differ'],
];

/** The result is a Markdown table, with columns only for what was measured. */
export function summarise(trials: readonly Trial[]): string {
  const columns = [
    ...planColumns,
    ...(trials.some(({ outcome }) => outcome) ? outcomeColumns : []),
    ...(trials.some(({ baseline }) => baseline) ? baselineColumns : []),
  ];
  const rows = (['pointer', 'value'] as const).flatMap(to =>
    [false, true].map(exported => {
      const group = trials.filter(trial => trial.to === to && trial.exported === exported);
      return [
        `To ${to}s, ${exported ? 'exported' : 'unexported'}`,
        ...columns.map(([, counts]) => group.filter(counts).length),
      ];
    }),
  );
  const table = [['', ...columns.map(([title]) => title)], ['---', ...columns.map(() => '--:')], ...rows];
  const types = new Set(trials.map(({ type }) => type)).size;
  return [`\n${types} types\n`, ...table.map(row => `| ${row.join(' | ')} |`)].join('\n');
}
