import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import { productName, productVersion } from '../runtime/product';
import { provideCodeActions } from './handlers/code-actions';
import { provideCodeLenses } from './handlers/code-lenses';
import { provideDiagnostics } from './handlers/diagnostics';
import { provideHover } from './handlers/hover';
import { provideInlayHints } from './handlers/inlay-hints';
import { followSettings } from './handlers/settings';
import { provideNavigation } from './handlers/navigation';
import { provideStatus } from './handlers/status';
import { provideTypeDocuments } from './handlers/type-documents';
import { provideViews } from './handlers/views';
import { followWorkspace } from './handlers/workspace';
import type { ServerPlatform } from './platform';
import { Session } from './session';

/** Each handler listens for its own messages, and returns the capabilities that announce it. */
const handlers: readonly ((session: Session) => ServerCapabilities)[] = [
  followWorkspace,
  followSettings,
  provideStatus,
  provideHover,
  provideDiagnostics,
  provideCodeActions,
  provideInlayHints,
  provideCodeLenses,
  provideTypeDocuments,
  provideViews,
  provideNavigation,
];

/** Serves a connection. `initialize` is answered once `prepare` is done. */
export function serve(
  connection: Connection,
  platform: ServerPlatform,
  prepare: (session: Session) => Promise<void>,
): void {
  connection.onInitialize(async params => {
    const session = new Session(connection, params, platform);
    const capabilities: ServerCapabilities = {};
    for (const handler of handlers) Object.assign(capabilities, handler(session));
    capabilities.executeCommandProvider = { commands: session.commandNames, workDoneProgress: true };
    await prepare(session);
    return { capabilities, serverInfo: { name: productName, version: productVersion } };
  });
}
