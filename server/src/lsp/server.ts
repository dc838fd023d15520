import { createConnection, type ServerCapabilities } from 'vscode-languageserver/node';
import { provideCodeActions } from './handlers/code-actions';
import { provideCodeLenses } from './handlers/code-lenses';
import { provideDiagnostics } from './handlers/diagnostics';
import { provideHover } from './handlers/hover';
import { provideInlayHints } from './handlers/inlay-hints';
import { followSettings } from './handlers/settings';
import { provideStatus } from './handlers/status';
import { provideTypeDocuments } from './handlers/type-documents';
import { provideViews } from './handlers/views';
import { followWorkspace } from './handlers/workspace';
import { keepHeapSmall, keepYoungGenerationSmall } from './heap';
import { productName, productVersion } from './installation';
import { Session } from './session';

/** Each listens for its own messages, and returns the capabilities that announce it. */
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
];

/** On standard input and output. The library ends the process when they close, or the editor's process is gone. */
export function serve(parserLoaded: Promise<void>): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize(async params => {
    const session = new Session(connection, params);
    process.on('unhandledRejection', error => session.logFailure('working in the background', error));
    const capabilities: ServerCapabilities = {};
    for (const handler of handlers) Object.assign(capabilities, handler(session));
    capabilities.executeCommandProvider = { commands: session.commandNames, workDoneProgress: true };
    await parserLoaded;
    keepHeapSmall();
    keepYoungGenerationSmall();
    return { capabilities, serverInfo: { name: productName, version: productVersion } };
  });
  connection.listen();
}
