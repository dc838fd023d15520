import assert from 'node:assert/strict';
import { dynamicTypeOf } from '../../src/flow/dynamic-types';
import { isNeverNil } from '../../src/flow/nilness';
import { dominates, reaches } from '../../src/flow/order';
import { formatType } from '../../src/types/format';
import { checkerOf } from '../checker/probes';
import { openFixture } from '../support/fixture';

const declarations = `package main
import ("log"; "os")
type T struct{ n int; next *T }
type U int
var shared *T
func a() bool
func b() bool
func see(any)
func fresh() *T { t := &T{}; return t }
func boxed() any { if a() { return nil }; return fresh() }
`;

function open(body: string) {
  const checker = checkerOf(
    openFixture(`${declarations}func f(ok bool, p *T, c chan int) {\n${body}\n}`).scope(),
    'f',
  );
  const call = (name: string) => checker.nodes('call').find(({ callee }) => checker.textOf(callee) === name);
  return { checker, call };
}

describe('the order of two calls', () => {
  /** Whether `b()` can run after `a()`, and whether `a()` always runs before it. */
  const cases: Record<string, [reaches: boolean, dominates: boolean]> = {
    'a(); b()': [true, true],
    'b(); a()': [false, false],
    'for { b(); a() }': [true, false],
    'if ok { a() }; b()': [true, false],
    'if ok { a() } else { b() }': [false, false],
    'if ok { a(); return }; b()': [false, false],
    'if ok { a(); panic(1) }; b()': [false, false],
    'if ok { a(); os.Exit(1) }; b()': [false, false],
    'if ok { a(); log.Fatalf("") }; b()': [false, false],
    'if ok && a() { b() }': [true, true],
    'if ok || a() { b() }': [true, false],
    'if !(ok || a()) { b() }': [true, true],
    '_ = ok && a(); b()': [true, false],
    'switch { case ok: a(); fallthrough; default: b() }': [true, false],
    'switch { case a(): ; case b(): }': [true, true],
    'select { case <-c: a() }; b()': [true, true],
    'select { case <-c: a(); default: }; b()': [true, false],
    'outer: for { for { a(); break outer } }; b()': [true, true],
    'goto second; first: b(); return; second: a(); goto first': [true, true],
    'for range 3 { a() }; b()': [true, false],
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      const { checker, call } = open(body);
      assert.deepEqual(
        [reaches(checker, call('a'))(call('b')), dominates(checker, call('a'), call('b'))],
        expected,
      );
    });
  }
});

describe('a pointer is never nil', () => {
  const cases: Record<string, boolean> = {
    'see(p)': false,
    'see(fresh())': true,
    'if shared != nil { a(); see(shared) }': false,
    'if p != nil { see(p) }': true,
    'if p == nil { return }; see(p)': true,
    'if p == nil { p = new(T) }; see(p)': true,
    'p.n++; see(p)': true,
    'if p == nil { return }; func() { see(p) }()': true,
    'if ok { if p == nil { return } }; see(p)': false,
    'if p == nil { return }; p = p.next; see(p)': false,
    'p = fresh(); for { see(p); p = p.next }': false,
    'if p == nil { return }; func() { p = nil }(); see(p)': false,
    'if p == nil { return }; *(&p) = nil; see(p)': false,
    '_ = ok && p.n > 0; see(p)': false,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(`${expected ? 'in' : 'not in'} ${body}`, () => {
      const { checker, call } = open(body);
      assert.equal(isNeverNil(checker, call('see').arguments[0]), expected);
    });
  }
});

describe('the dynamic type of an interface', () => {
  const cases: Record<string, string | undefined> = {
    'var v any = p; see(v)': '*T',
    'var v any = p; v = U(1); see(v)': 'U',
    'var v any; if ok { v = p } else { v = fresh() }; see(v)': '*T',
    'var v any; if ok { v = p }; see(v)': '*T',
    'var v any = p; for ok { w := v; v = w }; see(v)': '*T',
    'v := boxed(); w := v; see(w)': '*T',
    'var v any = p; if ok { v = U(1) }; see(v)': undefined,
    'var v any = p; func() { v = U(1) }(); see(v)': undefined,
    'var v any = p; *(&v) = 1; see(v)': undefined,
    'for _, v := range []any{p} { see(v) }': undefined,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      const { checker, call } = open(body);
      const type = dynamicTypeOf(checker, call('see').arguments[0]);
      assert.equal(type && formatType(type, checker.scope.qualifier), expected);
    });
  }
});
