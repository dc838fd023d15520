package till

import (
	"example.org/far"

	"example.com/tour/shop/cart"
)

type filler interface{ Add(price int) }

func ring(other filler) int {
	var basket cart.Cart
	basket.Add(3)
	other.Add(4)
	far.Connect().Send()
	return cart.Cart{}.Total()
}
