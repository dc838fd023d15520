import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, hoverText, open } from '../harness/documents';
import { eventually } from '../harness/eventually';

describe('without gopls', () => {
  afterEach(discardEdits);

  it('a hover gives the signature', async () => {
    const editor = await open('embedding.go', 't.‸grow()');
    await eventually(async () =>
      assert.match(await hoverText(editor), /^```go\nfunc \(\w+ \*shape\) grow\(\)/),
    );
  });

  it('Go to Definition leads into the standard library', async () => {
    const content = 'package main\nimport "sync"\nfunc f(mu *sync.Mutex) { mu.Lock() }\n';
    const document = await vscode.workspace.openTextDocument({ language: 'go', content });
    const position = document.positionAt(content.indexOf('Lock'));
    const { uri, range } = await eventually(async () => {
      const found = await vscode.commands.executeCommand<vscode.Location[]>(
        'vscode.executeDefinitionProvider',
        document.uri,
        position,
      );
      return found[0] ?? assert.fail('no definition yet');
    });
    const library = await vscode.workspace.openTextDocument(uri);
    assert.match(library.lineAt(range.start.line).text, /^func \(\w* ?\*Mutex\) Lock\(\)/);
  });
});
