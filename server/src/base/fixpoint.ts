// Solves equations that refer to each other, on demand. Each starts from its least value, and is
// computed again whenever one that it has read grows, until none does.

export interface Equation<Value> {
  readonly least: Value;
  /** What is merged in when it has grown too often: a value that claims nothing. */
  readonly greatest: Value;
  /** It reads other unknowns through `Solver.valueOf`. */
  compute(): Value;
  /** The two taken together, or `undefined` if `next` adds nothing. */
  merge(known: Value, next: Value): Value | undefined;
}

export class FixpointVariable<Value> {
  value: Value;
  isStarted = false;
  growths = 0;
  /** Those whose values were computed from this one. */
  readonly readers = new Set<FixpointVariable<unknown>>();

  constructor(readonly equation: Equation<Value>) {
    this.value = equation.least;
  }
}

/** Below this depth an unknown waits its turn instead, so that no chain of calls can overflow the stack. */
const maximumDepth = 24;

const mostGrowths = 40;

export class Solver {
  /** How often an equation was computed. Tests of incrementality count this. */
  computations = 0;
  private readonly queue = new Set<FixpointVariable<unknown>>();
  private readonly running: FixpointVariable<unknown>[] = [];
  /** Past this count of computations, new unknowns wait in the queue. */
  private pauseAt = Infinity;
  /** The work that was spent since all was last solved. */
  private work = 0;
  /** The queue, and all that was computed from it. It is worked out when needed, and holds until either changes. */
  private knownUnsolved: ReadonlySet<FixpointVariable<unknown>> | undefined;

  /** Past `mostWork`, whatever is not solved yet gets its greatest value. */
  constructor(private readonly mostWork = Infinity) {}

  /** An equation calls this for what it has cost. */
  spend(work: number): void {
    if (this.running.length > 0) this.work += work;
  }

  /** The solution. Inside an equation it is the value so far, and that equation runs again if it grows. */
  valueOf<Value>(unknown: FixpointVariable<Value>): Value {
    const reader = this.running.at(-1);
    if (!reader) {
      this.advance(unknown, Infinity);
    } else if (!unknown.isStarted && this.mayGoDeeper) {
      this.compute(unknown);
    } else if (!unknown.isStarted) {
      this.queue.add(unknown);
    }
    if (reader) unknown.readers.add(reader);
    return unknown.value;
  }

  /** Does about so many computations towards the solution, and tells whether that is now known. */
  advance(unknown: FixpointVariable<unknown>, computations: number): boolean {
    // Work that was paused for another unknown is no reason to keep this one waiting.
    if (this.isSolved(unknown)) return true;
    if (!unknown.isStarted) {
      this.queue.delete(unknown);
      this.queue.add(unknown);
    }
    this.pauseAt = this.computations + computations;
    // The newest first, so that an equation is not computed again for each of the unknowns that it waits for.
    for (let round = [...this.queue]; round.length > 0; round = [...this.queue]) {
      for (const next of round.reverse()) {
        if (this.work > this.mostWork) this.giveUp(unknown);
        else if (this.computations >= this.pauseAt) return this.isSolved(unknown);
        if (this.queue.has(next)) this.compute(next);
      }
    }
    this.work = 0;
    return true;
  }

  /** Starts these from their least values again, with all that was computed from them. */
  reset(outdated: Iterable<FixpointVariable<unknown>>): void {
    const all = new Set(outdated);
    this.knownUnsolved = undefined;
    for (const unknown of all) {
      for (const reader of unknown.readers) all.add(reader);
      unknown.readers.clear();
      unknown.value = unknown.equation.least;
      unknown.isStarted = false;
      unknown.growths = 0;
      this.queue.delete(unknown);
    }
  }

  private isSolved(unknown: FixpointVariable<unknown>): boolean {
    return unknown.isStarted && (this.queue.size === 0 || !this.unsolved.has(unknown));
  }

  private get unsolved(): ReadonlySet<FixpointVariable<unknown>> {
    if (this.knownUnsolved) return this.knownUnsolved;
    const unsolved = new Set(this.queue);
    for (const { readers } of unsolved) for (const reader of readers) unsolved.add(reader);
    return (this.knownUnsolved = unsolved);
  }

  private get mayGoDeeper(): boolean {
    return (
      this.running.length < maximumDepth && this.computations < this.pauseAt && this.work <= this.mostWork
    );
  }

  /** An unknown that was never started is left as it is, since it may be cheap on its own. */
  private giveUp(wanted: FixpointVariable<unknown>): void {
    for (const unknown of this.unsolved) {
      if (!unknown.isStarted) continue;
      unknown.value = unknown.equation.merge(unknown.value, unknown.equation.greatest) ?? unknown.value;
      unknown.growths = mostGrowths;
    }
    this.queue.clear();
    this.knownUnsolved = undefined;
    this.work = 0;
    if (!wanted.isStarted) this.queue.add(wanted);
  }

  private compute<Value>(unknown: FixpointVariable<Value>): void {
    const { equation, readers } = unknown;
    this.queue.delete(unknown);
    this.computations++;
    unknown.isStarted = true;
    this.running.push(unknown);
    try {
      const grown = equation.merge(
        unknown.value,
        unknown.growths < mostGrowths ? equation.compute() : equation.greatest,
      );
      if (grown === undefined) return;
      unknown.growths++;
      unknown.value = grown;
      for (const reader of readers) this.queue.add(reader);
    } catch (error) {
      // A value that was left too small would pass for a solution.
      this.reset([unknown]);
      throw error;
    } finally {
      this.knownUnsolved = undefined;
      this.running.pop();
    }
  }
}
