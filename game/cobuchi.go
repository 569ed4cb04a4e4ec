package game

// CoBuchi solves weak and co-Büchi games as μX. νY. (F ∩ CPre(Y)) ∪ CPre(X), for
// the accepting states F, in a number of steps that is quadratic in the number of states.
type CoBuchi struct{}

// Solve implements [Solver].
func (CoBuchi) Solve(g *Game) (Set, error) {
	accepting, ok := g.CoBuchi()
	if !ok {
		return accepting, ErrObjective
	}
	return g.fixpoint(g.none(), func(x Set) Set {
		if g.Enough(x) {
			return x
		}
		closer := g.arena.CPre(x)
		g.Play(closer, x)
		return g.Safe(accepting, closer)
	}), nil
}
