package visits

type Counter struct{ count int }

func (c Counter) Add(people int) { c.count += people }
