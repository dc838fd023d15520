import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, hoverText, open, workspaceFile } from '../harness/documents';
import { eventually } from '../harness/eventually';

const files = {
  'tagged/main.go': 'package main\n\ntype job struct{ n int }\n\nfunc main() {\n\tvar j job\n\tj.run()\n}\n',
  'tagged/fast.go': '//go:build fast\n\npackage main\n\nfunc (j *job) run() { j.n++ }\n',
  'tagged/slow.go': '//go:build !fast\n\npackage main\n\nfunc (j job) run() {}\n',
};

const write = (path: string, text: string) =>
  vscode.workspace.fs.writeFile(workspaceFile(path), new TextEncoder().encode(text));

describe('a folder’s settings', () => {
  after(async () => {
    await discardEdits();
    for (const path of ['tagged', '.vscode/settings.json']) {
      await vscode.workspace.fs.delete(workspaceFile(path), { recursive: true });
    }
  });

  it('decide the build, but the Go extension’s only with trust', async () => {
    for (const [path, text] of Object.entries(files)) await write(path, text);
    const editor = await open('tagged/main.go', 'j.‸run');
    // This setting flips each time, which shows when the editor has read the file.
    let showsOperators = false;
    const receiverWith = async (settings: object) => {
      showsOperators = !showsOperators;
      const text = JSON.stringify({ ...settings, 'goMethodLens.inlayHints.operators': showsOperators });
      const operators = () => vscode.workspace.getConfiguration('goMethodLens.inlayHints').get('operators');
      // The editor's watcher starts late, so the file is written until the change is seen. The editor reads it only
      // once the writes pause.
      await eventually(async () => {
        await write('.vscode/settings.json', text);
        await eventually(() => assert.equal(operators(), showsOperators), 2000);
      });
      return eventually(
        async () => /Pointer|Value/.exec(await hoverText(editor))?.[0] ?? assert.fail('no hover yet'),
      );
    };
    const withTrust = vscode.workspace.isTrusted ? 'Pointer' : 'Value';
    assert.equal(await receiverWith({}), 'Value');
    assert.equal(await receiverWith({ 'go.buildFlags': ['-tags=fast'] }), withTrust);
    assert.equal(await receiverWith({ 'go.buildTags': 'fast', gopls: { 'build.buildFlags': [] } }), 'Value');
    assert.equal(await receiverWith({ gopls: { 'build.env': { GOFLAGS: '-tags=fast' } } }), withTrust);
    assert.equal(await receiverWith({ 'goMethodLens.buildFlags': ['-tags=fast'] }), withTrust);
    assert.equal(await receiverWith({ 'goMethodLens.buildTags': ['fast'] }), 'Pointer');
  });
});

describe('the project file', () => {
  it('is JSON with comments', async () => {
    await write('.methodlens.json', '// Ours.\n{}\n');
    const { languageId } = await vscode.workspace.openTextDocument(workspaceFile('.methodlens.json'));
    await vscode.workspace.fs.delete(workspaceFile('.methodlens.json'));
    assert.equal(languageId, 'jsonc');
  });
});
