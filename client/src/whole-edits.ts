// The refactor preview lets a user tick single edits, but a part of a plan may not even compile.
import * as vscode from 'vscode';
import {
  TextDocumentEdit,
  TextEdit,
  type ApplyWorkspaceEditParams,
  type ApplyWorkspaceEditResult,
} from 'vscode-languageclient';
import { TextDocument } from 'vscode-languageserver-textdocument';

interface Rewrite {
  readonly uri: vscode.Uri;
  readonly before: string;
  readonly after: string;
}

/** Takes a previewed edit back if only some of it was applied, and offers the whole. */
export async function applyWhole(
  { edit }: ApplyWorkspaceEditParams,
  apply: () => Promise<ApplyWorkspaceEditResult>,
): Promise<ApplyWorkspaceEditResult> {
  if (!edit.changeAnnotations) return apply();
  const changes = (edit.documentChanges ?? []).filter(change => TextDocumentEdit.is(change));
  const rewrites = await Promise.all(changes.map(rewriteOf));
  const result = await apply();
  if (!result.applied || (await allRead(rewrites, 'after'))) return result;
  await setAll(rewrites, 'before');
  void offerWhole(rewrites);
  return { applied: false };
}

async function offerWhole(rewrites: readonly Rewrite[]): Promise<void> {
  const message = 'Nothing was changed, because these edits only work together and not all were ticked.';
  if (!(await vscode.window.showWarningMessage(message, 'Apply All'))) return;
  if (await allRead(rewrites, 'before')) await setAll(rewrites, 'after');
  else void vscode.window.showWarningMessage('The code changed meanwhile, so nothing was edited. Try again.');
}

async function rewriteOf({ textDocument, edits }: TextDocumentEdit): Promise<Rewrite> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
  const before = document.getText();
  const copy = TextDocument.create(textDocument.uri, 'go', 0, before);
  const edited = TextDocument.applyEdits(
    copy,
    edits.filter(each => TextEdit.is(each)),
  );
  // The editor gives inserted lines the document's own ending.
  const after = edited.replace(/\r?\n/g, document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
  return { uri: document.uri, before, after };
}

async function allRead(rewrites: readonly Rewrite[], state: 'before' | 'after'): Promise<boolean> {
  for (const rewrite of rewrites) {
    if ((await vscode.workspace.openTextDocument(rewrite.uri)).getText() !== rewrite[state]) return false;
  }
  return true;
}

async function setAll(rewrites: readonly Rewrite[], state: 'before' | 'after'): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  for (const rewrite of rewrites) {
    const document = await vscode.workspace.openTextDocument(rewrite.uri);
    const everything = document.validateRange(new vscode.Range(0, 0, document.lineCount, 0));
    if (document.getText() !== rewrite[state]) edit.replace(rewrite.uri, everything, rewrite[state]);
  }
  await vscode.workspace.applyEdit(edit);
}
