import assert from 'node:assert/strict';
import type { PackageSource } from '../../src/workspace/model';
import { machine, namesOf, type Files } from './machine';

const labelsOf = (sources: Iterable<PackageSource>) =>
  [...sources].map(({ importPath, build }) => `${importPath} ${build.target.goos}`);

const FILES: Files = {
  '/w/m/go.mod': 'module m\ngo 1.22',
  '/w/m/base/b.go': 'package base',
  '/w/m/base/b_windows.go': 'package base',
  '/w/m/base/x_test.go': 'package base_test\nimport "m/base"',
  '/w/m/direct/d.go': 'package direct\nimport ("m/base"; "m/far")',
  '/w/m/far/f.go': 'package far\nimport "m/direct"',
  '/w/m/plain/p.go': 'package plain\nimport ("bufio"; "m/tested")',
  '/w/m/tested/t.go': 'package tested',
  '/w/m/tested/t_test.go': 'package tested\nimport "m/far"',
  '/w/m/tested/x_test.go': 'package tested_test\nimport "m/tested"',
  '/w/m/win/w_windows.go': 'package win\nimport "m/base"',
  '/w/m/vendor/v/v.go': 'package v\nimport "m/base"',
  '/w/n/go.mod': 'module n\ngo 1.22\nrequire m v1.0.0\nreplace m => ../m',
  '/w/n/n.go': 'package n\nimport "m/base"',
};

describe('searching the workspace', () => {
  it("covers the module when no folder is open, in the asker's build", () => {
    const { workspace, packageOf } = machine(FILES);
    const names = 'base base_test direct far plain tested tested_test win'.split(' ');
    assert.deepEqual(
      labelsOf(workspace.workspacePackages(packageOf('/w/m/base/b_windows.go'))),
      names.map(name => `m/${name} windows`),
    );
  });

  it('reads no further than the caller does', () => {
    const { host, workspace, packageOf } = machine(FILES);
    const [first] = workspace.workspacePackages(packageOf('/w/m/base/b.go'));
    assert.equal(first, packageOf('/w/m/base/b.go'));
    assert.ok(!host.accesses.some(access => access.includes('/far')));
  });

  it('finds importers through cycles, tests, other platforms and other modules', () => {
    const { workspace, packageOf } = machine(FILES);
    workspace.setFolders(['/w']);
    assert.deepEqual(labelsOf(workspace.importersOf(packageOf('/w/m/base/b.go'))), [
      'm/base_test linux',
      'm/direct linux',
      'm/far linux',
      'm/tested linux',
      'm/tested_test linux',
      'm/win windows',
      'n linux',
    ]);
  });

  it('follows imports to where no walk goes, and takes a package named vendor', () => {
    const user = (name: string, more = '') => `package ${name}\nimport ("m/base"; ${more})`;
    const { workspace, packageOf } = machine({
      '/m/go.mod':
        'module m\ngo 1.25\nignore ./web\ntool m/_tools\nrequire lib v1.0.0\nreplace lib => ../lib',
      '/m/base/b.go': 'package base',
      '/m/main.go': 'package main\nimport (_ "m/_gen"; _ "m/web"; _ "lib")',
      '/m/main_test.go': 'package main\nimport _ "m/testdata/fake"',
      '/m/_gen/g.go': user('gen', '_ "m/.deep"'),
      '/m/.deep/d.go': user('deep'),
      '/m/_tools/t.go': user('main'),
      '/m/_unused/u.go': user('unused'),
      '/m/web/w.go': user('web'),
      '/m/testdata/fake/f.go': user('fake'),
      '/m/shop/vendor/v.go': user('vendor'),
      '/m/shop/vendor/copied/c.go': user('copied'),
      '/lib/go.mod': 'module lib',
      '/lib/l.go': user('lib'),
    });
    const base = packageOf('/m/base/b.go');
    const pathsOf = (sources: Iterable<PackageSource>) => [...sources].map(each => each.importPath).sort();
    const built = ['lib', 'm', 'm/.deep', 'm/_gen', 'm/_tools', 'm/shop/vendor', 'm/web'];
    assert.deepEqual(pathsOf(workspace.importersOf(base)), [...built, 'm/testdata/fake'].sort());
    assert.deepEqual(pathsOf(workspace.workspacePackages(base, 'withoutTests')), [...built, 'm/base'].sort());
  });

  it('finds importers through the standard library', () => {
    const { workspace, imported } = machine(FILES);
    assert.deepEqual(labelsOf(workspace.importersOf(imported('/w/m/base/b.go', 'io'))), ['m/plain linux']);
  });

  it('covers every file of a folder with few variants', () => {
    const { workspace } = machine({
      '/m/a.go': 'package m',
      '/m/a_windows.go': 'package m',
      '/m/b_windows_arm64.go': 'package m',
      '/m/c.go': '//go:build !unix\npackage m',
      '/m/gen.go': '//go:build ignore\npackage main',
    });
    assert.deepEqual(
      workspace.variantsOf('/m').map(({ files }) => namesOf(files).join(' ')),
      ['a.go', 'a.go a_windows.go b_windows_arm64.go c.go', 'gen.go'],
    );
  });
});
