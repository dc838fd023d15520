import assert from 'node:assert/strict';
import { maximumFileSize } from '../../src/workspace/reading';
import { machine, MODULE, namesOf } from './machine';

const PROGRAM = 'package main\nfunc main() {}\n';

describe("a file's package", () => {
  it('keeps tests and external tests apart', () => {
    const { packageOf } = machine({
      ...MODULE,
      '/m/b.go': 'package m',
      '/m/a.go': 'package m',
      '/m/a_test.go': 'package m',
      '/m/x_test.go': 'package m_test',
    });
    const source = packageOf('/m/a_test.go');
    const external = packageOf('/m/x_test.go');
    assert.deepEqual([namesOf(source.files), namesOf(source.testFiles)], [['a.go', 'b.go'], ['a_test.go']]);
    assert.equal(source.externalTests, external);
    assert.deepEqual(
      [external.importPath, external.name, external.files],
      ['example.com/m_test', 'm_test', []],
    );
  });

  it('is under another target when the usual one leaves the file out', () => {
    const { packageOf } = machine({
      ...MODULE,
      '/m/all.go': 'package m',
      '/m/a_linux.go': 'package m',
      '/m/a_windows.go': 'package m',
      '/m/b_js.go': 'package m',
      '/m/c.go': 'package m\nimport "C"',
      '/m/new.go': '//go:build go1.21\npackage m',
      '/m/old.go': '//go:build !go1.20\npackage m',
      '/m/tagged.go': '//go:build slow && !linux\npackage m',
    });
    const summary = (name: string) => {
      const { build, files } = packageOf(`/m/${name}`);
      return `${build.target.goos}/${build.target.goarch} ${namesOf(files).join(' ')}`;
    };
    assert.equal(summary('all.go'), 'linux/amd64 a_linux.go all.go new.go');
    assert.equal(summary('a_windows.go'), 'windows/amd64 a_windows.go all.go new.go');
    assert.equal(summary('b_js.go'), 'js/wasm all.go b_js.go new.go');
    assert.equal(summary('c.go'), 'linux/amd64 a_linux.go all.go c.go new.go');
    assert.equal(summary('old.go'), 'linux/amd64 a_linux.go all.go old.go');
    assert.equal(summary('tagged.go'), 'darwin/amd64 all.go new.go tagged.go');
  });

  it('is the file alone for an ignored program, which still imports from its module', () => {
    const { packageOf, imported } = machine({
      ...MODULE,
      '/m/a.go': 'package m',
      '/m/gen.go': `//go:build ignore\n\n${PROGRAM}`,
      '/m/other.go': '//go:build ignore\n\npackage m',
    });
    assert.deepEqual(namesOf(packageOf('/m/gen.go').files), ['gen.go']);
    assert.equal(imported('/m/gen.go', 'example.com/m'), packageOf('/m/a.go'));
  });

  it('is its own program, with the shared files, among several', () => {
    const { packageOf } = machine({
      '/s/one.go': PROGRAM,
      '/s/two.go': PROGRAM,
      '/s/shared.go': 'package main\nconst template = `\nfunc main() {}\n`\n',
    });
    assert.deepEqual(namesOf(packageOf('/s/one.go').files), ['one.go', 'shared.go']);
    assert.deepEqual(namesOf(packageOf('/s/two.go').files), ['shared.go', 'two.go']);
    assert.equal(packageOf('/s/shared.go'), packageOf('/s/one.go'));
  });

  it("leaves the folder's package whole when one clause is mistyped or not yet there", () => {
    const { packageOf, imported } = machine({
      ...MODULE,
      '/m/a.go': 'package sto',
      '/m/b.go': 'package store',
      '/m/c.go': 'package store',
      '/m/d.go': '',
    });
    assert.deepEqual(namesOf(imported('/m/b.go', 'example.com/m').files), ['b.go', 'c.go', 'd.go']);
    assert.deepEqual(namesOf(packageOf('/m/a.go').files), ['a.go']);
  });

  it('lets an untitled buffer import as the first folder does', () => {
    const { workspace, imported, packageOf } = machine({ ...MODULE, '/m/a.go': 'package m' });
    workspace.setFolders(['/m']);
    workspace.setOverlay('untitled:Untitled-1', PROGRAM);
    assert.equal(imported('untitled:Untitled-1', 'example.com/m'), packageOf('/m/a.go'));
    assert.equal(workspace.isEditable('untitled:Untitled-1'), true);
  });

  it('costs no test, no foreign file, no other folder and no more of an import than one file', () => {
    const { host, packageOf, imported } = machine({
      ...MODULE,
      '/m/a.go': 'package m',
      '/m/a_test.go': 'package m',
      '/m/a_windows.go': 'package m',
      '/m/used/a.go': 'package used',
      '/m/used/b.go': 'package used',
      '/m/unused/a.go': 'package unused',
    });
    assert.equal(packageOf('/m/a.go').files.length, 1);
    assert.equal(imported('/m/a.go', 'example.com/m/used').name, 'used');
    assert.deepEqual(host.accesses.filter(access => /^read\w+ \/m/.test(access)).sort(), [
      'readFile /m/a.go',
      'readFile /m/go.mod',
      'readFile /m/used/a.go',
      'readFolder /m',
      'readFolder /m/used',
    ]);
  });
});

describe('files as people save them', () => {
  it('keep a BOM, in a folder with any name', () => {
    const path = '/my café/#1 100%/a.go';
    const { packageOf, workspace } = machine({ [path]: '\uFEFFpackage é\r\n' });
    assert.equal(packageOf(path).name, 'é');
    assert.equal(workspace.file(path)?.text, '\uFEFFpackage é\r\n');
  });

  it('get a reason when they cannot be read, and are listed by their package', () => {
    const { host, workspace, packageOf } = machine({
      '/m/a.go': 'package m',
      '/m/be.go': Buffer.from('package m', 'utf16le').swap16(),
      '/m/big.go': new Uint8Array(maximumFileSize + 1),
      '/m/ignored.go': Buffer.from('//go:build ignore\npackage m // é', 'latin1'),
      '/m/latin.go': Buffer.from('package m // é', 'latin1'),
      '/m/le.go': Buffer.from('\uFEFFpackage m', 'utf16le'),
    });
    host.deny('/m/secret.go');
    const reasons = { be: /UTF-16 BE/, big: /32 MB/, latin: /legacy/, le: /UTF-16 LE/, secret: /permission/ };
    for (const [name, reason] of Object.entries({ ...reasons, absent: /does not exist/ })) {
      assert.equal(workspace.packageOf(`/m/${name}.go`), undefined);
      assert.match(workspace.whyUnreadable(`/m/${name}.go`) ?? '', reason);
    }
    assert.equal(workspace.whyUnreadable('/m/a.go'), undefined);
    assert.deepEqual(
      namesOf(packageOf('/m/a.go').unreadableFiles),
      Object.keys(reasons).map(name => `${name}.go`),
    );
  });

  it('are one file under any Windows spelling', () => {
    const { workspace, packageOf, imported } = machine(
      {
        'C:\\Go\\VERSION': 'go1.24.0',
        'C:\\Go\\src\\io\\io.go': 'package io',
        'D:\\Code\\go.mod': 'module m\r\ngo 1.22\r\nrequire x.org/a v1.0.0\r\n',
        'D:\\Code\\Sub\\a.go': 'package sub',
        'D:\\Code\\Sub\\b_windows.go': 'package sub',
        'E:\\Cache\\x.org\\a@v1.0.0\\inner\\i.go': 'package inner',
      },
      { platform: 'win32', env: { GoModCache: 'E:\\Cache' } },
    );
    const path = 'd:\\Code\\Sub\\a.go';
    workspace.setOverlay('d:/code/sub/A.go', 'package sub // edited');
    assert.equal(workspace.file(path), workspace.file('D:/CODE/sub/a.go'));
    assert.equal(packageOf(path).importPath, 'm/Sub');
    assert.deepEqual(
      packageOf(path).files.map(file => file.text),
      ['package sub // edited', 'package sub'],
    );
    assert.equal(imported(path, 'io').folder, 'C:\\Go\\src\\io');
    assert.equal(imported(path, 'x.org/a/inner'), packageOf('e:\\cache\\x.org\\a@v1.0.0\\inner\\i.go'));
    assert.equal(workspace.match(['.\\...'], 'D:\\Code')[0]?.source, packageOf(path));
  });
});
