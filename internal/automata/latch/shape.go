package latch

import (
	"encoding/binary"

	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A shape is a temporal leaf with atoms in place of its parts that concern the
// present alone. Its automaton is small however large those parts are.
//
// With a lag, the automaton runs that many steps late, and so a part that looks
// no further ahead can be an atom too.
type shape struct {
	terms *term.Store
	root  term.Term
	atoms []term.Term
	lag   int
}

const (
	// maxLag bounds the latches that a lag costs for each proposition.
	maxLag = 3
	// maxNarrow is the most propositions that a bounded part may have and still
	// be unfolded. Its automaton can have a state for each of their values.
	maxNarrow = 6
)

// shapeOf abstracts whole Boolean subformulas, unless that takes more atoms
// than there are propositions and past subformulas beneath them. Only a patient
// caller, who cares for the answer in the limit, can be given a lag.
func (c *Compiler) shapeOf(t term.Term, patient bool) shape {
	nodes, lag := 1, 0 // one atom is spare, for a trigger
	c.terms.Walk(t, func(term.Term) bool { nodes++; return true })
	c.terms.Walk(t, func(t term.Term) bool {
		parts := []term.Term{t}
		if c.terms.Op(t) == term.And {
			parts = c.terms.Args(t)
		}
		near, far := c.terms.SplitByLookahead(parts, maxLag)
		if part := c.terms.And(near...); patient && c.terms.Lookahead(part) > lag && len(c.terms.Props(part)) > maxNarrow {
			lag = c.terms.Lookahead(part)
		}
		return patient && len(far) > 0
	})
	coarse, fine := c.abstract(t, nodes, lag, true), c.abstract(t, nodes, lag, false)
	if len(coarse.atoms) < len(fine.atoms) || lag > 0 {
		return coarse
	}
	return fine
}

// abstract makes an atom of each largest part that looks at most lag steps ahead if
// coarse is set, and else of each proposition and past subformula.
func (c *Compiler) abstract(t term.Term, maxAtoms, lag int, coarse bool) shape {
	sh := shape{terms: term.NewStore(c.terms.Meter, maxAtoms, c.terms.Simplify), lag: lag}
	sh.root = sh.terms.Rewriter(c.terms, func(t term.Term, rewrite func(term.Term) term.Term) (term.Term, bool) {
		op, lookahead := c.terms.Op(t), c.terms.Lookahead(t)
		if coarse && lookahead <= lag || lookahead == 0 && op != term.And && op != term.Xor {
			sh.atoms = append(sh.atoms, t)
			return term.Of(len(sh.atoms) - 1), true
		}
		if !coarse || op != term.And {
			return t, false
		}
		present, others := c.terms.SplitByLookahead(c.terms.Args(t), lag)
		others = append(others, c.terms.And(present...))
		for i, other := range others {
			others[i] = rewrite(other)
		}
		return sh.terms.And(others...), true
	})(t)
	return sh
}

// key is the same for shapes that are the same formula.
func (sh shape) key() string {
	key := binary.AppendUvarint(nil, uint64(sh.root))
	sh.terms.Walk(sh.root, func(t term.Term) bool {
		key = binary.AppendUvarint(append(key, byte(sh.terms.Op(t))), uint64(len(sh.terms.Args(t))))
		key = binary.AppendUvarint(key, uint64(sh.terms.Bound(t)))
		for _, arg := range sh.terms.Args(t) {
			key = binary.AppendUvarint(key, uint64(arg))
		}
		return true
	})
	return string(key)
}
