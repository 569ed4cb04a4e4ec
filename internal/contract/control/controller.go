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

// Controller is Decide with a machine that follows the wishes, and then the habits.
func Controller(meter *budget.Meter, c *meaning.Contract, wishes []*syntax.Node) Outcome {
	defer meter.Mark()()
	integers := slices.DeleteFunc(slices.Clone(c.Signals[c.Inputs:]), func(s model.Signal) bool { return s.Boolean })
	s := solved(meter, c, slices.Concat(wishes, c.Habits()[:len(integers)]))
	if s == nil {
		return Outcome{}
	}
	chooser := s.newChooser()
	chooser.foreseeRestarts(s.assumptions)
	chooser.written = s.wishes[:len(wishes)]
	return chooser.finish(chooser.policy(s.newHabits(s.wishes[len(wishes):])))
}

// Small is Controller without wishes, and without recovery.
func Small(meter *budget.Meter, c *meaning.Contract) Outcome {
	defer meter.Mark()()
	s := newArena(meter, c, c.Game, nil, nil).win()
	if s == nil {
		return Outcome{}
	}
	chooser := s.newChooser()
	chooser.small = true
	return chooser.finish(chooser.policy(s.newHabits(nil)))
}

// policy answers only the states that it reaches, if they are found soon enough, and else all.
func (c *chooser) policy(h habits) (p policy) {
	wishes := h.wishes(c.m)
	explored := c.m.Attempt(3*c.allowance, func() {
		moves := c.explore(slices.Concat(c.reads(), wishes), func(choices bdd.Func) bdd.Func {
			return c.prefer(c.best(choices), wishes...)
		})
		p = newPolicy(moves, h.low, func(bdd.Var) leaning { return indifferent })
	})
	if !explored {
		c.unforgiving, c.ahead = true, min(c.ahead, 1)
		moves := c.best(c.m.True())
		p = h.policy(c.arena, moves)
		p.sketch(c.arena)
		c.m.Attempt(2*c.allowance, func() { p = p.within(c.arena, c.reachedBy(p)) })
	}
	// What must hold whatever happens is quickest to verify if it holds in every state.
	if c.small {
		p.insist(c.m.And(c.interlocked...))
	} else {
		p.insist(c.outputRange)
	}
	p.simplify(c.arena, 3*c.allowance)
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
