package main

import "fmt"

type point struct{ x, y int }

// Hover p: a value receiver is a copy, so the method returns its result.
func (p point) moved(dx, dy int) point {
	p.x += dx
	p.y += dy
	return p
}

type counter struct{ count int }

// Hover c: a pointer receiver lets the method change the caller's variable.
func (c *counter) increment() { c.count++ }

func receivers() {
	// Hover moved: it works on a copy, and origin stays where it is.
	origin := point{}
	fmt.Println(origin.moved(1, 2), origin)

	// Hover increment: clicks is a variable, so Go takes its address for you.
	var clicks counter
	clicks.increment()
	fmt.Println(clicks.count)

	// Hover moved: here Go follows the pointer, then copies what it finds.
	corner := &point{x: 3, y: 4}
	fmt.Println(corner.moved(1, 1))

	// Hover increment: a slice's element has an address too. A map's has none,
	// so with a map of counters this call would not compile.
	lanes := make([]counter, 2)
	lanes[1].increment()
	fmt.Println(lanes)
}
