package beside

import (
	"os"
	"sync"
	"testing"
)

func TestWait(t *testing.T) {
	var wg sync.WaitGroup
	wg.Add(1)
	go wg.Done()
	wg.Wait()
	if _, err := os.Getwd(); err != nil {
		t.Fatal(err.Error())
	}
}
