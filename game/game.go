package game

// A Game is what a [Solver] works on: an arena, an objective, and the strategy
// found so far. Only [Solve] makes one. Safe and Reach each take one [Arena.CPre] for
// every layer that they add or remove.
type Game struct {
	arena       *Arena
	objective   Objective
	strategy    *recorder // nil if none is wanted
	initialOnly bool
}

// Arena returns the arena of g.
func (g *Game) Arena() *Arena { return g.arena }

// Weak returns the accepting states, if the objective is weak.
func (g *Game) Weak() (accepting Set, ok bool) { return g.objective.weak() }

// Buchi returns the states to visit infinitely often, if that is the objective.
// A weak objective is of this kind too.
func (g *Game) Buchi() (accepting Set, ok bool) { return g.single(false) }

// CoBuchi returns the states to stay in from some point on, if that is the
// objective. A weak objective is of this kind too.
func (g *Game) CoBuchi() (accepting Set, ok bool) { return g.single(true) }

func (g *Game) single(negated bool) (accepting Set, ok bool) {
	accepting, weak := g.Weak()
	return accepting, weak || g.objective.node.kind == infKind && g.objective.negated == negated
}

// Enough reports whether won, a set of winning states, answers what the caller
// of [Solve] asked, even if it is not the whole region.
func (g *Game) Enough(won Set) bool { return g.initialOnly && hasInitial(won) }

// Play makes the strategy force the next state into target, in the states of
// from that have no move yet. The first move given to a state stands, so play
// layer by layer, and the strategy makes progress. A state that cannot force
// target gets no move. Moves outlive every scope; under [WithoutStrategy], Play
// does nothing.
func (g *Game) Play(from, target Set) {
	if g.strategy != nil {
		g.strategy.play(from.And(g.arena.CPre(target)), target)
	}
}

// Safe returns the states from which the system can stay in within forever, or
// reach target, and plays so. The states of target must have their moves.
func (g *Game) Safe(within, target Set) Set {
	won := g.safe(within, target)
	g.Play(won, won)
	return won
}

// Reach returns the states from which the system can reach target through
// within, and plays so. The states of target must have their moves, and must be
// winning, for Reach stops as soon as it has [Game.Enough].
func (g *Game) Reach(within, target Set) Set {
	return g.attract(within, target, g.strategy, g.Enough)
}

// safe is νX. target ∪ (within ∩ CPre(X)).
func (g *Game) safe(within, target Set) Set {
	return g.fixpoint(within.Or(target), func(x Set) Set { return target.Or(x.And(g.arena.CPre(x))) })
}

// attract is μX. target ∪ (within ∩ CPre(X)), with each layer played on r.
func (g *Game) attract(within, target Set, r *recorder, enough func(Set) bool) Set {
	return g.fixpoint(target, func(x Set) Set {
		if enough(x) {
			return x
		}
		wider := x.Or(within.And(g.arena.CPre(x)))
		r.play(wider, x)
		return wider
	})
}

func never(Set) bool { return false }

func (g *Game) fixpoint(start Set, step func(Set) Set) Set { return g.arena.m.Fixpoint(start, step) }

func (g *Game) all() Set  { return g.arena.m.True() }
func (g *Game) none() Set { return g.arena.m.False() }
