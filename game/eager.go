package game

import "github.com/ltlfplus/obligo/bdd"

// skipping returns the plan that heads for the first goal, from the register's
// on and round the list, that the present state does not meet. If it meets all, the
// plan is idle and the register starts again. Every goal passed over is met in
// that very state, so each is still met infinitely often.
func skipping(register []bdd.Var, goals []Set, idle bdd.Func, headFor func(goal Set) plan) plan {
	m := idle.Manager()
	plans, from := make([]plan, len(goals)), make([]plan, len(goals))
	for turn, goal := range goals {
		plans[turn] = plan{headFor(goal).moves, holding(m, register, turn)}
	}
	rest := plan{idle, holding(m, register, 0)}
	for range 2 { // the second round has the first behind it
		for turn := len(goals) - 1; turn >= 0; turn-- {
			rest = choose(goals[turn], rest, plans[turn])
			from[turn] = rest
		}
	}
	return byTurn(m, register, len(goals), func(turn int) plan { return from[turn] })
}
