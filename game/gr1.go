package game

import "slices"

// GR1 solves games in which the system must visit each of some goals infinitely
// often, provided that each of some assumptions is visited infinitely often:
//
//	νZ. ⋂ⱼ μY. ⋃ᵢ νX. (goalⱼ ∩ CPre(Z)) ∪ CPre(Y) ∪ (CPre(X) \ assumptionᵢ)
//
// That is the algorithm of Piterman, Pnueli and Sa'ar. With no assumptions it
// solves generalized Büchi games. The objective may have weak parts anywhere.
// The cost is linear in the goals and in the assumptions, and its strategies
// remember which goal they pursue. It adds variables to the arena's manager.
type GR1 struct {
	// Eager asks for a strategy that spends no step on a goal that is met, and that
	// comes as near to the one in hand as each step's inputs allow. It has more gates.
	Eager bool
}

// Solve implements [Solver].
func (s GR1) Solve(g *Game) (Set, error) { return s.solve(g, g.all()) }

// solve finds where the system wins without leaving within.
func (s GR1) solve(g *Game, within Set) (Set, error) {
	assumptions, goals, ok := g.GR1()
	if !ok {
		return g.none(), ErrObjective
	}
	// pursue returns the states of z from which the system can reach goal and go on in z.
	pursue := func(z, goal Set, r *recorder) Set {
		arrived := goal.And(z)
		if !s.Eager {
			r.play(arrived, z)
		}
		return g.fixpoint(arrived, func(y Set) Set {
			y = g.attract(z, y, r, z.Equal)
			for _, assumption := range assumptions {
				if y != z {
					y = g.safe(z.And(assumption.Not()), y)
					r.play(y, y)
				}
			}
			return y
		})
	}
	m, won := g.arena.m, within.Keep()
	for turn, unchanged := 0, 0; unchanged < len(goals) && m.Err() == nil; turn++ {
		m.Scope(func() {
			if z := pursue(won, goals[turn%len(goals)], nil); z == won {
				unchanged++
			} else {
				replace(&won, g.trap(z))
				unchanged = 0
			}
		})
	}
	won.Release()
	g.strategy.follow(won, func() plan {
		register, headFor := topRegister(m, nil, len(goals)), func(goal Set) plan {
			r := newRecorder(g.arena)
			r.nearest = s.Eager
			pursue(won, goal, r)
			return r.close()
		}
		if s.Eager {
			return skipping(register, goals, g.arena.Moves(won), headFor)
		}
		return inTurn(register, goals, headFor)
	})
	return won, nil
}

// trap returns the states from which the system can stay in a superset of the
// winning region, or none as soon as that answers what the caller asked.
func (g *Game) trap(possible Set) Set {
	return g.fixpoint(possible, func(x Set) Set {
		if g.initialOnly && !hasInitial(x) {
			return g.none()
		}
		return x.And(g.arena.CPre(x))
	})
}

// GR1 returns the sets of the objective, if that is to visit each goal infinitely
// often provided that each assumption is. A weak or Büchi objective is of this kind too.
func (g *Game) GR1() (assumptions, goals []Set, ok bool) {
	if accepting, ok := g.Buchi(); ok {
		return nil, []Set{accepting}, true
	}
	if goals, others := recurrences(g.objective); len(others) == 0 {
		return nil, goals, true
	}
	assumptions, others := recurrences(g.objective.Not())
	if len(others) != 1 {
		return assumptions, []Set{g.none()}, len(others) == 0
	}
	goals, others = recurrences(others[0].Not())
	return assumptions, goals, len(others) == 0
}

// recurrences splits the conjuncts of o into the sets to visit infinitely often, and the others.
func recurrences(o Objective) (sets []Set, others []Objective) {
	for _, c := range o.conjuncts() {
		if c.negated || c.node.kind != infKind {
			others = append(others, c)
		} else if !slices.Contains(sets, c.node.states) {
			sets = append(sets, c.node.states)
		}
	}
	return sets, others
}
