package main

import "fmt"

type camera struct{}

func (camera) start() string { return "recording" }
func (camera) zoom() string  { return "closer" }

type radio struct{}

func (radio) start() string { return "playing" }

// Hover phone, and choose Show Method Set. It has zoom but no start: two are at
// the same depth, so Go promotes neither.
type phone struct {
	camera
	radio
}

// A car has start: its radio's is shallower than the two in its phone.
type car struct {
	phone
	radio
}

func ambiguity() {
	// Delete ".camera" and hover start to see the rivals.
	var mobile phone
	fmt.Println(mobile.zoom(), mobile.camera.start())

	// Hover start: the shallowest method wins.
	var taxi car
	fmt.Println(taxi.start())
}
