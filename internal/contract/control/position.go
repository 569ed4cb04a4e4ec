package control

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A position is one state of an arena, on a run that is followed step by step.
type position struct {
	*arena
	// values has those of the latches, and of the wires at the last step.
	values map[bdd.Var]bool
	// wires has the variable of each wire of each signal that some rule reads, by the place of its bit.
	wires []map[int]bdd.Var
}

func (a *arena) start() *position {
	p := &position{arena: a, values: map[bdd.Var]bool{}}
	byLabel, label := map[int]bdd.Var{}, 0
	for i, v := range a.system.Inputs {
		byLabel[a.system.Labels[i]] = v
	}
	for _, s := range a.contract.Signals {
		bits := map[int]bdd.Var{}
		for bit := range s.Wires {
			if v, ok := byLabel[label]; ok {
				bits[bit] = v
			}
			label++
		}
		p.wires = append(p.wires, bits)
	}
	return p
}

func (p *position) isIn(states bdd.Func) bool {
	return states.Eval(func(v bdd.Var) bool { return p.values[v] })
}

// cube returns the set of this state alone.
func (p *position) cube() bdd.Func {
	var literals []bdd.Literal
	for _, v := range p.system.Latches {
		literals = append(literals, bdd.Literal{Var: v, Value: p.values[v]})
	}
	return p.m.Cube(literals...)
}

// key tells states apart.
func (p *position) key() string {
	key := make([]byte, len(p.system.Latches))
	for i, v := range p.system.Latches {
		if p.values[v] {
			key[i] = 1
		}
	}
	return string(key)
}

// literals says that a signal has a value, most significant bit first.
func (p *position) literals(signal, value int) (literals []bdd.Literal) {
	code := value - p.contract.Signals[signal].Min
	for _, bit := range slices.Backward(slices.Sorted(maps.Keys(p.wires[signal]))) {
		literals = append(literals, bdd.Literal{Var: p.wires[signal][bit], Value: code>>bit&1 == 1})
	}
	return literals
}

// advance takes the step at which the signals have those values.
func (p *position) advance(values []int) {
	for signal, value := range values {
		for _, literal := range p.literals(signal, value) {
			p.values[literal.Var] = literal.Value
		}
	}
	after := maps.Clone(p.values)
	for i, v := range p.system.Latches {
		after[v] = p.isIn(p.system.Next[i])
	}
	p.values = after
	p.meter.Tick(8 * len(after))
}
