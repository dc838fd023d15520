import type { ServerCapabilities } from 'vscode-languageserver';
import { messages, type Status } from '../protocol';
import type { Session } from '../session';

/**
 * Tells the client of the status whenever it changes. A client with no status item hears of each problem
 * once. Missing imports are told in the hovers that meet them.
 */
export function provideStatus(session: Session): ServerCapabilities {
  let sent = '';
  session.on('worked', () => {
    const status = session.lens.contain('reading the status', () => statusOf(session));
    if (!status || JSON.stringify(status) === sent) return;
    sent = JSON.stringify(status);
    if (session.options.extended) void session.connection.sendNotification(messages.status, status);
    else for (const problem of status.problems) session.warnOnce(problem);
  });
  return {};
}

function statusOf({ lens: { workspace, gaps }, served }: Session): Status {
  const { version, path } = workspace.standardLibrary;
  return {
    standardLibrary: { version, path },
    ...gaps,
    problems: [...gaps.problems, ...(served?.failures ?? [])],
  };
}
