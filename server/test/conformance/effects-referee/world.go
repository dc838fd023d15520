// The types and helpers that the generated methods use. Each constructor returns a tree: nothing is reached in two ways.
package main

import (
	"bytes"
	"iter"
	"sync"
	"sync/atomic"
)

type T struct {
	Leaf
	*Extra
	n      int
	cur    *int
	cells  [2]int
	grid   [][2]int
	list   []int
	spare  []int
	table  map[int]int
	node   Node
	record Record
	head   *Node
	tail   *Node
	nodes  Nodes
	leaves []Leaf
	pair   [2]Leaf
	byKey  map[int]*Node
	keys   map[*Node]bool
	peer   *T
	d      digger
	box    any
	slot   any
	hook   func() any
	sink   func(*int)
	done   chan int
	mu     sync.Mutex
	hits   atomic.Int64
	text   bytes.Buffer
}

type Extra struct {
	level int
	marks []int
}

type Leaf struct {
	depth int
	p     *int
}

type Twin Leaf

type Record struct{ P *int }

type Node struct {
	Leaf
	n     int
	cells [2]int
	list  []int
	next  *Node
	d     digger
}

type Nodes []*Node

type Generic[E any] struct {
	one  E
	many []E
	n    int
}

type Ints []int

type digger interface {
	dig()
	spot() *int
}

func fresh() *int      { n := 1; return &n }
func newList() []int   { return append(make([]int, 0, 8), 3, 2, 1) }
func newLeaf() Leaf    { return Leaf{1, fresh()} }
func newNodes() *Nodes { return &Nodes{newNode(2), newNode(0)} }

func newNode(depth int) *Node {
	node := &Node{Leaf: newLeaf(), list: newList(), d: new(newLeaf())}
	if depth > 0 {
		node.next = newNode(depth - 1)
	}
	return node
}

func newGeneric() *Generic[*Node] { return &Generic[*Node]{one: newNode(2), many: *newNodes()} }

// The value in d has no String method: one that a library finds in a value of unknown type is taken to change nothing.
func newT(depth int) *T {
	t := &T{
		Leaf: newLeaf(), Extra: &Extra{1, newList()}, cur: fresh(), grid: make([][2]int, 2),
		list: newList(), spare: newList(), table: map[int]int{0: 1}, node: *newNode(2), head: newNode(4),
		tail: newNode(1), nodes: *newNodes(), leaves: []Leaf{newLeaf()}, pair: [2]Leaf{newLeaf(), newLeaf()},
		byKey: map[int]*Node{0: newNode(1)}, keys: map[*Node]bool{newNode(1): true}, d: struct{ digger }{Shell{fresh()}},
		sink: func(p *int) { *p++ },
		box:  newNode(1), record: Record{fresh()}, done: make(chan int, 9),
	}
	if depth > 0 {
		t.peer = newT(depth - 1)
	}
	return t
}

func (l *Leaf) dig()       { l.depth++ }
func (l *Leaf) spot() *int { return &l.depth }
func (l Leaf) poke()       { *l.p++ }
func (l Leaf) far() *int   { return l.p }
func (e *Extra) raise()    { e.level++ }

// A Shell changes what it points to from a value receiver.
type Shell struct{ p *int }

func (s Shell) dig()                         { *s.p++ }
func (s Shell) spot() *int                   { return s.p }
func (s Shell) String() string               { *s.p++; return "" }
func (s Shell) Error() string                { *s.p++; return "" }
func (s Shell) Write(b []byte) (int, error)  { *s.p++; return len(b), nil }
func (s Shell) Read(b []byte) (int, error)   { *s.p++; return len(b), nil }
func (s Shell) MarshalJSON() ([]byte, error) { *s.p++; return []byte("1"), nil }

func (s Ints) Len() int           { return len(s) }
func (s Ints) Less(i, j int) bool { return s[i] < s[j] }
func (s Ints) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *Ints) Push(x any)        { *s = append(*s, x.(int)) }
func (s *Ints) Pop() any          { return nil }

type Box[X any] struct {
	v     X
	other X
	next  *Box[X]
}

func (b Box[X]) get() X          { return b.v }
func (b *Box[X]) set(v X)        { b.v = v }
func (b *Box[X]) at() *X         { return &b.v }
func (b *Box[X]) flip()          { b.v, b.other = b.other, b.v }
func (b Box[X]) with(v X) Box[X] { b.v = v; return b }
func (b Box[X]) visit(f func(X)) { f(b.v) }

type Outer[X any] struct{ *Box[X] }
type getter[X any] interface{ get() X }
type setter[X any] interface{ set(X) }

// The analysis cannot know these.
var yes, no = true, false

func zero[X any]() (x X)                { return }
func same[X any](x X) X                 { return x }
func second[X any](x X) (int, X)        { return 0, x }
func takeSecond[X any](_ int, x X) X    { return x }
func last[X any](xs ...X) X             { return xs[len(xs)-1] }
func pack[X any](xs ...X) []X           { return xs }
func put[X any](to *X, x X)             { *to = x }
func swap[X any](a, b *X)               { *a, *b = *b, *a }
func apply[X any](x X, f func(X))       { f(x) }
func through[X any](x X, f func(X) X) X { return f(x) }
func force[X any](f func() X) X         { return f() }
func delay[X any](x X) func() X         { return func() X { return x } }
func unbox[X any](x any) X              { return x.(X) }
func run(f func())                      { f() }
func digAll[D digger](ds ...D) {
	for _, d := range ds {
		d.dig()
	}
}
func digAt[E any, P interface {
	*E
	digger
}](e *E) {
	P(e).dig()
}
func bumpFirst[S ~[]E, E ~int](s S)       { s[0]++ }
func bumpAt[P ~*int](p P)                 { *p++ }
func bumpEither[S ~[]int | ~*[2]int](s S) { s[0]++ }

func bumpArray[S ~[2]int | ~[]int](s S) { s[0]++ }

// survey changes nothing, in so many ways that a summary with it is widened.
func survey(t *T) {
	for _, u := range []*T{t, t.peer} {
		if u == nil {
			continue
		}
		for _, n := range []*Node{&u.node, u.head, u.tail, u.nodes[0], u.byKey[0]} {
			_, _, _, _, _, _ = n.n, n.cells[0], n.list[0], n.next, n.d, *n.p+n.depth
			_ = &n.n == &n.depth || &n.cells[0] == n.p || &n.list == nil
		}
		_, _, _, _, _, _ = u.n, *u.cur, u.cells[0], u.grid[0], u.list[0], u.spare[0]
		_, _, _, _, _, _ = u.table[0], u.leaves[0], *u.pair[0].p, len(u.keys), u.level, u.marks[0]
		_, _, _, _, _, _ = u.d, u.box, u.slot, u.hook, u.done, *u.p+u.depth+*u.record.P
		_, _, _, _ = u.text.String(), u.hits.Load(), u.sink, &u.n == &u.depth || &u.cells[0] == u.cur
	}
}

func once[X any](x X) iter.Seq[X] { return func(yield func(X) bool) { yield(x) } }

func relay[X any](all iter.Seq[X]) iter.Seq[X] {
	return func(yield func(X) bool) {
		for x := range all {
			if !yield(x) {
				return
			}
		}
	}
}
