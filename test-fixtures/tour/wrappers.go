package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// This file is wrong on purpose. Hover each underline, and try its quick-fix.

// Embedding an interface promotes only the methods that it lists: error has no Unwrap.
type temporary struct{ error }

func download() error { return temporary{io.EOF} }

// The promoted WriteString knows nothing of the Write below.
type shouting struct{ strings.Builder }

func (s *shouting) Write(text []byte) (int, error) { return s.Builder.Write(bytes.ToUpper(text)) }

// A defined type has the fields of time.Time, and none of its methods.
type holiday time.Time

func wrappers() {
	fmt.Println(errors.Is(download(), io.EOF)) // false

	var loud shouting
	io.WriteString(&loud, "hello")
	fmt.Println(loud.String()) // hello

	text, _ := json.Marshal(holiday{})
	fmt.Println(string(text)) // {}
}
