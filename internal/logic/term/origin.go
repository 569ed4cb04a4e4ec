package term

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// noteOrigin remembers that the temporal leaves at the top of t were written as n.
func (s *Store) noteOrigin(t Term, n *syntax.Node) {
	s.Walk(t, func(t Term) bool {
		op := s.Op(t)
		if (op == Until || op == Buchi) && s.origins[t] == nil {
			s.origins[t] = n
		}
		return op != Until && op != Buchi && s.Lookahead(t) == Unbounded
	})
}

// Inherit makes messages about t speak of what the user wrote for parent, if that is known.
func (s *Store) Inherit(t, parent Term) {
	if n := s.origins[parent.Plain()]; n != nil {
		s.noteOrigin(t, n)
	}
}

// Rename gives proposition i of s the name that original[i] has in source.
func (s *Store) Rename(source *Store, original []int) {
	for _, prop := range original {
		if source.names != nil {
			s.names = append(s.names, source.names[prop])
		}
	}
}

// A LeafError is an exhausted budget, with the subformula whose automaton exhausted it.
type LeafError struct {
	err  error
	leaf string
}

func (e *LeafError) Error() string { return e.err.Error() + ", in the automaton of " + e.leaf }

func (e *LeafError) Unwrap() error { return e.err }

// Subformula returns the text of the subformula.
func (e *LeafError) Subformula() string { return e.leaf }

// Blaming runs build, which makes the automaton of t, and names t if a budget runs out.
func (s *Store) Blaming(t Term, build func()) {
	err := budget.Catch(build)
	if err == nil {
		return
	}
	n := s.origins[t.Plain()]
	if n == nil && s.names != nil {
		n = (&exporter{s, s.names, map[Term]*syntax.Node{}}).tree(t)
	}
	if n != nil && budget.IsExhausted(err) {
		err = &LeafError{err, syntax.Abbreviate(n)}
	}
	budget.Stop(err)
}
