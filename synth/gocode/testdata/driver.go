package main

import (
	"fmt"
	"reflect"
	"testing"
)

// play runs a generated controller and prints its names and what it does.
func play[In any, Out comparable, C any](step func(*C, In) Out, inputs, outputs []string, steps [][]bool) {
	fmt.Printf("%q %q\n", inputs, outputs)
	var in In
	c := new(C)
	for _, bits := range steps {
		for i, bit := range bits {
			reflect.ValueOf(&in).Elem().Field(i).SetBool(bit)
		}
		var announced Out
		moore, isMoore := any(c).(interface{ Outputs() Out })
		if isMoore {
			announced = moore.Outputs()
		}
		out := step(c, in)
		c = restored(c)
		if isMoore && out != announced {
			fmt.Println("Outputs announced", announced)
		}
		values := make([]bool, len(outputs))
		for i := range values {
			values[i] = reflect.ValueOf(out).Field(i).Bool()
		}
		goal, hasGoal := any(c).(interface{ GoalReached() bool })
		fmt.Println(values, hasGoal, hasGoal && goal.GoalReached())
	}
	fmt.Println("allocations:", testing.AllocsPerRun(10, func() { step(c, in) }))
}
