import { MessageType, type ServerCapabilities } from 'vscode-languageserver';
import { counted } from '../../explain/document';
import { checkWorkspace } from '../check-workspace';
import { withProgress } from '../progress';
import { serverCommands, type CheckSummary } from '../protocol';
import { Publisher } from '../publisher';
import type { Session } from '../session';

export function provideDiagnostics(session: Session): ServerCapabilities {
  const publisher = new Publisher(session);
  session.onCommand(serverCommands.checkWorkspace, async (_, call) => {
    const summary = await withProgress(session.connection, call, 'Checking the workspace', watch =>
      checkWorkspace(session, publisher, watch),
    );
    if (!summary) return null;
    session.tell(summary.unchecked ? MessageType.Warning : MessageType.Info, describe(summary));
    return summary;
  });
  return {};
}

function describe({ files, reports, hints, unchecked }: CheckSummary): string {
  const problems = reports > hints ? counted(reports - hints, 'problem') : 'no problems';
  const rest = hints > 0 ? ` It also found ${counted(hints, 'hint')}, marked only in the code.` : '';
  const gap = unchecked
    ? ` It could not check ${counted(unchecked, 'other file')}, because a read failed. Try again.`
    : '';
  return `Go Method Lens checked ${counted(files, 'file')}, and found ${problems}.${rest}${gap}`;
}
