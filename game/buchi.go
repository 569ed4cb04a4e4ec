package game

// Buchi solves weak and Büchi games as νX. μY. (F ∩ CPre(X)) ∪ CPre(Y), for the
// accepting states F, in a number of steps that is quadratic in the number of states.
type Buchi struct{}

// Solve implements [Solver].
func (Buchi) Solve(g *Game) (Set, error) {
	accepting, ok := g.Buchi()
	if !ok {
		return accepting, ErrObjective
	}
	won := g.fixpoint(g.all(), func(x Set) Set {
		if g.initialOnly && !hasInitial(x) {
			return g.none()
		}
		return g.attract(x, accepting.And(g.arena.CPre(x)), nil, never)
	})
	if g.strategy != nil {
		again := accepting.And(g.arena.CPre(won))
		g.Play(again, won)
		g.attract(won, again, g.strategy, never)
	}
	return won, nil
}
