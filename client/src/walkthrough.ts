// A step of the walkthrough is ticked when the user has done what it asks, in the tour or in their own code.
import * as vscode from 'vscode';

/** Each step in package.json waits for the context key of its name. */
export function finishStep(step: 'hover' | 'methodSet' | 'quickFix' | 'review'): void {
  void vscode.commands.executeCommand('setContext', `goMethodLens.done.${step}`, true);
}

/** Notes a hover that the server has answered. Only one on the `M` of `x.M(` counts. */
export function noteHover(document: vscode.TextDocument, position: vscode.Position): void {
  if (document.getWordRangeAtPosition(position, /\.[\p{L}\p{N}_]+\(/u)) finishStep('hover');
}

/** Notes when an edit takes a lost write away, whether by the quick-fix or by hand. */
export class LostWrites {
  private readonly seen = new WeakMap<vscode.TextDocument, { count: number; version: number }>();

  note(uri: vscode.Uri, reports: readonly vscode.Diagnostic[]): void {
    const document = vscode.workspace.textDocuments.find(each => each.uri.toString() === uri.toString());
    if (!document) return;
    const count = reports.filter(
      ({ code }) => typeof code === 'object' && code.value === 'lost-write',
    ).length;
    const before = this.seen.get(document);
    if (before && count < before.count && document.version > before.version) finishStep('quickFix');
    this.seen.set(document, { count, version: document.version });
  }
}
