// A plan's files before and after it, in the editor's own diff views.
import * as vscode from 'vscode';
import type { ChangedFile } from '../../../server/src/lsp/protocol';
import type { ReadOnlyDocuments } from '../read-only-documents';

interface Pair {
  readonly name: string;
  readonly before: vscode.Uri;
  readonly after: vscode.Uri;
}

/** The editor caches a document's text by its URI, so each plan's documents get URIs of their own. */
let plansSoFar = 0;

const titleOfAll = 'Planned change';

export class Diffs {
  private readonly pairs: readonly Pair[];

  constructor(
    files: readonly ChangedFile[],
    private readonly documents: ReadOnlyDocuments,
  ) {
    const plan = ++plansSoFar;
    // Both sides have one path, or the editor would show the file as renamed.
    this.pairs = files.map(({ name, before, after }, index) => ({
      name,
      before: documents.add(name, before, `before-${plan}-${index}`),
      after: documents.add(name, after, `after-${plan}-${index}`),
    }));
  }

  async show(index: number, viewColumn: vscode.ViewColumn): Promise<void> {
    const pair = this.pairs[index];
    if (!pair) return;
    const title = `${pair.name} (planned change)`;
    await vscode.commands.executeCommand('vscode.diff', pair.before, pair.after, title, { viewColumn });
  }

  async showAll(viewColumn: vscode.ViewColumn): Promise<void> {
    // The view of several files takes no column. It opens in the active one, in place of this preview.
    await this.show(0, viewColumn);
    if (this.pairs.length === 1) return;
    const resources = this.pairs.map(({ before, after }) => [after, before, after]);
    await vscode.commands.executeCommand('vscode.changes', titleOfAll, resources);
  }

  /** Closes the views, and lets go of their text. */
  async close(): Promise<void> {
    const uris = this.pairs.flatMap(({ before, after }) => [before, after]);
    const own = new Set(uris.map(String));
    const isOwn = ({ input, label }: vscode.Tab): boolean => {
      if (input instanceof vscode.TabInputTextDiff) return own.has(input.modified.toString());
      if (input instanceof vscode.TabInputText) return own.has(input.uri.toString());
      // The API has no type for the view of several files.
      return label.startsWith(titleOfAll);
    };
    const { tabGroups } = vscode.window;
    await tabGroups.close(tabGroups.all.flatMap(group => group.tabs).filter(isOwn));
    for (const uri of uris) this.documents.remove(uri);
  }
}
