import * as vscode from 'vscode';

const scheme = 'go-method-lens';

/** Text of ours in editors that cannot change it. Showing a name again replaces its text. */
export class ReadOnlyDocuments implements vscode.Disposable {
  private readonly contents = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  private readonly registrations = vscode.Disposable.from(
    this.changes,
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: this.changes.event,
      // A tab that is restored with the window has outlived its text.
      provideTextDocumentContent: uri =>
        this.contents.get(uri.toString()) ?? 'Run the command again to see this.\n',
    }),
  );

  /** Beside the editor, which keeps the focus. The name's extension chooses the language. */
  async show(name: string, text: string): Promise<void> {
    const uri = this.add(name, text);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  /** Returns the URI of a document, without showing it. The variant tells apart documents of one name. */
  add(name: string, text: string, variant = ''): vscode.Uri {
    const uri = vscode.Uri.from({ scheme, path: `/${name}`, query: variant });
    this.contents.set(uri.toString(), text);
    this.changes.fire(uri);
    return uri;
  }

  remove(uri: vscode.Uri): void {
    this.contents.delete(uri.toString());
  }

  dispose(): void {
    this.registrations.dispose();
  }
}
