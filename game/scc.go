package game

import "github.com/ltlfplus/obligo/bdd"

// SCC solves weak games bottom-up along their strongly connected components:
// Algorithm 2 of the paper. It takes all bottom components as one set, since a
// product of n automata has 2^n of them. Finding them needs the arena's path
// relation, which takes as many steps as the longest shortest path, and
// dominates the cost.
type SCC struct{}

// Solve implements [Solver].
func (SCC) Solve(g *Game) (Set, error) {
	accepting, ok := g.Weak()
	if !ok {
		return accepting, ErrObjective
	}
	bottomOf := g.arena.bottomComponents()
	won := g.none().Keep()
	g.fixpoint(g.all(), func(open Set) Set {
		if g.Enough(won) {
			return open
		}
		bottom := bottomOf(open)
		replace(&won, g.Reach(bottom.And(accepting.Not()), g.Safe(bottom.And(accepting), won)))
		return open.And(bottom.Not())
	})
	return won.Release(), nil
}

// bottomComponents returns a function that gives, of a union of components,
// those from which no other can be reached.
func (a *Arena) bottomComponents() func(Set) Set {
	m, copies := a.m, a.m.NewVarsAbove(a.latches...)
	exchange, equal := map[bdd.Var]bdd.Func{}, make([]bdd.Func, len(copies))
	for i, x := range a.latches {
		exchange[x], exchange[copies[i]] = m.Var(copies[i]), m.Var(x)
		equal[i] = m.Var(x).Xor(m.Var(copies[i])).Not()
	}
	swap, letters, targets := m.Substitution(exchange), m.VarSet(a.letters...), m.VarSet(copies...)

	path := m.Fixpoint(m.And(equal...), func(p bdd.Func) bdd.Func { return p.Or(p.Compose(a.plain().step).Exists(letters)) })
	oneWay := path.And(path.Compose(swap).Not())
	return func(open Set) Set { return open.And(oneWay.AndExists(open.Compose(swap), targets).Not()) }
}
