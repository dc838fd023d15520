// Checks many files on other threads. Hovers never wait for them, and their memory is returned at the end.
import { EventEmitter, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { spareTheCores } from '../heap';
import { workerPath } from '../installation';
import type { Batch, ThreadSetup } from './messages';
import { Shares } from './shares';

/** Each thread reads the common dependencies for itself, so more of them gain little. */
const mostThreads = 4;
const leastFilesPerThread = 100;
/** Batches are kept small, since cancelling takes effect between them. */
const mostFilesPerBatch = 24;

/**
 * Checks files on other threads, and yields the results in the order of `paths`. Leaving the loop stops the
 * threads.
 */
export async function* checkOnThreads(
  paths: readonly string[],
  setup: ThreadSetup,
  coresToSpare = 0,
): AsyncGenerator<Batch> {
  const count = Math.min(
    availableParallelism() - coresToSpare,
    mostThreads,
    paths.length / leastFilesPerThread,
  );
  if (count >= availableParallelism()) spareTheCores();
  const workers = Array.from(
    { length: Math.max(1, count) },
    () => new Worker(workerPath, { workerData: setup, resourceLimits: { maxYoungGenerationSizeMb: 32 } }),
  );
  const batches = batchesOf(paths);
  const shares = new Shares(batches.length, workers.length);
  const answers = new Map<number, Batch>();
  const arrivals = new EventEmitter();

  const keepBusy = async (worker: Worker, thread: number): Promise<void> => {
    for (let index = shares.take(thread); index !== undefined; index = shares.take(thread)) {
      worker.postMessage(batches[index]);
      const [answer] = (await once(worker, 'message')) as [Batch];
      answers.set(index, answer);
      arrivals.emit('answer');
    }
  };

  try {
    // It rejects when a thread dies, which is thrown below.
    const working = Promise.all(workers.map(keepBusy));
    working.catch(() => undefined);
    for (const index of batches.keys()) {
      let answer: Batch | undefined;
      while (!(answer = answers.get(index))) await Promise.race([once(arrivals, 'answer'), working]);
      answers.delete(index);
      yield answer;
    }
  } finally {
    await Promise.all(workers.map(worker => worker.terminate()));
  }
}

/** Splits the paths into batches. Files of one folder stay together, since they need the same packages. */
function batchesOf(paths: readonly string[]): string[][] {
  const batches: string[][] = [];
  for (const path of paths) {
    const last = batches.at(-1);
    if (last && last.length < mostFilesPerBatch && dirname(last[0] ?? '') === dirname(path)) last.push(path);
    else batches.push([path]);
  }
  return batches;
}
