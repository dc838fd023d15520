import { MessageType, type ServerCapabilities } from 'vscode-languageserver';
import { counted } from '../../explain/document';
import { withProgress, type Watch } from '../progress';
import { serverCommands, type CheckSummary } from '../protocol';
import { Publisher } from '../publisher';
import type { Session } from '../session';
import { runInSlices } from '../slices';
import { checkOnThreads, findingsIn } from '../../runtime/threads/pool';

export function provideDiagnostics(session: Session): ServerCapabilities {
  const publisher = new Publisher(session);
  session.onCommand(serverCommands.checkWorkspace, async (_, call) => {
    const summary = await withProgress(session.connection, call, 'Checking the workspace', watch =>
      checkWorkspace(session, publisher, watch),
    );
    if (!summary) return null;
    session.tell(MessageType.Info, describe(summary));
    return summary;
  });
  return {};
}

function describe({ files, reports, hints }: CheckSummary): string {
  const problems = reports > hints ? counted(reports - hints, 'problem') : 'no problems';
  const rest = hints > 0 ? ` It also found ${counted(hints, 'hint')}, marked only in the code.` : '';
  return `Go Method Lens checked ${counted(files, 'file')}, and found ${problems}.${rest}`;
}

/** Checks the whole workspace and returns a summary, or undefined if the user cancelled. */
async function checkWorkspace(
  { connection, documents, lens }: Session,
  publisher: Publisher,
  { isCancelled, report }: Watch,
): Promise<CheckSummary | undefined> {
  const listing = await runInSlices(lens.goFilesIn(documents.folderPaths), isCancelled, report);
  if (listing.kind === 'stopped') return undefined;
  const paths = listing.result;
  const { settings, workspace } = lens;
  const { bodyRevision } = workspace;
  const setup = { settings, folders: documents.folderPaths, overlays: documents.openTexts, choice: {} };
  const summary = { files: 0, reports: 0, hints: 0 };
  publisher.keepsClosedFiles = true;

  // One core is left for the user's typing.
  for await (const { files, failures } of checkOnThreads(paths, setup, 1)) {
    if (isCancelled()) return undefined;
    for (const failure of failures) connection.console.error(failure);
    for (const checked of files) {
      const { path, reports } = checked;
      // The threads see the buffers and settings as they were at the start.
      const isCurrent = workspace.bodyRevision === bodyRevision && lens.settings === settings;
      const findings = isCurrent ? findingsIn(workspace, checked) : undefined;
      if (findings) publisher.publish(path, findings);
      else if (reports.length > 0) publisher.schedule([path]);
      summary.reports += reports.length;
      summary.hints += reports.filter(({ severity }) => severity === 'hint').length;
      await report({
        message: documents.relativePathOf(path) ?? path,
        fraction: ++summary.files / paths.length,
      });
    }
  }
  return summary;
}
