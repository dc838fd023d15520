// A host that fetches its files cannot wait for them in the middle of a question. It throws one of these errors
// instead, so that nothing is ever concluded from a file that is not here, and the question is asked again.

export abstract class Unfetched extends Error {}

/** The fetch has begun. */
export class FetchPending extends Unfetched {
  /** `arrival` never rejects. */
  constructor(readonly arrival: Promise<unknown>) {
    super('a file is on its way');
  }
}

/** The message is a sentence for users. */
export class FetchFailed extends Unfetched {}

/** A search would read all the Go files below these folders, and the user has not asked for that yet. */
export class SearchDeferred extends Unfetched {
  constructor(readonly roots: readonly string[]) {
    super('the workspace has not been read');
  }
}

/** A batch lets several pieces of work ask for their files before any of them waits. */
export class FetchBatch {
  private readonly misses: Unfetched[] = [];

  /** Returns the result, or undefined if the work needs something that is not here. */
  attempt<Result>(work: () => Result): Result | undefined {
    return unlessUnfetched(work, miss => void this.misses.push(miss));
  }

  /** Throws unless every attempt had all that it needed. */
  finish(): void {
    const arrivals = this.misses.flatMap(miss => (miss instanceof FetchPending ? miss.arrival : []));
    if (arrivals.length > 0) throw new FetchPending(Promise.all(arrivals));
    if (this.misses[0]) throw this.misses[0];
  }
}

/** Like `map`, but the files that the items need are fetched at the same time. */
export function mapTogether<Item, Result>(items: Iterable<Item>, ask: (item: Item) => Result): Result[] {
  const batch = new FetchBatch();
  const results: Result[] = [];
  for (const item of items) batch.attempt(() => results.push(ask(item)));
  batch.finish();
  return results;
}

export function unlessUnfetched<Result, Fallback>(
  work: () => Result,
  fallback: (miss: Unfetched) => Fallback,
): Result | Fallback {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unfetched) return fallback(error);
    throw error;
  }
}
