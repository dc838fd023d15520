import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { applyPatch } from 'diff';
import { writeAll } from '../../src/cli/write-all';
import { Folder } from '../support/processes';
import { blocked, promoted, risky } from '../support/samples';

describe('receivers', () => {
  const toPointer = (type: string) => ['receivers', 'pointer', '.', '--type', type];

  it('prints a diff that applies, and writes nothing unasked', () => {
    const folder = new Folder(risky);
    const [{ verdict, consequences, diff }] = folder.json(...toPointer('version'));
    assert.equal(verdict, 'risky');
    assert.deepEqual([consequences[0].file, consequences[0].line], ['main.go', 11]);
    assert.equal(applyPatch(risky, diff), risky.replace('(v version)', '(v *version)'));
    assert.equal(folder.read('main.go'), risky);
  });

  it('writes a risky plan only with --force', () => {
    const folder = new Folder(risky);
    const { status, stdout } = folder.run(...toPointer('version'), '--write');
    assert.deepEqual([status, folder.read('main.go')], [1, risky]);
    assert.match(stdout, /^ {2}main\.go:11:14: risky: /m);
    assert.equal(folder.run(...toPointer('version'), '--write', '--force').status, 0);
    assert.match(folder.read('main.go'), /\(v \*version\)/);
  });

  it('prints the first places of each kind, worst first, and all of them as JSON', () => {
    const prints = '\tfmt.Println(v)\n'.repeat(7);
    const folder = new Folder(
      `package lib\n\nimport "fmt"\n\ntype Version int\n\nfunc (v Version) String() string { return "v" }\n\nfunc show(v []Version) {\n${prints}}\n`,
    );
    const { stdout } = folder.run(...toPointer('Version'));
    assert.match(
      stdout,
      /^Code that looks for a method .* \(7 places\):\n( {2}main\.go:\d+:\d+: risky: .*\n){5} {2}and 2 more, .*\nCode outside /m,
    );
    const [{ onlyExportedApi, consequences }] = folder.json(...toPointer('Version'));
    assert.equal(onlyExportedApi, false);
    assert.deepEqual(
      consequences.map(({ kind, weight }) => `${weight} ${kind}`),
      [...Array(7).fill('risky runTimeMethod'), 'risky exportedApi'],
    );
  });

  it('marks a plan whose only risk is exported API, and still wants --force', () => {
    const folder = new Folder('package lib\n\ntype Size int\n\nfunc (s Size) Touch() {}\n');
    const [{ verdict, onlyExportedApi }] = folder.json(...toPointer('Size'));
    assert.deepEqual([verdict, onlyExportedApi], ['risky', true]);
    const { status, stdout } = folder.run(...toPointer('Size'), '--write');
    assert.equal(status, 1);
    assert.match(stdout, /^risky: .*may need a change\.$/m);
  });

  it('never writes a blocked plan', () => {
    const folder = new Folder(blocked);
    const { status, stdout } = folder.run(...toPointer('cell'), '--write', '--force');
    assert.equal(status, 1);
    assert.match(stdout, /^.* \(1 place\):\n {2}table\.go:5:\d+: blocked: /);
    assert.match(folder.read('main.go'), /\(c cell\)/);
  });

  it('calls a plan with nothing to change safe', () => {
    assert.deepEqual(new Folder(promoted).json(...toPointer('shape')), [
      { verdict: 'safe', onlyExportedApi: false, consequences: [], diff: '' },
    ]);
  });

  it('keeps a byte order mark, line endings, the mode and a link', function () {
    if (process.platform === 'win32') this.skip();
    const source = '\uFEFFpackage main\r\n\r\ntype cell int\r\n\r\nfunc (c cell) touch() {}\r\n';
    const folder = new Folder(source);
    renameSync(folder.path('main.go'), folder.path('target'));
    symlinkSync('target', folder.path('main.go'));
    chmodSync(folder.path('target'), 0o640);
    assert.equal(folder.run(...toPointer('cell'), '--write').status, 0);
    assert.equal(folder.read('target'), source.replace('c cell', 'c *cell'));
    assert.equal(statSync(folder.path('target')).mode & 0o777, 0o640);
    assert.ok(lstatSync(folder.path('main.go')).isSymbolicLink());
  });

  it('writes no file if one cannot be written', () => {
    const folder = new Folder('-- a --\nold\n-- b --\nsaved meanwhile\n');
    const rewrites = ['a', 'b'].map(name => ({ path: folder.path(name), before: 'old\n', after: 'new\n' }));
    assert.throws(() => writeAll(rewrites), /No file was changed.*has changed since it was read/);
    assert.equal(folder.read('a'), 'old\n');
    assert.deepEqual(readdirSync(folder.root).sort(), ['a', 'b', 'go.mod']);
  });
});
