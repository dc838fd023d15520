package main

import (
	"encoding/json"
	"fmt"
	"time"
)

// This file is wrong on purpose. Hover each underline, and try its quick-fix.

type celsius struct{ degrees int }

func (c *celsius) String() string { return fmt.Sprint(c.degrees, " °C") }

type secret struct{ Text string }

// json looks for a MarshalJSON that also returns an error, so it skips this one.
func (secret) MarshalJSON() []byte { return []byte(`"hidden"`) }

// The MarshalJSON of time.Time is promoted, and it writes only the time.
type meeting struct {
	time.Time
	Room string `json:"room"`
}

func skipped() {
	// Only *celsius has String, and fmt gets a celsius.
	fmt.Println(celsius{21}) // {21}

	text, _ := json.Marshal(secret{"swordfish"})
	fmt.Println(string(text)) // {"Text":"swordfish"}

	text, _ = json.Marshal(meeting{Room: "attic"})
	fmt.Println(string(text)) // "0001-01-01T00:00:00Z"
}
