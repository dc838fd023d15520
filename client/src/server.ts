import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  TransportKind,
  WorkDoneProgress,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import {
  clientCommands,
  messages,
  serverCommands,
  type CheckSummary,
  type InitializationOptions,
  type Requests,
} from '../../server/src/lsp/protocol';
import { answerMiddleware } from './middleware';
import { ProgressNotification } from './progress';
import { clientSettings, onSettingsChanged } from './settings';

/** The Go buffers that are the user's own: not those of a diff view, nor our read-only documents. */
export const goDocuments = ['file', 'untitled', 'vscode-vfs'].map(scheme => ({ language: 'go', scheme }));

/** Node would read these certificates before our first line, and the server opens no connection. */
const serverEnvironment = { NODE_EXTRA_CA_CERTS: '' };

/** The language server's process. The library starts it again when it dies, unless it keeps dying. */
export class Server {
  readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext) {
    const options: LanguageClientOptions = {
      documentSelector: goDocuments,
      initializationOptions: (): InitializationOptions => ({
        ...clientSettings(),
        extended: true,
        confirmsPlans: true,
        peeksImplementers: true,
      }),
      markdown: { isTrusted: { enabledCommands: Object.values(clientCommands) }, supportHtml: false },
      middleware: {
        ...answerMiddleware(),
        executeCommand: (command, given: unknown[]) => this.execute(command, given),
      },
    };
    const module = context.asAbsolutePath('dist/server.js');
    this.client = new LanguageClient(
      'goMethodLens',
      'Go Method Lens',
      { module, transport: TransportKind.stdio, options: { env: serverEnvironment } },
      options,
    );
    context.subscriptions.push(
      onSettingsChanged(() =>
        this.notify(DidChangeConfigurationNotification.method, { settings: clientSettings() }),
      ),
      vscode.window.onDidChangeWindowState(({ focused }) => {
        if (focused) this.notify(messages.focus);
      }),
      // Modules are often downloaded in the editor's own terminal, which the window's focus does not show.
      vscode.window.onDidChangeActiveTextEditor(() => this.notify(messages.focus)),
    );
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return this.client.sendRequest(method, params, token);
  }

  async checkWorkspace(): Promise<CheckSummary | null> {
    const summary = (await this.execute(serverCommands.checkWorkspace, [])) as CheckSummary | null;
    if (summary && summary.reports > summary.hints)
      await vscode.commands.executeCommand('workbench.actions.view.problems');
    return summary;
  }

  restart(): Promise<void> {
    return this.client.isRunning() ? this.client.restart() : this.client.start();
  }

  /** The library's own progress sits in the status bar, where it has no Cancel button. */
  async execute(command: string, given: unknown[]): Promise<unknown> {
    const workDoneToken = randomUUID();
    const notification = new ProgressNotification();
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, step =>
      notification.show(step),
    );
    try {
      const params = { command, arguments: given, workDoneToken };
      return await this.client.sendRequest(ExecuteCommandRequest.type, params, notification.token);
    } finally {
      listener.dispose();
      notification.dispose();
    }
  }

  /** A server that starts later is told all that it needs then. */
  private notify(method: string, params?: object): void {
    if (this.client.isRunning()) void this.client.sendNotification(method, params ?? {});
  }
}
