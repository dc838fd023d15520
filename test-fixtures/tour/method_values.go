package main

import "fmt"

type sign struct{ text string }

func (s sign) show() string { return s.text }

func methodValues() {
	// Hover show: without a call it makes a function, and copies door now.
	door := sign{"open"}
	snapshot := door.show
	fmt.Println(snapshot())

	// Hover increment: this one keeps the address, so each call changes visits.
	var visits counter
	visit := visits.increment
	visit()
	visit()

	// Hover show and increment: chosen from a type, a method is a function
	// whose first parameter is the receiver.
	fmt.Println(sign.show(door))
	(*counter).increment(&visits)
	fmt.Println(visits.count)

	// Hover show: *sign has it too, through a wrapper that panics on nil.
	fmt.Println((*sign).show(&door))
}
