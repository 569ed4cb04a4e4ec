package hoa

import (
	"math/bits"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/automata/tabulate"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A linker makes the circuit of a file, with the state in a binary register.
// What the file leaves open becomes free choices: one for each output, then one
// for each bit of the successor, then those of the initial state.
type linker struct {
	*file
	b       *circuit.Builder
	machine circuit.Machine

	reachable []*state    // by code
	code      map[int]int // by number
	initial   int         // the codes below it are those of the initial states
	register  []circuit.Wire

	m          *bdd.Manager
	diagrams   []bdd.Func // by node of the labels
	propOf     map[bdd.Var]int
	inputs     map[bdd.Var]circuit.Wire
	outputs    []bdd.Var
	allOutputs bdd.VarSet
	successor  []bdd.Var // by bit of the register
}

func (f *file) link() *circuit.Machine {
	l := &linker{file: f, b: circuit.NewBuilder(f.meter), code: map[int]int{}}
	l.findReachable()
	const stepsPerByte = 16 // so that what Write produces can be read
	if !f.meter.Attempt(tabulate.MaxSteps+stepsPerByte*int64(len(f.Source)), func() {
		l.encodeLabels()
		l.connect()
	}) {
		f.tooLarge(f.starts[0].at, "steps to turn the labels into a circuit", tabulate.MaxSteps)
	}
	l.machine.Circuit = l.b.Nodes
	return l.machine.Compacted(f.meter)
}

func (l *linker) findReachable() {
	reach := func(n number) {
		if l.meter.Tick(2); l.states[n.value] == nil {
			l.Failf(n.at, "state %d is not listed in the body", n.value)
		}
		if _, ok := l.code[n.value]; !ok {
			l.code[n.value], l.reachable = len(l.reachable), append(l.reachable, l.states[n.value])
		}
	}
	for _, start := range l.starts {
		reach(start)
	}
	l.initial = len(l.reachable)
	for i := 0; i < len(l.reachable); i++ {
		for _, e := range l.reachable[i].edges {
			if e.label != circuit.False {
				reach(e.to)
			}
		}
	}
}

// partition gives each proposition a side and a variable, and returns the variables.
func (l *linker) partition(system *diagram.System) (vars []bdd.Var) {
	varOf, isOutput := map[int]bdd.Var{}, make([]bool, len(l.props))
	for i, prop := range system.Labels {
		varOf[prop] = system.Inputs[i]
	}
	for _, prop := range l.controllable {
		isOutput[prop.value] = true
	}
	l.inputs, l.propOf = map[bdd.Var]circuit.Wire{}, map[bdd.Var]int{}
	for prop, name := range l.props {
		v, ok := varOf[prop]
		if !ok {
			v = l.m.NewVar()
		}
		l.meter.Tick(4)
		vars = append(vars, v)
		if l.propOf[v] = prop; isOutput[prop] {
			l.outputs, l.machine.Outputs = append(l.outputs, v), append(l.machine.Outputs, name)
		} else {
			l.inputs[v], l.machine.Inputs = l.b.Input(len(l.machine.Inputs)), append(l.machine.Inputs, name)
		}
	}
	l.allOutputs = l.m.VarSet(l.outputs...)
	return vars
}

// choices returns the wires of count free choices.
func (l *linker) choices(first, count int) []circuit.Wire {
	wires := make([]circuit.Wire, count)
	for i := range wires {
		wires[i] = l.b.Input(len(l.inputs) + first + i)
	}
	return wires
}

// bit returns the bit that a code has at index i of the register.
func (l *linker) bit(code, i int) bool { return code>>(len(l.register)-1-i)&1 == 1 }

// currentState is the register, but for a choice among the initial states in the first step.
func (l *linker) currentState() []circuit.Wire {
	if l.initial == 1 {
		return l.register
	}
	started, choice := l.b.Delay(circuit.True), l.choices(len(l.outputs)+len(l.register), bits.Len(uint(l.initial-1)))
	current := make([]circuit.Wire, len(l.register))
	for i, latch := range l.register {
		first := l.b.Select(choice, l.initial, func(code int) circuit.Wire { return circuit.Constant(l.bit(code, i)) })
		current[i] = l.b.If(started, latch, first)
	}
	return current
}

// connect lets the register select among the behaviours of the states.
func (l *linker) connect() {
	l.register = make([]circuit.Wire, bits.Len(uint(len(l.reachable)-1)))
	for i := range l.register {
		l.register[i] = l.b.Latch()
		l.successor = append(l.successor, l.m.NewVar())
	}
	current := l.currentState()
	behaviours := make([]behaviour, len(l.reachable))
	for code, s := range l.reachable {
		l.m.Scope(func() { behaviours[code] = l.behaviour(s) })
	}
	selected := func(wire func(behaviour) circuit.Wire) circuit.Wire {
		l.meter.Tick(len(behaviours))
		return l.b.Select(current, len(behaviours), func(code int) circuit.Wire { return wire(behaviours[code]) })
	}
	for i, latch := range l.register {
		l.b.SetNext(latch, selected(func(s behaviour) circuit.Wire { return s.next[i] }))
	}
	for i := range l.outputs {
		l.machine.Drivers = append(l.machine.Drivers, selected(func(s behaviour) circuit.Wire { return s.outputs[i] }))
	}
	l.machine.Goal = l.b.Latch()
	l.b.SetNext(l.machine.Goal, l.b.Or(l.machine.Goal, selected(func(s behaviour) circuit.Wire { return s.entersGoal })))
}
