// Shows the progress of long work, and lets the user cancel it.
import { WorkDoneProgressReporter, type CancellationToken, type Connection } from 'vscode-languageserver';
import type { Progress } from '../base/task';
import { inert } from './message-text';

/** The context is what comes with a request besides its parameters. */
export interface RequestContext {
  readonly token: CancellationToken;
  /** The reporter is of use only if the client sent a token for it. */
  readonly progress?: WorkDoneProgressReporter;
}

export interface Watch {
  /** Tells whether the user has cancelled the request or its progress. */
  readonly isCancelled: () => boolean;
  readonly report: (progress: Progress) => Promise<void>;
}

/** Progress is shown only after this long. For shorter work it would only flash. */
const quietMilliseconds = 250;
const millisecondsBetweenReports = 100;

export async function withProgress<Result>(
  connection: Connection,
  call: RequestContext,
  title: string,
  work: (watch: Watch) => Promise<Result>,
): Promise<Result> {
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
    return await work({ isCancelled, report });
  } finally {
    shown?.reporter.done();
  }
}

/** LSP lets a token begin only once. */
const spent = new WeakSet<WorkDoneProgressReporter>();

interface Shown {
  readonly reporter: WorkDoneProgressReporter;
  readonly token: CancellationToken;
}

async function begin(
  connection: Connection,
  call: RequestContext,
  title: string,
  fraction?: number,
): Promise<Shown> {
  const { progress } = call;
  const given =
    progress && !WorkDoneProgressReporter.isNullInstance(progress) && !spent.has(progress)
      ? progress
      : undefined;
  if (given) spent.add(given);
  const shown = given
    ? { reporter: given, token: call.token }
    : await connection.window
        .createWorkDoneProgress()
        .then(reporter => ({ reporter, token: reporter.token }));
  shown.reporter.begin(inert(title), fraction === undefined ? undefined : 0, undefined, true);
  return shown;
}
