package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A chooser narrows the moves of a solved game by one preference after another. Its
// methods take the choices to answer, since a few are far cheaper than all.
type chooser struct {
	*turns
	// staying has the moves that stay in the region.
	staying bdd.Func
	// surelyStaying has those that do even if the step breaks an assumption, which then starts afresh.
	surelyStaying bdd.Func
	// written are the wishes of the prefer lines.
	written []bdd.Func
	habits  habits
	// small says to leave out all but the goal in hand, and to have no moves for bad steps.
	small bool
	// forced says that the safety rules leave no choice.
	forced bool
	// ahead is how far down the list of goals a move looks, past the one in hand.
	ahead int
	// allowance is the work for each search that can be done without.
	allowance int64
	// siftFrom is the size of moves from which to look for a better order, or zero for never.
	siftFrom int
	recovery
}

// anyContract is work that is granted besides what the game took: some tenths of a second.
const anyContract = 5_000_000

func (s *solution) newChooser() *chooser {
	s.stepPastBreaks()
	return &chooser{
		turns: s.newTurns(), staying: s.into(s.region), surelyStaying: s.m.True(),
		ahead: len(s.pursuits) - 1, allowance: anyContract + s.meter.Work() - s.started,
	}
}

// choose returns the one move of each of some choices.
func (c *chooser) choose(choices bdd.Func) bdd.Func {
	return c.only(func() bdd.Func { return c.habits.follow(c.arena, c.best(choices)) })
}

// best returns the moves of some choices that only the habits tell apart.
func (c *chooser) best(choices bdd.Func) bdd.Func {
	return c.only(func() bdd.Func {
		if !c.moore {
			choices = choices.And(c.inputRange)
		}
		if c.small {
			return c.prefer(c.progressing(c.winning(c.obliged(choices))).Or(c.escapes.And(choices)), c.escapes.Not())
		}
		moves := c.progressing(c.winning(choices))
		moves = c.sideBySide(c.wished(moves, c.written))
		c.siftIfLarge(moves)
		stuck := choices.And(moves.Exists(c.outputSet).Not())
		return moves.Or(c.wished(c.recovering(stuck), c.written))
	})
}

// siftIfLarge sifts at most once for each setting of siftFrom.
func (c *chooser) siftIfLarge(moves bdd.Func) {
	if c.siftFrom > 0 && moves.Size() >= c.siftFrom {
		c.siftFrom = 0
		c.m.Reorder()
	}
}

// obliged returns those of some choices that are not the environment's fault.
func (c *chooser) obliged(choices bdd.Func) bdd.Func {
	return c.conjoin(choices, c.obliging).Or(choices.And(c.escapes.Exists(c.outputSet)))
}

// winning returns the good moves of some choices that stay in the region.
func (c *chooser) winning(choices bdd.Func) bdd.Func {
	return c.prefer(c.conjoin(choices, append(slices.Clone(c.good), c.staying)), c.surelyStaying)
}

// progressing narrows winning moves to those that do best for the goal in hand. A
// choice is left without a move if it must escape.
func (c *chooser) progressing(winning bdd.Func) bdd.Func {
	mayEscape := c.escapes.Exists(c.outputSet)
	if c.strategy != nil {
		return c.prefer(winning.And(mayEscape.Not()), c.strategy.Moves)
	}
	return c.fold(winning, len(c.pursuits), func(moves bdd.Func, j int) bdd.Func {
		if tempted := c.holding(j).And(mayEscape); !tempted.IsFalse() {
			moves = moves.And(tempted.Not().Or(c.onTrack(moves.And(tempted), c.pursuits[j])))
		}
		return c.nearest(moves, c.holding(j), c.pursuits[j])
	})
}

// onTrack returns the choices that have a move as near to the goal as their state's ring promises.
func (c *chooser) onTrack(moves bdd.Func, p pursuit) bdd.Func {
	served, before := c.m.False().Keep(), p.goal
	defer func() { served.Release() }()
	return c.fold(c.m.False(), len(p.rings), func(onTrack bdd.Func, i int) bdd.Func {
		ring := p.rings[i]
		served = served.Release().Or(moves.AndExists(ring.moves, c.outputSet)).Keep()
		onTrack = onTrack.Or(ring.states.And(before.Not()).And(served))
		before = ring.states
		return onTrack
	})
}

// sideBySide narrows moves to those that do best for the goal after the one in hand, then
// for the next, and so on. Each may double the diagram, so it looks less far once that has grown.
func (c *chooser) sideBySide(moves bdd.Func) bdd.Func {
	const anySize, growth = 3000, 2
	n := len(c.pursuits)
	if c.ahead <= 0 {
		return moves
	}
	limit := anySize + growth*moves.Size()
	for offset := 1; offset <= c.ahead; offset++ {
		narrower := c.fold(moves, n, func(moves bdd.Func, j int) bdd.Func {
			return c.nearest(moves, c.holding(j), c.pursuits[(j+offset)%n])
		})
		if narrower.Size() > limit {
			c.ahead = offset - 1
			break
		}
		moves = narrower
	}
	return moves
}

// nearest narrows the moves of the choices where to the first ring that each can take.
func (a *arena) nearest(moves, where bdd.Func, p pursuit) bdd.Func {
	return a.only(func() bdd.Func {
		chosen := moves.And(where.Not()).Keep()
		open := a.fold(moves.And(where), len(p.rings), func(open bdd.Func, i int) bdd.Func {
			nearer := open.And(p.rings[i].moves)
			chosen = chosen.Release().Or(nearer).Keep()
			return open.And(nearer.Exists(a.outputSet).Not())
		})
		return chosen.Release().Or(open)
	})
}

// wished narrows moves by some wishes. Under Moore timing a move meets a wish if it does whatever the inputs are.
func (a *arena) wished(moves bdd.Func, wishes []bdd.Func) bdd.Func {
	return a.fold(moves, len(wishes), func(moves bdd.Func, i int) bdd.Func {
		if a.moore {
			return a.prefer(moves, a.inputRange.AndExists(wishes[i].Not(), a.inputSet).Not())
		}
		return a.prefer(moves, wishes[i])
	})
}
