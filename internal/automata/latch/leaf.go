package latch

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A leaf is the automaton of a shape: its minimal DFA, or its Büchi automaton.
type leaf struct {
	*automaton.Automaton
	atoms []term.Term // what its propositions stand for
	lag   int         // how many steps late it runs
}

type translation func(*term.Store, term.Term) *automaton.Automaton

// leafOf translates t, or takes the automaton of an earlier leaf of the same shape.
func (c *Compiler) leafOf(t term.Term, patient bool, translate translation) leaf {
	return c.leafOfShape(func() shape { return c.shapeOf(t, patient) }, translate)
}

// leafOfShape calls makeShape itself, so that the memory of the shape is given back.
func (c *Compiler) leafOfShape(makeShape func() shape, translate translation) (l leaf) {
	l.Automaton = automaton.Transient(c.terms.Meter, func() *automaton.Automaton {
		sh := makeShape()
		l.atoms, l.lag = sh.atoms, sh.lag
		key := sh.key()
		if c.automata[key] == nil {
			c.automata[key] = translate(sh.terms, sh.root)
		}
		return c.automata[key]
	})
	return l
}

// encoder returns the encoder of l, which starts to read at a position.
func (c *Compiler) encoder(l leaf, position int) encoder {
	atoms := make([]circuit.Wire, len(l.atoms))
	for i, atom := range l.atoms {
		atoms[i] = c.value(atom, l.lag)
		if l.lag > 0 {
			c.noteWideParts(atom, l.lag)
		}
	}
	return encoder{b: c.b, a: l.Automaton, props: atoms, enabled: c.reached(position + l.lag)}
}

// noteWideParts notes an atom that is read late. That of "rules W !assumptions"
// is assumptions & !rules, and each of those is a conjunction of its own.
func (c *Compiler) noteWideParts(atom term.Term, lag int) {
	parts := slices.DeleteFunc(slices.Clone(c.terms.Conjuncts(atom.Plain())), func(t term.Term) bool {
		return !c.terms.Is(t.Not(), term.And) || len(c.terms.Args(t)) <= maxNarrow
	})
	if len(parts) != 1 {
		parts = []term.Term{atom}
	}
	c.noteRules(c.value(parts[0].Plain(), lag))
}

// hasSmallAutomaton decides between the two forms of a G with bounded lookahead.
// A deadline needs only a counter; a delay line needs its window.
func (c *Compiler) hasSmallAutomaton(t term.Term, lookahead int) bool {
	var l leaf
	return c.isSmall(&l, lookahead, func() { l = c.leafOf(t, false, unfold.DFA) })
}

// isSmall runs translate, which sets l, and reports whether it soon found an
// automaton whose states are linear in the lookahead.
func (c *Compiler) isSmall(l *leaf, lookahead int, translate func()) bool {
	const (
		statesPerStep = 4
		// A deadline of d steps takes work of the order of d*d. More is allowed for
		// only at the price of a longer wait where the automaton is exponential.
		baseWork, workPerSquare, maxSteps = 20_000, 200, 1 << 12
	)
	d, release := int64(min(lookahead, maxSteps)), c.terms.Meter.Mark()
	if !c.terms.Meter.Attempt(baseWork+workPerSquare*d*d, translate) {
		release()
		return false
	}
	return len(l.Roots) <= statesPerStep*lookahead
}

// leaf answers q with the DFA of its term, unless an obligation circuit is better.
func (c *Compiler) leaf(q query) circuit.Wire {
	accepts, ok := c.nested(q)
	if ok {
		return accepts
	}
	c.terms.Blaming(q.t, func() {
		body, _ := c.terms.AsAlways(q.t)
		l := c.leafOf(q.t, q.patient && c.terms.Lookahead(body) == term.Unbounded, unfold.DFA)
		e := c.encoder(l, q.position)
		e.unbroken = q.unbroken
		accepts = e.acceptsNext()
		if l.lag > 0 { // until it starts, nothing is settled
			accepts = c.b.If(e.enabled, accepts, circuit.Constant(q.t.Negated()))
		}
	})
	return accepts
}

// buchi returns the accepting states of a term.Buchi.
func (c *Compiler) buchi(t term.Term) (accepting circuit.Wire) {
	c.terms.Blaming(t, func() {
		e := c.encoder(c.leafOf(c.terms.Arg(t), true, unfold.Buchi), 0)
		accepting = e.accepts()
	})
	return accepting
}
