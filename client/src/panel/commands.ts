import { State } from 'vscode-languageclient';
import * as vscode from 'vscode';
import { messages } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { askAboutType } from '../type-query';
import { finishStep } from '../walkthrough';
import { chooseInterface } from './choose-interface';
import { Panel, type Subject } from './panel';

/** The commands that open the panel. There is at most one, which they share. */
export class PanelCommands implements vscode.Disposable {
  private panel: Panel | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {
    this.listeners = vscode.Disposable.from(
      server.client.onNotification(messages.viewsStale, () => this.panel?.refreshSoon()),
      server.client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.panel?.refreshSoon();
      }),
    );
  }

  async showMethodSet(argument: unknown): Promise<void> {
    const subject = await this.subjectOf(argument);
    if (!subject) return;
    await hideHover();
    this.open().present(subject, subject.query.section === 'relations' ? 'relations' : 'type');
    finishStep('methodSet');
  }

  async checkAgainstInterface(argument: unknown): Promise<void> {
    const subject = await this.subjectOf(argument);
    const against = subject && (await chooseInterface(this.server, subject.query));
    if (subject && against !== undefined) this.open().present(subject, 'check', against);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private subjectOf(argument: unknown): Promise<Subject | undefined> {
    return askAboutType(this.server, argument, async query => {
      const placed = await this.server.request('goMethodLens/typeView', query);
      return placed && { query, placed };
    });
  }

  private open(): Panel {
    return (this.panel ??= new Panel(this.server, this.extension, () => (this.panel = undefined)));
  }
}

/** The hover whose link was clicked would stay, and cover the panel. Older editors lack the command. */
async function hideHover(): Promise<void> {
  await vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
}
