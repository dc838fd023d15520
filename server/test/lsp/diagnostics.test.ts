import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Folder } from '../support/processes';
import { lostWrite, promoted } from '../support/samples';
import { start, stopAll } from './client';

describe('published diagnostics', () => {
  afterEach(stopAll);
  const checkWorkspace = { command: 'goMethodLens.server.checkWorkspace' };
  const codes = diagnostics => diagnostics.map(({ code }) => code);

  it('come with their page, follow the settings and the project file, and go on closing', async () => {
    const client = await start(lostWrite);
    await client.open('main.go');
    const [{ source, code, severity, codeDescription }] = await client.diagnostics('main.go');
    assert.deepEqual([source, code, severity], ['go-method-lens', 'lost-write', 2]);
    assert.match(codeDescription.href, /^file:.*\/docs\/rules\/lost-write\.md$/);
    assert.ok(existsSync(join(__dirname, '../../../docs/rules', basename(codeDescription.href))));

    client.folder.write('.methodlens.json', '{"rules": {"lost-write": "info"}}');
    await client.changedOnDisk('.methodlens.json');
    assert.equal((await client.diagnostics('main.go'))[0].severity, 3);
    const settings = { goMethodLens: { rules: { 'lost-write': 'error' } } };
    await client.notify('workspace/didChangeConfiguration', { settings });
    assert.equal((await client.diagnostics('main.go'))[0].severity, 1);

    await client.notify('textDocument/didClose', { textDocument: { uri: client.uri('main.go') } });
    assert.deepEqual(await client.diagnostics('main.go'), []);
  });

  it('follow an edit in another file', async () => {
    const client = await start(lostWrite);
    await Promise.all([client.open('main.go'), client.open('use.go')]);
    assert.deepEqual(await client.diagnostics('use.go'), []);
    await client.replace('main.go', 'l lamp', 'l *lamp');
    assert.deepEqual(codes(await client.diagnostics('use.go')), ['unaddressable-receiver']);
  });

  it('leave compile errors to gopls where Go is installed, and keep their fixes', async () => {
    const folder = new Folder(
      `${lostWrite.replace('l lamp', 'l *lamp')}-- _go/VERSION --\ngo1.27.0\n-- _go/src/README --\n`,
    );
    const client = await start(folder, { initializationOptions: { besideGopls: true } });
    const configure = (goMethodLens: object) =>
      client.notify('workspace/didChangeConfiguration', { settings: { goMethodLens } });
    await configure({ goroot: folder.path('_go') });
    await client.open('use.go');
    assert.deepEqual(await client.diagnostics('use.go'), []);
    const [fix] = await client.actions('use.go', 'switchOn', ['quickfix']);
    assert.deepEqual(codes(fix.diagnostics), ['unaddressable-receiver']);

    await configure({ goroot: folder.path('_go'), compileErrors: 'always' });
    assert.equal((await client.diagnostics('use.go')).length, 1);
    await configure({ goroot: folder.path('absent'), compileErrors: 'never' });
    assert.equal((await client.diagnostics('use.go')).length, 0);
    await configure({ goroot: folder.path('absent') });
    assert.equal((await client.diagnostics('use.go')).length, 1);
  });

  it('name the encoding of an open file that Go cannot read', async () => {
    const client = await start('');
    client.folder.write('wide.go', Buffer.from(`\uFEFF${promoted}`, 'utf16le'));
    await client.open('wide.go', promoted);
    assert.match((await client.next('window/showMessage')).message, /wide\.go.*UTF-16/);
  });

  it('name the limit that an open file goes past', async () => {
    const client = await start(`\nvar x = ${'('.repeat(2000)}1${')'.repeat(2000)}`);
    await client.open('main.go');
    assert.match((await client.next('window/showMessage')).message, /main\.go:2: .*limit of 1000 levels/);
  });

  it('see unsaved text in a workspace check', async () => {
    const client = await start(promoted);
    await client.open('main.go', lostWrite.split('-- ')[0]);
    assert.deepEqual(await client.execute(checkWorkspace), { files: 1, reports: 1, hints: 0 });
  });

  it('are counted by a workspace check as a list of problems counts them, without hints', async () => {
    const client = await start('package main\n\ntype t struct{ n int }\n\nfunc (this t) f() { this.n++ }\n');
    assert.deepEqual(await client.execute(checkWorkspace), { files: 1, reports: 2, hints: 1 });
    assert.match((await client.next('window/showMessage')).message, /found 1 problem\. .* 1 hint,/);
  });

  it('cover closed files, nested modules and added folders in a workspace check', async () => {
    const [lamp] = lostWrite.split('-- ');
    const client = await start(
      `${lamp}-- inner/go.mod --\nmodule inner\n-- inner/a.go --\n${lamp}-- testdata/a.go --\n${lamp}`,
    );
    const added = [{ uri: client.uri(new Folder(lamp).root), name: 'added' }];
    await client.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    assert.deepEqual(await client.execute(checkWorkspace), { files: 3, reports: 3, hints: 0 });
    assert.deepEqual(codes(await client.diagnostics('inner/a.go')), ['lost-write']);
    rmSync(client.folder.path('inner'), { recursive: true });
    await client.changedOnDisk('inner');
    assert.deepEqual(await client.diagnostics('inner/a.go'), []);
  });

  it('let a hover through during a long check, which can be cancelled', async () => {
    const folder = new Folder(promoted);
    const body = Array.from({ length: 2000 }, (_, n) => `func f${n}(t badge) { t.grow(); t.grow() }\n`).join(
      '',
    );
    for (let n = 0; n < 100; n++) folder.write(`p${n}/p.go`, promoted + body);
    const client = await start(folder);
    await client.open('main.go');
    const checking = client.execute(checkWorkspace);
    const { token } = await client.next('$/progress', ({ value }) => value.kind === 'begin');
    assert.match(await client.hover('main.go', 'grow'), /Pointer receiver/);
    await client.notify('window/workDoneProgress/cancel', { token });
    assert.equal(await checking, null);
    await client.next('$/progress', ({ value }) => value.kind === 'end');
  });
});
