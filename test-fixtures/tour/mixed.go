package main

import "fmt"

// An account mixes its receivers on purpose: two pointers here, and a value in
// mixed_balance.go, where the diagnostic is.
type account struct{ cents int }

func (a *account) deposit(cents int) { a.cents += cents }

func (a *account) withdraw(cents int) { a.cents -= cents }

func mixed() {
	var savings account
	savings.deposit(500)
	savings.withdraw(200)
	fmt.Println(savings.balance())
}
