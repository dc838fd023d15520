// Values that have no address, or that go into interfaces and come out again.
import type { Pick, Scenario } from './scenario';

/** Values, most of which have no address. `x` is a variable. */
const values: readonly string[] = [
  ...[
    'x',
    'x',
    'ONE',
    'ONE',
    'MakeItem()',
    'MakeItem()',
    'MakeBuilt()',
    'MakeNamed()',
    'MakeShared()',
    '*NewItem()',
  ],
  ...[
    'x.Whole()',
    'x.With()',
    'x.With().With()',
    '*x.Clone()',
    'Identity(x)',
    'Item(Twin(x))',
    'any(x).(Item)',
  ],
  ...[
    'map[int]Item{0: x}[0]',
    '[]Item{x}[0]',
    '[1]Item{x}[0]',
    'Owner{x}.Held',
    'Outer{x}',
    'Deep{Outer{x}}',
  ],
];

/** Statements in which there may be no room for a temporary, or it would run at another time. */
const positions: readonly string[] = [
  'fmt.Println(@.Get())',
  'fmt.Println(@.Scratch(), x.Get())',
  'f := @.Get; SET<x>; fmt.Println(f())',
  'defer @.Show(); SET<x>',
  'step := func() int { SET<x>; return 0 }; fmt.Println(step(), @.Get(), step())',
  'step := func() bool { SET<x>; return true }; if step() && (@.Get() > 3) { fmt.Println("large") }',
  'var p *Item; if p != nil && (p.Whole().Get() > @.Get()) { fmt.Println("never") }',
  'for i := 0; i < 3 && (@.Get() < 9); i++ { SET<x>; fmt.Println(i) }',
  'for i := 0; i < 20; i += 1 + (@.Get()) { SET<x>; fmt.Println(i) }',
  'if SET<x>; (@.Get() > 3) { fmt.Println("large") }',
  'if x.Get() > 50 { fmt.Println("huge") } else if n := (@.Get()); n > 0 { fmt.Println(n) }',
  'switch SET<x>; { case (@.Get() > 3): fmt.Println("large"); default: fmt.Println("small") }',
  'if x.Get() > 50 { goto end }; fmt.Println(@.Get()); end: fmt.Println("end")',
  'i := 0; again: fmt.Println(@.Get()); SET<x>; if i++; i < 2 { goto again }',
  'rows: for range make([]int, 1+(@.Get())) { fmt.Println("row"); continue rows }',
  'var (\ny = x.With()\nn = @.Get() + y.Get()\n); fmt.Println(n)',
  'c := make(chan int, 1); select { case c <- @.Get(): fmt.Println(<-c); default: }',
  'f := func() int { return @.Get() }; SET<x>; fmt.Println(f())',
  'fmt.Println(Read(@), Item.Get(x))',
  'fmt.Println(ReadAfter(@, func() { SET<x> }))',
  'f := Item.Scratch; fmt.Println(f(x), @.Get(), ReadAll([]Item{x}))',
  'y, err := MakeChecked(); fmt.Println(Measure(y), err, Measure(@))',
];

/** Ways for the value `@` to reach the interface variable `#`. */
const routes: readonly string[] = [
  'var # Getter = @',
  'var # Getter = @',
  '# := Getter(@)',
  '# := Pass(@)',
  '# := First(@, Other{})',
  '# := Identity[Getter](@)',
  '# := []Getter{@}[0]',
  '# := map[int]Getter{0: @}[0]',
  '#Slot := &Slot{@}; # := #Slot.G',
  '# := func() Getter { return @ }()',
  'Current = @; # := Current',
  '#Line := make(chan Getter, 1); #Line <- @; # := <-#Line',
  'var #Box Box[Getter]; #Box.Put(@); # := #Box.V',
  'var #Any any = @; # := #Any.(Getter)',
  'var #Map sync.Map; #Map.Store(0, Getter(@)); #Any, _ := #Map.Load(0); # := #Any.(Getter)',
  'var #Cell atomic.Value; #Cell.Store(Getter(@)); # := #Cell.Load().(Getter)',
  '#List := list.New(); # := #List.PushBack(Getter(@)).Value.(Getter)',
  'var # Getter; func() { defer func() { # = recover().(Getter) }(); panic(Getter(@)) }()',
];

/** What is done with the interface variables `g` and `h`, which were made in the same way. */
const observations: readonly string[] = [
  ...Array<string>(4).fill('fmt.Println(g.Get(), Measure(h))'),
  'SET<x>; fmt.Println(g.Get(), h.Get())',
  'f := g.Get; x = TWO; fmt.Println(f(), h != nil)',
  'fmt.Println(g == h)',
  'fmt.Println(Slot{g} == Slot{h})',
  'fmt.Println(Equal(g, h))',
  'fmt.Println(slices.Contains([]Getter{g}, h))',
  'switch g { case h: fmt.Println("same"); default: fmt.Println("apart") }',
  'fmt.Println(len(map[any]bool{g: true, h: true}))',
  'Register(g); Register(h); fmt.Println(Distinct())',
  'Register(g); Register(h); SET<x>; fmt.Println(Total())',
  'fmt.Println(context.WithValue(context.Background(), g, 1).Value(h))',
  'fmt.Println(reflect.DeepEqual(g, h), reflect.DeepEqual(g, x))',
  'fmt.Println(reflect.TypeOf(g).Kind(), h.Get())',
  'fmt.Println(Holds[Item](g), Holds[*Item](h))',
  ...['%v', '%+v', '%T', '%#v'].map(verb => `fmt.Printf("${verb} %d\\n", g, h.Get())`),
  'Say("%v %d", Slot{g}, h.Get())',
  'USES<String>fmt.Println(g, []Getter{h})',
  'Serialise(g); Serialise(Slot{h})',
  'Markup(g); Journal(h)',
  'Render("{{.Get}} {{.}}", g); fmt.Println(h.Get())',
  'fmt.Println(g.(interface{ Scratch() int }).Scratch(), g.Get(), h.Get())',
];

/** Bodies of a function of `g` and `strict` that returns a number. Some guards leave a way to an unset `v`. */
const guards: readonly string[] = [
  'if v, ok := g.(Item); ok { return GET<v> }; return -1',
  'if v, ok := g.(Item); ok && strict { return v.Get() }; return -1',
  'if v, ok := g.(Item); ok || strict { return GET<v> }; return -1',
  'if v, ok := g.(Item); !ok { return GET<v> }; return -1',
  'if v, ok := g.(Item); !ok { return -1 } else { return GET<v> }',
  'if v, ok := g.(Item); ok { SET<v>; return GET<v> + g.Get() }; return -1',
  'v, ok := g.(Item); if !ok { return -1 }; return GET<v>',
  'v, ok := g.(Item); if !ok && strict { return -1 }; return GET<v>',
  'v, ok := g.(Item); if !ok || strict { return -1 }; return GET<v>',
  'v, ok := g.(Item); if strict { if !ok { return -1 } }; return GET<v>',
  'v, ok := g.(Item); if !ok { fmt.Println("other") }; return v.Get()',
  'v, ok := g.(Item); if !ok { v = TWO }; return GET<v>',
  'v, ok := g.(Item); ok = ok || strict; if !ok { return -1 }; return GET<v>',
  'v, ok := g.(Item); func() { ok = true }(); if !ok { return -1 }; return GET<v>',
  'v, ok := g.(Item); if ok := strict; ok { return GET<v> }; fmt.Println(ok); return -1',
  'v, ok := g.(Item); for i := 0; i < 1; i++ { if !ok { break } }; return GET<v>',
  'v, ok := g.(Item); if strict { goto use }; if !ok { return -1 }; use: return GET<v>',
  'v, ok := g.(Item); switch { case strict: fallthrough; case ok: return GET<v> }; return -1',
  'v, ok := g.(Item); defer func() { fmt.Println(GET<v>) }(); if !ok { return -1 }; return 1',
  'v, _ := g.(Item); return GET<v>',
  'var v Item; var ok bool; if v, ok = g.(Item); ok { return v.Scratch() + g.Get() }; return -1',
  'if _, ok := g.(Item); ok { return g.(Item).Get() }; return -1',
  'if _, ok := g.(*Item); ok { return 1 }; return -1',
  'if v, ok := g.(Alias); ok { return Lift(v).Get() }; return -1',
  'switch v := g.(type) { case Item: return GET<v>; case Other: return -2 }; return -1',
  'switch v := g.(type) { case Item: SET<v>; return v.Get() + g.Get() }; return -1',
  'switch v := g.(type) { case Item: fmt.Println(v) }; return -1',
  'switch v := g.(type) { case Item, Other: return v.Get() }; return -1',
  'switch g.(type) { case *Item: return 1; case Item: return 2 }; return -1',
  'switch g.(type) { case *Item: return 1; case Outer: return 2 }; return -1',
  'switch v := any(g).(type) { case Item: w := v; SET<w>; return v.Get() + w.Get(); case Getter: return -2 }; return -1',
];

/** Loops that give the variable `v` two values, and run `KEEP` for each. */
const loops: readonly string[] = [
  'for _, v := range []Item{ONE, TWO} { KEEP }',
  'xs := []Item{ONE, TWO}; for i := range xs { v := xs[i]; KEEP }',
  'for _, v := range [2]Item{ONE, TWO} { v := v; KEEP }',
  'var v Item; for _, v = range []Item{ONE, TWO} { KEEP }',
  'for v, i := (ONE), 0; i < 2; i++ { KEEP; SET<v> }',
  'for v, i := (ONE), 0; i < 2; v, i = (TWO), i+1 { KEEP }',
  'c := make(chan Item, 2); c <- ONE; c <- TWO; close(c); for v := range c { KEEP }',
  'v, i := ONE, 0; again: KEEP; v = TWO; if i++; i < 2 { goto again }',
  'i := 0; again: v := []Item{ONE, TWO}[i]; KEEP; if i++; i < 2 { goto again }',
];

export function temporary(pick: Pick): Scenario {
  const value = pick(values);
  const body = pick(positions)
    .replaceAll('@.', value.startsWith('*') ? `(${value}).` : `${value}.`)
    .replaceAll('@', value);
  return { kind: 'temporary', body: `x := ONE; ${body}; fmt.Println(GET<x>)`, needsValues: true };
}

export function boxing(pick: Pick): Scenario {
  const needsValues = pick([true, true, true, false]);
  const value = pick(
    needsValues ? [...values, 'MakeGetter()', 'Lift(x)'] : ['&x', 'NewItem()', '&Outer{x}', 'Linked{&x}'],
  );
  const route = pick(routes).replace('@', value);
  const made = ['g', 'h'].map(name => route.replaceAll('#', name)).join('; ');
  return {
    kind: 'interface',
    body: `x := ONE; ${made}; ${pick(observations)}; fmt.Println(GET<x>)`,
    needsValues,
  };
}

export function assertion(pick: Pick): Scenario {
  const given = pick(['ONE', 'MakeItem()', 'ONE, NewItem()', 'ONE, Outer{TWO}', 'MakeGetter(), nil']);
  const body = `check := func(g Getter, strict bool) int {\n${pick(guards)}\n}
for _, g := range []Getter{${given}, Other{}} { fmt.Println(check(g, false), check(g, true)) }`;
  return { kind: 'assertion', body, needsValues: true };
}

export function looping(pick: Pick): Scenario {
  const [keep, needsValues] = pick([
    ['kept = append(kept, v.Get)', false],
    ['kept = append(kept, v.Later())', false],
    ['kept = append(kept, v.Self().Get)', false],
    ['defer v.Show()', false],
    ['v.Show()', false],
    ['Register(v)', true],
    ['fmt.Println(Measure(v))', true],
  ] as const);
  const loop = pick(loops).replace('KEEP', keep);
  const body = keep.includes('kept')
    ? `var kept []func() int; ${loop}; for _, f := range kept { fmt.Println(f()) }`
    : `${loop}; ${keep.includes('Register') ? 'fmt.Println(Total())' : ''}`;
  return { kind: 'loop', body, needsValues };
}
