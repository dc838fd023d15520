// Which thread takes which batch. Neighbouring folders import much the same, and each thread reads its imports for
// itself. So a thread works through one run of batches, and then takes over half of the longest run that is left.

interface Run {
  next: number;
  end: number;
}

export class Shares {
  private readonly runs: Run[];

  constructor(batches: number, threads: number) {
    const boundary = (thread: number): number => Math.round((batches * thread) / threads);
    this.runs = Array.from({ length: threads }, (_, thread) => ({
      next: boundary(thread),
      end: boundary(thread + 1),
    }));
  }

  /** Returns the number of a thread's next batch, or undefined when all are taken. */
  take(thread: number): number | undefined {
    const left = ({ next, end }: Run): number => end - next;
    const own = this.runs[thread];
    if (!own) return undefined;
    if (left(own) === 0) {
      const longest = this.runs.reduce((a, b) => (left(b) > left(a) ? b : a));
      const { end } = longest;
      longest.end -= Math.ceil(left(longest) / 2);
      Object.assign(own, { next: longest.end, end });
    }
    return left(own) > 0 ? own.next++ : undefined;
  }
}
