package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// An Outcome says whether the controller wins, and how.
type Outcome struct {
	Won bool
	// Machine reads the wires of the inputs, and sets those of the outputs.
	Machine *circuit.Machine
	// Exploited are the assumptions that it must be able to make fail. An honest controller has none.
	Exploited []*meaning.Rule
}

func (s *solution) outcome() (o Outcome) {
	if s == nil {
		return o
	}
	o.Won = true
	for _, r := range s.exploited {
		o.Exploited = append(o.Exploited, r.Rule)
	}
	return o
}

// Decide solves the game of c, and makes no machine.
func Decide(meter *budget.Meter, c *meaning.Contract) Outcome {
	defer meter.Mark()()
	return newArena(meter, c, c.Game, nil, nil).win().outcome()
}

// Controller is Decide with a machine that follows the wishes.
func Controller(meter *budget.Meter, c *meaning.Contract, wishes []*syntax.Node) Outcome {
	defer meter.Mark()()
	s := newArena(meter, c, c.Game, slices.Concat(wishes, c.Habits()), nil).win()
	if s == nil {
		return Outcome{}
	}
	written, habits := s.wishes[:len(wishes)], s.wishes[len(wishes):]
	t := s.newTurns()
	moves, further := s.progressing(s.winning(), t)
	moves = s.wished(moves, written)
	moves = s.fold(moves, len(s.pursuits)-1, func(moves bdd.Func, i int) bdd.Func { return s.prefer(moves, further(i+1)) })
	moves = s.wished(moves, habits)
	fine := moves.Exists(s.outputSet)
	moves = fine.IfElse(moves, s.wished(s.recovering(s.m.True()), s.wishes))

	drivers := map[int]circuit.Wire{}
	decoder := diagram.NewDecoder(s.circuit.Builder, s.m, t.wires)
	s.restart()
	for i, v := range s.system.Inputs {
		if slices.Contains(s.outputs, v) {
			drivers[s.system.Labels[i]] = decoder.Wire(moves.AndExists(s.m.Var(v), s.outputSet))
		}
	}
	o := s.outcome()
	o.Machine = s.machine(drivers)
	return o
}

// restart makes each rule of the circuit start afresh after it is broken. Its input excused becomes a latch.
func (a *arena) restart() {
	for _, r := range a.rules() {
		broken := a.circuit.Restart(r.watch)
		a.circuit.Nodes[r.excused.Node()] = circuit.Node{Kind: circuit.Latch, A: broken}
	}
}

// machine feeds the circuit its own outputs, and the inputs as their nearest values.
func (a *arena) machine(drivers map[int]circuit.Wire) *circuit.Machine {
	inputs, outputs, _ := a.contract.Wires()
	for i := range outputs {
		drivers[len(inputs)+i] |= circuit.False // an entry, so that Close feeds it
	}
	closed := circuit.NewBuilder(a.meter)
	drivers = closed.Close(a.circuit.Nodes, drivers)
	m := circuit.Machine{Inputs: inputs, Outputs: outputs}
	for i := range outputs {
		m.Drivers = append(m.Drivers, drivers[len(inputs)+i])
	}
	front := a.contract.NewCircuit(a.meter)
	var clamped []circuit.Wire
	for _, s := range a.contract.Signals[:a.contract.Inputs] {
		for _, bit := range s.Clamped() {
			clamped = append(clamped, front.Now(bit))
		}
	}
	m.Drivers = front.Include(closed.Nodes, m.Drivers, func(label int) circuit.Wire { return clamped[label] })
	m.Circuit = front.Nodes
	return m.Compacted(a.meter)
}
