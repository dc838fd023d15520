import assert from 'node:assert/strict';
import { finish } from '../../src/base/task';
import { codeLenses, codeLensTitle } from '../../src/features/code-lenses';
import { relationsView } from '../../src/features/relations-view';
import { typeView } from '../../src/features/type-view';
import type { RichText } from '../../src/features/view-model';
import { parseCounts } from '../../src/syntax/declaration';
import { openFixture } from '../support/fixture';

const plain = (text: RichText = []) => text.map(run => run.text).join('');

describe('the view of a type', () => {
  const source = `
    type door struct{}
    func (*door) Open(key Key) error
    func (door) Close()
    func (door) Name() string
    type Key struct{}
    type closer interface{ Close() }
    type latch interface{ closer; lock() }
    type house struct { door; latch; *garden }
    func (house) Name() string
    type garden struct{ *house }`;
  const open = (name: string, archive = source) => {
    const { scope, type } = openFixture(archive);
    return typeView(scope(), type(name));
  };

  it('groups methods by origin, with the sets that they are in or the reason why not', () => {
    const lines = open('house').view.groups.flatMap(({ title, rows }) => [
      plain(title),
      ...rows.map(row =>
        [
          row.inValueSet ? 'T' : '-',
          row.inPointerSet ? '*T' : '-',
          row.name.text + plain(row.signature),
          plain(row.remark),
          ...row.rivals,
        ]
          .join(' ')
          .trim(),
      ),
    ]);
    assert.deepEqual(lines, [
      'Declared on house',
      'T *T Name() string  root/door',
      'Promoted from door',
      '- *T Open(key Key) error',
      '- - Close() ambiguous: door.Close and latch.Close collide at depth 1 root/latch/closer',
      '- - Name() string hidden by house.Name root',
      'Promoted from latch',
      'T *T lock()',
      'Promoted from closer through latch',
      '- - Close() ambiguous: door.Close and latch.Close collide at depth 1 root/door',
    ]);
  });

  it('draws each kind of edge, and stops at a cycle', () => {
    assert.deepEqual(
      open('house').view.nodes.map(({ key, via }) => `${key} ${via}`),
      [
        'root value',
        'root/door value',
        'root/latch interface',
        'root/latch/closer interface',
        'root/garden pointer',
        'root/garden/house pointer',
      ],
    );
  });

  it('links every name to its declaration, and unfolds a promoted method to its wrapper', () => {
    const { view, sites } = open('house');
    const [row] = view.groups[1].rows;
    const linked = [view.name, row.name, ...row.signature].flatMap(({ link }) =>
      link === undefined ? [] : sites[link],
    );
    assert.deepEqual(
      linked.map(({ file, span }) => file.textOf(span)),
      ['house', 'Open', 'Key'],
    );
    assert.equal(row.wrapper?.source, 'func (h *house) Open(key Key) error {\n\treturn h.door.Open(key)\n}');
  });

  it('offers to unify receivers, but not those of a dependency', () => {
    assert.ok(
      open('door').view.offers.some(({ title }) => title === 'Change all receivers of door to pointers'),
    );
    const { view } = open('alias', 'package main\nimport "time"\ntype alias = time.Time');
    assert.deepEqual([view.offers, view.isForeign, view.qualifiedName], [[], true, 'time.Time']);
  });

  it('has no name to find an instantiation by', () => {
    assert.equal(open('ints', 'type list[T any] []T\ntype ints = list[int]').view.qualifiedName, undefined);
  });

  it('stays small on a tower of diamonds', () => {
    const levels = Array.from(
      { length: 30 },
      (_, n) =>
        `type t${n} struct{ a${n}; b${n} }\ntype a${n} struct{ t${n + 1} }\ntype b${n} struct{ t${n + 1} }`,
    );
    const { view } = open('t0', `${levels.join('\n')}\ntype t30 struct{}\nfunc (t30) M()`);
    assert.ok(view.nodes.length < 17 * 60, 'at most a path for each listed rival');
    assert.match(plain(view.notes[0]), /leaves out/);
  });

  it('says what it could not resolve', () => {
    const { view } = open('T', 'package main\nimport "example.com/gone"\ntype T struct{ gone.Base }');
    assert.match(plain(view.notes[0]), /There may be more, because .*example.com\/gone/);
    assert.equal(view.nodes[1].isUnknown, true);
  });
});

const files = `
  type Store interface { Get(string) int; Put(string, int) }
  type cache map[string]int
  func (cache) Get(string) int
  func (cache) Put(string, int)
  type disk struct{}
  func (disk) String() string
  func (disk) Get(string) int
  func (*disk) Put(string, int)
  type wide struct{}
  func (wide) Get(string) int64
  func (wide) Put(string, int)
  type Syncer interface { Store; Sync() }
  type data struct{ n int }`;

describe('the view of interfaces and implementers', () => {
  const list = (name: string) => {
    const { scope, type } = openFixture(files);
    return finish(relationsView(scope(), type(name))).view.groups.map(
      ({ title, rows }) =>
        `${plain(title)} = ${rows.map(row => `${row.name.text} ${plain(row.remark)}`.trim()).join('; ')}`,
    );
  };

  it('tells T from *T and from nearly', () => {
    assert.deepEqual(list('Store'), [
      'As a value and as a pointer = cache',
      'Only as a pointer = disk',
      'Interfaces that include it = Syncer',
      'Nearly: one method is missing or wrong = wide has Get(string) int64, not Get(string) int',
    ]);
    const [value, pointer, nearly] = list('disk');
    assert.deepEqual(
      [value, pointer],
      ['Implemented by disk and *disk = fmt.Stringer', 'Implemented only by *disk = Store'],
    );
    assert.match(nearly, /^Nearly: one method is missing or wrong = Syncer Sync is missing; /);
  });
});

describe('code lenses', () => {
  const both = { methods: true, relations: true };

  it('are placed without parsing, and not above plain data', () => {
    const { scope } = openFixture(files);
    const { headers } = parseCounts;
    const lenses = codeLenses(scope(), { ...both, relations: false });
    assert.deepEqual(
      lenses.map(({ typeName }) => typeName),
      ['Store', 'cache', 'disk', 'wide', 'Syncer'],
    );
    assert.equal(parseCounts.headers, headers);
  });

  it('count methods, and name interfaces or count implementers', () => {
    const { scope } = openFixture(files);
    assert.deepEqual(
      codeLenses(scope(), both).map(lens => finish(codeLensTitle(scope(), lens))?.text),
      [
        'Store has 2 methods',
        '2 implementers, 1 only as a pointer',
        'cache has 2 methods',
        'cache implements Store',
        'disk has 2 methods, *disk has 3',
        'disk implements fmt.Stringer · *disk also implements Store',
        'wide has 2 methods',
        undefined,
        'Syncer has 3 methods',
        undefined,
      ],
    );
  });

  it('say nothing of a half-typed type', () => {
    const { scope } = openFixture('package main\n\ntype half struct {\n\tsyn\n}\n');
    assert.equal(finish(codeLensTitle(scope(), { typeName: 'half', topic: 'methods' })), undefined);
  });

  it('count the implementers in other packages’ tests, as the panel does', () => {
    const { scope } = openFixture(`package main

type Closer interface{ Shut() }
-- other/other.go --
package other
-- other/other_test.go --
package other

type fake struct{}

func (fake) Shut() {}
`);
    assert.equal(
      finish(codeLensTitle(scope(), { typeName: 'Closer', topic: 'relations' })).text,
      '1 implementer',
    );
  });
});
