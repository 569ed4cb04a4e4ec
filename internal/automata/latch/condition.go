package latch

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Condition says which infinite runs of a circuit are accepted.
type Condition struct {
	Accept Operand
	// Sets are the functions of latches that the leaves of Accept stand for.
	Sets []circuit.Wire
	// Lost is a function of latches that is never true on an accepted run. It may be False.
	Lost circuit.Wire
	// Rules are the few largest conjunctions of rules that latches read.
	Rules []circuit.Wire
	// Wishes are functions of a step that a strategy should make true where it can.
	Wishes []circuit.Wire
}

// A Part is a conjunction of operands, or else a leaf.
type Part struct {
	Operands []Operand
	// Set is the index of a leaf's wire.
	Set int
	// Recurring tells a leaf that must hold infinitely often from one that changes
	// only finitely often on any run, and stands for its final value.
	Recurring bool
}

// An Operand is a part or its negation.
type Operand struct {
	*Part
	Negated bool
}

func (o Operand) not() Operand { return Operand{o.Part, !o.Negated} }

func both(operands ...Operand) Operand { return Operand{Part: &Part{Operands: operands}} }

func (cond *Condition) leaf(set circuit.Wire, recurring bool) Operand {
	cond.Sets = append(cond.Sets, set)
	return Operand{Part: &Part{Set: len(cond.Sets) - 1, Recurring: recurring}}
}

// Weak returns the condition of a weak automaton with these accepting states.
func Weak(accepting circuit.Wire) (cond Condition) {
	cond.Accept = cond.leaf(accepting, false)
	return cond
}

// obligations returns the fold that gives the accepting states of an obligation.
func (c *Compiler) obligations() *term.Fold[circuit.Wire] {
	return &term.Fold[circuit.Wire]{
		Leaf: func(t term.Term) circuit.Wire { return c.settled(c.terms.Arg(t), c.patient) },
		Not:  circuit.Wire.Not, And: func(wires []circuit.Wire) circuit.Wire { return c.b.All(wires...) }, Xor: c.b.Xor,
	}
}

// Condition compiles a quantified formula, with a set for each component that
// is no obligation, and one for each of the largest parts that are.
func (c *Compiler) Condition(t term.Term) (cond Condition) {
	s, obligations, parts := c.terms, c.obligations(), map[term.Term]Operand{}
	var operand func(term.Term) Operand
	operand = func(t term.Term) Operand {
		if t.Negated() {
			return operand(t.Not()).not()
		}
		o, ok := parts[t]
		switch args := s.Args(t); {
		case ok:
		case s.IsObligation(t):
			o = cond.leaf(obligations.Of(s, t), false)
		case s.Op(t) == term.Xor:
			a, b := operand(args[0]), operand(args[1])
			o = both(both(a, b).not(), both(a.not(), b.not()).not())
		case s.Op(t) == term.And:
			o = both()
			for _, arg := range args {
				o.Operands = append(o.Operands, operand(arg))
			}
		default:
			o = cond.leaf(c.recurring(t), true)
		}
		parts[t] = o
		return o
	}
	cond.Accept = operand(t)
	for _, conjunct := range s.Conjuncts(t) {
		if s.IsSafety(conjunct) {
			cond.Lost = c.b.Or(cond.Lost, obligations.Of(s, conjunct).Not())
		}
	}
	cond.Rules = c.largestRules()
	return cond
}

// noteRules offers a conjunction for Condition.Rules.
func (c *Compiler) noteRules(conjunction circuit.Wire) {
	if conjunction.Node() != 0 {
		c.conjunctions = append(c.conjunctions, conjunction)
	}
}

// largestRules returns nothing if there are many: a game then has no few big players' rules to set apart.
func (c *Compiler) largestRules() []circuit.Wire {
	const few = 10
	slices.Sort(c.conjunctions)
	if rules := slices.Compact(c.conjunctions); len(rules) <= few {
		return rules
	}
	return nil
}

// recurring returns the states that a run must visit infinitely often to satisfy an AE or Buchi.
func (c *Compiler) recurring(t term.Term) circuit.Wire {
	if c.terms.Op(t) == term.Buchi {
		return c.buchi(t)
	}
	return c.lastStep(c.Accepts(c.terms.Arg(t)))
}

// lastStep is delay where the value before the first step does not matter.
func (c *Compiler) lastStep(w circuit.Wire) circuit.Wire {
	return c.delay(circuit.Of(w.Node())).NotIf(w.Negated())
}

// Simplest is Condition with a single recurring set for a recurrence or
// persistence formula, which makes it a Büchi or co-Büchi condition.
func (c *Compiler) Simplest(t term.Term) (cond Condition) {
	persistence := !c.terms.IsRecurrence(t)
	if c.terms.IsObligation(t) || !c.terms.IsRecurrence(t.NotIf(persistence)) {
		return c.Condition(t)
	}
	r := recurrence{c, c.obligations(), map[term.Term]circuit.Wire{}}
	cond.Accept = cond.leaf(c.b.Delay(r.of(t.NotIf(persistence))), true)
	cond.Accept.Negated = persistence
	return cond
}

// A recurrence finds wires that are true infinitely often exactly when formulas hold.
type recurrence struct {
	*Compiler
	obligations *term.Fold[circuit.Wire]
	memo        map[term.Term]circuit.Wire
}

func (r recurrence) of(t term.Term) circuit.Wire {
	w, ok := r.memo[t]
	switch {
	case ok:
	case r.terms.IsObligation(t):
		w = r.obligations.Of(r.terms, t)
	case r.terms.Op(t) == term.Recurs:
		w = r.Accepts(r.terms.Arg(t))
	case r.terms.Op(t) == term.Buchi:
		w = r.buchi(t)
	case t.Negated():
		for _, arg := range r.terms.Args(t) {
			w = r.b.Or(w, r.of(arg.Not()))
		}
	default:
		w = r.inTurn(r.terms.Args(t))
	}
	r.memo[t] = w
	return w
}

// inTurn waits for each conjunct after the one before it, and starts again when all were seen.
func (r recurrence) inTurn(conjuncts []term.Term) circuit.Wire {
	var latches, progress []circuit.Wire
	settling, seen := circuit.True, circuit.True
	for _, t := range conjuncts {
		if r.terms.IsObligation(t) {
			settling = r.b.And(settling, r.of(t))
			continue
		}
		if seen != circuit.True {
			latch := r.b.Latch()
			seen = r.b.Or(latch, seen)
			latches, progress = append(latches, latch), append(progress, seen)
		}
		seen = r.b.And(seen, r.of(t))
	}
	for i, latch := range latches {
		r.b.SetNext(latch, r.b.And(progress[i], seen.Not()))
	}
	return r.b.And(settling, seen)
}
