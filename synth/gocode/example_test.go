package gocode_test

import (
	"context"
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/gocode"
)

func ExampleWrite() {
	// This controller raises the alarm one step after the door is open.
	const circuit = "aag 2 1 1 1 0\n2\n4 2\n4\ni0 door open\no0 alarm\n"
	ctx := context.Background()
	controller, err := aiger.Read(ctx, strings.NewReader(circuit))
	if err != nil {
		log.Fatal(err)
	}

	var file strings.Builder
	if err := gocode.Write(ctx, &file, controller, gocode.WithPackage("house"), gocode.WithType("Guard")); err != nil {
		log.Fatal(err)
	}
	for _, line := range strings.Split(file.String(), "\n") {
		if exported.MatchString(line) {
			fmt.Println(strings.TrimSuffix(line, " {"))
		}
	}
	// Output:
	// type GuardInputs struct
	// type GuardOutputs struct
	// type Guard struct
	// func (c *Guard) Step(in GuardInputs) GuardOutputs
	// func (c *Guard) Outputs() GuardOutputs
	// func (c Guard) MarshalText() ([]byte, error)
	// func (c *Guard) UnmarshalText(text []byte) error
}

var exported = regexp.MustCompile(`^(type|func \(c \*?Guard\)) [A-Z]`)
