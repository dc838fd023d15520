import * as vscode from 'vscode';
import { clientCommands, peekImplementers, type Location } from '../../server/src/lsp/protocol';
import { keepHoverFirst } from './hover-order';
import { showImplementers } from './implementers';
import { provideManual } from './manual';
import { showNotices } from './notices';
import { PanelCommands } from './panel/commands';
import { ReadOnlyDocuments } from './read-only-documents';
import { showReviews } from './review/reviews';
import type { Runtime } from './runtime';
import { Server } from './server';
import { toggleInlayHints } from './settings';
import { showStatus } from './status';
import { provideTour } from './tour/tour';
import { showTypeDocument } from './type-documents';

let running: Server | undefined;

export async function activateIn(context: vscode.ExtensionContext, runtime: Runtime): Promise<void> {
  const server = (running = new Server(context, runtime));
  const documents = new ReadOnlyDocuments();
  const panel = new PanelCommands(server, context.extensionUri);
  const commands: Record<string, (argument?: unknown) => unknown> = {
    [clientCommands.showMethodSet]: query => panel.showMethodSet(query),
    [clientCommands.showLocation]: location => server.showLocation(location as Location),
    'goMethodLens.checkAgainstInterface': query => panel.checkAgainstInterface(query),
    'goMethodLens.showMethodSetReport': query => showTypeDocument(server, documents, 'methodSet', query),
    'goMethodLens.showWrappers': query => showTypeDocument(server, documents, 'wrappers', query),
    'goMethodLens.checkWorkspace': () => server.checkWorkspace(),
    'goMethodLens.toggleInlayHints': toggleInlayHints,
    'goMethodLens.restart': () => server.restart(),
    'goMethodLens.showLog': () => server.client.outputChannel.show(true),
  };
  context.subscriptions.push(
    documents,
    panel,
    showStatus(server),
    keepHoverFirst(server),
    vscode.commands.registerCommand(peekImplementers, showImplementers.bind(undefined, server)),
    showReviews(server, documents, context.extensionUri),
    showNotices(server),
    provideTour(context),
    provideManual(context.extensionUri),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
  );
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  await running?.client.dispose();
}
