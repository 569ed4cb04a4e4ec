package latch

import (
	"math/bits"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// An encoder keeps the state of an explicit automaton in a binary register.
type encoder struct {
	b       *circuit.Builder
	a       *automaton.Automaton
	props   []circuit.Wire
	enabled circuit.Wire // the automaton stays in its initial state until this holds
	// unbroken says that nothing matters once a rejecting state has been entered.
	unbroken bool

	register []circuit.Wire // most significant bit first
}

// Encode adds a to the circuit, and returns the wire that tells whether its
// present state accepts.
func Encode(b *circuit.Builder, a *automaton.Automaton, props []circuit.Wire) circuit.Wire {
	e := encoder{b: b, a: a, props: props, enabled: circuit.True}
	return e.accepts()
}

func (e *encoder) accepts() circuit.Wire {
	e.addRegister(e.a.Roots, func(state int) int { return state })
	return e.b.Select(e.register, len(e.a.Roots), func(state int) circuit.Wire { return circuit.Constant(e.a.Accepting[state]) })
}

// acceptsNext adds the automaton to the circuit, and returns the wire that
// tells whether its next state accepts. As marks are then read on the edges,
// states with the same transitions can share a code.
func (e *encoder) acceptsNext() circuit.Wire {
	var roots []automaton.Ref
	codeOf := map[automaton.Ref]int{}
	for state, root := range e.a.Roots {
		if _, ok := codeOf[root]; !ok && (state == 0 || e.matters(state)) {
			codeOf[root], roots = len(roots), append(roots, root)
		}
	}
	e.addRegister(roots, func(state int) int { return codeOf[e.a.Roots[state]] })
	return e.onEdges(roots, func(state int) circuit.Wire { return circuit.Constant(e.a.Accepting[state]) })
}

func (e *encoder) matters(state int) bool { return !e.unbroken || e.a.Accepting[state] }

// dontCare stands for a value that may be chosen freely.
const dontCare = ^circuit.Wire(0)

func (e *encoder) addRegister(roots []automaton.Ref, code func(state int) int) {
	e.register = make([]circuit.Wire, bits.Len(uint(len(roots)-1)))
	for i := range e.register {
		e.register[i] = e.b.Latch()
	}
	for i, latch := range e.register {
		e.b.SetNext(latch, e.b.And(e.enabled, e.onEdges(roots, func(state int) circuit.Wire {
			if !e.matters(state) {
				return dontCare
			}
			return circuit.Constant(code(state)>>(len(e.register)-1-i)&1 == 1)
		})))
	}
}

// onEdges returns the wire that carries the value of the next state.
func (e *encoder) onEdges(roots []automaton.Ref, value func(state int) circuit.Wire) circuit.Wire {
	transitions := automaton.Fold(e.b.Meter, e.a, value, func(prop int32, lo, hi circuit.Wire) circuit.Wire {
		if lo == dontCare || hi == dontCare {
			return min(lo, hi)
		}
		return e.b.If(e.props[prop], hi, lo)
	})
	return e.b.Select(e.register, len(roots), func(code int) circuit.Wire {
		if w := transitions(roots[code]); w != dontCare {
			return w
		}
		return circuit.False
	})
}
