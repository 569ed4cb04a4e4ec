package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Circuit follows a run of a contract. Its inputs are labelled by the place of
// each wire in a letter, which has those of the signals. Variables are its latches.
type Circuit struct {
	*circuit.Builder
	Terms    *term.Store
	Compiler *latch.Compiler
}

// never is a proposition that is always false, which the simplifier does not know. No signal has its name.
const never = "\x00never"

// NewCircuit returns a circuit for the rules of c, with none in it yet.
func (c *Contract) NewCircuit(meter *budget.Meter) *Circuit {
	inputs, outputs, memory := c.Wires()
	b := circuit.NewBuilder(meter)
	props := slices.Concat(inputs, outputs, memory, []string{never})
	terms, _ := term.Import(meter, syntax.Constant(true), props, true)
	definitions := map[int]term.Term{}
	for _, v := range c.Variables {
		for _, n := range v.Memory {
			definitions[len(inputs)+len(outputs)+len(definitions)] = terms.Add(n)
		}
	}
	compiler := latch.New(terms, b, func(prop int) circuit.Wire {
		if prop == len(props)-1 {
			return circuit.False
		}
		return b.Input(prop)
	})
	compiler.Remember(definitions)
	return &Circuit{b, terms, compiler}
}

// Now returns the wire of a formula about this step and its past.
func (c *Circuit) Now(n *syntax.Node) circuit.Wire {
	return c.Compiler.Accepts(c.Terms.Final(c.Terms.Add(n)))
}

// A Watch is the safety conjuncts of one rule in a circuit.
type Watch []latch.Watcher

// Watch adds the safety conjuncts of r. The wire excused must be true in the step after one that breaks them.
func (c *Circuit) Watch(r *Rule, excused circuit.Wire) (w Watch) {
	for _, conjunct := range r.Conjuncts {
		if conjunct.Kept != nil {
			w = append(w, c.Compiler.Watch(c.watched(conjunct.Kept), excused))
		}
	}
	return w
}

// watched returns the term of kept. A rule "G f" whose f cannot hold keeps its G, or it would break only once.
func (c *Circuit) watched(kept *syntax.Node) term.Term {
	t := c.Terms.Add(kept)
	if kept.Op == syntax.Always && t != term.True && c.Terms.Lookahead(t) != term.Unbounded {
		return c.Terms.Add(syntax.New(syntax.Always, syntax.New(syntax.Or, kept.Args[0], syntax.NewProp(never))))
	}
	return t
}

// Restart makes a rule start afresh after each step that breaks it, and returns the wire that is true at those steps.
func (c *Circuit) Restart(w Watch) (broken circuit.Wire) {
	for _, conjunct := range w {
		broken = c.Or(broken, conjunct.Broken)
	}
	for _, conjunct := range w {
		for _, pending := range conjunct.Pending {
			c.SetNext(pending, c.And(c.Nodes[pending.Node()].A, broken.Not()))
		}
	}
	return broken
}

// Alarm returns the wire that is true at each step that breaks r.
func (c *Circuit) Alarm(r *Rule) circuit.Wire {
	excused := c.Latch()
	broken := c.Restart(c.Watch(r, excused))
	c.SetNext(excused, broken)
	return broken
}

// Ending returns the wire that tells whether the quantified formula n would hold if
// the trace ended with this step. What speaks of an infinite trace is read as LTLf.
func (c *Circuit) Ending(n *syntax.Node) circuit.Wire {
	accepts := func(body *syntax.Node) circuit.Wire { return c.Compiler.Accepts(c.Terms.Add(body)) }
	ever := func(w circuit.Wire) circuit.Wire {
		before := c.Latch()
		c.SetNext(before, c.Or(before, w))
		return c.Or(before, w)
	}
	if n.Source != nil {
		grounded, _ := syntax.Grounded(n.Source, func() { c.Meter.Tick(1) })
		return accepts(grounded)
	}
	switch n.Op {
	case syntax.All:
		return ever(accepts(n.Args[0]).Not()).Not()
	case syntax.Some:
		return ever(accepts(n.Args[0]))
	case syntax.Recurring, syntax.Persisting, syntax.LTL:
		return accepts(n.Args[0])
	}
	result := circuit.Constant(n.Op != syntax.False)
	for i, arg := range n.Args {
		switch w := c.Ending(arg); {
		case i == 0:
			result = w.NotIf(n.Op == syntax.Not || n.Op == syntax.Implies)
		case n.Op == syntax.And:
			result = c.And(result, w)
		case n.Op == syntax.Or, n.Op == syntax.Implies:
			result = c.Or(result, w)
		default:
			result = c.Xor(result, w).NotIf(n.Op == syntax.Iff)
		}
	}
	return result
}

// Machine returns what some wires of c depend on, as a machine that reads the wires of contract's signals.
func (c *Circuit) Machine(contract *Contract, names []string, wires []circuit.Wire) *circuit.Machine {
	inputs, outputs, _ := contract.Wires()
	return circuit.Machine{Inputs: slices.Concat(inputs, outputs), Outputs: names, Circuit: c.Nodes, Drivers: wires}.Compacted(c.Meter)
}

// Alarms returns the machine with an output for each of Alarmed, which is true at the steps that
// break it. The bits of the variables follow, and then, if there are interim rules, a second alarm for each of Alarmed.
func (c *Contract) Alarms(meter *budget.Meter) *circuit.Machine {
	b := c.NewCircuit(meter)
	var names []string
	var wires []circuit.Wire
	for _, r := range c.Alarmed {
		names, wires = append(names, "broken: "+r.Name), append(wires, b.Alarm(r))
	}
	for _, v := range c.Variables {
		for i, bit := range v.Bits {
			names, wires = append(names, "value: "+v.Wires[i]), append(wires, b.Now(bit))
		}
	}
	if c.Divided(meter) != nil {
		for _, r := range c.Alarmed {
			alarm := circuit.False
			if _, interim := c.divide(meter, r); interim != nil {
				alarm = b.Alarm(interim)
			}
			names, wires = append(names, "broken off: "+r.Name), append(wires, alarm)
		}
	}
	return b.Machine(c, names, wires)
}

// Memory returns the machine that sets the wires of the variables.
func (c *Contract) Memory(meter *budget.Meter) *circuit.Machine {
	b := c.NewCircuit(meter)
	_, _, names := c.Wires()
	var wires []circuit.Wire
	for _, name := range names {
		wires = append(wires, b.Now(syntax.NewProp(name)))
	}
	return b.Machine(c, names, wires)
}
