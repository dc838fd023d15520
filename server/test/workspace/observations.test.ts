import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { Observations } from '../../src/workspace/observations';
import { Reach } from '../../src/workspace/reach';
import { Workspace } from '../../src/workspace/workspace';
import { memoryHost } from '../support/memory-host';
import { CACHE, cached, goroot, type Files } from './machine';

function observed(files: Files) {
  const host = memoryHost(files, { env: { GOROOT: '/go' } });
  const observations = new Observations(host);
  const workspace = new Workspace(observations.host);
  const reach = new Reach(host, path => workspace.isInstalled(path));
  const review = () => {
    const changed = new Set<string>();
    const report = (paths: string[]) => paths.forEach(path => changed.add(path));
    finish(observations.review(path => reach.isMutable(path), report));
    return [...changed].sort();
  };
  return { host, observations, workspace, reach, review };
}

function searched() {
  const made = observed({
    ...goroot('/go', 'go1.22.0'),
    ...cached('x.org/dep', 'v1.0.0'),
    '/m/go.mod': 'module m\ngo 1.22\nrequire (\nx.org/dep v1.0.0\nlib v1.0.0\n)\nreplace lib => ../lib',
    '/m/sub/a.go': 'package sub\nimport ("io"; "x.org/dep"; "lib")',
    '/m/other/o.go': 'package other',
    '/lib/go.mod': 'module lib',
    '/lib/l.go': 'package lib',
    '/loose/one.go': 'package one',
  });
  made.workspace.setFolders(['/m/sub']);
  made.reach.setFolders(['/m/sub']);
  for (const path of ['/m/sub/a.go', '/loose/one.go'])
    made.workspace.importersOf(made.workspace.packageOf(path));
  return made;
}

describe('looking at the disk again', () => {
  it('finds what was changed, added or removed, once', () => {
    const { host, review } = searched();
    assert.deepEqual(review(), []);
    host.write('/lib/l.go', 'package bil');
    host.write('/m/new/deep/n.go', 'package deep');
    host.write('/go.work', 'use ./m');
    host.write('/m/notes.txt', '');
    host.remove('/m/other/o.go');
    assert.deepEqual(review(), ['/go.work', '/lib/l.go', '/m/new', '/m/other/o.go']);
    assert.deepEqual(review(), []);
  });

  it('reads no file, and leaves the module cache and GOROOT alone', () => {
    const { host, review } = searched();
    const isInstalled = (access: string) => access.includes(CACHE) || access.includes(' /go/src/');
    assert.ok(host.accesses.some(isInstalled));
    host.accesses.length = 0;
    review();
    assert.deepEqual(
      host.accesses.filter(access => isInstalled(access) || access.startsWith('readFile')),
      [],
    );
  });

  it('misses no change because someone has asked in between', () => {
    const { host, observations, review } = searched();
    host.write('/lib/l.go', 'package bil');
    host.write('/lib/brief.go', 'package lib');
    observations.host.stat('/lib/l.go');
    observations.host.readFolder('/lib');
    host.remove('/lib/brief.go');
    assert.deepEqual(review(), ['/lib/brief.go', '/lib/l.go']);
  });

  it('takes a large repository in short steps, go.mod first', () => {
    const names = Array.from({ length: 1000 }, (_, index) => `/m/f${index}.go`);
    const { host, observations } = observed({
      ...Object.fromEntries(names.map(name => [name, ''])),
      '/m/go.mod': '',
    });
    for (const path of [...names, '/m/go.mod']) observations.host.stat(path);
    host.write('/m/go.mod', 'module m');
    host.accesses.length = 0;
    const reports: string[][] = [];
    observations
      .review(
        () => true,
        paths => reports.push(paths),
      )
      .next();
    assert.deepEqual([reports, host.accesses.length], [[['/m/go.mod']], 100]);
  });

  it('has outside modules watched whole, a loose folder alone, and nothing installed', () => {
    const { observations, reach } = searched();
    assert.deepEqual(finish(reach.foldersToWatch(observations.files(), name => /\.(go|mod)$/.test(name))), [
      { folder: '/m', isRecursive: true },
      { folder: '/lib', isRecursive: true },
      { folder: '/loose', isRecursive: false },
    ]);
  });
});
