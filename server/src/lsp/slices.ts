// Long work shares the one thread with hovers by running in short slices.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { WorkDoneProgressReporter, type CancellationToken, type Connection } from 'vscode-languageserver';
import type { Progress, Task } from '../semantics/task';
import { inert } from './message-text';

/** What comes with a request. */
export interface Call {
  readonly token: CancellationToken;
  /** Of use only if the client sent a token for it. */
  readonly progress?: WorkDoneProgressReporter;
}

export type Outcome<Result> =
  { readonly kind: 'done'; readonly result: Result } | { readonly kind: 'stopped' };

/** A slice ends at the first pause after this, and a task pauses about every five milliseconds. */
const sliceMilliseconds = 8;
/** Work that ends sooner shows no progress, which would only flash. */
const quietMilliseconds = 250;
const millisecondsBetweenReports = 100;

/** `shouldStop` is asked whenever other messages may have been handled. */
export async function runInSlices<Result>(
  task: Task<Result>,
  shouldStop: () => boolean,
  onPause?: (progress: Progress) => Promise<void>,
): Promise<Outcome<Result>> {
  while (!shouldStop()) {
    const end = performance.now() + sliceMilliseconds;
    let step = task.next();
    while (!step.done && performance.now() < end) step = task.next();
    if (step.done) return { kind: 'done', result: step.value };
    await onPause?.(step.value);
    await letMessagesThrough();
  }
  return { kind: 'stopped' };
}

/** Also stops when the user cancels the request or its progress. */
export async function runWithProgress<Result>(
  connection: Connection,
  call: Call,
  title: string,
  task: Task<Result>,
  shouldStop = () => false,
): Promise<Outcome<Result>> {
  let shown: Shown | undefined;
  let reportAt = performance.now() + quietMilliseconds;
  const isCancelled = (): boolean =>
    (shown?.token.isCancellationRequested ?? false) || call.token.isCancellationRequested;
  const report = async ({ message, fraction }: Progress): Promise<void> => {
    if (performance.now() < reportAt) return;
    reportAt = performance.now() + millisecondsBetweenReports;
    shown ??= await begin(connection, call, title, fraction);
    if (fraction === undefined) shown.reporter.report(inert(message));
    else shown.reporter.report(fraction * 100, inert(message));
  };
  try {
    return await runInSlices(task, () => isCancelled() || shouldStop(), report);
  } finally {
    shown?.reporter.done();
  }
}

interface Shown {
  readonly reporter: WorkDoneProgressReporter;
  readonly token: CancellationToken;
}

async function begin(connection: Connection, call: Call, title: string, fraction?: number): Promise<Shown> {
  const given =
    call.progress && !WorkDoneProgressReporter.isNullInstance(call.progress) ? call.progress : undefined;
  const shown = given
    ? { reporter: given, token: call.token }
    : await connection.window
        .createWorkDoneProgress()
        .then(reporter => ({ reporter, token: reporter.token }));
  shown.reporter.begin(inert(title), fraction === undefined ? undefined : 0, undefined, true);
  return shown;
}

/** The library takes a turn of the event loop each to decode a message, to handle it and to send its answer. */
async function letMessagesThrough(): Promise<void> {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
}
