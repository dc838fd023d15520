package tally

type Sum int

func Grow(sum *Sum, by int) { *sum += Sum(by) }
