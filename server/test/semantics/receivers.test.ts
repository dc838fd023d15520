import assert from 'node:assert/strict';
import { accessesOf } from '../../src/flow/accesses';
import { acceptsNil } from '../../src/flow/nil-receivers';
import { receiverEffectsOf } from '../../src/flow/receiver-effects';
import { openFixture, root } from '../support/fixture';
import { checkerOf, methodOf } from './probes';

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

describe('receiver effects', () => {
  const cases: Record<string, string[]> = {
    '': [],
    't.n = 1': ['writes n'],
    '*t = T{}': ['writes all'],
    't.list[0] = 1': ['reads list', 'sharedWrites list.*'],
    't.dig()': ['writes Inner.depth', 'reads Inner.depth'],
    't.look()': ['reads Inner.depth'],
    't.fill()': ['reads table', 'sharedWrites table.*'],
    't.ping()': ['writes n'],
    'use(t)': ['escapes all'],
    'use(&t.n)': ['escapes n'],
    'go t.ping()': ['writes n', 'escapes all'],
    'defer func() { t.n = 1 }()': ['writes n'],
    'use(func() { t.n = 1 })': ['writes n', 'escapes all'],
    'if t == nil { t = new(T) }': ['nilChecks', 'reassignments'],
    't.other.Touch()': ['reads other', 'unknown'],
    't.n = = 1': ['unknown'],
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body || 'an empty body', () => {
      const { program, method } = open(body);
      const effects = receiverEffectsOf(program, method);
      const touches = (['writes', 'reads', 'sharedWrites', 'escapes'] as const).flatMap(list =>
        effects[list].map(({ path }) => `${list} ${path.join('.') || 'all'}`),
      );
      const marks = (['nilChecks', 'reassignments'] as const).filter(list => effects[list].length > 0);
      assert.deepEqual([...new Set(touches), ...marks, ...(effects.known ? [] : ['unknown'])], expected);
    });
  }

  it('follow an edit in the body of a method that is called', () => {
    const { program, workspace, files, method } = open('t.dig()');
    assert.equal(receiverEffectsOf(program, method).writes.length, 1);
    workspace.setOverlay(`${root}/main.go`, files['main.go'].replace('i.depth++', ''));
    assert.equal(receiverEffectsOf(program, method).writes.length, 0);
  });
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
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(`${expected ? 'with' : 'not with'} { ${body} }`, () => {
      const { program, method } = open(body);
      assert.equal(acceptsNil(program, method), expected);
    });
  }
});
