package examples_test

import "fmt"

// A program need not import obligo at all. This line has "go generate" write the
// type Crossing to a file with no imports, which you commit:
//
//	//go:generate go run github.com/ltlfplus/obligo/cmd/obligo synth crossing.ltlfplus -format go -package main -type Crossing -o crossing.go
//
// One goroutine owns the controller, and takes a step for each tick's inputs.
func Example_lesson9GeneratedController() {
	ticks, lights := make(chan CrossingInputs), make(chan CrossingOutputs)
	go func() {
		defer close(lights)
		var crossing Crossing
		for in := range ticks {
			lights <- crossing.Step(in)
		}
	}()
	go func() {
		defer close(ticks)
		for tick := range 5 {
			ticks <- CrossingInputs{Button: tick == 1}
		}
	}()
	for out := range lights {
		fmt.Printf("%+v\n", out)
	}
	// Output:
	// {Green:true Amber:false Walk:false}
	// {Green:true Amber:false Walk:false}
	// {Green:false Amber:true Walk:false}
	// {Green:false Amber:false Walk:true}
	// {Green:true Amber:false Walk:false}
}
