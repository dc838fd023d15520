import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  WorkDoneProgress,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import {
  clientCommands,
  messages,
  serverCommands,
  type CheckSummary,
  type InitializationOptions,
  type Location,
  type Requests,
} from '../../server/src/lsp/protocol';
import { LastingCommands } from './lasting-commands';
import { answerMiddleware } from './middleware';
import { ProgressNotification } from './progress';
import type { Runtime } from './runtime';
import { isVirtualWorkspace, serveFiles } from './served-files';
import { clientSettings, onSettingsChanged } from './settings';

/** A browser keeps the tour's files under one of the last two. */
const schemes = ['file', 'untitled', 'vscode-vfs', 'vscode-userdata', 'vscode-remote'];
const folderSchemes = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);

/** The Go buffers that are the user's own: not those of a diff view, nor our read-only documents. */
export const goDocuments = [...new Set([...schemes, ...folderSchemes])].map(scheme => ({
  language: 'go',
  scheme,
}));

/** The language server. The library starts it again when it dies, unless it keeps dying. */
export class Server {
  readonly client: BaseLanguageClient;
  private commandCount = 0;

  constructor(context: vscode.ExtensionContext, runtime: Runtime) {
    const { machine } = runtime;
    const mustServeFiles = (): boolean => !machine || isVirtualWorkspace();
    let servesFiles = mustServeFiles();
    const lensCommands = new LastingCommands();
    const options: LanguageClientOptions = {
      documentSelector: goDocuments,
      initializationOptions: (): InitializationOptions => ({
        ...clientSettings(machine),
        extended: true,
        confirmsPlans: true,
        peeksImplementers: true,
        servesFiles,
      }),
      markdown: { isTrusted: { enabledCommands: Object.values(clientCommands) }, supportHtml: false },
      middleware: {
        ...answerMiddleware(lensCommands),
        executeCommand: (command, given: unknown[]) => this.execute(command, given),
      },
    };
    this.client = runtime.createClient('goMethodLens', 'Go Method Lens', options);
    context.subscriptions.push(
      lensCommands,
      serveFiles(this.client),
      vscode.workspace.onDidChangeWorkspaceFolders(() => {
        if (servesFiles === mustServeFiles()) return;
        servesFiles = !servesFiles;
        void this.restart();
      }),
      onSettingsChanged(() =>
        this.notify(DidChangeConfigurationNotification.method, { settings: clientSettings(machine) }),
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
    // The library would send an undefined token as a second parameter.
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  async checkWorkspace(): Promise<CheckSummary | null> {
    const summary = (await this.execute(serverCommands.checkWorkspace, [])) as CheckSummary | null;
    if (summary && summary.reports > summary.hints)
      await vscode.commands.executeCommand('workbench.actions.view.problems');
    return summary;
  }

  async restart(): Promise<void> {
    // A server that hangs does not answer `shutdown`, and is ended all the same.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    await this.client.start();
  }

  async showLocation(location: Location): Promise<void> {
    const { uri, range } = this.client.protocol2CodeConverter.asLocation(location);
    await vscode.window.showTextDocument(uri, { selection: range.with({ end: range.start }) });
  }

  /** The library's own progress sits in the status bar, where it has no Cancel button. */
  async execute(command: string, given: unknown[]): Promise<unknown> {
    const workDoneToken = `command-${++this.commandCount}`;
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
