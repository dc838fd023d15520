// One open panel: which type it shows, keeping that fresh, and doing what its page asks.
import * as vscode from 'vscode';
import { serverCommands, type Placed, type TypeQuery, type TypeView } from '../../../server/src/lsp/protocol';
import { columnForCode, openPageTab } from '../page-tab';
import type { Server } from '../server';
import { queryAt } from '../type-query';
import { positionAfter } from './anchor';
import { chooseInterface } from './choose-interface';
import {
  emptyPanel,
  readPageMessage,
  type PageMessage,
  type PanelState,
  type Part,
  type Section,
  type Views,
} from './messages';

/** The argument of Show Method Set. */
export interface PanelQuery extends TypeQuery {
  /** The panel opens at the type's interfaces or implementers, and not at its methods. */
  readonly section?: 'relations';
}

export const panelViewType = 'goMethodLens.methodSet';

/** A type, and the query that found it. */
export interface Subject {
  readonly query: PanelQuery;
  readonly placed: Placed<TypeView>;
}

const millisecondsOfRest = 150;

export class Panel {
  private readonly tab: vscode.WebviewPanel;
  private query: TypeQuery | undefined;
  private against: string | undefined;
  private parts: { [Key in Part]?: Placed<Views[Key]> | undefined } = {};
  private state: PanelState = emptyPanel;
  /** Cancelled when the answers that are awaited are no longer wanted. */
  private awaited = new vscode.CancellationTokenSource();
  private readonly timers: Partial<Record<'refresh' | 'follow', ReturnType<typeof setTimeout>>> = {};
  private isClosed = false;

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
    onClose: () => void,
  ) {
    this.tab = openPageTab(extension, {
      viewType: panelViewType,
      title: 'Method set',
      bundle: 'panel',
      column: vscode.ViewColumn.Beside,
    });
    const listeners = vscode.Disposable.from(
      this.tab.webview.onDidReceiveMessage(data => this.handle(readPageMessage(data))),
      this.tab.onDidChangeViewState(() => this.refreshSoon()),
      vscode.workspace.onDidChangeTextDocument(event => this.followEdit(event)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followSoon(textEditor)),
      vscode.window.onDidChangeActiveTextEditor(editor => this.followSoon(editor)),
    );
    this.tab.onDidDispose(() => {
      this.isClosed = true;
      this.awaited.cancel();
      Object.values(this.timers).forEach(clearTimeout);
      listeners.dispose();
      onClose();
    });
  }

  /** Shows what the user asked for, and takes the focus. `against` names an interface to check the type against. */
  present(subject: Subject, section: Section, against?: string): void {
    if (this.isClosed) return;
    this.show(subject, against);
    this.goTo(section);
  }

  /** A panel that is out of sight asks for nothing. */
  refreshSoon(): void {
    clearTimeout(this.timers.refresh);
    if (this.tab.visible) this.timers.refresh = setTimeout(() => this.refresh(), millisecondsOfRest);
  }

  private goTo(section: Section): void {
    this.tab.reveal();
    this.publish({ request: { section, serial: (this.state.request?.serial ?? 0) + 1 } });
  }

  private show({ query, placed }: Subject, against?: string): void {
    if (this.isClosed) return;
    const { name, qualifiedName } = placed.view;
    const shown = this.parts.type?.view;
    const isSame = shown?.name.text === name.text && shown.qualifiedName === qualifiedName;
    this.query = qualifiedName === undefined ? query : { uri: query.uri, name: qualifiedName };
    const kept = isSame ? this.parts : {};
    const check = against === undefined || against === this.against ? kept.check : undefined;
    this.against = against ?? (isSame ? this.against : undefined);
    this.parts = { ...kept, check, type: placed };
    this.tab.title = `Method set: ${name.text}`;
    this.publish({ subject: this.state.subject + (isSame ? 0 : 1), notice: undefined });
    this.refresh();
  }

  /** Each part is shown as it arrives, and the old one stays until then. */
  private refresh(): void {
    const { server, query, against } = this;
    if (!query) return;
    this.awaited.cancel();
    const { token } = (this.awaited = new vscode.CancellationTokenSource());
    const awaitPart = <Key extends Part>(part: Key, answer: Promise<Placed<Views[Key]> | null>): void => {
      const receive = (placed: Placed<Views[Key]> | null): void => {
        if (token.isCancellationRequested) return;
        // A name that is being retyped is gone for a moment, which is no reason to empty the panel.
        if (placed || part === 'check') this.parts = { ...this.parts, [part]: placed ?? undefined };
        const gone = `${this.parts.type?.view.name.text ?? 'The type'} is no longer in the code. The panel shows its last version.`;
        this.publish(part === 'type' ? { notice: placed ? undefined : gone } : {});
      };
      answer.then(receive, () => {
        if (!token.isCancellationRequested)
          this.publish({
            notice: 'The panel could not be updated. To see why, run “Go Method Lens: Show Log”.',
          });
      });
    };
    awaitPart('type', server.request('goMethodLens/typeView', query, token));
    if (against !== undefined)
      awaitPart('check', server.request('goMethodLens/checkView', { ...query, against }, token));
    awaitPart('effects', server.request('goMethodLens/effectsView', query, token));
    awaitPart('relations', server.request('goMethodLens/relationsView', query, token));
  }

  private publish(changes: Partial<PanelState> = {}): void {
    const { type, effects, relations, check } = this.parts;
    const views = {
      type: type?.view,
      effects: effects?.view,
      relations: relations?.view,
      check: check?.view,
    };
    // Most refreshes change no view, and a click that crosses one must not be lost.
    const isSame = JSON.stringify(views) === JSON.stringify(this.state.views);
    this.state = { ...this.state, ...changes, views, edition: this.state.edition + (isSame ? 0 : 1) };
    void this.tab.webview.postMessage(this.state);
  }

  private async handle(message: PageMessage | undefined): Promise<void> {
    const { query } = this;
    if (!message || !query) return;
    switch (message.kind) {
      case 'ready':
        this.publish();
        return;
      case 'toggleFollowing':
        this.publish({ following: !this.state.following });
        this.followSoon(vscode.window.activeTextEditor);
        return;
      case 'chooseInterface': {
        const against = await chooseInterface(this.server, query);
        if (against !== undefined) this.checkAgainst(against);
        return;
      }
      case 'check':
        this.checkAgainst(message.qualifiedName);
        return;
      case 'closeCheck':
        this.checkAgainst(undefined);
        return;
      case 'open':
      case 'run': {
        if (message.edition !== this.state.edition) return;
        const { locations, actions } = this.parts[message.part] ?? {};
        if (message.kind === 'open') return this.open(locations?.[message.index]);
        const [title, against] = [
          actions?.[message.index],
          message.part === 'check' ? this.against : undefined,
        ];
        if (title !== undefined)
          await this.server.execute(serverCommands.applyOffer, [{ ...query, against, title }]);
      }
    }
  }

  private checkAgainst(against: string | undefined): void {
    if (this.isClosed) return;
    if (against !== this.against) this.parts = { ...this.parts, check: undefined };
    this.against = against;
    if (against === undefined) this.publish();
    else this.goTo('check');
    this.refresh();
  }

  private async open(location: Placed<unknown>['locations'][number] | undefined): Promise<void> {
    if (!location) return;
    const { uri, range } = this.server.client.protocol2CodeConverter.asLocation(location);
    await vscode.window.showTextDocument(uri, { selection: range, viewColumn: columnForCode(this.tab) });
  }

  private followSoon(editor: vscode.TextEditor | undefined): void {
    clearTimeout(this.timers.follow);
    const query =
      editor && this.state.following && this.tab.visible ? queryAt(this.server, editor) : undefined;
    if (!query) return;
    const timer = setTimeout(() => {
      const follow = (placed: Placed<TypeView> | null): void => {
        // The cursor crosses many an `int` and `[]string` on its way.
        if (this.timers.follow === timer && placed?.view.groups.length) this.show({ query, placed });
      };
      this.server.request('goMethodLens/typeView', query).then(follow, () => undefined);
    }, millisecondsOfRest);
    this.timers.follow = timer;
  }

  /** A type that has no name to be found by is held by its place in the text. */
  private followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { query } = this;
    if (!query?.position || query.uri !== this.server.client.code2ProtocolConverter.asUri(document.uri))
      return;
    const position = contentChanges.reduce(
      (moved, { range, text }) => positionAfter(moved, range, text),
      query.position,
    );
    this.query = { ...query, position };
  }
}
