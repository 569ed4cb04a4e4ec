package forward

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/engine/problem"
)

// strategy builds the winner's circuit. Latches hold the number of the state, and each
// vertex has a wire that tells whether this step passes through it. Once the
// game is settled nothing matters, and the latches return to zero.
func (s *search) strategy(winner problem.Player) problem.Strategy {
	states, nodesAt := s.reachable(winner)
	if len(states) == 0 {
		return problem.Idle
	}
	b := circuit.NewBuilder(s.meter)
	latches := make([]circuit.Wire, bits.Len(uint(len(states)-1)))
	for i := range latches {
		latches[i] = b.Latch()
	}
	passes := map[dd.Ref]circuit.Wire{}
	pass := func(v dd.Ref, when circuit.Wire) { passes[v] = b.Or(passes[v], when) }
	for code, state := range states {
		here := circuit.True
		for i, latch := range latches {
			here = b.And(here, latch.NotIf(code>>i&1 == 0))
		}
		pass(s.vertices[state].choice, here)
	}

	var props []int
	var drivers []circuit.Wire
	for _, level := range slices.Sorted(maps.Keys(nodesAt)) {
		prop, driver := s.PropAt(nodesAt[level][0]), circuit.False
		for _, v := range nodesAt[level] {
			lo, hi := s.Diagrams.Branches(v)
			high := circuit.Constant(s.vertices[v].choice == hi)
			if s.Owner(prop) != winner {
				high = b.Input(prop)
			} else if high == circuit.True {
				driver = b.Or(driver, passes[v])
			}
			pass(lo, b.And(passes[v], high.Not()))
			pass(hi, b.And(passes[v], high))
		}
		if s.Owner(prop) == winner {
			props, drivers = append(props, prop), append(drivers, driver)
		}
	}

	for i, latch := range latches {
		next := circuit.False
		for code, state := range states {
			s.meter.Tick(1)
			if code>>i&1 == 1 {
				next = b.Or(next, passes[state])
			}
		}
		b.SetNext(latch, next)
	}
	return problem.Finished(b.Nodes, props, drivers)
}

// reachable returns the states, the initial one first, and the nodes of each
// level that plays can visit if the winner keeps to the choices.
func (s *search) reachable(winner problem.Player) (states []dd.Ref, nodesAt map[uint32][]dd.Ref) {
	nodesAt = map[uint32][]dd.Ref{}
	seen := make([]bool, len(s.vertices))
	for stack := []dd.Ref{s.initial}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v.IsConstant() || seen[v] {
			continue
		}
		seen[v] = true
		s.meter.Tick(2)
		s.meter.Hold(entryBytes)
		if s.IsState(v) {
			states = append(states, v)
		} else {
			nodesAt[s.Diagrams.Level(v)] = append(nodesAt[s.Diagrams.Level(v)], v)
		}
		if s.IsState(v) || s.mover(v) == winner {
			stack = append(stack, s.vertices[v].choice)
		} else {
			lo, hi := s.Diagrams.Branches(v)
			stack = append(stack, hi, lo)
		}
	}
	return states, nodesAt
}
