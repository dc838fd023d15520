package cart

import "example.com/tour/shop/tally"

type Cart struct{ sum tally.Sum }

// Add puts one more thing into the cart.
func (c *Cart) Add(price int) { tally.Grow(&c.sum, price) }

func (c Cart) Total() int { return int(c.sum) }
