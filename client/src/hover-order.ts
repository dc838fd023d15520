// VS Code puts all hovers into one box, that of the provider registered last on top. gopls' documentation often fills
// the box, so below it ours is out of sight. Above it, ours leaves room for its signature.
import * as vscode from 'vscode';
import { HoverRequest } from 'vscode-languageclient';
import { goDocuments, type Server } from './server';
import { goExtension } from './settings';

/** Registers our hover anew whenever gopls may have started since. */
export function keepHoverFirst({ client }: Server): vscode.Disposable {
  let count = 0;
  const moveUp = (): void => {
    if (!client.isRunning() || !goExtension()) return;
    const feature = client.getFeature(HoverRequest.method);
    feature.clear();
    feature.register({ id: `hover-${++count}`, registerOptions: { documentSelector: goDocuments } });
  };
  // The Go extension wakes on Go files as we do, and has started gopls by the end of that. It tells nobody of a restart.
  const afterItsStart = (): void => {
    if (vscode.workspace.textDocuments.some(({ languageId }) => languageId === 'go'))
      void goExtension()
        ?.activate()
        .then(moveUp, () => undefined);
  };
  afterItsStart();
  return vscode.Disposable.from(
    vscode.extensions.onDidChange(afterItsStart),
    vscode.window.onDidChangeActiveTextEditor(afterItsStart),
    vscode.window.onDidChangeTextEditorSelection(({ kind }) => {
      if (kind !== vscode.TextEditorSelectionChangeKind.Keyboard) moveUp();
    }),
    vscode.languages.onDidChangeDiagnostics(moveUp),
  );
}
