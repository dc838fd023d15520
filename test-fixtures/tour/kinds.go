package main

import (
	"fmt"
	"strings"
)

// A type need not be a struct to have methods.
type (
	meters    float64
	word      string
	readings  []int
	inventory map[string]int
	filter    func(int) bool
)

func (m meters) feet() float64 { return float64(m) / 0.3048 }

func (w word) shouted() string { return strings.ToUpper(string(w)) + "!" }

func (r readings) double() {
	for i := range r {
		r[i] *= 2
	}
}

func (i inventory) stock(item string) { i[item]++ }

func (f filter) rejects(n int) bool { return !f(n) }

func kinds() {
	// Hover feet and shouted: a constant will do as a value receiver.
	const height, hello = meters(3.048), word("hello")
	fmt.Println(height.feet(), hello.shouted())

	// Hover double: the slice is copied, but the copy shares its elements.
	week := readings{1, 2, 3}
	week.double()
	fmt.Println(week)

	// Hover stock: a map is shared in the same way, and needs no pointer.
	pantry := inventory{}
	pantry.stock("tea")
	fmt.Println(pantry)

	// Hover rejects: its receiver is a function, as with http.HandlerFunc.
	even := filter(func(n int) bool { return n%2 == 0 })
	fmt.Println(even.rejects(3))
}
