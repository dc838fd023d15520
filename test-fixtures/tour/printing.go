package main

import "fmt"

// Hover version: both version and *version have String.
type version struct{ major, minor int }

// Put the cursor on v and ask for the refactoring to pointer receivers. It is
// risky: the code would still compile, but Println below is given a list of
// values, would no longer find String on them, and would print [{1 22}].
func (v version) String() string { return fmt.Sprintf("v%d.%d", v.major, v.minor) }

func printing() {
	release := version{1, 22}
	fmt.Println([]version{release})

	// Hover String: this is the call that fmt made above.
	fmt.Println("released " + release.String())
}
