// The Go declarations that scenarios draw on. A program gets those that it names, and those that they name.
//
// Go text here and in scenarios/ uses a few macros, so that it works for every shape of `Item`:
//   GET<x>  the number in x               SET<x>  a statement that changes that number
//   PTR<x>  a pointer to that number      ONE, TWO  two literals that differ
//   JSON    a document that decodes into an Item
//   SELF    the receiver as a value       ADDR    the receiver as a pointer
//   USES<M> nothing, but the program gets the method M, which only a library calls

export interface Shape {
  readonly type: string;
  /** `#` stands for the number. */
  readonly literal: string;
  readonly json: string;
  /** `$` stands for the variable. */
  readonly get: string;
  readonly set: string;
  readonly pointer: string;
}

const inField = (path: string) => ({ get: `$.${path}`, set: `$.${path} += 5`, pointer: `&$.${path}` });
const inElement = { literal: 'Item{#, 2}', json: '[9,9]', get: '$[0]', set: '$[0] += 5', pointer: '&$[0]' };

/** `Spare` is always zero, so a planted write of zero to it cannot show. */
export const plainStruct: Shape = {
  type: 'struct{ N, Spare int }',
  literal: 'Item{N: #}',
  json: '{"N":9}',
  ...inField('N'),
};

export const lockedStruct: Shape = { ...plainStruct, type: 'struct{ N, Spare int; mu sync.RWMutex }' };

export const structs: readonly Shape[] = [
  plainStruct,
  plainStruct,
  {
    type: 'struct{ In Part; Spare int }',
    literal: 'Item{In: Part{#}}',
    json: '{"In":{"K":9}}',
    ...inField('In.K'),
  },
  { type: 'struct{ Part; Spare int }', literal: 'Item{Part: Part{#}}', json: '{"K":9}', ...inField('K') },
  {
    type: 'struct{ In *Part; Spare int }',
    literal: 'Item{In: &Part{#}}',
    json: '{"In":{"K":9}}',
    ...inField('In.K'),
  },
  {
    type: 'struct{ Row [2]int; Spare int }',
    literal: 'Item{Row: [2]int{#}}',
    json: '{"Row":[9]}',
    ...inField('Row[0]'),
  },
  {
    type: 'struct{ In Coded; Spare int }',
    literal: 'Item{In: Coded{#}}',
    json: '{"In":{"K":9}}',
    ...inField('In.K'),
  },
];

export const shapes: readonly Shape[] = [
  ...structs,
  { type: 'int', literal: 'Item(#)', json: '9', get: 'int($)', set: '$ += 5', pointer: '(*int)(&$)' },
  { ...inElement, type: '[2]int' },
  { ...inElement, type: '[]int' },
  { ...inElement, type: '[]int', get: '($[0] + len($))', set: '$ = append($, 5)' },
];

/** Each is the text after the receiver `r`. A method that writes to `r` also reads the write, so none is lost. */
export const methods: Record<string, string> = {
  Get: '() int { return GET<SELF> }',
  Twice: '() int { return r.Get() + r.Get() }',
  Fixed: '() int { return 7 }',
  Show: '() { fmt.Println(GET<SELF>) }',
  Plus: '(n int) int { return GET<SELF> + n }',
  Whole: '() Item { return SELF }',
  With: '() Item { SET<SELF>; return SELF }',
  Clone: '() *Item { c := SELF; return &c }',
  Self: '() *Item { return ADDR }',
  Inner: '() *int { return PTR<SELF> }',
  Boxed: '() any { return r }',
  Scratch: '() int { SET<SELF>; return GET<SELF> }',
  Defaulted: '() int { if GET<SELF> < 3 { SET<SELF> }; return GET<SELF> }',
  Lent: '() int { Grow(PTR<SELF>); return GET<SELF> }',
  Same: '(o *Item) bool { return ADDR == o }',
  OrZero: '() int { if ADDR == nil { return 0 }; return GET<SELF> }',
  Later: '() func() int { return func() int { return GET<SELF> } }',
  Bound: '() func() int { return r.Get }',
  Each: '(yield func(int) bool) { _ = yield(GET<SELF>) && yield(GET<SELF>) }',
  After: '(f func()) int { f(); return GET<SELF> }',
  Before: '(f func()) int { n := GET<SELF>; f(); return n }',
  Relay: '(f func()) int { return r.After(f) }',
  Then: '(f func()) int { f(); return r.Get() }',
  Repeat: '(f func()) (n int) { for i := 0; i < 2; i++ { n += GET<SELF>; f() }; return }',
  Retry:
    '(f func()) int { n, i := 0, 0; again: n += GET<SELF>; if i++; i < 2 { f(); goto again }; return n }',
  Finally: '(f func()) (n int) { defer func() { n = GET<SELF> }(); f(); return }',
  Cleanup: '(f func()) int { defer f(); return GET<SELF> }',
  Stacked: '(f func()) (n int) { defer func() { n = GET<SELF> }(); defer f(); return }',
  Rescue: '(f func()) (n int) { defer func() { recover(); n = GET<SELF> }(); f(); panic("stop") }',
  Spawn:
    '(f func()) int { var wg sync.WaitGroup; wg.Add(1); go func() { defer wg.Done(); f() }(); wg.Wait(); return GET<SELF> }',
  Once: '(f func()) int { var once sync.Once; once.Do(f); return GET<SELF> }',
  Ordered:
    '(f func()) int { sort.Slice([]int{2, 1}, func(i, j int) bool { f(); return i < j }); return GET<SELF> }',
  Hooked: '() int { Hook(); return GET<SELF> }',
  Drive: '(d Doer) int { d.Do(); return GET<SELF> }',
  Emit: '(w io.Writer) int { fmt.Fprint(w, "x"); return GET<SELF> }',
  Mention: '(v any) int { _ = fmt.Sprint(v); return GET<SELF> }',
  Dump: '(v any) int { json.Marshal(v); return GET<SELF> }',
  Token: '(s *bufio.Scanner) int { s.Scan(); return GET<SELF> }',
  Options: '(fs *flag.FlagSet) int { fs.Parse([]string{"-n=9"}); return GET<SELF> }',
  Await: '(start, done chan bool) int { start <- true; <-done; return GET<SELF> }',
  Drain: '(start, done chan bool) int { close(start); for range done {}; return GET<SELF> }',
  Pay: '(to *int) int { *to += 5; return GET<SELF> }',
  Quote: '(to *int) int { n := GET<SELF>; *to += 5; return n }',
  Merge: '(o *Item) int { SET<*o>; return GET<SELF> }',
  Swap: '(o *Item) int { var zero Item; n := GET<*o>; *o, zero = zero, *o; defer func() { *o = zero }(); return n + GET<SELF> }',
  Fill: '(into any) int { json.Unmarshal([]byte(`JSON`), into); return GET<SELF> }',
  Spill: '(into []Item) int { into[0] = into[1]; return GET<SELF> }',
  Sorted: '(s sort.Interface) int { sort.Sort(s); return GET<SELF> }',
  Popped: '(h heap.Interface) int { heap.Pop(h); return GET<SELF> }',
  Printed: '() string { return fmt.Sprint(r) }',
  Kind: '() string { return fmt.Sprintf("%T", r) }',
  String: '() string { return fmt.Sprint("item", GET<SELF>) }',
  GoString: '() string { return fmt.Sprint("go", GET<SELF>) }',
  Format: '(f fmt.State, verb rune) { fmt.Fprint(f, "format", GET<SELF>) }',
  Error: '() string { return fmt.Sprint("error", GET<SELF>) }',
  LogValue: '() slog.Value { return slog.IntValue(GET<SELF>) }',
  MarshalJSON: '() ([]byte, error) { return json.Marshal(GET<SELF> + 100) }',
  MarshalText: '() ([]byte, error) { return []byte(fmt.Sprint("text", GET<SELF>)), nil }',
  MarshalXML: '(e *xml.Encoder, s xml.StartElement) error { return e.EncodeElement(GET<SELF>+100, s) }',
  Value: '() (driver.Value, error) { return int64(GET<SELF> + 100), nil }',
};

/** The methods above that write to their receiver, for which an explicit copy makes sense. */
export const scratchWriters: readonly string[] = ['With', 'Scratch', 'Defaulted', 'Lent'];

/** These always start with a pointer receiver, since a value would lose their write. */
export const writers: Record<string, string> = {
  Bump: '() { SET<SELF> }',
  Rest: '() { r.Spare = 0 }',
  Set: '(string) error { SET<SELF>; return nil }',
  UnmarshalJSON: '([]byte) error { SET<SELF>; return nil }',
  UnmarshalText: '([]byte) error { SET<SELF>; return nil }',
};

/** Each declares one name, and its methods. A batch renames it, so no library member that is used may share it. */
export const helpers: readonly string[] = [
  'type Part struct{ K int }',
  'type Coded struct{ K int }\nfunc (c *Coded) MarshalJSON() ([]byte, error) { return json.Marshal(c.K + 100) }',
  'type Twin Item',
  'type Alias = Item',
  'type Outer struct{ Item }',
  'type Linked struct{ *Item }',
  'type Deep struct{ Outer }',
  'type Owner struct{ Held Item }\nfunc (o *Owner) Reload(from Owner) { *o = from }',
  'type Box[T any] struct{ V T }\nfunc (b *Box[T]) Put(v T) { b.V = v }',
  'type Getter interface{ Get() int }',
  'type Other struct{}\nfunc (Other) Get() int { return -1 }',
  'type Slot struct{ G Getter }',
  'type Doer interface{ Do() }',
  'type Action func()\nfunc (a Action) Do() { a() }',
  'type Sink func()\nfunc (s Sink) Write(p []byte) (int, error) { s(); return len(p), nil }',
  'type Noisy func()\nfunc (n Noisy) String() string { n(); return "" }\nfunc (n Noisy) MarshalText() ([]byte, error) { n(); return nil, nil }',
  'type Cause struct{ Err error }\nfunc (c Cause) Error() string { return "cause" }\nfunc (c Cause) Unwrap() error { return c.Err }',
  `type Queue []Item
func (q Queue) Len() int { return len(q) }
func (q Queue) Less(i, j int) bool { return GET<q[i]> > GET<q[j]> }
func (q Queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *Queue) Push(v any) { *q = append(*q, v.(Item)) }
func (q *Queue) Pop() any { last := (*q)[len(*q)-1]; *q = (*q)[:len(*q)-1]; return last }`,
  'var Hook func()',
  'var Shared Item',
  'var Current Getter',
  'var Sentinel error = ONE',
  'var Registry []Getter',
  'func Register(g Getter) { Registry = append(Registry, g) }',
  'func Distinct() int { seen := map[Getter]bool{}; for _, g := range Registry { seen[g] = true }; return len(seen) }',
  'func Total() (n int) { for _, g := range Registry { n += g.Get() }; return }',
  'func MakeItem() Item { return ONE }',
  'func MakeBuilt() Item { made := ONE; SET<made>; return made }',
  'func MakeNamed() (made Item) { made = ONE; return }',
  'func MakeChecked() (Item, error) { return ONE, nil }',
  'func MakeShared() Item { return Shared }',
  'func MakeGetter() Getter { return ONE }',
  'func NewItem() *Item { made := ONE; return &made }',
  'func Lift(v Item) Getter { return v }',
  'func Fail() error { return ONE }',
  'func Raise(p *Item) { SET<*p> }',
  'func Grow(p *int) { *p += 5 }',
  'func Assign[T any](p *T, v T) { *p = v }',
  'func Identity[T any](v T) T { return v }',
  'func Equal[T comparable](a, b T) bool { return a == b }',
  'func Holds[T any](v any) bool { _, ok := v.(T); return ok }',
  'func Read[T Getter](v T) int { return v.Get() }',
  'func ReadAll[T Getter](vs []T) (n int) { for _, v := range vs { n += v.Get() }; return }',
  'func ReadAfter[T Getter](v T, f func()) int { f(); return v.Get() }',
  'func ReadThrough[T any, P interface{ *T; Getter }](v T) int {\nreturn P(&v).Get()\n}',
  'func Pass(g Getter) Getter { return g }',
  'func First(gs ...Getter) Getter { return gs[0] }',
  'func Measure(g Getter) int { return g.Get() }',
  'func Apply(f func() int) int { return f() }',
  'func Say(format string, args ...any) { fmt.Printf(format+"\\n", args...) }',
  'func Serialise(v any) { text, err := json.Marshal(v); fmt.Println(string(text), err == nil) }',
  'func Markup(v any) { text, err := xml.Marshal(v); fmt.Println(string(text), err == nil) }',
  'func Render(text string, data any) { err := template.Must(template.New("").Parse(text)).Execute(os.Stdout, data); fmt.Println(err == nil) }',
  'func Untimed(_ []string, a slog.Attr) slog.Attr { if a.Key == "time" { return slog.Attr{} }; return a }',
  'func Journal(v any) { slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{ReplaceAttr: Untimed})).Info("m", "v", v) }',
  'func Probe(v any) int { if g, ok := v.(Getter); ok { return g.Get() }; return -1 }',
];

export const standardImports: readonly string[] = (
  'bufio bytes container/heap container/list context database/sql/driver encoding/gob encoding/json encoding/xml ' +
  'errors flag fmt io log/slog os reflect slices sort strings sync sync/atomic text/template'
).split(' ');
