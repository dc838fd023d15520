import assert from 'node:assert/strict';
import { CACHE, cached, goroot, machine, MODULE, type Files } from './machine';

const A = '/m/a.go';
const main = (directives: string): Files => ({
  '/m/go.mod': `module example.com/m\n${directives}\n`,
  [A]: 'package m',
});

describe('imports', () => {
  it('lead to packages of the module, but not into a nested module', () => {
    const { imported, packageOf, whyMissing } = machine({
      ...main('go 1.22'),
      '/m/go-yaml/y.go': 'package yaml',
      '/m/nested/go.mod': 'module other',
      '/m/nested/deep/d.go': 'package deep',
      '/m/win/w_windows.go': 'package win',
    });
    const yaml = imported(A, 'example.com/m/go-yaml');
    assert.equal(yaml, packageOf('/m/go-yaml/y.go'));
    assert.deepEqual([yaml.name, yaml.origin, yaml.goVersion], ['yaml', 'workspace', '1.22']);
    assert.match(whyMissing(A, 'example.com/m/nested/deep'), /has no package/);
    assert.equal(packageOf('/m/nested/deep/d.go').importPath, 'other/deep');
    assert.match(whyMissing(A, 'example.com/m/win'), /no Go files for linux\/amd64/);
    assert.match(whyMissing(A, 'example.com/m/../m/go-yaml'), /not a valid import path/);
    assert.match(whyMissing(A, './go-yaml'), /relative import/);
  });

  it('lead into the module cache, with its escaped capitals and nested modules', () => {
    const { imported, packageOf, workspace } = machine({
      ...main('go 1.22\nrequire x.org/Big v1.0.0-RC\nrequire x.org/Big/sub v1.1.0'),
      ...cached('x.org/!big', 'v1.0.0-!r!c', 'go 1.19'),
      ...cached('x.org/!big/sub', 'v1.1.0'),
    });
    const big = imported(A, 'x.org/Big');
    const file = `${CACHE}/x.org/!big@v1.0.0-!r!c/lib.go`;
    assert.deepEqual([big.origin, big.goVersion], ['module-cache', '1.19']);
    assert.equal(packageOf(file), big);
    assert.equal(imported(file, 'x.org/Big/sub').folder, `${CACHE}/x.org/!big/sub@v1.1.0`);
    assert.deepEqual(
      [big, file, A].map(subject => workspace.isEditable(subject)),
      [false, false, true],
    );
  });

  it('of a cached module that no project uses follow its own go.mod', () => {
    const { imported } = machine({
      ...cached('x.org/a', 'v1.0.0', 'go 1.22\nrequire x.org/b v1.2.0'),
      ...cached('x.org/b', 'v1.2.0'),
    });
    assert.equal(imported(`${CACHE}/x.org/a@v1.0.0/lib.go`, 'x.org/b').folder, `${CACHE}/x.org/b@v1.2.0`);
  });

  it('obey replacements, the one for an exact version first', () => {
    const { imported, whyMissing } = machine({
      ...main(`go 1.22
        require (\nx.org/a v1.0.0\nx.org/b v1.0.0\nx.org/c v1.0.0\n)
        replace x.org/a v1.0.0 => y.org/fork v2.0.0+incompatible
        replace x.org/a => ../gone
        replace x.org/b => ../b
        replace x.org/c => ../gone`),
      ...cached('y.org/fork', 'v2.0.0+incompatible'),
      '/b/go.mod': 'module x.org/b',
      '/b/b.go': 'package b',
    });
    const fork = imported(A, 'x.org/a');
    assert.deepEqual([fork.importPath, fork.folder], ['x.org/a', `${CACHE}/y.org/fork@v2.0.0+incompatible`]);
    assert.equal(imported(A, 'x.org/b').folder, '/b');
    assert.match(whyMissing(A, 'x.org/c'), /replaced by \/gone/);
  });

  it('select the highest required version when go.mod is from before Go 1.17', () => {
    const { imported } = machine({
      ...main('go 1.16\nrequire x.org/a v1.0.0\nrequire x.org/b v1.0.0\nexclude x.org/c v1.11.0'),
      ...cached('x.org/a', 'v1.0.0', 'require x.org/c v1.9.0\nrequire x.org/b v1.1.0'),
      ...cached('x.org/b', 'v1.0.0', 'require x.org/c v1.10.0\nrequire x.org/a v1.0.0'),
      ...cached('x.org/b', 'v1.1.0', 'require x.org/c v1.11.0'),
      ...cached('x.org/c', 'v1.10.0'),
    });
    assert.equal(imported(A, 'x.org/b').folder, `${CACHE}/x.org/b@v1.1.0`);
    assert.equal(imported(A, 'x.org/c').folder, `${CACHE}/x.org/c@v1.10.0`);
  });

  it('say how to get what is missing, and heal once it is wholly downloaded', () => {
    const { host, workspace, imported, whyMissing } = machine(main('go 1.22\nrequire x.org/a v1.0.0'));
    assert.match(whyMissing(A, 'y.org/b'), /go get y\.org\/b/);
    assert.match(whyMissing(A, 'fmtt'), /not in the standard library/);
    assert.match(whyMissing(A, 'x.org/a'), /package x\.org\/a .*`go mod download`/);
    assert.deepEqual(
      workspace.missingImports.map(each => each.importPath),
      ['y.org/b', 'fmtt', 'x.org/a'],
    );

    const marker = `${CACHE}/cache/download/x.org/a/@v/v1.0.0.partial`;
    host.write(marker, '');
    host.write(`${CACHE}/x.org/a@v1.0.0/lib.go`, 'package lib');
    host.accesses.length = 0;
    assert.equal(workspace.retryMissing(), false);
    assert.ok(host.accesses.length <= 3);

    const { revision } = workspace;
    host.remove(marker);
    assert.equal(workspace.retryMissing(), true);
    assert.ok(workspace.revision > revision);
    assert.equal(imported(A, 'x.org/a').name, 'lib');
    assert.deepEqual([workspace.missingImports, workspace.retryMissing()], [[], false]);
  });

  describe('with a vendor folder', () => {
    const vendored = (go: string): Files => ({
      ...main(`go ${go}\nrequire x.org/a v1.0.0`),
      ...cached('x.org/a', 'v1.0.0'),
      '/m/vendor/modules.txt': '# x.org/a v1.0.0\n## explicit; go 1.18\nx.org/a\n',
      '/m/vendor/x.org/a/go.mod': 'module x.org/a',
      '/m/vendor/x.org/a/a.go': 'package a',
    });

    it('use it', () => {
      const { imported, packageOf, whyMissing, workspace } = machine(vendored('1.22'));
      const source = imported(A, 'x.org/a');
      assert.deepEqual(
        [source.origin, source.goVersion, workspace.isEditable(source)],
        ['vendor', '1.18', false],
      );
      assert.equal(packageOf('/m/vendor/x.org/a/a.go'), source);
      assert.match(whyMissing(A, 'x.org/b'), /go mod vendor/);
    });

    it('pass it over where Go does', () => {
      const originOf = (go: string, GOFLAGS: string) =>
        machine(vendored(go), { env: { GOFLAGS } }).imported(A, 'x.org/a').origin;
      assert.equal(originOf('1.22', '-mod=mod'), 'module-cache');
      assert.equal(originOf('1.13', ''), 'module-cache');
      assert.equal(originOf('1.13', '-mod=vendor'), 'vendor');
    });
  });

  describe('with go.work', () => {
    const files: Files = {
      ...main('go 1.22\nrequire x.org/a v1.0.0\nrequire x.org/r v1.0.0\nreplace x.org/r => ../wrong'),
      '/go.work': 'go 1.22\nuse ./m\nuse ./n\nreplace x.org/r => ./r',
      '/n/go.mod': 'module example.com/n\ngo 1.22\nrequire x.org/a v1.2.0',
      '/n/n.go': 'package n',
      '/r/go.mod': 'module x.org/r',
      '/r/r.go': 'package r',
      ...cached('x.org/a', 'v1.0.0'),
      ...cached('x.org/a', 'v1.2.0'),
    };

    it('share one build, its versions and its replacements', () => {
      const { imported, packageOf } = machine(files);
      assert.equal(imported(A, 'example.com/n'), packageOf('/n/n.go'));
      assert.equal(imported(A, 'x.org/a').folder, `${CACHE}/x.org/a@v1.2.0`);
      assert.equal(imported(A, 'x.org/r').folder, '/r');
    });

    it('obey GOWORK', () => {
      const off = machine(files, { env: { GOWORK: 'off' } });
      assert.equal(off.imported(A, 'x.org/a').folder, `${CACHE}/x.org/a@v1.0.0`);
      const named = machine(
        { ...files, '/other.work': 'use ./m\nuse ./r' },
        { env: { GOWORK: '/other.work' } },
      );
      assert.equal(named.imported(A, 'x.org/r'), named.packageOf('/r/r.go'));
    });
  });

  it('follow GOPATH, with the nearest vendor folder first', () => {
    const file = '/gp/src/x.org/p/sub/s.go';
    const { imported, packageOf } = machine(
      {
        [file]: 'package sub',
        '/gp/src/x.org/p/go.mod': 'module ignored',
        '/gp/src/x.org/p/vendor/y.org/v/v.go': 'package v',
        '/gp/src/y.org/v/v.go': 'package v',
        '/second/src/z.org/z/z.go': 'package z',
      },
      { env: { GOPATH: '/gp:/second', GO111MODULE: 'off' } },
    );
    assert.equal(packageOf(file).importPath, 'x.org/p/sub');
    assert.equal(imported(file, 'y.org/v').importPath, 'x.org/p/vendor/y.org/v');
    assert.equal(imported(file, 'z.org/z').folder, '/second/src/z.org/z');
    assert.equal(imported(file, '../../../y.org/v').importPath, 'y.org/v');
  });

  it("of the standard library and its commands use their own vendor folders, and nobody else's do", () => {
    const { imported, whyMissing, workspace } = machine({
      ...MODULE,
      [A]: 'package m',
      ...goroot('/usr/local/go', 'go1.24.0'),
      '/usr/local/go/src/vendor/golang.org/x/net/n.go': 'package net',
      '/usr/local/go/src/cmd/vendor/golang.org/x/net/n.go': 'package net',
      '/usr/local/go/src/cmd/go.mod': 'module cmd',
      '/usr/local/go/src/cmd/vet/main.go': 'package main',
    });
    const [io, vet] = ['/usr/local/go/src/io/io.go', '/usr/local/go/src/cmd/vet/main.go'];
    assert.equal(imported(io, 'golang.org/x/net').importPath, 'vendor/golang.org/x/net');
    assert.equal(imported(vet, 'golang.org/x/net').importPath, 'cmd/vendor/golang.org/x/net');
    assert.match(whyMissing(A, 'golang.org/x/net'), /no required module/);
    assert.equal(workspace.isEditable(io), false);
  });
});
