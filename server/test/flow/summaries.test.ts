import assert from 'node:assert/strict';
import { fieldEffectsOf } from '../../src/flow/field-effects';
import { declaredFunctionOf } from '../../src/flow/functions';
import { onlyChangesReceiver, receiverEffectsOf } from '../../src/flow/receiver-effects';
import { decodeSummary, encodeSummary } from '../../src/flow/shipped-summaries';
import { summariesOf } from '../../src/flow/summaries';
import { methodOf } from '../checker/probes';
import { openFixture, root } from '../support/fixture';

const declarations = `package main
import ("bufio"; "bytes"; "container/heap"; "encoding/json"; "fmt"; "io"; "maps"; "slices"; "sort"; "sync"; "sync/atomic"; "unsafe")
type Inner struct{ depth int }
type T struct {
  Inner
  n     int
  peer  *T
  cur   *int
  cells [2]int
  list  []int
  nodes []*T
  table map[int]int
  out   io.Writer
  hook  func()
  sink  func(*int)
  box   any
  done  chan int
  mu    sync.Mutex
  hits  atomic.Int64
  text  bytes.Buffer
  queue queue
  other missing.Type
}
type queue []int
func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i] < q[j] }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(int)) }
func (q *queue) Pop() any          { return nil }
type wrapper struct{ t *T; next *wrapper }
func (w *wrapper) bump()           { w.t.n++ }
func (w *wrapper) hold(t *T)       { w.t = t }
type digger interface{ dig() }
func (i *Inner) dig()   { i.depth++ }
func (i Inner) look()   { _ = i.depth }
func (t T) fill()       { t.n = 1; t.table[0] = 1 }
func (t *T) ping()      { t.pong() }
func (t *T) pong()      { t.n = 0; t.ping() }
func (t *T) counter() *int { return &t.n }
func (t *T) Read([]byte) (int, error) { t.n++; return 0, nil }
func (t *T) String() string { t.depth++; return "" }
func (t *T) all(yield func(*int) bool) { yield(&t.n) }
func (t *T) each() func(func(*int) bool) { return func(yield func(*int) bool) { yield(&t.n) } }
func set(p *int)              { *p = 1 }
func get(p *int) int          { return *p }
func same[P any](p P) P       { return p }
func both(p *int) (int, *int) { return 0, p }
func last(ps ...*int)         { *ps[0] = 1 }
func digAll[D digger](d D)    { d.dig() }
func digOnce(d digger)        { d.dig() }
func with(t *T, f func(*T))   { f(t) }
func viaAny[P any](p P)       { any(p).(*T).n = 1 }
func unbox[P any](v any) P    { return v.(P) }
func first[S [2]int | []int](s S) { s[0] = 1 }
func seen(p *int) (r *int)    { defer func() { *r = 1 }(); return p }
func filled(w *wrapper, t *T) (r *wrapper) { defer func() { r.t = t }(); return w }
func plain() *wrapper         { w := new(wrapper); w.hold(nil); return w }
func twice() (a, b *wrapper)  { a = new(wrapper); return a, a }
func ring() *wrapper          { var w wrapper; w.next = &w; return &w }
func (w *wrapper) add() *wrapper { next := new(wrapper); w.next = next; return next }
type counter struct{ p *int }
func (c counter) String() string { *c.p++; return "" }
var registry *T
var visit func(*T)
var total int
func opaque(any)`;

function open(body: string, receiver = '*T') {
  const fixture = openFixture(
    `${declarations}\nfunc (t ${receiver}) subject(w *wrapper, ok bool) { ${body} }`,
  );
  return { ...fixture, method: methodOf(fixture.scope(), 'subject') };
}

/** The fields that are written, then those behind which something is, with an arrow, then `?` if that may not be all. */
function fieldsOf({ program, method, type }) {
  const effects = receiverEffectsOf(program, method);
  const { writes, writesThrough } = fieldEffectsOf(effects, type('T'));
  return [...writes, ...writesThrough.map(name => `${name}→`), ...(effects.complete ? [] : ['?'])].join(' ');
}

function table(title: string, receiver: string, cases: Record<string, string>) {
  describe(title, () => {
    for (const [body, expected] of Object.entries(cases))
      it(body || 'an empty body', () => assert.equal(fieldsOf(open(body, receiver)), expected));
  });
}

table('what a pointer method writes itself', '*T', {
  '': '',
  '_ = t.n + len(t.list) + t.peer.n': '',
  't.n = 1': 'n',
  '*t = T{}': '*',
  't.cells[1]++': 'cells',
  'for t.n = range 3 {}': 'n',
  't.list[0], t.table[0], t.peer.n = 1, 2, 3': 'list→ peer→ table→',
  't.list = append(t.list, 1)': 'list list→',
  '_ = append([]int(nil), t.list...); _ = append(t.list[:1:1], 2)': '',
  'copy(t.cells[:], t.list); delete(t.table, 1)': 'cells table→',
  't.done <- 1': 'done→',
  't = new(T); t.n = 1': '',
  'if ok { t = new(T) }; t.n = 1': 'n',
  'c := *t; c.n = 1; c.dig()': '',
  'c := *t; c.table[0] = 1': 'table→',
  'c := new(T); *c = *t; c.table = map[int]int{}; c.table[0] = 1': '',
  'c := *t; if ok { c.table = nil }; c.table[0] = 1': 'table→',
  'for p := t; p != nil; p = p.peer { p.n++ }': 'n peer→',
});

table('what it writes through aliases', '*T', {
  'p := &t.n; *p = 1': 'n',
  'p := &t.n; p = new(int); *p = 1': '',
  'p := new(int); again: *p = 1; p = &t.n; goto again': 'n',
  'var p *int; pp := &p; *pp = &t.n; *p = 1': 'n',
  's := t.cells[:]; s[1:][0] = 1': 'cells',
  'a := (*[2]int)(t.cells[:]); a[0] = 1': 'cells',
  'for _, p := range []*int{&t.n, &t.depth} { *p = 1 }': 'Inner n',
  'for p := range map[*int]bool{&t.n: true} { *p = 1 }': 'n',
  'for _, node := range t.nodes { node.n = 1 }': 'nodes→',
  'm := map[*int]int{}; m[&t.n]++; for p := range m { *p = 1 }': 'n',
  'a := &wrapper{}; b := a; b.t = t; a.t.n = 1': 'n',
  'w.t = t; w.bump()': 'n',
  'var v wrapper; v.hold(t); v.bump()': 'n',
  'v := &wrapper{t: t}; for range 9 { v = &wrapper{next: v} }; v.next.next.next.next.t.n = 1': 'n',
  't.cur = &t.n; *t.cur = 1': 'cur n cur→',
  'var v any = t; v.(*T).n = 1': 'n',
  'var v any = &t.n; switch p := v.(type) { case *int: *p = 1 }': 'n',
  'var v any = t; if p, ok := v.(*wrapper); ok { p.t.n = 1 }': '',
  '(*queue)(&t.list).Push(1)': 'list list→',
});

table('what it writes through calls', '*T', {
  't.dig()': 'Inner',
  't.look(); get(&t.n)': '',
  't.fill()': 'table→',
  't.ping()': 'n',
  '(*T).pong(t)': 'n',
  '(*wrapper).hold(w, t); w.bump()': 'n',
  'set(&t.cells[0])': 'cells',
  'last(new(int), &t.n)': 'n',
  '*t.counter() = 1': 'n',
  'set(same(&t.n))': 'n',
  '_, p := both(&t.n); *p = 1': 'n',
  'digOnce(t)': 'Inner',
  'digAll(&t.Inner)': 'Inner',
  'var d digger = &t.Inner; d.dig()': 'Inner',
  'f := t.dig; f()': 'Inner',
  'f := set; f(&t.n)': 'n',
  'f := func(p *int) { *p = 1 }; f(&t.n)': 'n',
  'f := func() *int { return &t.n }; *f() = 1': 'n',
  'with(t, func(u *T) { u.n = 1 })': 'n',
  'for p := range t.each() { *p = 1 }': 'n',
  'defer func() { t.n = 1 }()': 'n',
  'go t.ping()': 'n',
  't.out.Write(nil)': 'out→',
  't.hook()': '',
});

table('what it writes through the shipped standard library', '*T', {
  't.mu.Lock(); defer t.mu.Unlock(); t.hits.Add(1)': 'hits mu',
  '_ = t.hits.Load() + int64(t.text.Len())': '',
  'fmt.Fprintln(&t.text, t.n, t.list)': 'text text→',
  'fmt.Println(t)': 'Inner',
  'all := []any{&counter{&t.n}}; fmt.Println(all[0])': 'n',
  'json.Unmarshal(nil, &t.n); json.Marshal(t.table)': 'n',
  'json.Unmarshal(nil, &t.cur)': 'cur cur→',
  'bufio.NewReader(t).ReadByte()': 'n',
  'heap.Push(&t.queue, 1)': 'queue queue→',
  'sort.Sort(queue(t.list))': 'list→',
  'sort.Slice(t.list, func(i, j int) bool { return t.list[i] < t.list[j] })': 'list→',
  's := slices.Clone(t.list); slices.Sort(s); m := maps.Clone(t.table); m[0] = 1': '',
});

table('what it writes through elements', '*T', {
  's := []*int{&t.n, nil}; s[1] = nil; *s[0] = 1': 'n',
  'm := map[int]*int{}; m[0] = &t.n; m[1] = nil; *m[0] = 1': 'n',
  'var a [2]*int; a[0] = &t.n; a[1] = nil; *a[0] = 1': 'n',
  'm := map[*int]int{}; (m[&t.n]) = 1; for p := range m { *p = 1 }': 'n',
  's := make([]*int, 1); _ = append(s, &t.n); *s[:2][1] = 1': 'n',
  'append(t.list[:1:1], []int{}...)[0] = 1': 'list→',
  't.list[0:0][:1][0] = 1': 'list→',
  '*(*[2]int)(t.list) = [2]int{}': 'list→',
  'a := *(*[2]int)(t.list); a[0] = 1': '',
  's := make([]*int, 1); (*[1]*int)(s)[0] = &t.n; *s[0] = 1': 'n',
  'first(t.list)': 'list→',
});

table('what it writes through results', '*T', {
  'seen(&t.n)': 'n',
  'filled(w, t); w.bump()': 'n',
  'viaAny(t)': 'n',
  'f := func() func() *int { return func() *int { return &t.n } }; *f()() = 1': 'n',
  'all := func(yield func(func() *int)) { yield(func() *int { return &t.n }) }; all(func(f func() *int) { *f() = 1 })':
    'n',
  'v := plain(); v.t = t; v.bump()': 'n',
  'a, b := twice(); a.t = t; b.bump()': '?',
  'v := ring(); v.t = t; v.next.bump()': '?',
  'w.add().t = t; w.next.bump()': '?',
});

table('what it writes after one field is made to lead to another', '*T', {
  't.peer = t.nodes[0]': 'peer',
  't.peer = t.nodes[0]; t.peer.n = 1': 'peer nodes→ peer→',
  't.box = t.peer; t.nodes[0] = t.box.(*T); t.nodes[0].n = 1': 'box box→ nodes→ peer→',
  't.queue = t.list[1:]; _ = append(t.queue, 1)': 'queue list→ queue→',
  't.cur = &t.n; t.box = t.cur; *t.box.(*int) = 1': 'box cur n box→ cur→',
  't.cur = &t.n; t.sink(t.cur)': 'cur n cur→',
  't.box.(*wrapper).t = t; unbox[*wrapper](t.box).t.n = 1': 'n box→',
  't.box.(*wrapper).t = t; t.box.(digger).dig()': 'box→ ?',
});

table('where knowledge ends', '*T', {
  'opaque(t)': '?',
  'opaque(&t.n); opaque(t.list); opaque(t.depth)': 'n list→',
  'visit(t); t.n = 1': 'n ?',
  'registry = t': '?',
  'opaque(*t)': 'box→ cur→ done→ hook→ list→ nodes→ other→ out→ peer→ queue→ sink→ table→ text→',
  'make(chan *T) <- t': '?',
  '*(*int)(unsafe.Pointer(t)) = 1': '?',
  't.out.Write(unsafe.Slice((*byte)(unsafe.Pointer(&t.n)), 8))': 'n out→',
  't.other.Touch()': 'other other→',
  't.n = = 1': '?',
  'opaque(func() { t.n = 1 })': 'n',
});

table('what a value method writes', 'T', {
  't.n = 1; t.dig()': 'Inner n',
  't.table[0] = 1': 'table→',
  't.peer = new(T); t.peer.list = t.list; t.peer.list[0] = 1': 'peer list→',
  't.table = map[int]int{}; t.table[0] = 1': 'table',
  't.list = append(t.list, 1); sort.Ints(t.list)': 'list list→',
});

describe('the lock that is held at a write', () => {
  const cases: Record<string, string | undefined> = {
    't.mu.Lock(); t.n++; t.mu.Unlock()': 'mu',
    't.mu.Lock(); defer t.mu.Unlock(); t.n++': 'mu',
    't.mu.Lock(); t.mu.Unlock(); t.n++': undefined,
    'if ok { t.mu.Lock() }; t.n++': undefined,
    't.mu.Lock(); defer t.mu.Unlock(); go t.pong()': undefined,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(body, () => {
      const { program, method } = open(body);
      const write = receiverEffectsOf(program, method).writes.find(({ path }) => path[0] === 'n');
      assert.equal(write.under?.at(-1), expected);
    });
  }
});

describe('the fields of a receiver', () => {
  it('include a map that is only ranged over among those that are read', () => {
    const { program, method } = open('for range t.table {}');
    const { effects } = summariesOf(program).ofInput(declaredFunctionOf(method), 0);
    const reads = effects.filter(({ kind }) => kind === 'read').map(({ path }) => path.join('.'));
    assert.ok(reads.some(path => path.startsWith('*.table.')));
  });

  it('are one whole in a type that is no struct', () => {
    const fixture = openFixture('type T []int\nfunc (t T) clear() { t[0] = 0 }');
    assert.equal(fieldsOf({ ...fixture, method: methodOf(fixture.scope(), 'clear') }), '*→');
  });
});

describe('a method only changes its receiver', () => {
  const cases: Record<string, boolean> = {
    't.n++; t.dig()': true,
    't.list = append(t.list, len(fmt.Sprint(t.n)))': true,
    'm := map[int]int{}; m[1] = 2; var n int; set(&n); t.n = n': true,
    'func() { t.n++ }()': true,
    't.list[0] = 1': false,
    'w.next = nil': false,
    'total++': false,
    'set(&total)': false,
    'fmt.Println()': false,
    't.hook()': false,
    '<-t.done': false,
    'go t.dig()': false,
  };
  for (const [body, expected] of Object.entries(cases)) {
    it(`${expected ? 'with' : 'not with'} { ${body} }`, () => {
      const { program, method } = open(body);
      assert.equal(onlyChangesReceiver(program, method), expected);
    });
  }
});

describe('summaries', () => {
  it('follow an edit in a callee, and are kept through one elsewhere', () => {
    const fixture = open('t.dig()');
    const { workspace, files, program } = fixture;
    const edit = (old: string) => workspace.setOverlay(`${root}/main.go`, files['main.go'].replace(old, ''));
    assert.equal(fieldsOf(fixture), 'Inner');
    const { solver } = summariesOf(program);
    const before = solver.computations;
    edit('t.n = 0; ');
    assert.equal(fieldsOf(fixture), 'Inner');
    assert.equal(solver.computations, before);
    edit('i.depth++');
    assert.equal(fieldsOf(fixture), '');
  });

  it('reach the end of a chain of calls that is deeper than the stack, with work in proportion', () => {
    const length = 3000;
    const chain = Array.from({ length }, (_, n) => `func (t *T) m${n}() { t.m${n + 1}() }`).join('\n');
    const fixture = openFixture(
      `type T struct{ n int }\n${chain}\nfunc (t *T) m${length}() { t.n++; t.m0() }`,
    );
    assert.equal(fieldsOf({ ...fixture, method: methodOf(fixture.scope(), 'm0') }), 'n');
    assert.ok(summariesOf(fixture.program).solver.computations < 6 * length);
  });

  it('do not depend on which function of a cycle was asked about first', () => {
    const source = `type T struct{ a, b, c int }
      func (t *T) x() { t.y(); t.a++ }
      func (t *T) y() { t.z(); t.b++ }
      func (t *T) z() { t.x(); t.c++; t.a++ }`;
    const answers = ['x', 'y', 'z'].map(first => {
      const { program, scope } = openFixture(source);
      receiverEffectsOf(program, methodOf(scope(), first));
      return receiverEffectsOf(program, methodOf(scope(), 'y')).writes.map(({ path, witness }) => [
        path,
        witness.declaration.names[0].text,
      ]);
    });
    assert.deepEqual(
      answers,
      Array(3).fill([
        [['a'], 'z'],
        [['b'], 'y'],
        [['c'], 'z'],
      ]),
    );
  });

  it('can be stored and read back', () => {
    const { program, method } = open('t.mu.Lock(); t.n++; w.t = t; t.cur = &t.n; visit(t.peer)');
    const subject = declaredFunctionOf(method);
    const summaries = summariesOf(program);
    const whole = {
      inputs: [summaries.ofInput(subject, 0)],
      onNil: [0, 2].map(input => summaries.onNil(subject, input, [])),
      sideEffects: summaries.sideEffects(subject),
      freshResults: [],
    };
    const withoutWitnesses = (summary: object) =>
      JSON.parse(
        JSON.stringify(summary, (key, value) =>
          key === 'witness' ? undefined : key === 'fault' ? !!value : value,
        ),
      );
    assert.ok(whole.inputs[0].transfers.length > 1);
    assert.deepEqual(
      withoutWitnesses(decodeSummary(JSON.parse(JSON.stringify(encodeSummary(whole))))),
      withoutWitnesses(whole),
    );
  });
});
