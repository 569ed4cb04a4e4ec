package latch

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A shape is a temporal leaf with atoms in place of its parts that concern the
// present alone. Its automaton is small however large those parts are.
type shape struct {
	terms *term.Store
	root  term.Term
	atoms []term.Term
}

// shapeOf abstracts whole Boolean subformulas, unless that takes more atoms
// than there are propositions and past subformulas beneath them.
func (c *Compiler) shapeOf(t term.Term) shape {
	nodes := 0
	c.terms.Walk(t, func(term.Term) bool { nodes++; return true })
	coarse, fine := c.abstract(t, nodes, true), c.abstract(t, nodes, false)
	if len(coarse.atoms) < len(fine.atoms) {
		return coarse
	}
	return fine
}

func (c *Compiler) abstract(t term.Term, maxAtoms int, coarse bool) shape {
	sh := shape{terms: term.NewStore(c.terms.Meter, maxAtoms, c.terms.Simplify)}
	sh.root = sh.terms.Rewriter(c.terms, func(t term.Term, rewrite func(term.Term) term.Term) (term.Term, bool) {
		op := c.terms.Op(t)
		if c.terms.Lookahead(t) == 0 && (coarse || op != term.And && op != term.Xor) {
			sh.atoms = append(sh.atoms, t)
			return term.Of(len(sh.atoms) - 1), true
		}
		if !coarse || op != term.And {
			return t, false
		}
		present, others := c.terms.SplitByLookahead(c.terms.Args(t), 0)
		others = append(others, c.terms.And(present...))
		for i, other := range others {
			others[i] = rewrite(other)
		}
		return sh.terms.And(others...), true
	})(t)
	return sh
}

// A leaf is the minimal DFA of a shape.
type leaf struct {
	dfa   *automaton.Automaton
	atoms []term.Term
}

func (c *Compiler) leafOf(t term.Term) leaf {
	l, ok := c.leaves[t]
	if !ok {
		l.dfa = automaton.Transient(c.terms.Meter, func() *automaton.Automaton {
			sh := c.shapeOf(t)
			l.atoms = sh.atoms
			return unfold.DFA(sh.terms, sh.root)
		})
		c.leaves[t] = l
	}
	return l
}

// hasSmallAutomaton decides between the two forms of a G with bounded lookahead.
// A deadline needs only a counter; a delay line needs its window.
func (c *Compiler) hasSmallAutomaton(t term.Term, lookahead int) bool {
	var l leaf
	d, release := int64(min(lookahead, 1<<12)), c.terms.Meter.Mark()
	if !c.terms.Meter.Attempt(20_000+200*d*d, func() { l = c.leafOf(t) }) {
		release()
		return false
	}
	return len(l.dfa.Roots) <= 4*lookahead
}

func (c *Compiler) leaf(q query) circuit.Wire {
	l := c.leafOf(q.t)
	atoms := make([]circuit.Wire, len(l.atoms))
	for i, atom := range l.atoms {
		atoms[i] = c.value(atom, 0)
	}
	e := encoder{b: c.b, a: l.dfa, props: atoms, enabled: c.reached(q.position), unbroken: q.unbroken}
	return e.acceptsNext()
}
