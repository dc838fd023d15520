import assert from 'node:assert/strict';
import type { GoSettings } from '../../src/workspace/workspace';
import { goroot, machine, MODULE, namesOf, type Files } from './machine';

describe('build flags', () => {
  const tagsWith = (settings: GoSettings, GOFLAGS = '') =>
    machine({ ...MODULE, '/m/a.go': 'package m' }, { settings, env: { GOFLAGS } }).packageOf('/m/a.go').build
      .target.tags;

  it('set tags in every spelling, and the last one counts', () => {
    const spellings = [
      ['-tags', 'a,b'],
      ['--tags=a,b', '-v'],
      ["-tags='a b'"],
      ['-tags a,b'],
      ['-tags=c', '-ldflags', '-s -w', '-tags', 'a b'],
    ];
    for (const buildFlags of spellings) assert.deepEqual(tagsWith({ buildFlags }), ['a', 'b']);
  });

  it('win over GOFLAGS flag by flag, and give way to build tags', () => {
    assert.deepEqual(tagsWith({ buildFlags: ['-race'] }, '-tags=a'), ['a', 'race']);
    assert.deepEqual(tagsWith({ buildFlags: ['-tags=', '-race=false'] }, '-tags=a -race'), []);
    assert.deepEqual(tagsWith({ buildFlags: ['-tags=a'], buildTags: ['b'] }), ['b']);
    assert.deepEqual(tagsWith({ buildFlags: ['-gcflags', '-race'] }), []);
  });

  it('turn the vendor folder off', () => {
    const files = {
      '/m/go.mod': 'module m\ngo 1.22\nrequire example.com/lib v1.0.0\n',
      '/m/a.go': 'package m',
      '/m/vendor/modules.txt': '# example.com/lib v1.0.0\n## explicit\nexample.com/lib\n',
      '/m/vendor/example.com/lib/lib.go': 'package lib',
      '/home/user/go/pkg/mod/example.com/lib@v1.0.0/lib.go': 'package lib',
    };
    const originWith = (buildFlags: string[]) =>
      machine(files, { settings: { buildFlags } }).imported('/m/a.go', 'example.com/lib').origin;
    assert.deepEqual([originWith([]), originWith(['-mod', 'mod'])], ['vendor', 'module-cache']);
  });
});

describe('the settings of one folder', () => {
  const platforms = (folder: string): Files => ({
    [`${folder}/a.go`]: 'package p',
    [`${folder}/a_linux.go`]: 'package p',
    [`${folder}/a_windows.go`]: 'package p',
  });
  const windows = { env: { GOOS: 'windows' } };

  it('decide the build of its files, even within one module, and the innermost wins', () => {
    const files = { ...MODULE, ...platforms('/m'), ...platforms('/m/w/x'), ...platforms('/m/w/in') };
    const folders = [{ path: '/m/w/in' }, { path: '/m/w', ...windows }];
    const { packageOf } = machine({ ...files, ...platforms('/m/wide') }, { settings: { folders } });
    assert.deepEqual(
      ['/m', '/m/w/x', '/m/w/in', '/m/wide'].map(folder => namesOf(packageOf(`${folder}/a.go`).files)[1]),
      ['a_linux.go', 'a_windows.go', 'a_linux.go', 'a_linux.go'],
    );
  });

  it('reach what its files import from the other folders of a go.work', () => {
    const files = {
      '/go.work': 'go 1.22\nuse ./app\nuse ./lib',
      '/app/go.mod': 'module example.com/app',
      '/app/a.go': 'package app\nimport "example.com/lib"',
      '/lib/go.mod': 'module example.com/lib',
      ...platforms('/lib'),
    };
    const { workspace, packageOf, imported } = machine(files, {
      settings: { folders: [{ path: '/app', ...windows }, { path: '/lib' }] },
    });
    workspace.setFolders(['/app', '/lib']);
    assert.equal(namesOf(imported('/app/a.go', 'example.com/lib').files)[1], 'a_windows.go');
    assert.equal(namesOf(packageOf('/lib/a.go').files)[1], 'a_linux.go');
    assert.deepEqual(
      workspace.importersOf(packageOf('/lib/a.go')).map(({ folder }) => folder),
      ['/app'],
    );
  });

  it('make no second build when they say the same as the others', () => {
    const settings = { ...windows, folders: [{ path: '/m/w', ...windows }] };
    const { packageOf } = machine({ ...MODULE, ...platforms('/m'), ...platforms('/m/w') }, { settings });
    assert.equal(packageOf('/m/w/a.go').build, packageOf('/m/a.go').build);
  });

  it('choose its Go and its module cache, whose files are not for editing', () => {
    const library = '/gp/pkg/mod/example.com/lib@v1.0.0/lib.go';
    const files = {
      ...MODULE,
      ...goroot('/sdk', 'go1.24.0'),
      '/n/go.mod': 'module n\ngo 1.22\nrequire example.com/lib v1.0.0\n',
      '/n/a.go': 'package n',
      '/o/a.go': 'package o',
      [library]: 'package lib',
    };
    const folders = [
      { path: '/n', goroot: '/sdk', env: { GOPATH: '/gp' } },
      { path: '/o', goroot: '/typo' },
    ];
    const { workspace, imported, packageOf } = machine(files, { settings: { folders } });
    workspace.setFolders(['/m', '/n', '/o']);
    assert.equal(workspace.isEditable(library), false);
    assert.equal(packageOf(library), imported('/n/a.go', 'example.com/lib'));
    assert.equal(imported('/n/a.go', 'io').folder, '/sdk/src/io');
    assert.equal(workspace.standardLibrary.kind, 'shipped');
    assert.match(workspace.libraryNotices.join(), /GOROOT \/typo holds no Go/);
  });

  it('match a Windows folder in any case', () => {
    const settings = { folders: [{ path: 'c:\\App', env: { goos: 'linux' } }] };
    const { packageOf } = machine(platforms('C:\\app'), { platform: 'win32', settings });
    assert.equal(namesOf(packageOf('C:\\app\\a.go').files)[1], 'a_linux.go');
  });
});

describe('a go.mod with Latin-1 bytes', () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');

  it('is read when they are in comments, beside UTF-8 that counts', () => {
    const goMod = Buffer.concat([
      latin1('// Ren\xe9\r\nmodule example.com/m // caf\xe9\r\nrequire example.com/lib v1.0.0\r\n'),
      Buffer.from('replace example.com/lib => ./bibliothèque\r\n'),
    ]);
    const { workspace, packageOf, imported } = machine({
      '/m/go.mod': goMod,
      '/m/a.go': 'package m',
      '/m/bibliothèque/go.mod': latin1('module example.com/lib // \xa9\nrequire example.com/deep v1.0.0\n'),
      '/m/bibliothèque/a.go': 'package lib',
      '/home/user/go/pkg/mod/example.com/deep@v1.0.0/a.go': 'package deep',
    });
    assert.equal(packageOf('/m/a.go').importPath, 'example.com/m');
    assert.equal(imported('/m/a.go', 'example.com/lib').folder, '/m/bibliothèque');
    assert.equal(imported('/m/a.go', 'example.com/deep').name, 'deep');
    assert.deepEqual(workspace.problems, []);
  });

  it('loses only a line that has one outside a comment, and says so', () => {
    const goMod = latin1('module example.com/m\nreplace example.com/lib => ./caf\xe9\n');
    const { workspace, packageOf } = machine({ '/m/go.mod': goMod, '/m/a.go': 'package m' });
    assert.equal(packageOf('/m/a.go').importPath, 'example.com/m');
    assert.match(workspace.problems.join('\n'), /^\/m\/go\.mod:2: cannot be read: .* legacy encoding.*$/);
  });
});
