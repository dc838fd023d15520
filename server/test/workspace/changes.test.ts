import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Workspace } from '../../src/workspace/workspace';
import { machine, MODULE, namesOf } from './machine';

const A = '/m/a.go';
const TEXT = 'package m\nfunc f() { one() }\n';

function opened() {
  const made = machine({ ...MODULE, [A]: TEXT, '/m/b.go': 'package m', '/m/sub/s.go': 'package sub' });
  const source = made.packageOf(A);
  assert.equal(source.files[0]?.declarations.length, 1);
  made.host.accesses.length = 0;
  return { ...made, source, revisions: () => [made.workspace.revision, made.workspace.bodyRevision] };
}

describe('a moving workspace', () => {
  it('takes keystrokes without the disk, and keeps the package', () => {
    const { workspace, host, packageOf, source, revisions } = opened();
    workspace.setOverlay(A, TEXT);
    assert.deepEqual(revisions(), [0, 0]);
    workspace.setOverlay(A, TEXT.replace('one', 'two'));
    assert.deepEqual(revisions(), [0, 1]);
    workspace.setOverlay(A, TEXT.replace('f()', 'g()'));
    assert.deepEqual(revisions(), [1, 2]);
    assert.equal(packageOf(A), source);
    assert.deepEqual(host.accesses, []);
  });

  it('rebuilds the package for a new preamble, from the same files', () => {
    const { workspace, packageOf, source } = opened();
    workspace.setOverlay(A, TEXT.replace('\n', '\nimport "io"\n'));
    assert.notEqual(packageOf(A), source);
    assert.ok(packageOf(A).files.every((file, index) => file === source.files[index]));
  });

  it('ignores a save, and changes that no answer rests on', () => {
    const { workspace, host, revisions } = opened();
    workspace.setOverlay(A, `${TEXT}// more`);
    const before = revisions();
    const writes = { [A]: `${TEXT}// more`, '/m/README.md': '', '/m/sub/s.go': 'package other' };
    for (const [path, text] of Object.entries(writes)) host.write(path, text);
    workspace.filesChanged([...Object.keys(writes), '/m/go.mod']);
    workspace.setOverlay(A, undefined);
    assert.deepEqual(revisions(), before);
    assert.ok(!host.accesses.includes('readFile /m/sub/s.go'));
  });

  it('counts an unsaved file for as long as it is open', () => {
    const { workspace, packageOf } = opened();
    workspace.setOverlay('/m/new.go', 'package m');
    assert.deepEqual(namesOf(packageOf(A).files), ['a.go', 'b.go', 'new.go']);
    workspace.setOverlay('/m/new.go', undefined);
    assert.deepEqual(namesOf(packageOf(A).files), ['a.go', 'b.go']);
  });

  it('follows a renamed folder that is reported without its files', () => {
    const { workspace, host, imported, whyMissing } = opened();
    imported(A, 'example.com/m/sub');
    whyMissing(A, 'example.com/m/moved/deep');
    host.rename('/m/sub', '/m/moved/deep');
    workspace.filesChanged(['/m/sub', '/m/moved']);
    assert.equal(workspace.file('/m/sub/s.go'), undefined);
    assert.match(whyMissing(A, 'example.com/m/sub'), /has no package/);
    assert.equal(imported(A, 'example.com/m/moved/deep').name, 'sub');
  });

  it('follows the settings', () => {
    const { workspace, packageOf } = opened();
    workspace.configure({ env: { GOOS: 'plan9' } });
    assert.equal(packageOf(A).build.target.goos, 'plan9');
  });

  it('answers as a fresh workspace does after any sequence of changes', () => {
    const sources = ['/m/a.go', '/m/b.go', '/m/b_test.go', '/m/p/a.go', '/m/p/a_windows.go', '/m/p/q/a.go'];
    const goText = fc.constantFrom(
      'package m',
      'package main',
      'package main\nfunc main() {}',
      'package main\ntype T int',
      'package main\ntype T int\nfunc main() {}',
      'package m_test\nimport "m/p"',
      'package p\nimport "m/p/q"',
      '//go:build extra\npackage m',
      '',
    );
    const moduleText = fc.constantFrom('module m', 'module n\ngo 1.22', 'use .\nuse ./p');
    const step = fc.oneof(
      fc.tuple(fc.constantFrom('write', 'open'), fc.constantFrom(...sources), goText),
      fc.tuple(fc.constant('write'), fc.constantFrom('/m/go.mod', '/m/p/go.mod', '/m/go.work'), moduleText),
      fc.tuple(fc.constant('close'), fc.constantFrom(...sources), fc.constant('')),
      fc.tuple(fc.constant('remove'), fc.constantFrom(...sources, '/m/p', '/m/go.mod'), fc.constant('')),
    );
    const answersOf = (workspace: Workspace) =>
      sources.map(path => {
        const source = workspace.packageOf(path);
        if (!source) return workspace.whyUnreadable(path);
        return {
          identity: [source.importPath, source.name, source.goVersion, source.build.target],
          files: [...source.files, ...source.testFiles].map(file => [file.path, file.text]),
          importers: workspace.importersOf(source).map(importer => importer.importPath),
        };
      });

    const staysFresh = (steps: [string, string, string][]) => {
      const { host, workspace } = machine({ '/m/go.mod': 'module m' });
      const overlays = new Map<string, string | undefined>();
      for (const [action, path, text] of steps) {
        if (action === 'open' || action === 'close') {
          overlays.set(path, action === 'open' ? text : undefined);
          workspace.setOverlay(path, overlays.get(path));
        } else {
          if (action === 'write') host.write(path, text);
          else host.remove(path);
          workspace.filesChanged([path]);
        }
        const fresh = new Workspace(host);
        for (const overlay of overlays) fresh.setOverlay(...overlay);
        assert.deepEqual(answersOf(workspace), answersOf(fresh));
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 15, maxLength: 25 }), staysFresh), {
      seed: 1,
      numRuns: 25,
    });
  });
});
