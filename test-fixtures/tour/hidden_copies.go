package main

import (
	"fmt"
	"sync"
)

// This file is wrong on purpose. Hover each underline, and try its quick-fix.

type plant struct{ height int }

func (p *plant) water() { p.height++ }

type score struct{ points int }

func (s score) report() { fmt.Println(s.points) }

type scoreboard struct {
	mu    sync.Mutex
	goals map[string]int
}

// Each call gets its own copy of the lock, so the lock protects nothing.
func (s scoreboard) add(team string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.goals[team]++
}

func hiddenCopies() {
	garden := []plant{{1}, {2}}
	for _, each := range garden {
		each.water() // The loop's variable is a copy of the element.
	}
	fmt.Println(garden) // [{1} {2}]

	var game score
	defer game.report() // defer copies game now, so this prints 0.
	game.points = 10
}
