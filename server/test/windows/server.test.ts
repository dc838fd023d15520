import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { start as startWith, stopAll, type Client } from '../lsp/client';
import { cliPath, type Folder } from '../support/processes';
import { promoted } from '../support/samples';
import { download, lampFile, otherCase, twoPackages, usesDependency, windowsFolder } from './samples';

describe('the language server on Windows', () => {
  afterEach(stopAll);
  // The extension starts this bundle, and not the command line's.
  const start = (folder: Folder, initialize?: object) =>
    startWith(folder, initialize, [join(cliPath, '../server.js'), '--stdio']);
  const checkWorkspace = { command: 'goMethodLens.server.checkWorkspace' };
  const codes = diagnostics => diagnostics.map(({ code }) => code);

  /** Chooses an action, and returns the changes that the server asks the editor to make. */
  async function changesOf(client: Client, name: string, text: string, title: RegExp) {
    await client.execute(await client.action(name, text, title));
    const [request] = client.all('workspace/applyEdit');
    assert.ok(request, JSON.stringify(client.all('window/showMessageRequest')));
    return request.edit.documentChanges;
  }

  const applied = (text: string, { edits }) =>
    TextDocument.applyEdits(TextDocument.create('', 'go', 1, text), edits);

  it('takes and gives addresses as VS Code spells them, and counts places in CRLF text', async () => {
    const client = await start(windowsFolder(twoPackages));
    assert.match(client.uri('main.go'), /^file:\/\/\/[a-z]%3A\/.*%20/);
    await client.open('main.go');
    const { contents, range } = await client.request('textDocument/hover', client.at('main.go', 'SwitchOn'));
    assert.ok(contents.value.includes(`(${client.uri(lampFile)}#L5,15)`), contents.value);
    assert.deepEqual(range, { start: { line: 5, character: 14 }, end: { line: 5, character: 22 } });
  });

  it('starts from the command line too', async () => {
    const client = await startWith(windowsFolder(promoted));
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'grow'), /Pointer receiver/);
  });

  it('edits an open file and a closed one', async () => {
    const client = await start(windowsFolder(twoPackages));
    await client.open(lampFile);
    assert.deepEqual(codes(await client.diagnostics(lampFile)), ['lost-write']);
    const changes = await changesOf(client, lampFile, 'l.lit', /pointer/);
    const changeTo = name => changes.find(({ textDocument }) => textDocument.uri === client.uri(name));
    const main = client.folder.read('main.go');
    assert.deepEqual([changeTo(lampFile).textDocument.version, changes.length], [1, 2]);
    assert.equal(applied(main, changeTo('main.go')), main.replace('store.Lamp{}', '(&store.Lamp{})'));
  });

  it('ends the lines that it adds with CRLF', async () => {
    const client = await start(windowsFolder(promoted));
    await client.open('main.go');
    const [change] = await changesOf(client, 'main.go', 'grow', /wrapper/i);
    const after = applied(client.folder.read('main.go'), change);
    assert.match(after, /\r\nfunc \(\w+ \*badge\) grow\(\)/);
    assert.doesNotMatch(after, /(?<!\r)\n/);
  });

  it('answers in the spelling of a client that writes file:///C:/', async () => {
    const client = await start(windowsFolder(twoPackages));
    const uri = pathToFileURL(client.folder.path(lampFile)).href;
    assert.match(uri, /^file:\/\/\/[A-Z]:\//);
    await client.open(uri, client.folder.read(lampFile));
    assert.deepEqual(codes(await client.diagnostics(uri)), ['lost-write']);
    const changes = await changesOf(client, uri, 'l.lit', /pointer/);
    assert.equal(changes.find(({ textDocument }) => textDocument.uri === uri).textDocument.version, 1);
  });

  it('takes a buffer in another case for the file on disk', async () => {
    const client = await start(windowsFolder(twoPackages));
    const name = 'INTERNAL\\store\\Lamp.go';
    await client.open(name);
    assert.deepEqual(codes(await client.diagnostics(name)), ['lost-write']);
    assert.equal((await changesOf(client, name, 'l.lit', /pointer/)).length, 2);
    await client.open('main.go');
    await client.replace(name, 'l Lamp', 'l *Lamp');
    assert.match(await client.hover('main.go', 'SwitchOn'), /pointer receiver/i);
  });

  it('reports a file once when the folder and the buffer differ in case', async () => {
    const folder = windowsFolder(twoPackages);
    const workspaceFolders = [{ uri: URI.file(otherCase(folder.root)).toString(), name: 'm' }];
    const client = await start(folder, { workspaceFolders });
    await client.open(lampFile);
    await client.diagnostics(lampFile);
    assert.deepEqual(await client.execute(checkWorkspace), { files: 2, reports: 1, hints: 0 });
    assert.deepEqual(client.all('textDocument/publishDiagnostics'), []);
  });

  it('names closed files below the workspace folder as the client spells that', async () => {
    const folder = windowsFolder(twoPackages);
    const uri = URI.file(otherCase(folder.root)).toString();
    const client = await start(folder, { workspaceFolders: [{ uri, name: 'm' }] });
    await client.open(`${uri}/main.go`, folder.read('main.go'));
    assert.ok((await client.hover(`${uri}/main.go`, 'SwitchOn')).includes(`${uri}/internal/Store/lamp.go`));
  });

  it('clears the reports of a file that was opened in another case than it was checked in', async () => {
    const client = await start(windowsFolder(twoPackages));
    await client.execute(checkWorkspace);
    assert.deepEqual(codes(await client.diagnostics(lampFile)), ['lost-write']);
    const name = 'internal\\store\\LAMP.go';
    await client.open(name, client.folder.read(name).replace('l Lamp', 'l *Lamp'));
    assert.deepEqual(await client.diagnostics(name), []);
    const cleared = client.all('textDocument/publishDiagnostics');
    assert.deepEqual(cleared, [{ uri: client.uri(lampFile), diagnostics: [] }]);
  });

  it('forgets a workspace folder that is removed in another spelling', async () => {
    const client = await start(windowsFolder(twoPackages));
    const other = windowsFolder(promoted);
    const event = {
      added: [{ uri: client.uri(other.root), name: 'other' }],
      removed: [{ uri: URI.file(otherCase(client.folder.root)).toString(), name: 'm' }],
    };
    await client.notify('workspace/didChangeWorkspaceFolders', { event });
    assert.deepEqual(await client.execute(checkWorkspace), { files: 1, reports: 0, hints: 0 });
  });

  it('follows changes on disk that are told in another case', async () => {
    const client = await start(windowsFolder(twoPackages));
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'SwitchOn'), /Value receiver/);
    client.folder.write(lampFile, client.folder.read(lampFile).replace('l Lamp', 'l *Lamp'));
    await client.changedOnDisk(otherCase(client.folder.path(lampFile)));
    assert.match(await client.hover('main.go', 'SwitchOn'), /pointer receiver/i);
    rmSync(client.folder.path('internal'), { recursive: true });
    await client.changedOnDisk('INTERNAL');
    assert.doesNotMatch((await client.hover('main.go', 'SwitchOn')) ?? '', /pointer receiver/i);
  });

  it('follows a rename that changes only the case', async () => {
    const client = await start(windowsFolder(twoPackages));
    await client.open('main.go');
    await client.hover('main.go', 'SwitchOn');
    const renamed = lampFile.replace('lamp', 'Lamp');
    renameSync(client.folder.path(lampFile), client.folder.path('between'));
    renameSync(client.folder.path('between'), client.folder.path(renamed));
    await Promise.all([client.changedOnDisk(lampFile), client.changedOnDisk(renamed)]);
    assert.ok((await client.hover('main.go', 'SwitchOn')).includes(client.uri(renamed)));
  });

  it('finds a module once it is downloaded, and only reads it', async () => {
    const client = await start(windowsFolder(usesDependency));
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'Turn'), /go mod download/);
    const cog = download(client.folder);
    assert.match(await client.hover('main.go', 'Turn'), /Pointer receiver/);
    await client.open(cog);
    assert.match(await client.hover(cog, 'Turn'), /Pointer receiver/);
    assert.deepEqual(await client.actions(cog, 'c.n = 0', ['quickfix']), []);
  });

  it('checks unsaved text on another thread', async () => {
    const client = await start(windowsFolder(twoPackages.replace('l.lit = true', '')));
    await client.open(lampFile);
    await client.replace(lampFile, '{  }', '{ l.lit = true }');
    assert.deepEqual(await client.execute(checkWorkspace), { files: 2, reports: 1, hints: 0 });
  });

  it('shows a report as a file, though its type has the name of a device, and removes it', async () => {
    const client = await start(windowsFolder(promoted.replaceAll('badge', 'aux')));
    await client.open('main.go');
    await client.execute(await client.action('main.go', 'aux', /Show the method set of aux/));
    const path = URI.parse((await client.next('window/showDocument')).uri).fsPath;
    assert.match(readFileSync(path, 'utf8'), /^Method sets of aux/);
    assert.doesNotMatch(path, /\\aux\./);
    client.process.stdin.end();
    await once(client.process, 'exit');
    assert.equal(existsSync(path), false);
  });
});
