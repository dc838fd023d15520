// Checks every file of the workspace, and publishes the reports.
import type { Finding } from '../features/diagnostics';
import type { Severity } from '../rules/rule';
import { findingsIn } from '../runtime/threads/messages';
import { nextTurn } from '../runtime/waiting';
import { FetchFailed } from '../workspace/unfetched';
import { readWhole, untilFetched } from './fetching';
import type { Machine } from './platform';
import type { Watch } from './progress';
import type { CheckSummary } from './protocol';
import type { Publisher } from './publisher';
import type { Session } from './session';
import { runInSlices } from './slices';

interface Checked {
  readonly path: string;
  readonly reports: readonly { readonly severity: Severity }[];
  /** These are absent if the code has changed since. */
  readonly findings: readonly Finding[] | undefined;
}

/** Returns a summary, or undefined if the user cancelled. */
export async function checkWorkspace(
  session: Session,
  publisher: Publisher,
  watch: Watch,
): Promise<CheckSummary | undefined> {
  const { documents, machine } = session;
  const paths = await readWhole(session, documents.folderPaths, watch);
  if (!paths) return undefined;
  const summary = { files: 0, reports: 0, hints: 0 };
  publisher.keepsClosedFiles = true;
  const results = machine ? checkOnMachine(session, machine, paths) : checkInSlices(session, paths, watch);
  for await (const { path, reports, findings } of results) {
    if (watch.isCancelled()) break;
    if (findings) publisher.publish(path, findings);
    else if (reports.length > 0) publisher.schedule([path]);
    summary.reports += reports.length;
    summary.hints += reports.filter(({ severity }) => severity === 'hint').length;
    await watch.report({
      message: documents.relativePathOf(path) ?? path,
      fraction: ++summary.files / paths.length,
    });
  }
  if (watch.isCancelled()) return undefined;
  return summary.files < paths.length ? { ...summary, unchecked: paths.length - summary.files } : summary;
}

async function* checkOnMachine(
  { connection, documents, lens }: Session,
  machine: Machine,
  paths: readonly string[],
): AsyncGenerator<Checked> {
  const { settings, workspace } = lens;
  const { bodyRevision } = workspace;
  const setup = { settings, folders: documents.folderPaths, overlays: documents.openTexts, choice: {} };
  // One core is left for the user's typing.
  for await (const { files, failures } of machine.checkOnThreads(paths, setup, 1)) {
    for (const failure of failures) connection.console.error(failure);
    for (const checked of files) {
      // The threads see the buffers and settings as they were at the start.
      const isCurrent = workspace.bodyRevision === bodyRevision && lens.settings === settings;
      yield { ...checked, findings: isCurrent ? findingsIn(workspace, checked) : undefined };
    }
  }
}

/** No other thread can see the files that were fetched. A file that needs one that cannot be read is left out. */
async function* checkInSlices(
  { lens }: Session,
  paths: readonly string[],
  { isCancelled }: Watch,
): AsyncGenerator<Checked> {
  const check = async (path: string): Promise<Finding[] | undefined> => {
    while (!isCancelled()) {
      const { bodyRevision } = lens.workspace;
      const shouldStop = (): boolean => isCancelled() || lens.workspace.bodyRevision !== bodyRevision;
      const outcome = await runInSlices(lens.diagnostics(path), shouldStop);
      if (outcome.kind === 'done') return outcome.result;
    }
    return undefined;
  };
  for (const path of paths) {
    try {
      const findings = await untilFetched(() => check(path));
      if (!findings) return;
      yield { path, reports: findings, findings };
    } catch (error) {
      if (!(error instanceof FetchFailed)) throw error;
    }
    await nextTurn();
  }
}
