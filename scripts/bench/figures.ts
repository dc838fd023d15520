/** What one run measured, by the name of the measure. */
export type Taken = Record<string, number>;

/** Each measure's values over the runs, in the order in which they were first taken. */
export class Figures {
  private readonly values = new Map<string, Map<string, number[]>>();

  add(column: string, taken: Readonly<Taken>): void {
    for (const [measure, value] of Object.entries(taken)) {
      const row = this.values.get(measure) ?? new Map<string, number[]>();
      this.values.set(measure, row.set(column, [...(row.get(column) ?? []), value]));
    }
  }

  /** Medians as a Markdown table. The ratio is of the last column to the first. */
  table(columns: readonly string[]): string {
    const rows = [...this.values].map(([measure, row]) => {
      const medians = columns.map(column => median(row.get(column) ?? []));
      const ratio = (medians.at(-1) ?? NaN) / (medians[0] ?? NaN);
      return [measure, ...[...medians, ratio].map(rounded)];
    });
    const head = ['', ...columns, 'Ratio'];
    return [head, head.map((_, index) => (index === 0 ? '---' : '--:')), ...rows]
      .map(row => `| ${row.join(' | ')} |`)
      .join('\n');
  }
}

export function percentile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * fraction) - 1] ?? NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function rounded(value: number): string {
  return Number.isFinite(value) ? value.toFixed(value < 20 ? 1 : 0) : '';
}
