package visits

type counter struct{ count int }

func (c counter) Add(people int) { c.count += people }
