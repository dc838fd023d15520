import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, open, workspaceFile } from '../harness/documents';
import { eventually } from '../harness/eventually';

const reportsOn = (file: string) =>
  vscode.languages.getDiagnostics(workspaceFile(file)).filter(({ source }) => source === 'go-method-lens');

describe('diagnostics', () => {
  afterEach(discardEdits);

  it('link to a page that is installed, and follow the settings', async () => {
    await open('mixed_balance.go');
    const { code } = await eventually(() => reportsOn('mixed_balance.go')[0] ?? assert.fail('no report yet'));
    assert.equal(code.value, 'mixed-receivers');
    assert.match((await vscode.workspace.openTextDocument(code.target)).getText(), /^# mixed-receivers/m);

    const rules = vscode.workspace.getConfiguration('goMethodLens.rules');
    await rules.update('mixed-receivers', 'error', vscode.ConfigurationTarget.Global);
    try {
      await eventually(() =>
        assert.equal(reportsOn('mixed_balance.go')[0].severity, vscode.DiagnosticSeverity.Error),
      );
    } finally {
      await rules.update('mixed-receivers', undefined, vscode.ConfigurationTarget.Global);
    }
  });

  it('have a quick-fix that changes two files, and that one undo takes back', async () => {
    const other = await open('mixed.go');
    await other.edit(edit =>
      edit.insert(other.document.positionAt(1e6), '\nvar nothing = account{}.balance()\n'),
    );
    const editor = await open('mixed_balance.go', '(a ‸account)');
    const texts = () => [editor.document.getText(), other.document.getText()];
    const before = texts();

    const { command } = await eventually(async () => {
      const { document, selection } = editor;
      const offered = await vscode.commands.executeCommand<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        selection,
        'quickfix',
      );
      return offered.find(({ title }) => title.endsWith('to pointers')) ?? assert.fail('no fix yet');
    });
    await vscode.commands.executeCommand(command.command, ...command.arguments);
    assert.match(texts()[0], /func \(a \*account\) balance/);
    assert.match(texts()[1], /\(&account\{\}\)\.balance\(\)/);
    await eventually(() => assert.deepEqual(reportsOn('mixed_balance.go'), []));

    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.deepEqual(texts(), before));
  });

  it('cover closed files after Check Workspace', async () => {
    const summary = await vscode.commands.executeCommand<{ files: number }>('goMethodLens.checkWorkspace');
    assert.ok(summary.files > 10);
    await eventually(() => assert.equal(reportsOn('lost_write.go').length, 1));
  });
});
