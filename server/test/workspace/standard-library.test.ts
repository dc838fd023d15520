import assert from 'node:assert/strict';
import { CACHE, goroot, machine, MODULE, type Files } from './machine';

function libraryOf(files: Files, options: Parameters<typeof machine>[1] = {}) {
  const { workspace } = machine({ ...MODULE, ...files }, options);
  workspace.setFolders(['/m']);
  return workspace.standardLibrary;
}

describe('finding Go', () => {
  const installed = {
    ...goroot('/set', 'go1.25.0'),
    ...goroot('/named', 'go1.24.0'),
    ...goroot('/tools/go', 'go1.23.0'),
    '/tools/go/bin/go': '',
    ...goroot('/usr/local/go', 'go1.22.5'),
  };

  it('prefers the setting, then GOROOT, then PATH, then the usual folders', () => {
    const env = { GOROOT: '/named', PATH: '/bin:/tools/go/bin' };
    assert.equal(libraryOf(installed, { env, settings: { goroot: '/set' } }).path, '/set');
    assert.equal(libraryOf(installed, { env }).path, '/named');
    assert.equal(libraryOf(installed, { env, settings: { env: { GOROOT: '' } } }).path, '/tools/go');
    assert.deepEqual(libraryOf(installed), { kind: 'goroot', version: 'go1.22.5', path: '/usr/local/go' });
  });

  it('says so when GOROOT holds no Go, and does not look further', () => {
    const { kind, notice } = libraryOf(installed, { env: { GOROOT: '/empty' } });
    assert.equal(kind, 'shipped');
    assert.match(notice ?? '', /GOROOT \/empty holds no Go/);
  });

  it('switches to the downloaded toolchain that go.mod asks for', () => {
    const path = `${CACHE}/golang.org/toolchain@v0.0.1-go1.26.0.linux-amd64`;
    const asking = (lines: string, env = {}) =>
      libraryOf({ ...installed, ...goroot(path, 'go1.26.0'), '/m/go.mod': `module m\n${lines}` }, { env });
    assert.equal(asking('go 1.26').path, path);
    assert.equal(asking('go 1.21\ntoolchain go1.26.0').path, path);
    assert.equal(asking('go 1.21', { GOTOOLCHAIN: 'go1.26.0' }).path, path);
    assert.equal(asking('go 1.22.1').path, '/usr/local/go');
    assert.equal(asking('go 1.26', { GOTOOLCHAIN: 'local' }).path, '/usr/local/go');
    assert.equal(
      asking('go 1.26.1').notice,
      'The toolchain go1.26.1 is not downloaded, so go1.22.5 is used.',
    );
  });
});

describe('the shipped standard library', () => {
  const bare = () => machine({ ...MODULE, '/m/a.go': 'package m' });

  it('serves when there is no Go, as ordinary files that cannot be edited', () => {
    const { imported, packageOf, workspace } = bare();
    const sync = imported('/m/a.go', 'sync');
    const [file = assert.fail()] = sync.files;
    assert.deepEqual(
      [sync.name, sync.origin, workspace.standardLibrary.kind],
      ['sync', 'shipped', 'shipped'],
    );
    assert.match(file.text, /^func \(m \*Mutex\) Lock\(\)$/m);
    assert.match(file.text, /^func \(\*noCopy\) Lock\(\)$/m);
    assert.equal(packageOf(file.path), sync);
    assert.equal(workspace.isEditable(file.path), false);
    assert.equal(imported('/m/a.go', 'math/rand/v2').name, 'rand');
  });

  it('holds every package that it imports, and skims cleanly', () => {
    const matches = bare().workspace.match(['std'], '/m');
    assert.ok(matches.length > 150);
    for (const { source, files } of matches) {
      assert.deepEqual(
        files.map(file => file.damaged),
        [false],
        source.importPath,
      );
      for (const { path } of files.flatMap(file => file.preamble.imports)) {
        if (path !== 'unsafe') assert.equal(source.build.resolveImport(path, source).kind, 'found', path);
      }
    }
  });
});
