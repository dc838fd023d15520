import {
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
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
import { keepHeapSmall, keepYoungGenerationSmall } from '../runtime/heap';
import { productName, productVersion } from '../runtime/installation';
import { LifeCycle } from './life-cycle';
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
];

/** Serves on standard input and output. The process ends when the input does, or the editor's process is gone. */
export function serve(parserLoaded: Promise<void>): void {
  const writer = new StreamMessageWriter(process.stdout);
  const lifeCycle = new LifeCycle(writer);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: lifeCycle,
  });
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(lifeCycle.exitStatus));
  connection.onInitialize(async params => {
    const session = new Session(connection, params);
    process.on('unhandledRejection', error => session.logFailure('working in the background', error));
    const capabilities: ServerCapabilities = {};
    for (const handler of handlers) Object.assign(capabilities, handler(session));
    capabilities.executeCommandProvider = { commands: session.commandNames, workDoneProgress: true };
    lifeCycle.begin();
    await parserLoaded;
    keepHeapSmall();
    keepYoungGenerationSmall();
    return { capabilities, serverInfo: { name: productName, version: productVersion } };
  });
  // A client that does not wait for our first answer must not find the parser missing.
  void Promise.allSettled([parserLoaded]).then(() => connection.listen());
}
