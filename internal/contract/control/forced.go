package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// isForced reports whether the safety rules leave no choice more than one move. The
// controller then need not look ahead, which is most of what a large one does.
func (s *solution) isForced() (forced bool) {
	if s.exploited == nil && s.strategy == nil {
		s.m.Attempt(anyContract, func() { forced = s.leavesNoChoice(s.m.And(s.good...)) })
	}
	return forced
}

func (a *arena) leavesNoChoice(moves bdd.Func) bool {
	vars := a.m.Order()
	known := slices.DeleteFunc(slices.Clone(vars), func(v bdd.Var) bool { return slices.Contains(a.outputs, v) })
	same := moves.Count(vars...).Cmp(moves.Count(known...)) == 0
	a.check()
	return same
}

// newForcedChooser is newChooser if isForced.
func (s *solution) newForcedChooser() *chooser {
	s.pursuits = nil
	c := s.newChooser()
	c.staying, c.forced = s.m.True(), true
	return c
}
