package game

// SafeReach solves weak games by alternating safety and reachability, without
// nested fixpoints: Algorithm 1 of the paper. Its regions only grow, and each
// round takes a number of steps at most linear in the number of states.
type SafeReach struct{}

// Solve implements [Solver].
func (SafeReach) Solve(g *Game) (Set, error) {
	accepting, ok := g.Weak()
	if !ok {
		return accepting, ErrObjective
	}
	return g.fixpoint(g.none(), func(won Set) Set {
		if g.Enough(won) {
			return won
		}
		return g.Reach(g.all(), g.Safe(accepting, won))
	}), nil
}
