package main

import "fmt"

// Hover ringer, and choose Show Method Set to see what implements it.
type ringer interface{ ring() string }

type bell struct{ rings int }

func (b *bell) ring() string {
	b.rings++
	return fmt.Sprint("ding ", b.rings)
}

// A struct can embed an interface, and so gains its methods.
type tower struct{ ringer }

func interfaces() {
	// Only *bell has ring, so the & is required: Go takes an address for you in
	// a call, but not when it stores a value in an interface.
	var alarm ringer = &bell{}

	// Hover ring: what alarm holds at run time chooses the method.
	fmt.Println(alarm.ring())

	// Hover ring: promoted first, then dispatched.
	belfry := tower{alarm}
	fmt.Println(belfry.ring())

	// Hover ring: after a type assertion, the method is known again.
	if brass, ok := alarm.(*bell); ok {
		fmt.Println(brass.ring())
	}
}
