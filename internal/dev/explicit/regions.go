package explicit

import "slices"

// A Set marks positions, or the nodes of a closed loop.
type Set []bool

func setOf(size int, has func(int) bool) Set {
	set := make(Set, size)
	for i := range set {
		set[i] = has(i)
	}
	return set
}

// greatest and least are the fixpoints of a monotone step.
func greatest(size int, step func(Set) func(int) bool) Set { return fixpoint(size, true, step) }
func least(size int, step func(Set) func(int) bool) Set    { return fixpoint(size, false, step) }

func fixpoint(size int, start bool, step func(Set) func(int) bool) Set {
	for set := slices.Repeat(Set{start}, size); ; {
		has := step(set)
		after := setOf(size, func(i int) bool {
			if set[i] != start {
				return set[i]
			}
			return has(i)
		})
		if slices.Equal(set, after) {
			return set
		}
		set = after
	}
}

// goalsOf returns each goal among rules by itself, or else one that is never open.
func (c *Contract) goalsOf(rules Rules) (goals []Rules) {
	for k := range c.rules {
		if goal := rules & c.Goals & (1 << k); goal != 0 {
			goals = append(goals, goal)
		}
	}
	if goals == nil {
		return []Rules{0}
	}
	return goals
}

// fairRuns returns the nodes with a path that stays within, and meets each of goals again and again.
func fairRuns(successors [][]int, open []Rules, goals []Rules, within func(int) bool) Set {
	size := len(successors)
	leadsTo := func(node int, set Set) bool {
		return slices.ContainsFunc(successors[node], func(to int) bool { return set[to] })
	}
	return greatest(size, func(z Set) func(int) bool {
		var reaching []Set
		for _, goal := range goals {
			reaching = append(reaching, least(size, func(y Set) func(int) bool {
				return func(node int) bool {
					return within(node) && (open[node]&goal == 0 && leadsTo(node, z) || leadsTo(node, y))
				}
			}))
		}
		return func(node int) bool { return all(reaching, func(y Set) bool { return y[node] }) }
	})
}

func anywhere(int) bool { return true }

func (g *Game) findRegions() {
	size := len(g.Steps)
	g.Interlocked = greatest(size, func(x Set) func(int) bool {
		return func(p int) bool {
			return all(g.choices, func(choice []int) bool {
				return slices.Contains(setOf(len(g.Outputs), func(output int) bool { return g.keepsInterlocks(p, choice, output, x) }), true)
			})
		}
	})
	successors := make([][]int, size)
	for p, table := range g.Steps {
		for _, step := range slices.Concat(table...) {
			if step.Broken&g.Assumptions == 0 && !slices.Contains(successors[p], step.To) {
				successors[p] = append(successors[p], step.To)
			}
		}
	}
	g.Viable = fairRuns(successors, g.Open, g.goalsOf(g.Assumptions), anywhere)

	safe, honest := make(options, size), make(options, size)
	for p := range size {
		for _, choice := range g.choices {
			moves := g.moves(p, choice)
			safe[p] = append(safe[p], slices.DeleteFunc(slices.Clone(moves), func(m move) bool { return !m.isSafe() }))
			honest[p] = append(honest[p], slices.DeleteFunc(slices.Clone(moves), func(m move) bool { return !m.isSafe() || !m.isFairAmong(moves) }))
		}
	}
	g.Winning, g.Honest = g.solveGR1(safe, false), g.solveGR1(honest, true)
}

// options has the moves that a controller may take, by position and choice.
type options [][][]move

func (o options) force(p int, set Set) bool {
	return all(o[p], func(moves []move) bool {
		return slices.ContainsFunc(moves, func(m move) bool { return m.leadsInto(set) })
	})
}

// offer reports whether some choice has a move into a set that may lead to a target.
func (o options) offer(p int, set Set, isTarget func(Step) bool) bool {
	return slices.ContainsFunc(o[p], func(moves []move) bool {
		return slices.ContainsFunc(moves, func(m move) bool { return m.leadsInto(set) && slices.ContainsFunc(m.outcomes, isTarget) })
	})
}

// solveGR1 evaluates the three nested fixpoints. An honest controller pursues the environment's
// goals too, and waits only where the environment has a way to end the wait.
func (g *Game) solveGR1(o options, honest bool) Set {
	size, owed := len(g.Steps), g.Guarantees
	if honest {
		owed |= g.Assumptions
	}
	waiting := func(assumed Rules, y Set) Set {
		return greatest(size, func(x Set) func(int) bool {
			waits := setOf(size, func(p int) bool { return x[p] && g.Open[p]&assumed != 0 && o.force(p, x) })
			return least(size, func(w Set) func(int) bool {
				isNearer := func(step Step) bool { return w[step.To] && g.Viable[step.To] }
				return func(p int) bool { return y[p] || waits[p] && (!honest || o.offer(p, x, isNearer)) }
			}).has
		})
	}
	return greatest(size, func(z Set) func(int) bool {
		var reaching []Set
		for _, goal := range g.goalsOf(owed) {
			met := setOf(size, func(p int) bool { return (g.Open[p]&goal == 0 || !g.Viable[p]) && o.force(p, z) })
			reaching = append(reaching, least(size, func(y Set) func(int) bool {
				nearer := setOf(size, func(p int) bool { return y[p] || met[p] || o.force(p, y) })
				for _, assumed := range g.goalsOf(g.Assumptions) {
					nearer = waiting(assumed, nearer)
				}
				return nearer.has
			}))
		}
		return func(p int) bool { return all(reaching, func(y Set) bool { return y[p] }) }
	})
}

func (s Set) has(i int) bool { return s[i] }
