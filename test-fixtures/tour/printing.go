package main

import "fmt"

// Hover version: both version and *version have String.
type version struct{ major, minor int }

// Right-click v, choose Refactor, and change the receivers to pointers. That is
// risky: Println below gets a list of values, and only pointers would have
// String. So it would print [{1 22}], and the compiler would not warn you.
func (v version) String() string { return fmt.Sprintf("v%d.%d", v.major, v.minor) }

func printing() {
	release := version{1, 22}
	fmt.Println([]version{release})

	// Hover String: this is the call that fmt made above.
	fmt.Println("released " + release.String())
}
