package session

import (
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A strategy is either player's circuit, with the signals that it reads and sets.
type strategy struct {
	*synth.Controller
	reads, sets []contract.Signal
}

func newStrategy(circuit *synth.Controller, signals []contract.Signal, isController bool) *strategy {
	s := &strategy{Controller: circuit}
	for _, signal := range signals {
		if signal.Input == isController {
			s.reads = append(s.reads, signal)
		} else {
			s.sets = append(s.sets, signal)
		}
	}
	return s
}

// step returns the values that run sets in answer to those that it reads.
func (s *strategy) step(run *synth.Run, read []int) (set []int) {
	wires := run.Step(letter(s.reads, read))
	for _, signal := range s.sets {
		set = append(set, signal.Decode(wires))
	}
	return set
}

func letter(signals []contract.Signal, values []int) ltlf.Letter {
	wires := ltlf.Letter{}
	for i, signal := range signals {
		signal.Encode(wires, values[i])
	}
	return wires
}

// lowest returns the least value of each of signals.
func lowest(signals []contract.Signal) (values []int) {
	for _, signal := range signals {
		values = append(values, signal.Min)
	}
	return values
}

// stateOf returns a text that is the same for runs in the same state.
func stateOf(run *synth.Run) string {
	text, _ := run.MarshalText() // a run that was started has a state
	return string(text)
}
