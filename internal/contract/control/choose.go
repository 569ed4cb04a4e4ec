package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// nearest returns the moves of the first ring that a choice can take, if they are good.
// It also returns the choices for which that is as near as their state's ring promises.
func (s *solution) nearest(p pursuit) (moves, onTrack bdd.Func) {
	m := s.m
	served := m.False().Keep()
	onTrack = m.False().Keep()
	before := p.goal
	moves = s.fold(s.into(s.region), len(p.rings), func(moves bdd.Func, i int) bdd.Func {
		ring := p.rings[i]
		able := s.canMove(ring.moves)
		moves = served.Not().And(able).IfElse(ring.moves, moves)
		served = served.Release().Or(able).Keep()
		if !s.escapes.IsFalse() {
			onTrack = onTrack.Release().Or(ring.states.And(before.Not()).And(served)).Keep()
		}
		before = ring.states
		return moves
	})
	served.Release()
	return moves, onTrack.Release()
}

// winning returns the good moves that stay in the region, and the best of them for a step that breaks an assumption.
func (s *solution) winning() bdd.Func {
	return s.only(func() bdd.Func { return s.m.And(append(slices.Clone(s.good), s.into(s.region))...) })
}

// progressing narrows winning moves to those that do best for the goal in hand. A
// choice is left without a move if it must escape. It also returns what each further goal would like.
func (s *solution) progressing(winning bdd.Func, t *turns) (moves bdd.Func, further func(offset int) bdd.Func) {
	mayEscape := s.escapes.Exists(s.outputSet)
	if s.strategy != nil {
		return s.prefer(winning.And(mayEscape.Not()), s.strategy.Moves), nil
	}
	n := len(s.pursuits)
	nearest, due := make([]bdd.Func, n), make([]bdd.Func, n)
	for j, p := range s.pursuits {
		var onTrack bdd.Func
		nearest[j], onTrack = s.nearest(p)
		due[j] = onTrack.Or(mayEscape.Not())
	}
	further = func(offset int) bdd.Func {
		return t.each(func(j int) bdd.Func { return s.pursuits[(j+offset)%n].goal.Or(nearest[(j+offset)%n]) })
	}
	return s.prefer(winning.And(t.each(func(j int) bdd.Func { return due[j] })), further(0)), further
}

// wished narrows moves by some wishes. Under Moore timing a move meets a wish if it does whatever the inputs are.
func (s *solution) wished(moves bdd.Func, wishes []bdd.Func) bdd.Func {
	return s.fold(moves, len(wishes), func(moves bdd.Func, i int) bdd.Func {
		if s.moore {
			return s.prefer(moves, s.inputRange.AndExists(wishes[i].Not(), s.inputSet).Not())
		}
		return s.prefer(moves, wishes[i])
	})
}
