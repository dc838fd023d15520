package main

import "fmt"

func nilReceivers() {
	// Hover length: the call does not follow the pointer, and the method checks
	// for nil before it does.
	var empty *list
	fmt.Println(empty.length())

	pair := &list{next: &list{}}
	fmt.Println(pair.length())
}

// A nil *list is the empty list.
type list struct{ next *list }

func (l *list) length() int {
	if l == nil {
		return 0
	}
	return 1 + l.next.length()
}
