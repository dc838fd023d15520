import * as vscode from 'vscode';

/** Opens a copy, because the tour invites edits and an installed extension's files must stay as they are. */
export async function openTour(
  { extensionUri, globalStorageUri }: vscode.ExtensionContext,
  page: unknown,
): Promise<void> {
  const { fs } = vscode.workspace;
  // The server reads the disk, and the storage's own scheme may be another name for it.
  const copy = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'tour');
  const isThere = await fs.stat(copy).then(
    () => true,
    () => false,
  );
  if (!isThere) await fs.copy(vscode.Uri.joinPath(extensionUri, 'test-fixtures', 'tour'), copy);
  const name = typeof page === 'string' && /^\w+\.go$/.test(page) ? page : 'receivers.go';
  await vscode.window.showTextDocument(vscode.Uri.joinPath(copy, name), {
    viewColumn: vscode.ViewColumn.Beside,
  });
}
