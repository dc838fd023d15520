import assert from 'node:assert/strict';
import { SourceFile } from '../../src/syntax/source-file';
import { walk } from '../../src/syntax/traverse';

/** Statements that the stock grammar rejects, at least one for each bridge. */
const gaps = [
  'limit := new(3)',
  '_ = new(f(new(x.y + 1)))',
  'var (a = 1)',
  'const (b, c = 1, 2)',
  'if ; ok { g() }',
  'switch ; x { }',
  '{ first: second: }',
  '{ done: ; }',
  '_ = s[0,]',
  '_ = struct{ T }.M',
  '_ = (*struct{ T }).M',
  '_ = interface{ M() }.M(x)',
  '_ = f().M[[]int, string]',
  '_ = a.b.M[pkg.Pair[K, V], struct{ T }]',
  '_ = f().M[[len(new(1))]int, [len(struct{ T }.M)]int]',
  '_ = struct{ a [len(func() { var (z = 1) })]int }.M',
  '_ = struct{ pkg.Pair[K, V] }.M',
  'nil, true := 1, 2',
  'new, make := 1, 2',
  '{ a() /* one\n two */ b() }',
];

/** Statements that need no bridge, but look like one's work. */
const lookalikes = [
  'var pairs iter.Seq2[string, int]',
  'var nested pkg.G[pkg.G[pkg.G[A, B], *C], map[K]V]',
  'var one pkg.List[[]int]',
  '_ = pkg.Pair[string, int]{a, b}',
  '_ = &pkg.Pair[string, []int]{}',
  '_ = pkg.Map[A, B](xs, f)',
  '_ = pkg.Map[A, B]',
  '_ = pkg.Map[\nA,\nB,\n](xs)',
  '_ = x.(pkg.Pair[A, B]).M',
  '_ = make(pkg.Set[A, B], 1)',
  '_ = new(pkg.Pair[A, B])',
  '_ = []pkg.Pair[A, B]{{1, 2}}',
  '_ = func(p pkg.Pair[A, B], q ...pkg.G[*A, B]) pkg.G[A, B] { return nil }',
  'switch v := x.(type) { case pkg.G[A, B], *pkg.G[A, B], nil: }',
  'type E struct { pkg.G[A, B]; *pkg.H[A, B] }',
  'type C interface { ~[]pkg.G[A, B] | pkg.H[A, B] }',
  'type T[P *C,] struct{}',
  'type (\nU[P *C,] struct{}\n)',
  'type L[\nK comparable,\nV any,\n] struct{}',
  '_ = x.(interface{ M() }).M()',
  '_ = make(chan struct{}).x',
  '_ = x.items[i:j]',
  '_ = x.new(1) + x.make(2)',
  'for i := 0; ; i++ { }',
  'var (\nd = 1\n)',
  'select { case <-c: ; default: }',
];

const halfTyped = ['x.', 'y := ', 'f(a, ', 'z = xs[', 'if x ', '_ = pkg.G[A, ', '_ = new(', 's := "open'];

function parse(...statements: string[]) {
  const file = new SourceFile('a.go', `package p\nfunc f() {\n\t${statements.join('\n\t')}\n}\n`);
  const [{ body, damaged }] = file.declarations;
  const shapes = body.statements.map(statement => {
    const nodes = [];
    walk(statement, node => nodes.push(`${node.kind} ${file.textOf(node).replace(/[\s;]+$/, '')}`));
    return nodes;
  });
  return { shapes, damaged };
}

describe('grammar bridges together', () => {
  for (const statement of [...gaps, ...lookalikes]) {
    it(`${JSON.stringify(statement)} keeps its tree beside each gap`, () => {
      const alone = parse(statement);
      assert.equal(alone.damaged, false);
      for (const gap of gaps) {
        const { shapes } = parse(gap);
        assert.deepEqual(
          parse(statement, gap),
          { shapes: [...alone.shapes, ...shapes], damaged: false },
          gap,
        );
        assert.deepEqual(
          parse(gap, statement),
          { shapes: [...shapes, ...alone.shapes], damaged: false },
          gap,
        );
      }
    });

    it(`${JSON.stringify(statement)} keeps its tree above a half-typed line`, () => {
      const alone = parse(statement);
      for (const line of halfTyped) {
        const { shapes, damaged } = parse(statement, 'g()', line);
        assert.equal(damaged, true, line);
        assert.deepEqual(shapes.slice(0, alone.shapes.length), alone.shapes, line);
      }
    });
  }

  it('bridges a signature and an initial value too', () => {
    const text = `package p
var v iter.Seq2[string, int] = g(new(3))
func (r *R[K]) M[P pkg.G[K, int]](seq iter.Seq2[K, P], a [len(new(1))]int) {}`;
    assert.deepEqual(
      new SourceFile('a.go', text).declarations.map(({ damaged }) => damaged),
      [false, false],
    );
  });

  it('parses nested gaps once each', () => {
    let type = '[len(new(1))]int';
    for (let depth = 0; depth < 60; depth++) type = `pkg.G[${type}, int]`;
    assert.equal(parse(`var x ${type}`).damaged, false);
  });

  it('does not let a stand-in name hide an error', () => {
    assert.equal(parse('_ = x.struct{ T }.M').damaged, true);
  });
});
