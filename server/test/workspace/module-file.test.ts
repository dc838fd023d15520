import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseModuleFile } from '../../src/workspace/module-file';
import { machine } from './machine';

const parse = (text: string) => parseModuleFile({ kind: 'text', text });

const SAMPLE = `// A comment
module "example.com/m" // another
go 1.24rc1
toolchain go1.25.1
require a.org/a v1.0.0
require (
	b.org/b/v2 v2.0.0-20200101000000-0123456789ab // indirect
)
exclude ()
retract [v1.0.0, v1.1.0]
replace (
	a.org/a v1.0.0 => c.org/c v3.0.0+incompatible
	b.org/b/v2 => "../my folder"
)
tool a.org/a/gen
ignore ./web`;

describe('go.mod', () => {
  it('is read whole', () => {
    assert.deepEqual(parse(SAMPLE), {
      module: 'example.com/m',
      go: '1.24rc1',
      toolchain: 'go1.25.1',
      requires: [
        { path: 'a.org/a', version: 'v1.0.0' },
        { path: 'b.org/b/v2', version: 'v2.0.0-20200101000000-0123456789ab' },
      ],
      excludes: [],
      replaces: [
        {
          path: 'a.org/a',
          version: 'v1.0.0',
          by: { kind: 'module', path: 'c.org/c', version: 'v3.0.0+incompatible' },
        },
        { path: 'b.org/b/v2', version: undefined, by: { kind: 'folder', folder: '../my folder' } },
      ],
      tools: ['a.org/a/gen'],
      ignores: ['./web'],
      uses: [],
      problems: [],
    });
  });

  it('reads the same with a BOM and CRLF', () => {
    assert.deepEqual(parse(`\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`), parse(SAMPLE));
  });

  it('loses only the line that is damaged', () => {
    const lines = SAMPLE.split('\n');
    const noise = fc.string({ unit: fc.constantFrom(...'"`\\/ =>av1.\t\0é') });
    const survives = (text: string, index: number) => {
      const file = parse(lines.toSpliced(index, 0, `?${text}`).join('\n'));
      assert.deepEqual({ ...file, problems: [] }, parse(SAMPLE));
      assert.deepEqual(
        file.problems.map(({ line }) => line),
        [index + 1],
      );
    };
    fc.assert(fc.property(noise, fc.nat(5), survives), { seed: 1 });
  });

  it('never costs a file its package, however it is cut up', () => {
    const offset = fc.nat(SAMPLE.length);
    const survives = (from: number, to: number) => {
      const goMod = SAMPLE.slice(0, from) + SAMPLE.slice(to);
      const { imported, whyMissing } = machine({ '/m/go.mod': goMod, '/m/a.go': 'package m' });
      assert.equal(imported('/m/a.go', 'io').name, 'io');
      assert.match(whyMissing('/m/a.go', 'a.org/a/x'), /a\.org\/a\/x/);
    };
    fc.assert(fc.property(offset, offset, survives), { seed: 1, numRuns: 200 });
  });

  it('has its problems reported with their place', () => {
    const { workspace, packageOf } = machine({
      '/w/go.work': 'use ./a\nuse ./gone\nuse (\n./b\n',
      '/w/a/go.mod': 'module a\n<<<<<<< HEAD\nrequire x.org/x latest\n',
      '/w/b/go.mod': Buffer.from('\uFEFFmodule b', 'utf16le'),
      '/w/a/a.go': 'package a',
    });
    packageOf('/w/a/a.go');
    assert.deepEqual(workspace.problems, [
      '/w/go.work:3: the use block is not closed',
      '/w/a/go.mod:2: <<<<<<< is not a known directive',
      '/w/a/go.mod:3: require takes a module path and a version such as v1.2.3',
      '/w/gone/go.mod:1: cannot be read: it does not exist',
      '/w/b/go.mod:1: cannot be read: it is saved in UTF-16 LE, and Go reads only UTF-8',
    ]);
  });
});
