import assert from 'node:assert/strict';
import { InputError } from '../../src/workspace/workspace';
import { CACHE, cached, goroot, machine, namesOf, type Files } from './machine';

const FILES: Files = {
  '/m/go.mod': `module m.org\ngo 1.25\nrequire x.org/a.go v1.0.0\nrequire x.org/absent v1.0.0
    ignore ./web\nignore generated\ntool x.org/a.go/gen`,
  '/m/a.go': 'package m\nimport "io"',
  '/m/a_test.go': 'package m',
  '/m/x_test.go': 'package m_test',
  '/m/sub/s.go': 'package sub',
  '/m/sub/s_windows.go': 'package sub',
  '/m/sub/web/w.go': 'package web',
  '/m/sub/generated/g.go': 'package generated',
  '/m/subtle/only_test.go': 'package subtle',
  '/m/web/w.go': 'package web',
  '/m/win/w_windows.go': 'package win',
  '/m/_old/o.go': 'package old',
  '/m/testdata/t.go': 'package t',
  '/m/vendor/v/v.go': 'package v',
  '/m/nested/go.mod': 'module nested',
  '/m/nested/n.go': 'package nested',
  '/m/docs/readme.md': '',
  ...cached('x.org/a.go', 'v1.0.0'),
  [`${CACHE}/x.org/a.go@v1.0.0/gen/main.go`]: 'package main',
  ...goroot('/usr/local/go', 'go1.25.0'),
  '/usr/local/go/src/builtin/builtin.go': 'package builtin',
  '/usr/local/go/src/vendor/x.org/v/v.go': 'package v',
  '/usr/local/go/src/cmd/go.mod': 'module cmd',
  '/usr/local/go/src/cmd/vet/main.go': 'package main',
};

describe('patterns', () => {
  const match = (patterns: string, cwd = '/m', files = FILES) =>
    machine(files).workspace.match(patterns.split(' '), cwd);
  const pathsOf = (...parameters: Parameters<typeof match>) =>
    match(...parameters)
      .map(({ source }) => source.importPath)
      .join(' ');

  const whole = 'm.org m.org_test m.org/sub m.org/sub/web m.org/subtle';
  const expectations = {
    './...': whole,
    'm.org/...': whole,
    work: whole,
    '.': 'm.org m.org_test',
    './sub/... m.org/sub': 'm.org/sub m.org/sub/web',
    './sub...': 'm.org/sub m.org/sub/web m.org/subtle',
    './.../web': 'm.org/sub/web',
    'sub/ /m/testdata ./nested': 'm.org/sub m.org/testdata nested',
    './vendor/...': 'm.org/vendor/v',
    'x.org/a.go': 'x.org/a.go',
    'x.org/...': 'x.org/a.go x.org/a.go/gen',
    tool: 'x.org/a.go/gen',
    all: `${whole} x.org/a.go/gen io`,
    std: 'io vendor/x.org/v',
    cmd: 'cmd/vet',
  };
  for (const [patterns, paths] of Object.entries(expectations)) {
    it(`expands ${patterns}`, () => assert.equal(pathsOf(patterns), paths));
  }

  it('leaves out commands, vendored packages and builtin in GOROOT', () => {
    assert.equal(pathsOf('./...', '/usr/local/go/src'), 'io');
  });

  it('enters the modules below a folder that is in none', () => {
    const files = {
      '/w/a/go.mod': 'module a',
      '/w/a/a.go': 'package a',
      '/w/b/go.mod': 'module b',
      '/w/b/b.go': 'package b',
    };
    assert.equal(pathsOf('./...', '/w', files), 'a b');
  });

  it('narrows to the files that are named, inside their whole package', () => {
    const [first, second] = match('a_test.go ./sub/s_windows.go');
    assert.deepEqual(namesOf(first?.files ?? []), ['a_test.go']);
    assert.deepEqual(namesOf(second?.files ?? []), ['s_windows.go']);
    assert.deepEqual(namesOf(second?.source.files ?? []), ['s.go', 's_windows.go']);
  });

  it('lists a file that programs share once', () => {
    const program = 'package main\nfunc main() {}';
    const files = { '/s/a.go': program, '/s/b.go': program, '/s/c.go': 'package main' };
    assert.deepEqual(
      match('.', '/s', files).map(each => namesOf(each.files)),
      [['a.go', 'c.go'], ['b.go']],
    );
  });

  const errors = {
    './nothing': /\/m\/nothing does not exist/,
    './docs': /no Go files in \/m\/docs/,
    './docs/...': /matches no packages/,
    './docs/readme.md': /neither a folder nor a \.go file/,
    './win': /no Go files for linux\/amd64/,
    'nothing.go': /nothing\.go cannot be read: it does not exist/,
    'x.org/absent/...': /go mod download/,
    fmtt: /not in the standard library/,
  };
  for (const [pattern, message] of Object.entries(errors)) {
    it(`refuses ${pattern}`, () =>
      assert.throws(
        () => match(pattern),
        error => error instanceof InputError && message.test(error.message),
      ));
  }

  it('refuses a package with a file that cannot be read', () => {
    const files = { ...FILES, '/m/wide/w.go': Buffer.from('package wide', 'utf16le') };
    assert.throws(() => match('./...', '/m', files), /\/m\/wide\/w\.go cannot be read: .*UTF-16/);
  });
});
