package main

import (
	"fmt"

	"example.com/tour/library"
)

// Hover novel, and choose Show Method Set. The library's record is in the set
// of *novel, though this package cannot call it.
type novel struct{ library.Book }

func visibility() {
	// Hover Borrow: an exported method is promoted across packages.
	story := novel{library.Book{Title: "The Burrow"}}
	story.Borrow()

	// Hover Loans: it is promoted through a field that only the library can name.
	fmt.Println(story.Title, story.Loans())
}
