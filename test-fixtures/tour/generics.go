package main

import "fmt"

type stack[T any] struct{ items []T }

func (s *stack[T]) push(item T) { s.items = append(s.items, item) }

func (s *stack[T]) top() T { return s.items[len(s.items)-1] }

// Hover stack: its methods are promoted with point in the place of T.
type trail struct{ stack[point] }

func totalArea[T interface{ area() int }](figures ...T) int {
	total := 0
	for _, figure := range figures {
		// Hover area: the method comes from the constraint on T.
		total += figure.area()
	}
	return total
}

func generics() {
	// Hover push, then moved: top returns a point, because this is a stack[point].
	var walk trail
	walk.push(point{1, 1})
	fmt.Println(walk.top().moved(1, 0))

	fmt.Println(totalArea(shape{2}, shape{3}))
}
