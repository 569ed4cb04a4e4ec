// Grammar checks the ebnf block of a Markdown file: it must parse, and every
// production must be defined and reachable from Formula.
package main

import (
	"log"
	"os"
	"strings"

	"golang.org/x/exp/ebnf"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: grammar FILE")
	}
	page, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	_, block, _ := strings.Cut(string(page), "```ebnf\n")
	block, _, _ = strings.Cut(block, "```")
	grammar, err := ebnf.Parse(os.Args[1], strings.NewReader(block))
	if err == nil {
		err = ebnf.Verify(grammar, "Formula")
	}
	if err != nil {
		log.Fatal(err)
	}
}
