package main

import "fmt"

func overriding() {
	// Hover greet: the pirate's method hides the person's.
	anne := pirate{person{name: "Anne"}}
	fmt.Println(anne.greet())

	// Hover greet: name the embedded field to reach the hidden method.
	fmt.Println(anne.person.greet())

	// Hover introduce: this prints "Hello", not "Ahoy". Embedding is not
	// inheritance: introduce receives the person, and knows of no pirate.
	fmt.Println(anne.introduce())
}

type person struct{ name string }

func (p person) greet() string { return "Hello" }

func (p person) introduce() string { return p.greet() + ", I am " + p.name }

type pirate struct{ person }

// Hover the underline: it warns that introduce never calls this greet.
func (p pirate) greet() string { return "Ahoy" }
