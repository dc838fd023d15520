// The server asks before it applies a risky plan. This file puts the question to the user, one plan at a time.
import * as vscode from 'vscode';
import { messages, type PlanReview } from '../../../server/src/lsp/protocol';
import type { ReadOnlyDocuments } from '../read-only-documents';
import type { Server } from '../server';
import { finishStep } from '../walkthrough';
import { ReviewTab } from './review-tab';

export function showReviews(
  { client }: Server,
  documents: ReadOnlyDocuments,
  extension: vscode.Uri,
): vscode.Disposable {
  let open: ReviewTab | undefined;
  return vscode.Disposable.from(
    client.onRequest(messages.confirmPlan, (review: PlanReview, token: vscode.CancellationToken) => {
      const previous = open;
      const tab = (open = new ReviewTab(review, documents, extension, previous?.column));
      previous?.discard();
      token.onCancellationRequested(() => tab.expire('The code changed after this plan was made'));
      return tab.isAccepted.finally(() => finishStep('review'));
    }),
    // The server that asked is gone, so nobody would hear the answer.
    client.onDidChangeState(() =>
      open?.expire('Go Method Lens stopped or restarted after this plan was made'),
    ),
    { dispose: () => open?.discard() },
  );
}
