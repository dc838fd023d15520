package main

import "fmt"

// This file is wrong on purpose. Hover each underline, and try its quick-fix.

type pizza struct {
	price    int
	toppings map[string]bool
}

func (p pizza) larger() pizza {
	p.price += 2
	return p
}

func (p pizza) with(topping string) pizza {
	p.toppings[topping] = true // The copy has the same map as the original.
	return p
}

func copies() {
	plain := pizza{8, map[string]bool{}}
	plain.larger() // The larger pizza is the result, and nothing keeps it.
	spicy := plain.with("chili")
	fmt.Println(plain, spicy) // Both cost 8, and both have chili.
}
