import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, hoverText, open } from '../harness/documents';
import { eventually } from '../harness/eventually';

const { executeCommand } = vscode.commands;

function shown(name: string): Promise<vscode.TextDocument> {
  return eventually(() => {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.path.endsWith(name));
    return editor?.document ?? assert.fail(`${name} is not shown`);
  });
}

describe('commands', () => {
  afterEach(discardEdits);

  it('show the method set and the wrappers of the type under the cursor', async () => {
    await open('embedding.go', '‸t.grow()');
    await executeCommand('goMethodLens.showMethodSetReport');
    const report = await shown('badge.methodset');
    assert.equal(report.languageId, 'go-method-set');
    assert.match(report.getText(), /- +✓ +grow +pointer/);
    await executeCommand('goMethodLens.showWrappers');
    assert.match((await shown('badge.wrappers.go')).getText(), /func \(b \*badge\) grow\(\)/);
  });

  it('toggle the inlay hints', async () => {
    const { document } = await open('embedding.go');
    const all = new vscode.Range(0, 0, document.lineCount, 0);
    const hints = () =>
      executeCommand<vscode.InlayHint[]>('vscode.executeInlayHintProvider', document.uri, all);
    const textOf = ({ label }: vscode.InlayHint) =>
      typeof label === 'string' ? label : label.map(({ value }) => value).join('');
    await eventually(async () => assert.equal(textOf((await hints())[0]), '.shape'));
    await executeCommand('goMethodLens.toggleInlayHints');
    await eventually(async () => assert.deepEqual(await hints(), []));
    await executeCommand('goMethodLens.toggleInlayHints');
    await eventually(async () => assert.notDeepEqual(await hints(), []));
  });

  it('restart the server', async () => {
    const editor = await open('embedding.go', 't.‸grow()');
    await executeCommand('goMethodLens.restart');
    await eventually(async () => assert.match(await hoverText(editor), /Pointer receiver/));
  });
});
