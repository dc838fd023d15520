// Calls on a variable that something else may change, read or keep.
import type { Pick, Scenario } from './scenario';

/** How a variable is set up, how it is spelled, and ways to overwrite it that do not spell it. */
const places: readonly (readonly [setUp: string, place: string, ...overwrites: string[]])[] = [
  ['x := ONE', 'x'],
  ['x := ONE', 'x', 'for _, x = range []Item{TWO} {}', 'x, _ = TWO, 0'],
  ['var x Alias = MakeItem()', 'x'],
  ['x := ONE; p := &x', '*p', 'x = TWO', 'p = NewItem(); SET<*p>'],
  ['p := NewItem()', '*p'],
  ['Shared = ONE', 'Shared'],
  ['o := Owner{ONE}', 'o.Held', 'o = Owner{TWO}', 'o.Reload(Owner{TWO})'],
  ['o := &Owner{ONE}', 'o.Held', '*o = Owner{TWO}', 'json.Unmarshal([]byte(`{"Held":JSON}`), o)'],
  ['o := Outer{ONE}', 'o.Item', 'o = Outer{TWO}'],
  ['o := &Deep{Outer{ONE}}', 'o.Item', 'o.Outer = Outer{TWO}'],
  ['x := ONE; o := Linked{&x}', '*o.Item', 'x = TWO'],
  ['b := Box[Item]{ONE}', 'b.V', 'b.Put(TWO)'],
  ['xs := []Item{ONE, TWO}', 'xs[0]', 'copy(xs, xs[1:])', 'slices.Reverse(xs)', '_ = append(xs[:0], TWO)'],
  ['xs := [2]Item{ONE, TWO}', 'xs[0]', 'xs = [2]Item{TWO, ONE}', 'copy(xs[:], xs[1:])'],
  ['row := [2]Item{ONE, TWO}; xs := row[:]', 'xs[0]', 'row[0] = TWO', '*(*[1]Item)(xs) = [1]Item{TWO}'],
  ['q := Queue{ONE, TWO}', 'q[0]', 'sort.Sort(q)', 'heap.Init(&q)', 'heap.Fix(&q, 0)'],
  ['m := map[string]*Item{"a": NewItem()}', '*m["a"]', 'for _, each := range m { *each = TWO }'],
];

/** What is prepared first, and the statement that changes the variable `@`. */
const changes: readonly (readonly [prepare: string, change: string])[] = [
  ['', 'SET<@>'],
  ['', '@ = TWO'],
  ['', '@.Bump()'],
  ['', 'Raise(&@)'],
  ['', 'Assign(&@, TWO)'],
  ['alias := &@', 'SET<*alias>'],
  ['number := PTR<@>', '*number += 5'],
  ['numbers := []*int{PTR<@>}', 'Grow(numbers[0])'],
  ['twin := (*Twin)(&@)', '*twin = Twin(TWO)'],
  ['bump := @.Bump', 'bump()'],
  ['var bumper interface{ Bump() } = &@', 'bumper.Bump()'],
  ['var hidden any = PTR<@>', '*hidden.(*int) += 5'],
  ['mirror := reflect.ValueOf(PTR<@>).Elem()', 'mirror.SetInt(9)'],
  ['var target any = &@', 'json.Unmarshal([]byte(`JSON`), target)'],
  ['number := PTR<@>', 'fmt.Sscan("9", number)'],
  ['bound := flag.NewFlagSet("", 0); bound.IntVar(PTR<@>, "n", 1, "")', 'bound.Parse([]string{"-n=9"})'],
  ['mail := make(chan *int, 1); mail <- PTR<@>', 'sent := <-mail; *sent += 5; mail <- sent'],
];

const harmlessChanges: typeof changes = [
  ['', 'fmt.Println("meanwhile")'],
  ['count := 0', 'count++'],
  ['apart := @', 'apart = TWO; _ = apart'],
  ['apart := TWO', 'Raise(&apart)'],
];

const callbackMethods =
  'After Before Relay Then Repeat Retry Finally Cleanup Stacked Rescue Spawn Once Ordered';

/** Calls on the variable `@`, with the statement `CHANGE` before, during or after them. */
const timings: readonly string[] = [
  'CHANGE; fmt.Println(@.Get(), @.Twice())',
  'n := @.Get(); CHANGE; fmt.Println(n, @.Fixed())',
  ...callbackMethods.split(' ').map(name => `fmt.Println(@.${name}(func() { CHANGE }))`),
  'step := func() int { CHANGE; return 1 }; fmt.Println(@.Plus(step()))',
  'f := @.Get; CHANGE; fmt.Println(f())',
  'CHANGE; f := @.Get; fmt.Println(f())',
  'CHANGE; fmt.Println(Apply(@.Get))',
  'f := @.Later(); CHANGE; fmt.Println(f())',
  'f := @.Bound(); CHANGE; fmt.Println(f())',
  'defer @.Show(); CHANGE',
  'CHANGE; defer @.Show()',
  'defer @.Show(); defer func() { CHANGE }()',
  'defer func() { @.Show() }(); CHANGE',
  'for i := 0; i < 2; i++ { CHANGE; defer @.Show() }',
  'var fs []func() int; for i := 0; i < 2; i++ { CHANGE; fs = append(fs, @.Get) }; fmt.Println(fs[0](), fs[1]())',
  'var f func() int; again: CHANGE; if f == nil { f = @.Get; goto again }; fmt.Println(f())',
  'y := @.Whole(); CHANGE; fmt.Println(y.Get())',
  'y := @.With(); CHANGE; fmt.Println(y.Get())',
  'y := @.Clone(); CHANGE; fmt.Println(y.Get())',
  'y := @.Self(); CHANGE; fmt.Println(y.Get())',
  'y := @.Inner(); CHANGE; fmt.Println(*y)',
  'y := @.Boxed(); CHANGE; fmt.Println(Probe(y), Holds[Item](y))',
  'var g Getter = &@; CHANGE; fmt.Println(g.Get())',
  'var g interface{ After(func()) int } = &@; fmt.Println(g.After(func() { CHANGE }))',
  'fmt.Println((*Item).After(&@, func() { CHANGE }))',
  'fmt.Println(ReadAfter(&@, func() { CHANGE }))',
  '@.Each(func(n int) bool { fmt.Println(n); CHANGE; return true })',
  'for n := range @.Each { fmt.Println(n); CHANGE }',
  'Hook = func() { CHANGE }; fmt.Println(@.Hooked())',
  'fmt.Println(@.Drive(Action(func() { CHANGE })))',
  'fmt.Println(@.Emit(Sink(func() { CHANGE })))',
  'fmt.Println(@.Mention(Noisy(func() { CHANGE })))',
  'fmt.Println(@.Dump([]any{Noisy(func() { CHANGE })}))',
  'fs := flag.NewFlagSet("", 0); fs.Func("n", "", func(string) error { CHANGE; return nil }); fmt.Println(@.Options(fs))',
  's := bufio.NewScanner(strings.NewReader("a b")); s.Split(func(data []byte, end bool) (int, []byte, error) { CHANGE; return bufio.ScanWords(data, end) }); fmt.Println(@.Token(s))',
  ...['Await', 'Drain'].map(
    name =>
      `start, done := make(chan bool), make(chan bool); go func() { <-start; CHANGE; close(done) }(); fmt.Println(@.${name}(start, done))`,
  ),
  'start, done := make(chan bool), make(chan int); go func(f func() int) { <-start; done <- f() }(@.Get); CHANGE; close(start); fmt.Println(<-done)',
];

/** Calls that need no other statement to tell a copy from the original, and their harmless twins. */
const directCalls: readonly string[] = [
  ...['Get', 'Twice', 'Scratch', 'Defaulted', 'Lent', 'Printed', 'Kind', 'OrZero'].map(
    name => `fmt.Println(@.${name}())`,
  ),
  ...['Pay', 'Quote'].flatMap(name => [
    `fmt.Println(@.${name}(PTR<@>))`,
    `n := 0; fmt.Println(@.${name}(&n), n)`,
  ]),
  ...['Merge', 'Swap', 'Fill', 'Same'].flatMap(name => [
    `fmt.Println(@.${name}(&@))`,
    `y := TWO; fmt.Println(@.${name}(&y))`,
  ]),
  'fs := flag.NewFlagSet("", 0); fs.IntVar(PTR<@>, "n", 1, ""); fmt.Println(@.Options(fs))',
  'y := @.Self(); SET<*y>',
  '*@.Inner() += 5',
  'y := @.Clone(); SET<*y>',
  'fmt.Println(@.Self() == @.Self())',
];

const oddities: readonly string[] = [
  'xs := []Item{ONE, TWO}; fmt.Println(xs[0].Spill(xs))',
  'xs := [2]Item{ONE, TWO}; fmt.Println(xs[0].Spill(xs[:]))',
  'x := ONE; fmt.Println(x.Spill([]Item{ONE, TWO}))',
  'q := Queue{ONE, TWO}; fmt.Println(q[0].Sorted(q))',
  'q := Queue{ONE, TWO}; fmt.Println(q[0].Popped(&q))',
  'var p *Item; fmt.Println(p.Fixed())',
  'var p *Item; fmt.Println(p.OrZero())',
  'var p *Item; f := p.Get; fmt.Println(f != nil)',
  'var o Linked; fmt.Println(o.Fixed())',
  'm := map[int]*Item{}; fmt.Println(m[0].Fixed())',
  'var g interface{ Fixed() int } = (*Item)(nil); fmt.Println(g.Fixed())',
  'p, _ := any(3).(*Item); fmt.Println(p.Fixed())',
  'x := ONE; fmt.Println(Probe(x), Probe(&x))',
  'fmt.Println(Probe(Outer{ONE}), Holds[Getter](Deep{Outer{ONE}}))',
  'USES<Get>fmt.Println(reflect.TypeOf(ONE).NumMethod())',
  'fmt.Println(ReadThrough(ONE))',
  'x := ONE; fs := flag.NewFlagSet("", 0); USES<Set String>fs.Var(&x, "n", ""); fs.Parse([]string{"-n=9"}); fmt.Println(x.Get())',
  'x := ONE; USES<UnmarshalJSON>json.Unmarshal([]byte("1"), &x); fmt.Println(x.Get())',
  'o := Owner{ONE}; USES<UnmarshalText>xml.Unmarshal([]byte("<o><Held>1</Held></o>"), &o); fmt.Println(o.Held.Get())',
  'x := ONE; var y Item; var wire bytes.Buffer; gob.NewEncoder(&wire).Encode(x); gob.NewDecoder(&wire).Decode(&y); fmt.Println(y.Get())',
];

export function aliasing(pick: Pick): Scenario {
  const [setUp, place, ...overwrites] = pick(places);
  const unspelled = overwrites.map(each => ['', each] as const);
  const [prepare, change] = pick(
    pick([changes, unspelled.length > 0 ? unspelled : changes, harmlessChanges]),
  );
  const timing = pick(timings).replace('CHANGE', change);
  return { kind: 'aliasing', body: at(`${setUp}\n${prepare}\n${timing}\nfmt.Println(GET<@>)`, place) };
}

export function direct(pick: Pick): Scenario {
  const [setUp, place] = pick(places);
  return { kind: 'direct', body: at(`${setUp}; ${pick(directCalls)}; fmt.Println(GET<@>)`, place) };
}

export function oddity(pick: Pick): Scenario {
  return { kind: 'oddity', body: pick(oddities) };
}

/** `*p` is written `p` before a selector, and a promoted method is called on the outer struct. */
function at(text: string, place: string): string {
  const operand = place.replace(/^\*/, '').replace(/\.Item$/, '');
  return text
    .replaceAll('@.', `${operand}.`)
    .replaceAll('&@', `&${place}`.replace('&*', ''))
    .replaceAll('@', place);
}
