// Package replay records runs of contracts' controllers, for generated code to repeat.
package replay

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A Recording is a run of a controller.
type Recording struct {
	Controller *contract.Controller
	Steps      [][]int // the inputs
	Outputs    int
	// Transcript has a line for each step: each output and a space, and then any "RULE at STEP".
	Transcript string
}

var texts = []string{
	"output on\nguarantee on",
	"input alone",
	`timing moore
	input t: -20..-3
	output echo: -20..-3
	output one: 7..7
	guarantee G(next(echo) = t)`,
	`input ask: {up, down, none}, call[3]
	output floor: 0..2
	output lamp[2]: {up, down, none}
	assume calm: G !(call[0] & call[1] & call[2] & ask = up)
	guarantee G(next(floor) <= floor + 1 & floor <= next(floor) + 1 & lamp[0] = ask & lamp[1] != ask)
	guarantee serves[i in 0..2]: G(call[i] -> F floor = i)`,
	`input int, func: 0..5
	input Func: {outputs, Inputs, nil, NULL}
	output step, Step, errno
	output inputs: {a_b, aB, init, String}
	output wide: -1000000000..1000000000
	assume return: G(int != 5 | func != 5)
	guarantee G((step <-> func > 2) & (Step <-> Func = nil) & (errno <-> Y step) & (inputs = aB <-> int = 1) & wide = (int - 2) * 300000000)`,
}

// Contracts returns runs of contracts with every kind of signal, and with names
// that programming languages reserve. Some inputs leave their ranges.
func Contracts(t testing.TB, random *rand.Rand) (recordings []Recording) {
	for _, text := range texts {
		c, err := contract.Parse(context.Background(), "", text)
		if err != nil {
			t.Fatal(err)
		}
		controller, err := c.Synthesize(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		recordings = append(recordings, record(controller, random, 0), record(controller, random, 1))
	}
	return recordings
}

func record(controller *contract.Controller, random *rand.Rand, excess int) Recording {
	r, run, signals := Recording{Controller: controller}, controller.Start(), controller.Contract().Signals()
	for range 40 {
		var inputs []int
		for _, s := range signals {
			if s.Input && s.Boolean {
				inputs = append(inputs, random.IntN(2))
			} else if s.Input {
				inputs = append(inputs, s.Min+random.IntN(s.Max-s.Min+1+excess))
			}
		}
		outputs := make([]int, len(signals)-len(inputs))
		err := run.StepValues(inputs, outputs)
		for _, value := range outputs {
			r.Transcript += fmt.Sprint(value, " ")
		}
		if broken := new(*contract.BrokenAssumption); errors.As(err, broken) {
			r.Transcript += fmt.Sprint((*broken).Rule, " at ", (*broken).Step)
		}
		r.Steps, r.Outputs, r.Transcript = append(r.Steps, inputs), len(outputs), r.Transcript+"\n"
	}
	return r
}
