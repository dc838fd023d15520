import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { URI } from 'vscode-uri';
import { promoted } from '../support/samples';
import { start, stopAll } from './client';

describe('the language server', () => {
  afterEach(stopAll);
  const extended = { initializationOptions: { extended: true } };
  const importer = (path: string) => `import "${path}"\nfunc f(t dep.T) { t.M() }\n`;
  const dependency = (receiver: string) => `package dep\ntype T struct{}\nfunc (t ${receiver}) M() {}\n`;

  it('hovers in plain text for a client that announces nothing', async () => {
    const client = await start(promoted, { capabilities: {}, workspaceFolders: null });
    await client.open('main.go');
    const { contents, range } = await client.request('textDocument/hover', client.at('main.go', 'grow'));
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /^Pointer receiver/);
    assert.deepEqual(range, { start: { line: 10, character: 3 }, end: { line: 10, character: 7 } });
    assert.equal(await client.hover('main.go', 'package'), undefined);
  });

  it('links to commands only for our own client, in a form that survives being decoded twice', async () => {
    const [other, own] = await Promise.all([start(promoted), start(promoted, extended)]);
    await Promise.all([other.open('main.go'), own.open('main.go')]);
    assert.ok((await other.hover('main.go', 'grow')).includes(`(${other.uri('main.go')}#L5,17)`));
    assert.doesNotMatch(await other.hover('main.go', 'grow'), /command:/);

    const [, encoded] =
      /command:goMethodLens\.showMethodSet\?([^)]+)/.exec(await own.hover('main.go', 'grow')) ?? [];
    const [query] = JSON.parse(decodeURIComponent(decodeURIComponent(encoded)));
    const report = await own.request('goMethodLens/typeDocument', { ...query, kind: 'methodSet' });
    assert.equal(report.fileName, 'badge.methodset');
  });

  it('follows edits, in an untitled buffer too', async () => {
    const client = await start('');
    const name = 'untitled:Untitled-1';
    await client.open(name, promoted);
    assert.match(await client.hover(name, 'grow'), /Pointer receiver/);
    await client.replace(name, '*shape) grow', 'shape) /* 🙂 */ grow');
    assert.match(await client.hover(name, 'grow'), /Value receiver/);
  });

  it('follows files that change on disk, and folders that are deleted', async () => {
    const client = await start(`${importer('example.com/m/dep')}-- dep/dep.go --\n${dependency('T')}`);
    assert.equal(
      (await client.next('client/registerCapability')).registrations[0].method,
      'workspace/didChangeWatchedFiles',
    );
    await client.open('main.go');
    assert.match(await client.hover('main.go', 'M()'), /Value receiver/);
    client.folder.write('dep/dep.go', dependency('*T'));
    await client.changedOnDisk('dep/dep.go');
    assert.match(await client.hover('main.go', 'M()'), /Pointer receiver/);
    rmSync(client.folder.path('dep'), { recursive: true });
    await client.changedOnDisk('dep');
    assert.doesNotMatch((await client.hover('main.go', 'M()')) ?? '', /Pointer receiver/);
  });

  it('tells of a missing module, and finds it once it is downloaded', async () => {
    const goMod = 'module example.com/m\ngo 1.27\nrequire example.com/dep v1.0.0\n';
    const client = await start(`${importer('example.com/dep')}-- go.mod --\n${goMod}`, extended);
    await client.open('main.go');
    await client.hover('main.go', 'M()');
    await client.next('goMethodLens/status', ({ missingImports }) =>
      /example\.com\/dep/.test(missingImports[0]),
    );
    client.folder.write(`${client.folder.root}-cache/example.com/dep@v1.0.0/dep.go`, dependency('*T'));
    assert.match(await client.hover('main.go', 'M()'), /Pointer receiver/);
    await client.next('goMethodLens/status', ({ missingImports }) => missingImports.length === 0);
  });

  it('places inlay hints as the settings say, and names a bad setting', async () => {
    const client = await start(promoted);
    await client.open('main.go');
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const labelsWith = async (inlayHints: object) => {
      await client.notify('workspace/didChangeConfiguration', { settings: { goMethodLens: { inlayHints } } });
      const hints = await client.request('textDocument/inlayHint', {
        textDocument: { uri: client.uri('main.go') },
        range,
      });
      return hints.map(({ label }) => label.map(({ value }) => value).join(''));
    };
    assert.deepEqual(await labelsWith({ operators: true }), ['(&', '.shape)']);
    assert.deepEqual(await labelsWith({ enabled: false }), []);
    assert.deepEqual(await labelsWith({ paths: '[x](command:y)' }), ['.shape']);
    const { message } = await client.next('window/showMessage');
    assert.match(
      message,
      /`goMethodLens\.inlayHints\.paths` must be true or false, not "\[x\] \(command:y\)"/,
    );
  });

  it('asks for settings where the client sends none', async () => {
    const client = await start(promoted, { capabilities: { workspace: { configuration: true } } });
    client.replies['workspace/configuration'] = () => [{ hover: 'loud' }];
    assert.match((await client.next('window/showMessage')).message, /goMethodLens\.hover/);
  });

  it('shows the report to any client as a file, which goes when the server does', async () => {
    const client = await start(promoted);
    await client.open('main.go');
    await client.execute(await client.action('main.go', 'badge', /Show the method set of badge/));
    const path = URI.parse((await client.next('window/showDocument')).uri).fsPath;
    assert.match(readFileSync(path, 'utf8'), /^Method sets of badge/);

    client.replies['window/showMessageRequest'] = ({ actions }) => actions[1];
    const command = 'goMethodLens.server.showTypeDocument';
    const { text } = await client.execute({
      command,
      arguments: [{ uri: client.uri('main.go'), kind: 'wrappers' }],
    });
    assert.match(text, /func \(b \*badge\) grow\(\)/);

    client.process.stdin.end();
    await once(client.process, 'exit');
    assert.equal(existsSync(path), false);
  });

  it('exits when the editor that started it is gone, though its input stays open', async () => {
    const editor = spawn(process.execPath, ['--eval', 'process.stdin.resume()']);
    const client = await start(promoted, { processId: editor.pid });
    editor.kill();
    assert.deepEqual(await once(client.process, 'exit'), [1, null]);
  });

  it('rejects a malformed command, and carries on', async () => {
    const client = await start(promoted);
    await client.open('main.go');
    await assert.rejects(
      client.execute({ command: 'goMethodLens.server.applyAction', arguments: [7] }),
      /Expected/,
    );
    await assert.rejects(client.execute({ command: 'absent' }), /no command absent/);
    assert.match(await client.hover('main.go', 'grow'), /Pointer receiver/);
  });
});
