import assert from 'node:assert/strict';
import type { Node } from '../../src/syntax/nodes';
import { SourceFile } from '../../src/syntax/source-file';
import { nodesOfKind } from '../../src/syntax/traverse';

describe('valid Go that the stock grammar misreads', () => {
  /** Each source, with the text of all its nodes of one kind. */
  const cases: [source: string, kind: Node['kind'], texts: string[]][] = [
    ['var _ = new(1 + 2)', 'binary', ['1 + 2']],
    ['var _ = new(f(new(x.y + 1)))', 'call', ['new(f(new(x.y + 1)))', 'f(new(x.y + 1))', 'new(x.y + 1)']],
    ['var _ = make()', 'name', ['_', 'make']],
    ['func (r *T[K]) M[P any](p P) P { return p }', 'field', ['r *T[K]', 'P any', 'p P', 'P']],
    ['var _ = struct{ T }.M', 'structType', ['struct{ T }']],
    ['var _ = (*struct{ T }).M', 'selector', ['(*struct{ T }).M']],
    ['var _ = interface{ M() }.M(x)', 'interfaceType', ['interface{ M() }']],
    ['type Last int', 'typeSpec', ['Last int']],
    ['func f() { var (a = 1); const (b = 2); a.M() }', 'name', ['f', 'a', 'b', 'a', 'M']],
    ['var _ = a[i](x)', 'index', ['a[i]']],
    ['var _ = x.M[int](1)', 'call', ['x.M[int](1)']],
    ['var _ = f().M[[]int, string]', 'index', ['f().M[[]int, string]']],
    ['func f() { a() /* one\n two */ b() }', 'expressionStatement', ['a()', 'b()']],
    ['var _ = "😀" + new(1 + x).y', 'selector', ['new(1 + x).y']],
  ];
  for (const [source, kind, texts] of cases) {
    it(source, () => {
      const file = new SourceFile('a.go', `package p\n${source}`);
      const [{ header, body, damaged }] = file.declarations;
      assert.equal(damaged, false);
      const nodes = [header, ...(body ? [body] : [])].flatMap(root => nodesOfKind(root, kind));
      assert.deepEqual(
        nodes.map(node => file.textOf(node)),
        texts,
      );
    });
  }

  for (const source of [
    'var _ = new(1 +)',
    'func f() { var (a = ) }',
    'var _ = struct{ 1 }.M',
    'func (T) M[]() {}',
  ]) {
    it(`bridging does not hide the error in ${source}`, () => {
      assert.equal(new SourceFile('a.go', `package p\n${source}`).declarations[0].damaged, true);
    });
  }
});
