package main

import (
	"fmt"
	"strings"
)

// An order is built in place: each step returns the pointer that it was given.
type order struct{ items []string }

func (o *order) with(item string) *order {
	o.items = append(o.items, item)
	return o
}

func (o *order) text() string { return strings.Join(o.items, " and ") }

// A route is never changed: each step returns a new one.
type route struct{ path string }

func (r route) with(segment string) route { return route{r.path + "/" + segment} }

func (r route) text() string { return r.path }

func chaining() {
	// Hover each with: only the first call needs an implicit &.
	var lunch order
	fmt.Println(lunch.with("soup").with("bread").text())

	// Hover with again: the name is the same, but the type of what stands
	// before the dot chooses the method. This one leaves home as it was.
	home := route{"/home"}
	fmt.Println(home.with("gopher").text(), home.text())
}
