// Package library shows which methods can be seen from another package.
package library

// A Book can be borrowed. Its loans are kept in an unexported embedded field.
type Book struct {
	ledger
	Title string
}

// Borrow lends the book out.
func (b *Book) Borrow() {
	// Hover record: inside this package, it is promoted like any other method.
	b.record()
}

type ledger struct{ loans int }

// Loans returns the number of loans so far.
func (l *ledger) Loans() int { return l.loans }

func (l *ledger) record() { l.loans++ }
