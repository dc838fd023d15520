// Checks many files on other threads. Hovers never wait for them, and their memory is returned at the end.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { workerPath } from '../installation';
import type { Batch, ThreadSetup } from './messages';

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
  const workers = Array.from(
    { length: Math.max(1, count) },
    () => new Worker(workerPath, { workerData: setup, resourceLimits: { maxYoungGenerationSizeMb: 24 } }),
  );
  const batches = batchesOf(paths);
  const answers: Promise<Batch>[] = [];

  const keepBusy = (worker: Worker): void => {
    const batch = batches[answers.length];
    if (!batch) return;
    worker.postMessage(batch);
    const answer = once(worker, 'message').then(([message]) => {
      keepBusy(worker);
      return message as Batch;
    });
    // A thread's death is thrown below, when its batch's turn comes.
    answer.catch(() => undefined);
    answers.push(answer);
  };

  try {
    workers.forEach(keepBusy);
    for (const answer of answers) yield await answer;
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
