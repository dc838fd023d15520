package main

import (
	"errors"
	"fmt"
)

// This file is wrong on purpose. Hover each underline, and try its quick-fix.

type soldOut struct{}

func (soldOut) Error() string { return "sold out" }

func reserve(seats int) error {
	var problem *soldOut
	if seats > 2 {
		problem = &soldOut{}
	}
	return problem // An error that holds a nil pointer is not nil.
}

func boxes() {
	fmt.Println(reserve(1) == nil) // false

	// The error holds a *soldOut, and this asks for a soldOut.
	var reason soldOut
	fmt.Println(errors.As(reserve(3), &reason)) // false
}
