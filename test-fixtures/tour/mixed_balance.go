package main

// Put the cursor on the underlined receiver and open the quick-fixes. Changing it to
// a pointer is safe: balance only reads, and is only called on a variable.
// Changing the other two to values is not: their writes would be lost.
func (a account) balance() int { return a.cents }
