// Input far beyond real code must end with an answer or a reason.
import assert from 'node:assert/strict';
import { cursorAt } from '../../src/queries/cursor';
import { maximumNesting } from '../../src/syntax/tree-sitter';
import { maximumEmbeddingDepth } from '../../src/types/embedding';
import { methodSetsOf } from '../../src/types/method-set';
import { implementsInterface } from '../../src/types/satisfaction';
import { layoutOf } from '../../src/types/sizes';
import { openFixture } from '../support/fixture';
import { answersIn } from './selectors';

const prelude = `
  type T int
  func (T) M() T { return 0 }
  var t T
`;

describe('limits', () => {
  describe('long chains resolve', () => {
    it('10,000 terms joined by +', () => {
      assert.equal(outcome(`var _ = (t${' + t'.repeat(10_000)}).‸M()`), 'found');
    });

    it('10,000 constants joined by +, as an array length', () => {
      const { type } = openFixture(`type A [1${' + 1'.repeat(9_999)}]byte`);
      assert.equal(layoutOf(type('A'), 'amd64')?.size, 10_000);
    });

    it('300 chained calls', () => {
      assert.equal(outcome(`var _ = t${'.M()'.repeat(300)}.‸M()`), 'found');
    });

    it('500 branches of else if', () => {
      assert.equal(
        outcome(`func f() { if t == 0 {}${' else if t == 1 {}'.repeat(500)} else { t.‸M() } }`),
        'found',
      );
    });

    it('parentheses just inside the nesting limit', () => {
      assert.equal(outcome(`var _ = ${nested('(', 't', ')', maximumNesting - 20)}.‸M()`), 'found');
    });

    it('generic calls 300 deep', () => {
      assert.equal(outcome(`func id[P any](p P) P; var _ = ${nested('id(', 't', ')', 300)}.‸M()`), 'found');
    });
  });

  describe('chains of declarations too long for the stack resolve', () => {
    const chains: Record<string, (count: number) => string> = {
      'local variables': n => `func f() { v0 := t\n${lines(n, i => `v${i + 1} := v${i}`)}\nv${n}.‸M() }`,
      'package variables': n => `var v0 = t\n${lines(n, i => `var v${i + 1} = v${i}`)}\nvar _ = v${n}.‸M()`,
      constants: n => `const c0 T = 0\n${lines(n, i => `const c${i + 1} = c${i} + 1`)}\nvar _ = c${n}.‸M()`,
      aliases: n => `type A0 = T\n${lines(n, i => `type A${i + 1} = A${i}`)}\nvar _ = A${n}.‸M`,
      'defined types': n => `type D0 struct{ T }\n${lines(n, i => `type D${i + 1} D${i}`)}\nvar _ = D${n}.‸M`,
    };
    for (const [name, chain] of Object.entries(chains)) {
      it(name, () => assert.equal(outcome(chain(name === 'local variables' ? 10_000 : 3000)), 'found'));
    }
  });

  describe('nesting past the limit costs only its declaration', () => {
    const depth = 5 * maximumNesting;
    const bodies = {
      parentheses: `_ = ${nested('(', 't', ')', depth)}`,
      blocks: nested('{', '', '}', depth),
      'function literals': nested('func() {', '', '}()', depth),
      'composite literals': `_ = X${nested('{', '', '}', depth)}`,
      'pointer types': `var _ ${'*'.repeat(depth)}T`,
      'else if': `if t == 0 {}${' else if t == 1 {}'.repeat(depth)}`,
      'chained calls': `t${'.M()'.repeat(depth)}`,
    };
    for (const [name, body] of Object.entries(bodies)) {
      it(name, () => {
        const scope = openFixture(`${prelude}\nfunc deep() { ${body} }\nvar _ = (*T).M`).scope();
        assert.deepEqual(
          scope.file.declarations.map(each => each.damaged),
          [false, false, false, true, false],
        );
        assert.equal(answersIn(scope).at(-1), 'T.M, dereference, expression');
      });
    }
  });

  describe('embedding', () => {
    const tower = (depth: number) =>
      `type E0 = T\n${lines(depth, i => `type E${i + 1} struct{ E${i} }`)}\nvar _ = E${depth}.‸M`;
    const diamonds = (keyword: string) => `
      type D0 ${keyword === 'struct' ? 'struct{ T }' : 'interface{ M() T }'}
      ${lines(30, i => `type L${i} ${keyword}{ D${i} }; type R${i} ${keyword}{ D${i} }; type D${i + 1} ${keyword}{ L${i}; R${i} }`)}
      var _ = D30.‸M`;

    it('is followed to its limit, and no further', () => {
      assert.equal(outcome(tower(maximumEmbeddingDepth)), 'found');
      assert.match(outcome(tower(maximumEmbeddingDepth + 1)), /embedding goes past 200 levels/);
    });

    it('struct diamonds 30 deep', () => {
      assert.equal(outcome(diamonds('struct')), 'ambiguous');
      const { type, scope } = openFixture(prelude + diamonds('struct'));
      const [ambiguous] = methodSetsOf(type('D30'), scope().viewpoint).ambiguous;
      assert.equal(ambiguous.count, 2 ** 30);
      assert.equal(layoutOf(type('D30'), 'amd64')?.size, 8 * 2 ** 30);
    });

    it('interface diamonds 30 deep', () => {
      assert.equal(outcome(diamonds('interface')), 'found');
      const { type, scope } = openFixture(prelude + diamonds('interface'));
      assert.equal(implementsInterface(type('T'), type('D30'), scope().viewpoint), 'yes');
    });
  });

  describe('runaway instantiation', () => {
    it('of embedded structs', () => {
      const types = 'type G[P any] struct{ *G[[]P]; *H[P] }; type H[P any] struct{ *G[*P] }';
      assert.match(outcome(`${types}; var _ = G[int].‸M`), /embedding goes past/);
    });

    it('of embedded interfaces', () => {
      assert.match(
        outcome('type I[P any] interface{ I[[]P] }; var _ = I[int].‸M'),
        /embedded more than 200 deep/,
      );
    });

    it('of a type that contains itself', () => {
      const { type } = openFixture('type G[P any] struct{ a G[[]P]; b G[*P] }; type A G[int]');
      assert.equal(layoutOf(type('A'), 'amd64'), undefined);
    });

    it('of a type that doubles with each call', () => {
      const doubling = 'type G[A, B any] struct{ T }; func twice[P any](P) G[P, P]';
      assert.equal(outcome(`${doubling}; var _ = ${nested('twice(', 't', ')', 60)}.‸M()`), 'found');
    });

    it('of aliases that double', () => {
      const aliases = lines(
        60,
        i => `type A${i + 1} = struct{ a, b A${i} }; type B${i + 1} = struct{ a, b B${i} }`,
      );
      const uses = 'type G[P any] struct{ T }; type L = G[A60]; type R = G[B60]; var _ = struct{ L; R }.‸M';
      assert.equal(outcome(`type A0 = int; type B0 = int\n${aliases}\n${uses}`), 'ambiguous');
    });
  });

  describe('cycles', () => {
    const cycles = {
      'defined types': 'type A B; type B A; var _ = A.‸M',
      aliases: 'type A = B; type B = A; var _ = A.‸M',
      variables: 'var a = b; var b = a; var _ = a.‸M',
      constants: 'const a = b + 1; const b = a; var _ = a.‸M',
      interfaces: 'type A interface{ B }; type B interface{ A }; var _ = A.‸M',
    };
    for (const [name, source] of Object.entries(cycles)) {
      it(name, () => assert.match(outcome(source), /refers to itself/));
    }

    it('type parameters that constrain each other have no methods', () => {
      assert.equal(outcome('func f[P Q, Q P](p P) { p.‸M() }'), 'missing');
    });

    it('a struct that contains itself still has its methods, but no size', () => {
      const source = 'type A struct{ B }; type B struct{ A; T }; var _ = A.‸M';
      assert.equal(outcome(source), 'found');
      assert.equal(layoutOf(openFixture(prelude + source).type('A'), 'amd64'), undefined);
    });

    it('packages that import each other', () => {
      const { scope } = openFixture(`
        -- a/a.go --
        package a
        import "example.com/m/b"
        type A struct{ *b.B }
        var Loop = b.Loop
        var _, _ = A.M, Loop.M
        -- b/b.go --
        package b
        import "example.com/m/a"
        type B struct{ *a.A }
        func (B) M() {}
        var Loop = a.Loop`);
      assert.deepEqual(answersIn(scope('a/a.go')), ['b.B.M via B, dereference, expression']);
    });
  });
});

/** How the selector at the cursor resolves: the kind of result, or the reason why it is unknown. */
function outcome(source: string): string {
  const [{ scope, offset }] = openFixture(prelude + source).cursors;
  const cursor = cursorAt(scope, offset);
  const selector = cursor?.node.parent;
  assert.ok(cursor && selector?.kind === 'selector', 'the cursor is on no selector');
  const found = cursor.checker.selectionOf(selector)?.lookup;
  return found?.kind === 'unknown' ? found.reason : String(found?.kind);
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

function nested(open: string, inner: string, close: string, depth: number): string {
  return open.repeat(depth) + inner + close.repeat(depth);
}
