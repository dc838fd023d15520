// VS Code's refactor preview shows a risky plan's edits, but has no place for what they would change.
import * as vscode from 'vscode';
import { messages, type Review, type ReviewParams } from '../../server/src/lsp/protocol';
import type { ReadOnlyDocuments } from './read-only-documents';
import type { Server } from './server';

const name = 'Risky change.consequences';

export function showReviews({ client }: Server, documents: ReadOnlyDocuments): vscode.Disposable {
  return client.onRequest(messages.reviewPlan, async ({ review }: ReviewParams) => {
    if (!review) return documents.close(name);
    const { text, links } = layOut(review);
    return documents.show(name, text, links);
  });
}

function layOut({ title, consequences }: Review): { text: string; links: vscode.DocumentLink[] } {
  const lines = [title, '', 'The code would still compile, but:', ''];
  const links: vscode.DocumentLink[] = [];
  for (const { place, location, message } of consequences) {
    if (location) {
      const { line, character } = location.range.start;
      const target = vscode.Uri.parse(location.uri).with({ fragment: `L${line + 1},${character + 1}` });
      links.push(
        new vscode.DocumentLink(new vscode.Range(lines.length, 0, lines.length, place.length), target),
      );
    }
    lines.push(place, `  ${message}`, '');
  }
  lines.push('To go ahead, tick every file in the Refactor Preview and choose Apply.', '');
  return { text: lines.join('\n'), links };
}
