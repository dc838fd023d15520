// One open review: its page, and doing what the page asks.
import * as vscode from 'vscode';
import type { PlacedRichText, PlanReview } from '../../../server/src/lsp/protocol';
import { columnForCode, openPageTab } from '../page-tab';
import type { ReadOnlyDocuments } from '../read-only-documents';
import { Diffs } from './diffs';
import { readReviewMessage, type ReviewMessage, type ReviewState } from './messages';

export class ReviewTab {
  /** This settles once the review has closed, and is true only if the user chose Apply. */
  readonly isAccepted: Promise<boolean>;
  private readonly tab: vscode.WebviewPanel;
  private readonly diffs: Diffs;
  private status: 'open' | 'accepted' | 'closed' = 'open';
  private expiry: string | undefined;

  constructor(
    private readonly review: PlanReview,
    documents: ReadOnlyDocuments,
    extension: vscode.Uri,
    column = vscode.ViewColumn.Beside,
  ) {
    this.diffs = new Diffs(review.files, documents);
    this.tab = openPageTab(extension, {
      viewType: 'goMethodLens.review',
      title: 'Review change',
      bundle: 'review',
      column,
    });
    const listener = this.tab.webview.onDidReceiveMessage(data => this.handle(readReviewMessage(data)));
    this.isAccepted = new Promise(resolve => {
      this.tab.onDidDispose(() => {
        const isAccepted = this.status === 'accepted';
        this.status = 'closed';
        listener.dispose();
        void this.diffs.close().finally(() => resolve(isAccepted));
      });
    });
  }

  /** A review that has closed is in no column. */
  get column(): vscode.ViewColumn | undefined {
    return this.status === 'open' ? this.tab.viewColumn : undefined;
  }

  discard(): void {
    this.tab.dispose();
  }

  /** Takes Apply away. The page stays, because the user may be working through its places. */
  expire(reason: string): void {
    if (this.status !== 'open') return;
    this.expiry ??= `${reason}, so nothing was edited. Choose the action again to get a new plan.`;
    this.publish();
  }

  private publish(): void {
    const { files, ...rest } = this.review;
    const state: ReviewState = { ...rest, fileNames: files.map(({ name }) => name), expiry: this.expiry };
    void this.tab.webview.postMessage(state);
  }

  private async handle(message: ReviewMessage | undefined): Promise<void> {
    switch (message?.kind) {
      case undefined:
        return;
      case 'ready':
        this.publish();
        return;
      case 'apply':
        if (this.expiry !== undefined) return;
        this.status = 'accepted';
        this.tab.dispose();
        return;
      case 'discard':
        this.discard();
        return;
      case 'showDiff':
        return this.diffs.showAll(columnForCode(this.tab));
      case 'showFile':
        return this.diffs.show(message.index, columnForCode(this.tab));
      case 'open':
        return this.open(this.review.groups.flatMap(group => group.consequences)[message.index]);
    }
  }

  private async open(consequence: PlacedRichText | undefined): Promise<void> {
    if (!consequence?.location) return;
    const { uri, range } = consequence.location;
    const { start, end } = range;
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
      selection: new vscode.Range(start.line, start.character, end.line, end.character),
      viewColumn: columnForCode(this.tab),
    });
  }
}
