import assert from 'node:assert/strict';
import { accessesOf } from '../../src/flow/accesses';
import { acceptsNil, panicsOnNil } from '../../src/flow/nil-behaviour';
import { nilSourcesIn } from '../../src/flow/nil-parts';
import { receiverOnNil } from '../../src/flow/receiver-effects';
import { checkerOf, methodOf } from '../checker/probes';
import { openFixture } from '../support/fixture';

const declarations = `
  type Inner struct{ depth int }
  type T struct {
    Inner
    n     int
    peer  *T
    cells [2]int
    list  []int
    table map[int]int
    other missing.Type
  }
  func (i *Inner) dig()   { i.depth++ }
  func (i Inner) look()   { _ = i.depth }
  func (t T) fill()       { t.n = 1; t.table[0] = 1 }
  func (t *T) ping()      { t.pong() }
  func (t *T) pong()      { t.n = 0; t.ping() }
  func (t *T) guarded()   { if t != nil { t.n++ } }
  var table []int
  func use(any)`;

function open(body: string, receiver = '*T') {
  const fixture = openFixture(`${declarations}\nfunc (t ${receiver}) subject() { ${body} }`);
  return { ...fixture, method: methodOf(fixture.scope(), 'subject') };
}

describe('accesses', () => {
  const cases: Record<string, string[]> = {
    'use(t)': ['read '],
    't.n = t.depth': ['write n', 'read Inner.depth'],
    't.peer.n++': ['update peer.*.n'],
    '(*t.peer).n += 1': ['update peer.*.n'],
    't.cells[0], t.list[0], t.table[0] = 1, 2, 3': ['write cells.[]', 'write list.*', 'write table.*'],
    '_, _, _ = &t.n, t.cells[:], t.list[:]': ['address n', 'address cells', 'read list'],
    'for t.n = range t.list {}': ['write n', 'read list'],
    '_ = t.peer == nil': ['nilCheck peer'],
    't.dig(); t.peer.ping(); t.peer.look()': ['method Inner', 'method peer', 'method peer.*.Inner'],
    't.other.x = 1': ['unknown other'],
    '{ t := 1; t++ }; _ = struct{ t int }{t: 1}': [],
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      const checker = checkerOf(open(body, 'T').scope(), 'subject');
      assert.ok(checker.receiver);
      const accesses = accessesOf(checker, checker.receiver);
      assert.deepEqual(
        accesses.map(({ kind, path }) => `${kind} ${path.join('.')}`),
        expected,
      );
    });
  }
});

describe('the variables that may be left nil', () => {
  const cases: Record<string, string[]> = {
    'var p *T; q := t.peer': ['p'],
    'p := (*T)(nil)': ['p'],
    'if t == nil { use(1) }': ['t'],
    'if t == new(T) { use(1) }': [],
    'if t != nil { use(1) }': [],
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      assert.deepEqual([...nilSourcesIn(checkerOf(open(body).scope(), 'subject')).keys()], expected);
    });
  }
});

describe('a method accepts a nil receiver', () => {
  const cases: Record<string, boolean> = {
    'if t == nil { return }; t.n++': true,
    'if t != nil { t.n++ }': true,
    '_ = t == nil || t.n > 0': true,
    'if t == nil { t = new(T) }; t.n++': true,
    't.guarded()': true,
    '': false,
    't.n++': false,
    't.n++; if t == nil { return }': false,
    'if t == nil { use(1) }; t.n++': false,
    'if t == nil { panic("nil") }; t.n++': false,
    '_ = t == nil && t.n > 0': false,
    't.ping()': false,
    'switch { case t == nil: return }; t.n++': true,
    'for t != nil { t = t.peer }': true,
    'if !(t != nil && t.n > 0) { return }; t.n++': true,
    'if t == nil { goto end }; t.n++; end:': true,
    'for range 3 { if t == nil { continue } }; t.n++': false,
    'if t == nil { use(t) }': false,
    'defer func() { t.n++ }(); if t == nil { return }': false,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(`${expected ? 'with' : 'not with'} { ${body} }`, () => {
      const { program, method } = open(body);
      assert.equal(acceptsNil(receiverOnNil(program, method)), expected);
    });
  }
});

describe('a method is certain to panic on a nil receiver', () => {
  const cases: Record<string, boolean> = {
    't.n++': true,
    'use(1); t.dig()': true,
    'if len(table) > 0 { t.n = 1 } else { t.pong() }': true,
    'if t == nil { use(1) }; t.n++': true,
    'if len(table) > 0 { t.n = 1 }': false,
    '_ = len(table) > 0 && t.n > 0': false,
    'defer func() { recover() }(); t.n++': false,
    'go t.pong()': false,
    't.guarded()': false,
    't = new(T); t.n++': false,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(`${expected ? 'with' : 'not with'} { ${body} }`, () => {
      const { program, method } = open(body);
      assert.equal(panicsOnNil(receiverOnNil(program, method)), expected);
    });
  }
});
