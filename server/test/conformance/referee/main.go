// Command referee prints what go/parser and go/types say about the packages that its arguments match.
//
// Each line of output is one file as JSON: a list of facts, or the error that its package has.
// answers.ts gives our answer to each fact, in the same words.
package main

import (
	"bufio"
	"encoding/json"
	"log"
	"os"
)

type report struct {
	Path string `json:"path"`
	// Error is set when the package does not compile, and then there are no facts.
	Error string `json:"error,omitempty"`
	Facts []fact `json:"facts,omitempty"`
}

type fact struct {
	Topic string `json:"topic"`
	// Start and End are offsets in UTF-16 units.
	Start int `json:"start"`
	End   int `json:"end"`
	// Subject tells apart several facts of one topic about one place.
	Subject string `json:"subject,omitempty"`
	Answer  string `json:"answer"`
}

func main() {
	log.SetFlags(0)
	listed, err := listPackages(os.Args[1:])
	if err != nil {
		log.Fatal(err)
	}
	output := bufio.NewWriter(os.Stdout)
	encoder := json.NewEncoder(output)
	loader := newLoader()
	for _, each := range listed {
		for _, report := range loader.load(each) {
			if err := encoder.Encode(report); err != nil {
				log.Fatal(err)
			}
		}
	}
	if err := output.Flush(); err != nil {
		log.Fatal(err)
	}
}
