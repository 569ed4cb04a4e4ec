package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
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

// A Win is a game that the controller has won, from which to make its machine.
type Win struct {
	s *solution
	// written counts the wishes that come before the habits.
	written int
	small   bool
}

// Solve returns the win for a controller that follows the wishes and then the habits, or nil if it loses.
func Solve(meter *budget.Meter, c *meaning.Contract, wishes []*syntax.Node) *Win {
	integers := slices.DeleteFunc(slices.Clone(c.Signals[c.Inputs:]), func(s model.Signal) bool { return s.Boolean })
	if s := solved(meter, c, slices.Concat(wishes, c.Habits()[:len(integers)])); s != nil {
		return &Win{s: s, written: len(wishes)}
	}
	return nil
}

// SolveSmall is Solve for a controller without wishes, and without recovery.
func SolveSmall(meter *budget.Meter, c *meaning.Contract) *Win {
	if s := newArena(meter, c, c.Game, nil, nil).win(); s != nil {
		return &Win{s: s, small: true}
	}
	return nil
}

// Controller is Solve and then Outcome.
func Controller(meter *budget.Meter, c *meaning.Contract, wishes []*syntax.Node) Outcome {
	defer meter.Mark()()
	if w := Solve(meter, c, wishes); w != nil {
		return w.Outcome()
	}
	return Outcome{}
}

// Outcome makes the machine. It can be called only once.
func (w *Win) Outcome() Outcome {
	isLarge := w.s.meter.Work()-w.s.started > anyContract
	c := w.chooser(isLarge)
	return c.finish(c.policy(c.reachedMoves()))
}

func (w *Win) chooser(isLarge bool) (c *chooser) {
	if isLarge && w.s.isForced() {
		c = w.s.newForcedChooser()
	} else if c = w.s.newChooser(); !w.small {
		c.foreseeRestarts(c.assumptions)
	}
	c.small, c.written, c.habits = w.small, c.wishes[:w.written], c.newHabits(c.wishes[w.written:])
	return c
}

// policy returns the decisions that make moves.
func (c *chooser) policy(moves bdd.Func) policy {
	p := newPolicy(moves, c.habits.low)
	// What must hold whatever happens is quickest to verify if it holds in every state.
	if c.small {
		p.insist(c.m.And(c.interlocked...))
	} else {
		p.insist(c.outputRange)
	}
	p.simplify(c.arena)
	return p
}

func (c *chooser) finish(p policy) Outcome {
	c.wire(p)
	c.restart()
	drivers := map[int]circuit.Wire{}
	for i, v := range c.system.Inputs {
		if slices.Contains(c.outputs, v) {
			drivers[c.system.Labels[i]] = c.wires[v]
		}
	}
	o := c.outcome()
	o.Machine = c.machine(drivers)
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
	clamped := front.ClampedInputs(a.contract)
	m.Drivers = front.Include(closed.Nodes, m.Drivers, func(label int) circuit.Wire { return clamped[label] })
	m.Circuit = front.Nodes
	return m.Compacted(a.meter)
}
