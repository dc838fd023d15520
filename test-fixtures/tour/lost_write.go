package main

import "fmt"

type lamp struct{ lit bool }

// This is wrong on purpose. Hover the underline: the line changes a copy that
// is then thrown away. The quick-fix makes the receiver a pointer.
func (l lamp) switchOn() { l.lit = true }

func lostWrite() {
	var desk lamp
	desk.switchOn()
	fmt.Println(desk.lit) // false
}
