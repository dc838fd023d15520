package main

import (
	"fmt"
	"log"
)

// This file is wrong on purpose. Hover each underline to see why it would crash.
// Nothing calls this code, so the tour can still run.

type ticket int

// Sprintf calls String to print t, and String calls Sprintf again.
func (t ticket) String() string { return fmt.Sprintf("ticket %v", t) }

type diary struct{ *log.Logger }

// This should call d.Logger.Print, but it calls itself.
func (d diary) Print(text string) { d.Print("Dear diary: " + text) }

func crash() {
	var clicks *counter
	clicks.increment() // The pointer is nil, and increment does not check.
}
