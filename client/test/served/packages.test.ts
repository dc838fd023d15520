// These run in order: each leaves more of the workspace read.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { discardEdits, hoverText, open, workspaceFile } from '../harness/documents';
import { eventually } from '../harness/eventually';

const { executeCommand } = vscode.commands;
const till = 'shop/till/till.go';

const nameOf = (uri: vscode.Uri) => uri.path.replace(/^.*\/shop\//, '');

async function goFilesRead(): Promise<string[]> {
  const paths = (await executeCommand<string[]>('slowFiles.reads')).filter(path => path.endsWith('.go'));
  return [...new Set(paths.map(path => nameOf(vscode.Uri.file(path))))].sort();
}

async function find(provider: string, marked: string): Promise<string[]> {
  const { document, selection } = await open(till, marked);
  const found = await executeCommand<vscode.Location[]>(provider, document.uri, selection.active);
  return found.map(({ uri }) => nameOf(uri)).sort();
}

describe('a workspace that is on no disk', () => {
  afterEach(discardEdits);

  it('has hovers with effects and documentation, from the few files that they need', async () => {
    const editor = await open(till, 'basket.‸Add');
    assert.equal(editor.document.uri.scheme, 'slow');
    await eventually(async () => assert.match(await hoverText(editor), /changes `basket`/));
    assert.match(await hoverText(editor), /func \(c \*Cart\) Add\(price int\).*one more thing/s);
    assert.deepEqual(await goFilesRead(), ['cart/cart.go', 'tally/tally.go', 'till/till.go']);
  });

  it('says that a dependency is not available', async () => {
    assert.match(await hoverText(await open(till, '‸Send')), /not available here/);
  });

  it('goes to definitions without a search', async () => {
    assert.deepEqual(await find('vscode.executeDefinitionProvider', 'basket.‸Add'), ['cart/cart.go']);
    assert.ok(!(await goFilesRead()).includes('visits/visits.go'));
  });

  it('finds implementations, and then has lenses on them', async () => {
    const titles = async () =>
      (
        await executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', workspaceFile(till), 10)
      ).map(({ command }) => command?.title);
    await open(till);
    assert.deepEqual(await titles(), ['filler has 1 method']);
    assert.deepEqual(await find('vscode.executeImplementationProvider', 'other.‸Add'), [
      'cart/cart.go',
      'visits/visits.go',
    ]);
    assert.match((await titles()).join(), /2 implementers/);
  });

  it('plans a change of receiver', async () => {
    const { document, selection } = await open('shop/visits/visits.go', 'c.‸count');
    const { command } = await eventually(async () => {
      const offered = await executeCommand<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        selection,
        'quickfix',
      );
      return offered.find(({ title }) => /pointer/.test(title)) ?? assert.fail('no fix yet');
    });
    await executeCommand(command.command, ...command.arguments);
    assert.match(document.getText(), /func \(c \*counter\) Add/);
  });

  it('follows a file that is written', async () => {
    const text = 'package tally\n\ntype Sum int\n\nfunc Grow(sum *Sum, by int) {}\n';
    await vscode.workspace.fs.writeFile(workspaceFile('shop/tally/tally.go'), new TextEncoder().encode(text));
    const editor = await open(till, 'basket.‸Add');
    await eventually(async () => assert.doesNotMatch(await hoverText(editor), /changes `basket`|^$/));
  });

  it('explains the tour, which lies outside it', async () => {
    await executeCommand('goMethodLens.openTour', 'embedding.go');
    const editor = vscode.window.activeTextEditor;
    assert.notEqual(editor.document.uri.scheme, 'slow');
    const position = editor.document.positionAt(editor.document.getText().indexOf('t.grow()') + 3);
    editor.selection = new vscode.Selection(position, position);
    await eventually(async () => assert.match(await hoverText(editor), /\(&t\.shape\)\.grow\(\)/));
  });
});
