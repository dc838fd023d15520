// For tests that run inside the editor.
import * as vscode from 'vscode';
import { placeIn } from './place';

export function workspaceFile(path: string): vscode.Uri {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  if (!folder) throw new Error('No folder is open.');
  return vscode.Uri.joinPath(folder.uri, path);
}

/** Shows a file with the cursor at `marked`, such as `t.‸grow()`. */
export async function open(path: string, marked?: string): Promise<vscode.TextEditor> {
  const editor = await vscode.window.showTextDocument(workspaceFile(path));
  if (marked) {
    const { line, character } = placeIn(editor.document.getText(), marked);
    editor.selection = new vscode.Selection(line, character, line, character);
  }
  return editor;
}

/** The Markdown of the hovers at the cursor; empty while the server is still starting. */
export async function hoverText({ document, selection }: vscode.TextEditor): Promise<string> {
  const hovers = await vscode.commands.executeCommand<{ contents: vscode.MarkdownString[] }[]>(
    'vscode.executeHoverProvider',
    document.uri,
    selection.active,
  );
  return hovers.flatMap(hover => hover.contents.map(({ value }) => value)).join('\n');
}

/** Drops unsaved edits and closes every editor, so that one test leaves nothing to the next. */
export async function discardEdits(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}
