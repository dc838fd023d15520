// The pieces of Go from which `effect-programs.ts` builds methods. In each piece:
//
//     $x, $X     the value so far, and its type          #      a number that makes names unique
//     $y         the value that the next piece gets      @@     what follows is declared at package level
//     $K         the rest of the method, if that does not simply follow
//     $R         more pieces, which take `$a` to `$b` of the same type
//     $t         the receiver, a `T` or a `*T`
//
// Pieces can tie a list into a ring, so each walk along one has a bound.

/** They hand on a value of any type. */
export const carriers = lines(`
$y := $x
var $y $X = ($x)
var _, $y = 0, $x
var $y $X; $y = $x
var $y $X; ($y) = $x
var $y $X; if yes { $y = $x }
$y := $x; if no { $y = zero[$X]() }
$y := $x; for range 0 { $y = zero[$X]() }
$y := $x; switch { case no: $y = zero[$X]() }
var $y $X; switch { case yes: $y = $x; fallthrough; case no: _ = $y; default: $y = zero[$X]() }
$y := $x; if yes { goto l# }; $y = zero[$X](); l#: _ = 0
var $y, u# $X; i# := 0; l#: $y = u#; u# = $x; if i#++; i# < 2 { goto l# }
var $y $X; l#: for { for { $y = $x; if yes { break l# }; $y = zero[$X]() } }
var $y $X; for i, u := 0, zero[$X](); i < 2; i, u = i+1, $x { $y = u }
u#, $y := $x, zero[$X](); u#, $y = $y, u#; _ = u#
$y := $x; $y, _ = $y, 0
$y := $x; $y = same($y)
$y := $x; u# := $y; $y = zero[$X](); $y = u#
$y := $x; f# := func() { $y = zero[$X]() }; _ = f#
var $y $X; f# := func() { $y = $x }; $y = zero[$X](); f#()
var $y $X; p# := &$y; $y = zero[$X](); *p# = $x
var u# $X; p# := &u#; u# = $x; $y := *p#
var u# $X; p# := &u#; u# = $x; $y := *p#; u# = zero[$X]()
var u# $X; f# := func() $X { return u# }; u# = $x; $y := f#()
var $y $X; var p# *$X; func() { p# = &$y }(); *p# = $x
var $y $X; var p# *$X; put(&p#, &$y); *p# = $x
var $y $X; *same(&$y) = $x
var $y $X; for _, p := range []*$X{&$y} { *p = $x }
var $y $X; switch p := any(&$y).(type) { case *$X: *p = $x }
var $y $X; if p, ok := any(&$y).(*$X); ok { *p = $x }
var $y $X; func(p *$X) { *p = $x }(&$y)
var $y $X; c# := make(chan *$X, 1); c# <- &$y; *<-c# = $x
var $y $X; put(&$y, $x)
var $y $X; f# := put[$X]; f#(&$y, $x)
var $y $X; u# := $x; swap(&$y, &u#)
var $y $X; func() { defer put(&$y, $x) }()
var $y $X; func() { defer func() { $y = $x }(); $y = zero[$X]() }()
var $y $X; func() { defer rescue(); $y = $x; if yes { panic(0) }; $y = zero[$X]() }()
var $y $X; func() { defer func() { $y = recover().([]$X)[0] }(); panic([]$X{$x}) }()
var $y $X; apply($x, func(v $X) { $y = v })
var $y $X; for $y = range once($x) { }
var $y $X; for _, $y = range []$X{$x} { }
$y := same($x)
$y := same[$X]($x)
$y := ($X)($x)
$y := ($X)(n#($x)) @@ type n# = $X
_, $y := second($x)
$y := takeSecond(second($x))
$y := last(zero[$X](), $x)
$y := last(pack($x)...)
$y := last[any](second($x)).($X)
f# := same[$X]; $y := f#($x)
f# := last[$X]; $y := f#(zero[$X](), $x)
$y := through($x, same)
$y := through($x, func($a $X) $X { $R; return $b })
$y := func($a $X) $X { $R; return $b }($x)
$y := func() (r $X) { $a := $x; $R; r = $b; return }()
$y := func(vs ...$X) $X { return vs[1] }(zero[$X](), $x)
$y := func(vs ...$X) $X { return vs[0] }([]$X{$x}...)
_, $y := func() (int, $X) { return second($x) }()
$y := func() func() $X { return func() $X { return $x } }()()
$y := func(_ int, v $X) $X { return v }(second($x))
var f# func($X, int) $X; f# = func(v $X, n int) $X { if n == 0 { return v }; return f#(v, n-1) }; $y := f#($x, 2)
$y := f#($x) @@ func f#($a $X) $X { $R; return $b }
$y := f#($x) @@ func f#($a $X) (r $X) { $R; r = $b; return }
$y := f#($x) @@ func f#($a $X) (r $X) { $R; defer func() { r = $b }(); return zero[$X]() }
$y := f#($x) @@ func f#(v $X) (r $X) { defer rescue(); r = v; panic(0) }
var $y $X; f#($x, &$y) @@ func f#(v $X, p *$X) { g#(v, p) }; func g#(v $X, p *$X) (r $X) { defer func() { *p = r }(); return v }
var $y $X; f#($x, &$y) @@ func f#($a $X, p *$X) { $R; *p = $b }
var $y $X; f#($x, &$y) @@ func f#(v $X, ps ...*$X) { *ps[0] = v }
var $y $X; f#(&$y)($x) @@ func f#(p *$X) func($X) { return func(v $X) { *p = v } }
$y := f#($x, zero[$X](), 3) @@ func f#(a, b $X, n int) $X { if n == 0 { return b }; return f#(b, a, n-1) }
$y := f#($x, 2) @@ func f#($a $X, n int) $X { $R; if n == 0 { return $b }; return g#($b, n) }; func g#(v $X, n int) $X { return f#(v, n-1) }
$y := n#{}.m($x) @@ type n# struct{}; func (n#) m($a $X) $X { $R; return $b }
$y := n#.m(n#{}, $x) @@ type n# struct{}; func (n#) m(v $X) $X { return v }
var i# interface{ m($X) $X } = n#{}; $y := i#.m($x) @@ type n# struct{}; func (n#) m(v $X) $X { return v }
g# = $x; $y := g# @@ var g# $X
a# := new(Box[$X]); b# := a#; a#.v = $x; $y := b#.v
a# := new(Box[$X]); b# := a#; b#.v = $x; $y := a#.v
a# := new(Box[$X]); b# := a#; a#.v = $x; a# = new(Box[$X]); $y := b#.v
a# := new(Box[$X]); b# := a#; a#.v = $x; a# = new(Box[$X]); a#.v = zero[$X](); $y := b#.v
a#, b# := &Box[$X]{v: $x}, new(Box[$X]); c# := a#; a# = b#; a#.v = zero[$X](); a# = c#; $y := a#.v
a# := new(Box[$X]); b# := Outer[$X]{a#}; b#.v = $x; $y := a#.v
a# := new(Box[$X]); b# := Outer[$X]{a#}; a#.v = $x; $y := b#.v
a# := new(Box[$X]); b# := Outer[$X]{a#}; b#.set($x); $y := a#.v
a# := new(Box[$X]); a#.next = a#; a#.next.v = $x; $y := a#.v
a# := new(Box[$X]); a#.next = a#; a#.v = $x; $y := a#.next.v
a# := new(Box[$X]); var b#, c# Box[$X]; b#.next = a#; c# = b#; c#.next.v = $x; $y := a#.v
a# := &Box[$X]{other: $x}; a#.flip(); $y := a#.v
a# := Box[$X]{other: $x}; a#.v = zero[$X](); a#.flip(); $y := a#.v
a# := Box[$X]{v: $x}; a#.other = zero[$X](); $y := a#.v
a# := new(Box[$X]); a#.v = $x; b# := *a#; a#.v = zero[$X](); $y := b#.v
a# := new(Box[$X]); $y := f#(a#, a#, $x) @@ func f#(a, b *Box[$X], v $X) $X { a.v = v; return b.v }
a# := &Box[$X]{v: $x}; $y := f#(a#) @@ func f#(a *Box[$X]) $X { v := a.v; a.v = zero[$X](); return v }
a# := &Box[$X]{v: $x}; $y := f#(a#) @@ func f#(a *Box[$X]) $X { if no { a.v = zero[$X]() }; return a.v }
a#, b# := f#(); a#.v = $x; $y := b#.v @@ func f#() (a, b *Box[$X]) { a = new(Box[$X]); return a, a }
a#, b# := f#(); a#.v = $x; $y := b#() @@ func f#() (*Box[$X], func() $X) { a := new(Box[$X]); return a, func() $X { return a.v } }
f#().v = $x; $y := g#.v @@ var g# *Box[$X]; func f#() *Box[$X] { a := new(Box[$X]); g# = a; return a }
var b# Box[$X]; f#(&b#).v = $x; $y := b#.next.v @@ func f#(b *Box[$X]) *Box[$X] { a := new(Box[$X]); b.next = a; return a }
a# := new(Box[$X]); g# = a#; a#.v = $x; $y := g#.v @@ var g# *Box[$X]
a# := new(Box[$X]); f# := a#.at; a#.v = $x; $y := *f#()
var a# Box[$X]; f# := a#.set; f#($x); $y := a#.v
var a# Box[$X]; f# := (*Box[$X]).set; f#(&a#, $x); $y := a#.v
var a# Box[$X]; (*Box[$X]).set(&a#, $x); $y := a#.v
var a# Box[$X]; setter[$X](&a#).set($x); $y := a#.v
var a# Box[$X]; apply($x, a#.set); $y := a#.v
s# := make([]$X, 1, 2); _ = append(s#, $x); $y := s#[:2][1]
s# := make([]$X, 0, 2); u# := append(s#, zero[$X]()); u#[0] = $x; $y := s#[:1][0]
s# := make([]$X, 2); u# := s#[1:]; u#[0] = $x; $y := s#[1]
s# := make([]$X, 2); u# := s#[1:]; s#[1] = $x; $y := u#[0]
s# := make([]$X, 2); s#[0] = $x; s#[1] = zero[$X](); $y := s#[0]
s# := []$X{$x, zero[$X]()}; s#[1] = zero[$X](); $y := s#[0]
s# := make([]$X, 1); p# := (*[1]$X)(s#); p#[0] = $x; $y := s#[0]
s# := make([]$X, 1); f#($x, s#...); $y := s#[0] @@ func f#(v $X, s ...$X) { s[0] = v }
var a# [2]$X; s# := a#[:]; s#[0] = $x; $y := a#[0]
var a# [2]$X; s# := a#[:]; a#[0] = $x; $y := s#[0]
var a# [2]$X; copy(a#[:], []$X{$x}); $y := a#[0]
m# := map[int]$X{}; m#[0] = $x; m#[1] = zero[$X](); $y := m#[0]
m# := map[int]$X{}; u# := m#; u#[0] = $x; $y := m#[0]
var m# sync.Map; m#.Store(0, $x); u#, _ := m#.Load(0); $y := u#.($X)
var v# atomic.Value; v#.Store([]$X{$x}); $y := v#.Load().([]$X)[0]
var v# atomic.Pointer[$X]; v#.Store(&$x); $y := *v#.Load()
l# := list.New(); l#.PushBack($x); $y := l#.Front().Value.($X)
$y := context.WithValue(context.Background(), 0, $x).Value(0).($X)
$y := reflect.ValueOf(&$x).Elem().Interface().($X)
$y := *(*$X)(unsafe.Pointer(&$x))
$y := sync.OnceValue(func() $X { return $x })()
$t.slot = $x; $y := $t.slot.($X)
$t.peer.slot = $x; $y := $t.peer.slot.($X)
$t.slot = $x; $t.box, $t.slot = $t.slot, $t.box; $y := $t.box.($X); $t.box = $t.slot
$t.hook = func() any { return $x }; $y := $t.hook().($X)
$t.put#($x); $y := $t.get#() @@ func (t *T) put#(v $X) { t.slot = v }; func (t *T) get#() $X { return t.slot.($X) }
$t.hook = func() any { return $x }; f# := $t.hook; $y := f#().($X)
$t.slot = &Box[$X]{}; $t.slot.(*Box[$X]).v = $x; $y := $t.slot.(getter[$X]).get()
var $y $X; $t.slot = &$y; *$t.slot.(*$X) = $x
b# := new(Box[$X]); $t.slot = b#; b#.v = $x; $y := $t.slot.(*Box[$X]).v
$t.slot = &Box[$X]{}; $t.slot.(*Box[$X]).v = $x; $y := unbox[*Box[$X]]($t.slot).v
$t.slot = Box[$X]{v: $x}; $y := unbox[Box[$X]]($t.slot).v
$t.slot = $x; $t.peer.slot = $t.slot; $y := $t.peer.slot.($X)
$t.slot = $x; c# := $t.slot; $t.slot = nil; $y := c#.($X)
a# := f#(); a#.v = $x; $y := a#.next.v @@ func f#() *Box[$X] { var a Box[$X]; a.next = &a; return &a }
a# := f#(); a#.v = $x; $y := g#.v @@ var g# *Box[$X]; func f#() (a *Box[$X]) { a = new(Box[$X]); b := a; put(&g#, b); return }
var $y $X; f#(&$y, $x) @@ func f#(p *$X, v $X) (r *$X) { defer func() { *r = v }(); return p }
var $y $X; p# := &$y; q# := &p#; **q# = $x
var $y, u# $X; p# := &u#; q# := &p#; *q# = &$y; *p# = $x
var $y, u# $X; a# := &Box[*$X]{v: &u#}; b# := a#; b#.v = &$y; *a#.v = $x
var $y $X; s# := make([]*$X, 1); copy(s#, []*$X{&$y}); *s#[0] = $x
var $y $X; var a# [1]*$X; s# := a#[:]; s#[0] = &$y; *a#[0] = $x
var $y $X; var b# Box[*$X]; b#.set(&$y); *b#.v = $x
var $y $X; *(*$X)(unsafe.Pointer(&$y)) = $x
var $y $X; reflect.ValueOf(&$y).Elem().Set(reflect.ValueOf(&$x).Elem())
var $y $X; c# := make(chan *$X, 1); c# <- &$y; select { case p := <-c#: *p = $x }
var $y $X; for p := range once(&$y) { *p = $x }
var $y $X; for p := range map[*$X]int{&$y: 0} { *p = $x }
var $y $X; n#{&$y}.m($x) @@ type n# struct{ p *$X }; func (n n#) m(v $X) { *n.p = v }
var $y $X; f#(second($x))(&$y) @@ func f#(_ int, v $X) func(*$X) { return func(p *$X) { *p = v } }
var $y $X; f#(func() (*$X, $X) { return &$y, $x }()) @@ func f#(p *$X, v $X) { *p = v }
var a# [2]$X; a#[0] = $x; a#[1] = zero[$X](); $y := a#[0]
var a# [2]Box[$X]; a#[0].v = $x; a#[1].v = zero[$X](); a#[1] = Box[$X]{}; $y := a#[0].v
var a# [2]$X; *(*[1]$X)(a#[1:]) = [1]$X{$x}; $y := a#[1]
a# := &Box[$X]{next: new(Box[$X])}; b# := a#.next; a#.next.v = $x; a#.next = nil; $y := b#.v
a# := &Box[$X]{v: $x}; b# := a#; a#.v = zero[$X](); b#.v = $x; $y := a#.v
a# := &Box[$X]{v: $x}; b# := a#; u# := a#.v; a#.v = zero[$X](); b#.set(u#); $y := a#.v
a# := &Box[$X]{other: $x}; b# := a#; b#.v = b#.other; $y := a#.v
a# := &Box[$X]{other: $x}; getter[$X](a#).(interface{ flip() }).flip(); $y := a#.v
a# := &Box[$X]{other: $x}; run(a#.flip); $y := a#.v
a# := &Box[$X]{other: $x}; apply(a#, (*Box[$X]).flip); $y := a#.v
a# := &Box[$X]{other: $x}; apply(a#, func(b *Box[$X]) { b.flip() }); $y := a#.v
a# := &Box[$X]{next: &Box[$X]{other: $x}}; a#.next.flip(); $y := a#.next.v
a# := Box[$X]{v: $x}; $y := a#.with(zero[$X]()).other; $y = a#.with(a#.v).v
a# := Box[$X]{v: $x}; $y := f#(a#).v @@ func f#(b Box[$X]) Box[$X] { c := b; b.v = zero[$X](); if yes { b = c }; return b }
a# := Box[$X]{v: $x}; $y := f#(a#).v @@ func f#(b Box[$X]) Box[$X] { defer func() { b.v = zero[$X]() }(); return b }
a# := Box[$X]{v: $x}; $y := f#(&a#).v @@ func f#(b *Box[$X]) Box[$X] { c := *b; c.other = zero[$X](); *b = Box[$X]{}; return c }
$y := f#($x) @@ func f#(v $X) (r $X) { defer rescue(); r = v; _ = *zero[*int](); r = zero[$X](); return }
$y := $x; c# := make(chan $X); select { case $y = <-c#: default: }
$y := $x; for _, $y = range []$X{} { }
$y := $x; if $y := zero[$X](); no { _ = $y }
$y := $x; switch $y := any($y).(type) { default: _ = $y }
var $y $X; switch v := any($x).(type) { case $X: { v := 0; _ = v }; $y = v }
var $y $X; switch v := any(0).(type) { default: v = $x; $y = v.($X) }
var $y $X; var ok# bool; $y, ok# = any($x).($X); _ = ok#
var u# any; u#, _ = map[int]$X{0: $x}[0]; $y := u#.($X)
var u# any; for _, u# = range []$X{$x} { }; $y := u#.($X)
var $y $X; for u := $x; ; u = zero[$X]() { $y = u; if yes { break } }
var p# *$X; for u, i := $x, 0; i < 1; i++ { p# = &u }; $y := *p#
$y := struct{ a, b $X }(struct{ a, b $X }{b: $x}).b
$y := n#(Box[$X]{v: $x}).v @@ type n# Box[$X]
$y := any(n#(Box[$X]{v: $x})).(n#).v @@ type n# Box[$X]
type l# struct{ v $X }; $y := any(l#{$x}).(l#).v
$y := any(struct{ Box[$X] }{Box[$X]{v: $x}}).(getter[$X]).get()
$y := f#[$X](Box[$X]{v: $x}) @@ func f#[V any, G getter[V]](g G) V { return g.get() }
$y := f#(Box[$X]{v: $x}) @@ func f#[B ~struct{ v, other $X; next *Box[$X] }](b B) $X { return Box[$X](b).v }
$y := f#($x).($X) @@ func f#[P any](p P) any { return p }
$y := n#{}.m($x) @@ type n# struct{}; func (n#) m[P any](p P) P { return p }
{ $y := $x; $K }
func() { defer func(f func()) { f() }(func() { $y := $x; $K }) }()
f# := func(_ int, $y $X) { $K }; f#(second($x))
for _, f := range []func($X){func($y $X) { $K }} { f($x) }
f#(func($y $X) { $K })($x) @@ func f#(f func($X)) func($X) { return func(v $X) { f(v) } }
func(yield func($X)) { g# = yield; g#($x) }(func($y $X) { $K }) @@ var g# func($X)
f#(func(f func($X)) { f($x) }) @@ func f#(each func(func($X))) { each(func($y $X) { $K }) }
var f# func(func($X)); f# = func(f func($X)) { f($x) }; defer f#(func($y $X) { $K })
f#(n#{$x}) @@ type n# struct{ v $X }; func (n n#) m(f func($X)) { f(n.v) }; func f#(i interface{ m(func($X)) }) { i.m(func($y $X) { $K }) }
f#(n#{}, n#{$x}) @@ type n# struct{ v $X }; func (n#) m(o any) { $y := o.(n#).v; $K }; func f#(a, b interface{ m(any) }) { a.m(b) }
var i# interface{ m($X) } = struct{ n# }{}; i#.m($x) @@ type n# struct{}; func (n#) m($y $X) { $K }
for i := 0; i < 2; i++ { $y := $x; $K }
var $y $X; for i := range 2 { if i == 1 { $K }; $y = $x }
var $y $X; defer func() { $K }(); $y = $x
$y := $x; f# := func() { $K }; f#(); $y = zero[$X]()
defer func($y $X) { $K }($x)
func($y $X) { $K }($x)
run(func() { $y := $x; $K })
apply($x, func($y $X) { $K })
f# := func($y $X) { $K }; g# := f#; g#($x)
f# := func(...$X) {}; f# = func(vs ...$X) { $y := vs[1]; $K }; f#(zero[$X](), $x)
s# := struct{ f func($X) }{func($y $X) { $K }}; s#.f($x)
var f# func($X); put(&f#, func($y $X) { $K }); f#($x)
func(f func($X)) { f($x) }(func($y $X) { $K })
func(f func($X) bool) { f($x) }(func($y $X) bool { $K; return true })
apply(func($y $X) { $K }, func(f func($X)) { f($x) })
n#(func($y $X) { $K }).m($x) @@ type n# func($X); func (f n#) m(v $X) { f(v) }
var w# sync.WaitGroup; w#.Add(1); go func($y $X) { defer w#.Done(); defer rescue(); $K }($x); w#.Wait()
var w# sync.WaitGroup; w#.Go(func() { defer rescue(); $y := $x; $K }); w#.Wait()
new(sync.Once).Do(func() { $y := $x; $K })
_ = slices.IndexFunc([]$X{$x}, func($y $X) bool { $K; return true })
c# := make(chan int); go f#($x, c#); <-c# @@ func f#($y $X, c chan int) { defer close(c); defer rescue(); $K }
f#($x) @@ func f#($y $X) { $K }
defer f#(0, $x) @@ func f#(_ int, $y $X) { $K }
f#($x) @@ func f#[P any](p P) { $y := any(p).($X); $K }
f#($x)() @@ func f#($y $X) func() { return func() { $K } }
apply($x, f#) @@ func f#($y $X) { $K }
h# := f#; h#(zero[$X](), $x) @@ func f#(vs ...$X) { $y := vs[1]; $K }
n#{$x}.m() @@ type n# struct{ v $X }; func (n n#) m() { $y := n.v; $K }
run((&n#{$x}).m) @@ type n# struct{ v $X }; func (n *n#) m() { $y := n.v; $K }
apply(n#{$x}, n#.m) @@ type n# struct{ v $X }; func (n n#) m() { $y := n.v; $K }
h# := n#.m; h#(n#{}, $x) @@ type n# struct{}; func (n#) m($y $X) { $K }
interface{ m() }(n#{$x}).m() @@ type n# struct{ v $X }; func (n n#) m() { $y := n.v; $K }
interface{ m() }(struct{ *n# }{&n#{$x}}).m() @@ type n# struct{ v $X }; func (n *n#) m() { $y := n.v; $K }
var i# interface{ m($X) } = n#{}; i#.m($x) @@ type n# struct{}; func (n#) m($y $X) { $K }
var i# interface{ m($X) } = n#{}; apply($x, i#.m) @@ type n# struct{}; func (n#) m($y $X) { $K }
var i# interface{ m(...$X) } = n#{}; i#.m(zero[$X](), $x) @@ type n# struct{}; func (n#) m(vs ...$X) { $y := vs[1]; $K }
f#(n#{}, $x) @@ type n# struct{}; func (n#) m($y $X) { $K }; func f#[M interface{ m($X) }](m M, v $X) { m.m(v) }
_ = fmt.Sprint(n#{$x}) @@ type n# struct{ v $X }; func (n n#) String() string { $y := n.v; $K; return "" }
`);

/** Types that can hold a value of any type `$X`, with the ways to put it in and to take it out. */
export const containers = [
  container(
    'Box[$X]',
    `$y := Box[$X]{v: $x}
$y := Box[$X]{$x, zero[$X](), nil}
var $y Box[$X]; $y.v = $x
var $y Box[$X]; $y.set($x)
var $y Box[$X]; *$y.at() = $x
$y := Box[$X]{}.with($x)`,
    `$y := $x.v
$y := $x.get()
$y := *$x.at()
$y := Box[$X].get($x)
$y := force($x.get)
$x.flip(); $y := $x.other
$x.visit(func($y $X) { $K })`,
  ),
  container(
    '*Box[$X]',
    `$y := &Box[$X]{v: $x}
$y := new(Box[$X]); $y.v = $x
$y := new(Box[$X]); *$y = Box[$X]{v: $x}
$y := []*Box[$X]{{v: $x}}[0]
$y := &Box[$X]{v: $x}; for range 3 { $y = &Box[$X]{v: $y.v, next: $y} }`,
    `$y := $x.v
$y := (*$x).get()
$y := Outer[$X]{$x}.get()
$y := getter[$X]($x).get()
u# := $x; for u#.next != nil { u# = u#.next }; $y := u#.v`,
  ),
  container('*$X', '$y := &$x\n$y := new($x)\n$y := new($X); *$y = $x', '$y := *$x'),
  container(
    '[]$X',
    `$y := []$X{$x}
$y := []$X{0: $x}
$y := append([]$X(nil), $x)
$y := append([]$X{}, []$X{$x}...)
$y := make([]$X, 1); $y[0] = $x
$y := make([]$X, 1); copy($y, pack($x))
$y := slices.Insert([]$X{}, 0, $x)
$y := slices.Collect(once($x))`,
    `$y := $x[0]
$y := $x[:1:1][0]
$y := [1]$X($x)[0]
$y := (*[1]$X)($x)[0]
$y := append($x[:1:1], zero[$X]())[0]
$y := append($x[:0:0], $x...)[0]
$y := $x[0:0][:1][0]
$y := slices.Clone($x)[0]
$y := slices.Concat($x, nil)[0]
for _, $y := range $x { $K }
for _, $y := range slices.All($x) { $K }
for $y := range slices.Values($x) { $K }`,
  ),
  container(
    '[1]$X',
    '$y := [...]$X{$x}\nvar $y [1]$X; $y[0] = $x',
    '$y := $x[0]\n$y := $x[:][0]\nfor _, $y := range $x { $K }\nfor _, $y := range &$x { $K }',
  ),
  container(
    'map[int]$X',
    '$y := map[int]$X{0: $x}\n$y := map[int]$X{}; $y[0] = $x\n$y := map[int]$X{}; maps.Copy($y, map[int]$X{0: $x})',
    `$y := $x[0]
$y, _ := $x[0]
$y := maps.Clone($x)[0]
for _, $y := range $x { $K }
for $y := range maps.Values($x) { $K }`,
  ),
  container(
    'map[*$X]int',
    '$y := map[*$X]int{&$x: 0}\n$y := map[*$X]int{}; $y[&$x]++\n$y := map[*$X]int{}; ($y[&$x]) = 1',
    'for k := range $x { $y := *k; $K }\n$y := *slices.Collect(maps.Keys($x))[0]',
  ),
  container(
    'any',
    '$y := any($x)\nvar $y any = $x\n$y := same[any]($x)\n$y := []any{$x}[0]',
    `$y := $x.($X)
$y, _ := $x.($X)
$y := unbox[$X]($x)
switch $y := $x.(type) { case $X: $K }
switch u := $x.(type) { case nil, $X: $y := u.($X); $K }
switch u := $x.(type) { case bool: default: $y := u.($X); $K }`,
  ),
  container(
    'getter[$X]',
    'var $y getter[$X] = Box[$X]{v: $x}\nvar $y getter[$X] = Outer[$X]{&Box[$X]{v: $x}}',
    '$y := $x.get()\n$y := getter[$X].get($x)\nf# := $x.get; $y := f#()\n$y := struct{ getter[$X] }{$x}.get()',
  ),
  container(
    'func() $X',
    '$y := func() $X { return $x }\n$y := delay($x)\n$y := Box[$X]{v: $x}.get',
    '$y := $x()\n$y := ($x)()\n$y := force($x)',
  ),
  container(
    'iter.Seq[$X]',
    `$y := once($x)
$y := relay(once($x))
var $y iter.Seq[$X] = func(yield func($X) bool) { yield($x) }`,
    `for $y := range $x { $K }
$x(func($y $X) bool { $K; return true })
$y := slices.Collect($x)[0]
n#, s# := iter.Pull($x); $y, _ := n#(); s#()`,
  ),
  container(
    'chan $X',
    '$y := make(chan $X, 1); $y <- $x',
    '$y := <-$x; $x <- $y\n$y, _ := <-$x; $x <- $y\nselect { case $y := <-$x: $x <- $y; $K }',
  ),
];

const ofT = `*Leaf: $y := &$x.Leaf
*int: $y := &$x.n
*int: $y := &$x.depth
*int: $y := &$x.level
*int: $y := $x.cur
*int: $y := $x.spot()
*int: $y := $x.far()
*int: $y := &$x.grid[1][0]
[]int: $y := $x.list
[]int: $y := $x.marks
*[]int: $y := &$x.list
*[2]int: $y := &$x.cells
[][2]int: $y := $x.grid
map[int]int: $y := $x.table
*Node: $y := &$x.node
*Node: $y := $x.head
*Node: $y := $x.byKey[0]
*Node: $y := $x.box.(*Node)
*Node: for $y := range $x.keys { $K }
*Node: $x.tail = $x.head; $y := $x.tail
*Node: $x.tail = &$x.node; $y := $x.tail
*Node: $x.tail.next = $x.head; $y := $x.tail.next
*Node: $x.tail, $x.head = $x.head, $x.tail; $y := $x.head
*Node: $x.nodes[0] = $x.head; $y := $x.nodes[0]
*Node: $x.nodes = append($x.nodes, $x.head); $y := $x.nodes[len($x.nodes)-1]
*Node: $x.tail = $x.head; $x.byKey[0] = $x.tail; $y := $x.byKey[0]
*Node: $x.move#(); $y := $x.tail @@ func (t *T) move#() { t.tail = t.head }
*int: $x.cur = &$x.n; $y := $x.cur
*int: $x.aim#(); $y := $x.cur @@ func (t *T) aim#() { t.cur = &t.cells[0] }
*int: $x.cur = &$x.list[0]; $y := $x.cur
[]int: $x.spare = $x.list[1:]; $y := $x.spare
[]int: $x.spare = $x.cells[:]; $y := $x.spare
digger: $x.d = $x.head; $y := $x.d
digger: $x.d = &$x.Leaf; $y := $x.d
digger: $y := $x.d
Nodes: $y := $x.nodes
Node: $y := $x.node
Leaf: $y := $x.pair[1]
Leaf: for _, $y := range $x.leaves { $K }
*Leaf: $y := &$x.leaves[0]
*T: $y := $x.peer
*Node: $x.tail = $x.head; u# := $x.tail; $x.tail = newNode(1); $y := u#
*Node: u# := $x.head; $x.head = newNode(1); $y := u#
*Node: $x.node = *$x.head; $y := $x.node.next
*Node: $x.node.next = $x.head; $y := &$x.node; $y = $y.next
*Node: $x.peer.head = $x.head; $y := $x.peer.head
*Node: copy($x.nodes, Nodes{$x.head}); $y := $x.nodes[0]
*Node: swap(&$x.head, &$x.tail); $y := $x.head
*Node: $x.keys[$x.head] = true; for $y := range $x.keys { $K }
*Node: $x.box = $x.head; $y := $x.box.(*Node)
*Node: $y := $x.take#() @@ func (t *T) take#() *Node { t.tail = t.head; return t.tail }
*Node: $y := $x.with#().tail @@ func (t T) with#() T { t.tail = t.head; return t }
*int: $x.pair[0].p = $x.cur; $y := $x.pair[0].far()
*int: $x.head.p = &$x.n; $y := $x.head.p
*int: $x.head.p = &$x.n; $x.tail = $x.head; $y := $x.tail.p
*int: $x.cur = &$x.n; $x.p = $x.cur; $y := $x.p
$x.sink(&$x.n)
$x.cur = &$x.n; $x.sink($x.cur)
$x.cur = $x.p; $x.sink($x.cur)
json.Unmarshal([]byte(\`{"P":5}\`), &$x.record)
$x.n++
$x.dig()
$x.poke()
$x.raise()
$x.done <- 1
$x.mu.TryLock()
$x.hits.Add(1)
$x.text.WriteString("a")
fmt.Fprint(&$x.text, 1)
for $x.n = range 3 { }
$x.n, $x.cells[0] = second(5)
c# := make(chan int, 1); c# <- 7; select { case $x.n = <-c#: }`;

/** For each type, the ways to a part of it, which start with the part's type, and the ways to change something. */
export const uses = new Map(
  Object.entries({
    '*T': `${ofT}\nT: $y := *$x\n*$x = *newT(1)
digger: $y := digger($x)
*T: f#($x) @@ func f#($y *T) { survey($y); $K }
*T: survey($x); $y := $x
*Node: $y := f#($x) @@ func f#(t *T) *Node { survey(t); return t.head.next }
*Node: $y := f#($x) @@ func f#(t *T) *Node { survey(t); t.tail = t.head; return t.tail }
*int: $y := f#($x) @@ func f#(t *T) *int { survey(t); t.head.p = &t.n; return t.head.p }
Node: $y := f#($x) @@ func f#(t *T) Node { survey(t); return *t.box.(*Node).next }
*T: $y := new(T); *$y = *$x; $y.list = newList()
*T: $x.peer.peer = $x; $y := $x.peer.peer`,
    T: `${ofT}\n*T: $y := &$x\nT: $y := $x; $y.table = map[int]int{}\nT: $y := $x; $y.head = $y.tail`,
    '*Generic[*Node]': '*Node: $y := $x.one\nNodes: $y := Nodes($x.many)\n*int: $y := &$x.n',
    '*Nodes': 'Nodes: $y := *$x\n*$x = append(*$x, newNode(1))',
    Nodes: `*Node: $y := $x[0]
*Node: for _, $y := range $x { $K }
$x[0] = newNode(1)
slices.Reverse($x)
digAll($x...)
slices.SortFunc($x, func(a, b *Node) int { a.n++; return 0 })`,
    '*Node': `*Node: $y := $x.next
*Node: $y := $x; for i := 0; i < 9 && $y.next != nil; i++ { $y = $y.next }
*Node: $y := f#($x, 9) @@ func f#(n *Node, i int) *Node { if i == 0 || n.next == nil { return n }; return f#(n.next, i-1) }
*Node: $y := &Node{next: $x}; $y = $y.next
Node: $y := *$x
*Leaf: $y := &$x.Leaf
*int: $y := &$x.n
[]int: $y := $x.list
[]int: $y := $x.cells[:]
digger: $y := $x.d
digger: var $y digger = $x
$x.n++
$x.next = newNode(2)
for n, i := $x, 0; i < 9 && n != nil; n, i = n.next, i+1 { n.n++ }`,
    Node: `*Node: $y := $x.next
*Node: $y := &$x
Leaf: $y := $x.Leaf
[]int: if no { $x.list = nil }; $y := $x.list
*int: $x.list = newList(); $y := $x.p
$x.poke()
$x.n++`,
    '*Leaf': `*int: $y := &$x.depth
*int: $y := $x.p
*int: $y := &(*Twin)($x).depth
*int: $y := (*int)(unsafe.Pointer($x))
Leaf: $y := *$x
digger: var $y digger = $x
digger: var $y digger = struct{ *Leaf }{$x}
*$x = newLeaf()
(*Leaf).poke($x)
digAt($x)
defer $x.dig()
run($x.poke)
apply($x, (*Leaf).poke)`,
    Leaf: '*int: $y := $x.far()\n*int: $y := Twin($x).p\n*Leaf: $y := &$x\n$x.poke()\n$x.dig()',
    digger: `*int: $y := $x.spot()
digger: var $y digger = struct{ digger }{$x}
digger: $y := any($x).(digger)
*int: var $y *int; switch v := $x.(type) { case Shell: $y = v.p; case *Leaf: $y = v.p; default: $y = v.spot() }
$x.dig()
run($x.dig)
digger.dig($x)
apply($x, digger.dig)
digAll($x)
_ = fmt.Sprint($x)`,
    '*int': `digger: var $y digger = Shell{$x}
digger: var $y digger = &Shell{$x}
Leaf: $y := Leaf{p: $x}
[]int: $y := unsafe.Slice($x, 1)
*$x++
*$x += 2
(*$x) = 9
_ = *$x
bumpAt($x)
json.Unmarshal([]byte("8"), $x)
json.Unmarshal([]byte("[8]"), &[]*int{$x})
json.Marshal([]any{Shell{$x}})
fmt.Sscan("7", $x)
reflect.ValueOf($x).Elem().SetInt(6)
fmt.Fprint(Shell{$x}, 1)
_ = fmt.Errorf("%w", Shell{$x})
_ = fmt.Sprint(struct{ S []Shell }{[]Shell{{$x}}})
_ = errors.Join(Shell{$x}).Error()
bufio.NewReader(Shell{$x}).ReadByte()
io.CopyN(io.Discard, Shell{$x}, 1)
io.MultiWriter(Shell{$x}).Write(nil)`,
    '[]int': `*int: $y := &$x[0]
[]int: $y := $x[1:]
[]int: $y := append($x, 1)
[]int: $y := append($x[:1:1], []int{}...)
[]int: $y := slices.Clip($x)
*[2]int: $y := (*[2]int)($x)
*[]int: $y := &$x
$x[0]++
_ = append($x, 5)
_ = append($x[:0], 5)
_ = len($x)
copy($x, []int{8})
clear($x)
bumpFirst($x)
bumpEither($x)
bumpArray($x)
sort.Ints($x)
sort.Sort(sort.Reverse(Ints($x)))
sort.Slice($x, func(i, j int) bool { return $x[i] < $x[j] })
_ = slices.Delete($x, 0, 1)`,
    '*[]int': '[]int: $y := *$x\n*$x = append(*$x, 4)\n*$x = (*$x)[1:]\nheap.Push((*Ints)($x), 0)',
    '*[2]int':
      '[]int: $y := $x[:]\n*int: $y := &$x[1]\n*$x = [2]int{4, 5}\nfor i := range $x { $x[i]++ }\nbumpEither($x)',
    '[][2]int':
      '*[2]int: $y := &$x[0]\n[]int: $y := $x[1][:]\n$x[0][1]++\nfor _, row := range $x { row[0]++ }',
    'map[int]int':
      '$x[0]++\ndelete($x, 0)\nclear($x)\nmaps.Copy($x, map[int]int{4: 4})\nmaps.DeleteFunc($x, func(int, int) bool { return true })',
  }).map(([type, text]) => [type, lines(text)]),
);

function container(type: string, wraps: string, unwraps: string) {
  return { type, wraps: lines(wraps), unwraps: lines(unwraps) };
}

function lines(text: string): string[] {
  return text.trim().split('\n');
}
