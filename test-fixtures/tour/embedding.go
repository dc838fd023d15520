package main

import "fmt"

func embedding() {
	// Hover grow: badge gets it from shape. The grey .shape is a hint, not code.
	t := badge{shape: shape{side: 2}, label: "gopher"}
	t.grow()

	// Hover side: fields are promoted too.
	fmt.Println(t.label, t.side, t.area())

	// Hover grow: a sticker holds a pointer, so there is no address to take,
	// and even a copy of the sticker would change the same shape.
	s := sticker{&t.shape}
	s.grow()

	// Hover grow: promotion goes through any number of levels.
	u := uniform{badge: t}
	u.grow()
	fmt.Println(s.area(), u.area())
}

type shape struct{ side int }

func (s *shape) grow() { s.side++ }

//methodlens:ignore mixed-receivers the tour compares how each kind is promoted
func (s shape) area() int { return s.side * s.side }

// Hover badge, and choose Show Method Set: *badge has grow, but badge does not.
type badge struct {
	shape // Hover shape to see what it promotes.
	label string
}

// Hover sticker: both of its method sets have grow.
type sticker struct{ *shape }

type uniform struct{ badge }
