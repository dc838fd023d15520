import * as vscode from 'vscode';

const scheme = 'go-method-lens';

/** Text of ours in editors that cannot change it. Showing a name again replaces its text. */
export class ReadOnlyDocuments implements vscode.Disposable {
  private readonly contents = new Map<string, { text: string; links: vscode.DocumentLink[] }>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  private readonly registrations = vscode.Disposable.from(
    this.changes,
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: this.changes.event,
      // A tab that is restored with the window has outlived its text.
      provideTextDocumentContent: ({ path }) =>
        this.contents.get(path)?.text ?? 'Run the command again to see this.\n',
    }),
    vscode.languages.registerDocumentLinkProvider(
      { scheme },
      { provideDocumentLinks: ({ uri }) => this.contents.get(uri.path)?.links },
    ),
  );

  /** Beside the editor, which keeps the focus. The name's extension chooses the language. */
  async show(name: string, text: string, links: vscode.DocumentLink[] = []): Promise<void> {
    const uri = uriOf(name);
    this.contents.set(uri.path, { text, links });
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  async close(name: string): Promise<void> {
    const uri = uriOf(name).toString();
    const tabs = vscode.window.tabGroups.all.flatMap(group => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri),
    );
  }

  dispose(): void {
    this.registrations.dispose();
  }
}

function uriOf(name: string): vscode.Uri {
  return vscode.Uri.from({ scheme, path: `/${name}` });
}
