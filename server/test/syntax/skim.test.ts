import assert from 'node:assert/strict';
import { SourceFile } from '../../src/syntax/source-file';

describe('the skim', () => {
  const cases: [title: string, source: string, outline: string[]][] = [
    ['functions', 'func a() {}\nfunc b()\nfunc c[T any]() {}', ['func a {}', 'func b', 'generic func c {}']],
    [
      'receivers',
      'func (T) a() {}; func (t *T) b() {}; func (m *Map[K, V]) c() {}; func (t (*T)) d[P any]() {}',
      ['func T.a {}', 'func *T.b {}', 'func *Map.c {}', 'generic func *T.d {}'],
    ],
    [
      'receivers that name no type of the package',
      'func (x []T) a() {}\nfunc (x p.T) b() {}',
      ['func ?.a {}', 'func ?.b {}'],
    ],
    [
      'braces in a result type',
      'func a() struct{ x int } { one }\nfunc b() interface {\n M() } { two }\nfunc c() struct{}',
      ['func a { one }', 'func b { two }', 'func c'],
    ],
    [
      'brackets in strings, runes and comments',
      'func a() { "}\\""; \'}\'; `}\\`; /* } */ }\nvar b // {\nint',
      ['func a { "}\\""; \'}\'; `}\\`; /* } */ }', 'var b'],
    ],
    [
      'keywords in column one of a raw string',
      'var a = `\nfunc fake() {}\n`\nvar b int',
      ['var a =', 'var b'],
    ],
    [
      'groups',
      'const (\n a, b = 1, 2\n c, d\n)\ntype (E int; F = E)\nvar ()',
      ['const a,b =', 'const c,d', 'type E', 'type F ='],
    ],
    [
      'lines that go on',
      'var a = 1 +\n 2\nvar b = x.\n y\nvar c,\n d int',
      ['var a =', 'var b =', 'var c,d'],
    ],
    ['an equals sign inside brackets', 'type A [len(func() { x = 1 })]int', ['type A']],
    ['names beyond ASCII', 'type 世界 int; func (世界) 𝒳ñ() {}', ['type 世界', 'func 世界.𝒳ñ {}']],
  ];
  for (const [title, source, expected] of cases) {
    it(title, () => assert.deepEqual(outline(open(source)), expected));
  }

  it('numbers the specs of each group', () => {
    const { declarations } = open('const (a = iota; b\n\n // none\n c)\nconst d = 1');
    assert.deepEqual(
      declarations.map(each => each.iota),
      [0, 1, 2, 0],
    );
  });

  it('finds the declaration at an offset, and none between two', () => {
    const file = open('func a() {}\n\n\nfunc b() {}');
    const nameAt = (offset: number) => file.declarationAt(offset)?.names[0].text;
    const end = file.text.indexOf('}') + 1;
    assert.deepEqual([0, end, end + 1, file.text.length].map(nameAt), [undefined, 'a', undefined, 'b']);
  });

  it('reads the package clause and every form of import', () => {
    const text = '// top\npackage p; import "a"\nimport (\n b "x/b" // why\n . `c`; _ "d")\nvar v int';
    const { packageName, leadingComments, imports } = new SourceFile('a.go', text).preamble;
    assert.deepEqual([packageName, leadingComments], ['p', '// top\n']);
    assert.deepEqual(
      imports.map(({ name, path }) => [name, path]),
      [
        [undefined, 'a'],
        ['b', 'x/b'],
        ['.', 'c'],
        ['_', 'd'],
      ],
    );
  });

  it('says how deep an edit went', () => {
    const file = open('import "a"\nfunc f(x int) { one() }');
    assert.equal(file.declarations.length, 1);
    const edit = (from: string, to: string) => file.update(file.text.replace(from, to));
    assert.equal(edit('one', 'one'), 'nothing');
    assert.equal(edit('one', 'two'), 'bodies');
    assert.equal(edit('func', '// doc\nfunc'), 'bodies');
    assert.equal(edit('int', 'bool'), 'declarations');
    assert.equal(edit('"a"', '"b"'), 'preamble');
  });
});

function open(source: string): SourceFile {
  return new SourceFile('a.go', `package p\n${source}`);
}

function outline(file: SourceFile): string[] {
  return file.declarations.map(({ kind, names, receiver, generic, assigns, bodyStart, end }) => {
    const owner = receiver ? `${receiver.pointer ? '*' : ''}${receiver.typeName ?? '?'}.` : '';
    const body = bodyStart !== undefined && file.text.slice(bodyStart, end);
    const name = owner + names.map(each => each.text).join();
    return [generic && 'generic', kind, name, assigns && '=', body].filter(Boolean).join(' ');
  });
}
