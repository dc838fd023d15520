// Function bodies that use `Item` where a copy and a pointer can differ. Each kind combines a few independent
// choices, and includes harmless ones, so that many plans are safe. declarations.ts explains the macros.

export type Pick = <Choice>(choices: readonly Choice[]) => Choice;

export interface Scenario {
  readonly kind: string;
  readonly body: string;
  /** It compiles only if the methods that it names have value receivers. */
  readonly needsValues?: boolean;
  /** A method declaration of its own. */
  readonly method?: string;
}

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

const errorRoutes: readonly string[] = [
  '@',
  'fmt.Errorf("step: %w", @)',
  'fmt.Errorf("step: %v", @)',
  'errors.Join(io.EOF, @)',
  'Cause{@}',
  'fmt.Errorf("step: %w", Cause{@})',
];

const errorChecks: readonly string[] = [
  'fmt.Println(err != nil, err.Error())',
  'fmt.Println(err)',
  'fmt.Println(errors.Is(err, io.EOF))',
  'fmt.Println(errors.Is(err, ONE))',
  'fmt.Println(errors.Is(err, Sentinel))',
  'fmt.Println(errors.Is(err, Fail()))',
  'fmt.Println(errors.Unwrap(err) == Fail(), err == Sentinel)',
  'var found Item; fmt.Println(errors.As(err, &found))',
  'var found *Item; fmt.Println(errors.As(err, &found))',
  'var found Getter; fmt.Println(errors.As(err, &found))',
  '_, ok := errors.AsType[Item](err); fmt.Println(ok)',
  'fmt.Printf("%T\\n", errors.Unwrap(err))',
];

/** The method that a library looks for, and calls that hand it `@`. */
const libraryCalls: readonly (readonly [method: string, ...calls: string[]])[] = [
  ['String', 'fmt.Println(@)', 'Say("%v", @)', 'fmt.Printf("%T\\n", @)', 'Render("{{.}}", @)', 'Journal(@)'],
  [
    'String',
    'fmt.Printf("%+v\\n", @)',
    'print := fmt.Println; print(@)',
    'args := []any{@}; fmt.Println(args...)',
  ],
  ['Error', 'fmt.Println(@)', 'Journal(@)', 'Serialise(@)'],
  ['GoString', 'Say("%#v", @)', 'fmt.Println(@)'],
  ['Format', 'fmt.Println(@)', 'Serialise(@)'],
  ['LogValue', 'Journal(@)', 'fmt.Println(@)'],
  ['MarshalJSON', 'Serialise(@)', 'json.NewEncoder(os.Stdout).Encode(@)', 'Markup(@)'],
  ['MarshalText', 'Serialise(@)', 'Markup(@)', 'Journal(@)'],
  ['MarshalXML', 'Markup(@)', 'xml.NewEncoder(os.Stdout).Encode(@)'],
  ['Value', 'v, err := driver.DefaultParameterConverter.ConvertValue(@); fmt.Println(v, err == nil)'],
  [
    'Get',
    'Render("{{.Get}}", @)',
    'Render("{{.Held.Get}}", @)',
    'Render("{{range .}}{{.Get}}{{end}}", @)',
    'Serialise(@)',
  ],
];

const wrappings: readonly string[] = [
  ...[
    'x',
    'x',
    '&x',
    'Owner{x}',
    '&Owner{x}',
    'Outer{x}',
    '&Outer{x}',
    'Linked{&x}',
    '[]Item{x}',
    '[1]Item{x}',
  ],
  ...['[]any{x}', 'map[string]Item{"Held": x}', 'map[string]any{"Held": &x}', 'Box[Item]{x}', 'Twin(x)'],
];

/** `*p` is written `p` before a selector, and a promoted method is called on the outer struct. */
function at(text: string, place: string): string {
  const operand = place.replace(/^\*/, '').replace(/\.Item$/, '');
  return text
    .replaceAll('@.', `${operand}.`)
    .replaceAll('&@', `&${place}`.replace('&*', ''))
    .replaceAll('@', place);
}

function aliasing(pick: Pick): Scenario {
  const [setUp, place, ...overwrites] = pick(places);
  const unspelled = overwrites.map(each => ['', each] as const);
  const [prepare, change] = pick(
    pick([changes, unspelled.length > 0 ? unspelled : changes, harmlessChanges]),
  );
  const timing = pick(timings).replace('CHANGE', change);
  return { kind: 'aliasing', body: at(`${setUp}\n${prepare}\n${timing}\nfmt.Println(GET<@>)`, place) };
}

function direct(pick: Pick): Scenario {
  const [setUp, place] = pick(places);
  return { kind: 'direct', body: at(`${setUp}; ${pick(directCalls)}; fmt.Println(GET<@>)`, place) };
}

function oddity(pick: Pick): Scenario {
  return { kind: 'oddity', body: pick(oddities) };
}

function temporary(pick: Pick): Scenario {
  const value = pick(values);
  const body = pick(positions)
    .replaceAll('@.', value.startsWith('*') ? `(${value}).` : `${value}.`)
    .replaceAll('@', value);
  return { kind: 'temporary', body: `x := ONE; ${body}; fmt.Println(GET<x>)`, needsValues: true };
}

function boxing(pick: Pick): Scenario {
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

function assertion(pick: Pick): Scenario {
  const given = pick(['ONE', 'MakeItem()', 'ONE, NewItem()', 'ONE, Outer{TWO}', 'MakeGetter(), nil']);
  const body = `check := func(g Getter, strict bool) int {\n${pick(guards)}\n}
for _, g := range []Getter{${given}, Other{}} { fmt.Println(check(g, false), check(g, true)) }`;
  return { kind: 'assertion', body, needsValues: true };
}

function looping(pick: Pick): Scenario {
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

function failing(pick: Pick): Scenario {
  const made = pick(errorRoutes).replace('@', pick(['ONE', 'Fail()', 'Sentinel', 'MakeItem()', 'NewItem()']));
  return {
    kind: 'errors',
    body: `USES<Error>var err error = ${made}; ${pick(errorChecks)}`,
    needsValues: true,
  };
}

function library(pick: Pick): Scenario {
  const [method, ...calls] = pick(libraryCalls);
  return { kind: 'library', body: `USES<${method}>x := ONE; ${pick(calls).replace('@', pick(wrappings))}` };
}

const kinds = [
  aliasing,
  aliasing,
  aliasing,
  direct,
  oddity,
  temporary,
  boxing,
  boxing,
  assertion,
  looping,
  failing,
  library,
];

export function randomScenario(pick: Pick): Scenario {
  return pick(kinds)(pick);
}

/** Faults in a caller that do not show in the output, by rule, among statements that a fix could disturb. */
export const hiddenFaults: Record<string, (pick: Pick) => Scenario> = {
  'mutated-copy': pick => {
    const meanwhile = pick([
      '',
      '',
      'xs = xs[1:]',
      'xs = nil',
      'shrink()',
      'xs = append(xs, TWO)',
      'i += 2',
      'xs[0] = TWO',
    ]);
    const copying = pick([
      'for i, v := range xs { fmt.Println(i); @; v.Rest() }',
      'for _, v := range xs { i := 1; fmt.Println(i); @; v.Rest() }',
      'i := 1; v := xs[i]; @; v.Rest()',
      'i := 0; next := func() int { i++; return i }; v := xs[next()]; @; v.Rest(); fmt.Println(i)',
    ]);
    const shrink = meanwhile === 'shrink()' ? 'shrink := func() { xs = xs[:len(xs)/2] }' : '';
    const body = `xs := []Item{ONE, TWO}; ${shrink}\n${copying.replace('@', meanwhile)}; fmt.Println(xs)`;
    return { kind: 'mutated copy', body };
  },
  'stale-method-value': pick => {
    const late = pick([
      'defer x.Show(); @',
      'f := x.Get; @; fmt.Println(f())',
      'n := 1; defer x.Plus(Apply(func() int { fmt.Println(n); return n })); n++; @',
      'f := x.Scratch; @; fmt.Println(f(), f())',
    ]).replace('@', pick(['x = ONE', '*PTR<x> *= 1', 'kept := x; x = TWO; x = kept']));
    return { kind: 'stale method value', body: `x := ONE; ${late}`, needsValues: true };
  },
  'pointer-method-skipped': pick => {
    const printing = pick([
      'fmt.Println(x)',
      'fmt.Println(Owner{x}, []Item{x})',
      'fmt.Printf("%v %[1]T\\n", x)',
      'defer fmt.Println(x); x = TWO',
      'fmt.Println(MakeItem(), Holds[fmt.Stringer](x))',
      'var p *Item; fmt.Println(MakeItem(), p)',
      'err := fmt.Errorf("%v", x); x = TWO; fmt.Println(err)',
    ]);
    // It prints what fmt would print without it.
    const method =
      'func (r *Item) String() string { if r == nil { return "none" }; return fmt.Sprint(Twin(*r)) }';
    return { kind: 'skipped method', body: `x := ONE; ${printing}; fmt.Println(GET<x>)`, method };
  },
};
