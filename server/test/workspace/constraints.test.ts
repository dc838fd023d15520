import assert from 'node:assert/strict';
import fc from 'fast-check';
import { constraintOfComments, constraintOfName, holds } from '../../src/workspace/constraints';
import { goroot, machine, MODULE, namesOf, type Files } from './machine';

const onLinux = (tag: string) => tag === 'linux' || tag === 'amd64';

describe('build constraints', () => {
  const names = {
    'windows.go': true,
    'a_linux.go': true,
    'a_windows.go': false,
    'a_linux_amd64_test.go': true,
    'a_linux_arm64.go': false,
    'a_windows_amd64.go': false,
    'windows_amd64.go': true,
    'a_windows_other.go': true,
    'a_windows.pb.go': false,
    'a_unix.go': true,
    '_draft.go': false,
    '.hidden.go': false,
  };
  for (const [name, built] of Object.entries(names)) {
    it(`${built ? 'builds' : 'skips'} ${name}`, () =>
      assert.equal(holds(constraintOfName(name), onLinux), built));
  }

  const comments = {
    '//go:build linux || windows && arm\n': true,
    '//go:build (linux || windows) && arm\n': false,
    '//go:build !(windows || arm)\r\n': true,
    '\uFEFF//go:build windows\n': false,
    '/* Licence */\n//go:build windows\n': false,
    '/*\n//go:build windows\n*/\n': true,
    '// go:build windows\n': true,
    '//go:builder windows\n': true,
    '//go:build linux &&\n': false,
    '//go:build !!linux\n': false,
    '//go:build linux\n//go:build amd64\n': false,
    '//go:build linux\n// +build windows\n\n': true,
    '// +build windows linux,!arm\n\n': true,
    '// +build linux\n// +build arm\n\n': false,
    '// +build windows\n': true,
    '/* Licence */\n// +build windows\n\n': true,
  };
  for (const [text, built] of Object.entries(comments)) {
    it(`${built ? 'builds' : 'skips'} ${JSON.stringify(text)}`, () =>
      assert.equal(holds(constraintOfComments(text), onLinux), built));
  }

  it('agrees with JavaScript on random expressions', () => {
    const { expression } = fc.letrec<{ expression: [string, boolean] }>(tie => ({
      expression: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom<[string, boolean]>(['linux', true], ['arm', false]),
        tie('expression').map(([text, value]): [string, boolean] => [`!(${text})`, !value]),
        fc
          .tuple(tie('expression'), tie('expression'), tie('expression'))
          .map(([a, b, c]): [string, boolean] => [`(${a[0]} || ${b[0]}&&${c[0]})`, a[1] || (b[1] && c[1])]),
      ),
    }));
    const agrees = ([text, value]: [string, boolean]) =>
      holds(constraintOfComments(`//go:build ${text}\n`), onLinux) === value;
    fc.assert(fc.property(expression, agrees), { seed: 1 });
  });

  it('gives a file a package whatever its constraint line holds', () => {
    const pieces = fc.constantFrom(
      ...'( ) ! && || & , linux js arm cgo unix gc ignore go1.5 go1.99 é x'.split(' '),
    );
    const lines = fc.tuple(fc.constantFrom('//go:build', '// +build'), fc.array(pieces, { maxLength: 8 }));
    const isPlaced = ([start, rest]: [string, string[]]) => {
      const { packageOf } = machine({ ...MODULE, '/m/a.go': `${start} ${rest.join(' ')}\n\npackage m` });
      assert.deepEqual(namesOf(packageOf('/m/a.go').files), ['a.go']);
    };
    fc.assert(fc.property(lines, isPlaced), { seed: 1, numRuns: 300 });
  });

  it('refuses endless nesting without overflowing the stack', () => {
    const deep = `//go:build ${'('.repeat(1e5)}linux${')'.repeat(1e5)}\n`;
    assert.equal(holds(constraintOfComments(deep), onLinux), false);
  });
});

describe('the tags that are set', () => {
  const GO: Files = {
    ...goroot('/usr/local/go', 'go1.24.3'),
    '/usr/local/go/src/internal/buildcfg/exp.go':
      'baseline := goexperiment.Flags{\n\tRegabiArgs: regabiSupported,\n\tNewMaps: true,\n\tOld: false,\n}',
  };
  function setAmong(tags: string, env: Record<string, string>, files: Files = {}, buildTags?: string[]) {
    const probes = tags.split(' ').map((tag, index) => [`/m/f${index}.go`, `//go:build ${tag}\npackage m`]);
    const all = { ...MODULE, ...GO, ...files, '/m/m.go': 'package m', ...Object.fromEntries(probes) };
    const built = namesOf(machine(all, { env, settings: { buildTags } }).packageOf('/m/m.go').files);
    return tags
      .split(' ')
      .filter((_, index) => built.includes(`f${index}.go`))
      .join(' ');
  }

  it('follow the platform', () => {
    assert.equal(setAmong('linux unix gc gccgo amd64.v1 amd64.v2', {}), 'linux unix gc amd64.v1');
    assert.equal(setAmong('amd64.v2 amd64.v3 amd64.v4', { GOAMD64: 'v3' }), 'amd64.v2 amd64.v3');
    assert.equal(setAmong('linux android unix', { GOOS: 'android' }), 'linux android unix');
    assert.equal(setAmong('linux windows unix', { GOOS: 'windows' }), 'windows');
    const arm = { GOARCH: 'arm64', GOARM64: 'v9.1,lse' };
    assert.equal(setAmong('arm64.v9.1 arm64.v8.6 arm64.v8.7', arm), 'arm64.v9.1 arm64.v8.6');
  });

  it("follow GOROOT's release and experiments", () => {
    assert.equal(setAmong('go1.1 go1.24 go1.25', {}), 'go1.1 go1.24');
    const experiments = 'goexperiment.newmaps goexperiment.old goexperiment.regabiargs';
    assert.equal(setAmong(experiments, {}), 'goexperiment.newmaps goexperiment.regabiargs');
    assert.equal(setAmong(experiments, { GOEXPERIMENT: 'nonewmaps,old', GOARCH: '386' }), 'goexperiment.old');
  });

  it('have cgo only natively and with a compiler, unless told', () => {
    const compiler = { '/usr/bin/gcc': '' };
    assert.equal(setAmong('cgo', { PATH: '/usr/bin' }), '');
    assert.equal(setAmong('cgo', { PATH: '/usr/bin' }, compiler), 'cgo');
    assert.equal(setAmong('cgo', { PATH: '/usr/bin', GOARCH: 'arm' }, compiler), '');
    assert.equal(setAmong('cgo', { PATH: '/usr/bin', CGO_ENABLED: '0' }, compiler), '');
    assert.equal(setAmong('cgo', { CGO_ENABLED: '1' }), 'cgo');
  });

  it("take the user's from the settings, else GOFLAGS, else Go's env file", () => {
    const saved = { '/home/user/.config/go/env': 'GOFLAGS=-tags=d\r\n' };
    assert.equal(setAmong('a b c d', {}, saved), 'd');
    assert.equal(setAmong('a b c d', { GOFLAGS: '-mod=mod -tags=a,b' }, saved), 'a b');
    assert.equal(setAmong('a b c d', { GOFLAGS: '-tags=a,b' }, saved, ['c']), 'c');
    assert.equal(setAmong('a b c d', { GOENV: 'off' }, saved), '');
  });
});
