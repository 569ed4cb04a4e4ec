package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
)

// MeetsInTurn is a quick proof, after ExploreKeeping, that each run that meets the assumed
// conditions meets the owed ones. False says nothing. It suits a controller that pursues one
// goal after another, and keeps the number of the one in hand in the latches turn:
//
//   - while any one goal stays unmet, the number cannot change for ever;
//   - while the number stays, and some goal is unmet at every step, an assumed condition fails.
//
// Both are checked, so a wrong guess of the latches only costs time.
func (model *Model) MeetsInTurn(turn []bdd.Var, assumed, owed []latch.Operand) bool {
	goals, ok := model.recurrences(owed)
	return ok && model.visitsInTurn(turn, goals, model.reachable, func(stuck bdd.Func) *Run {
		return model.satisfy(demand{within: stuck}, assumed, nil)
	})
}

// fewGoals is the most that are as quickly looked at one by one.
const fewGoals = 2

// withoutMet returns disjuncts without those that miss a goal, if a proof by turns shows that no cycle that meets d does.
func (model *Model) withoutMet(d demand, disjuncts, disjunctions []latch.Operand) []latch.Operand {
	var goals []bdd.Func
	var others []latch.Operand
	for _, c := range disjuncts {
		if c.Operands == nil && c.Negated {
			goals = append(goals, model.Roots[c.Set])
		} else {
			others = append(others, c)
		}
	}
	if len(model.turn) == 0 || len(goals) <= fewGoals {
		return disjuncts
	}
	model.m.Scope(func() {
		search := func(stuck bdd.Func) *Run { return model.satisfy(demand{stuck, d.visits}, nil, disjunctions) }
		if model.visitsInTurn(model.turn, goals, d.within.And(model.reachable), search) {
			disjuncts = others
		}
	})
	return disjuncts
}

// visitsInTurn is the proof by turns for the cycles in within. Search looks for one that counts, among some of those states.
func (model *Model) visitsInTurn(turn []bdd.Var, goals []bdd.Func, within bdd.Func, search func(bdd.Func) *Run) bool {
	m := model.m
	numbers := make([]bdd.Func, 1<<len(turn))
	for k := range numbers {
		var literals []bdd.Literal
		for bit, v := range turn {
			literals = append(literals, bdd.Literal{Var: v, Value: k>>bit&1 == 1})
		}
		numbers[k] = m.Cube(literals...)
	}
	steps := make([][]bdd.Func, len(numbers)) // the states that can go from one number to another
	for _, number := range numbers {
		into := model.someStep(number.Compose(model.step)).And(within)
		for from := range numbers {
			steps[from] = append(steps[from], into.And(numbers[from]))
		}
	}
	for _, goal := range goals {
		cyclic := true
		m.Scope(func() {
			cyclic = hasCycle(len(numbers), func(from, to int) bool {
				return from != to && !steps[from][to].IsFalse() && !steps[from][to].And(goal.Not()).IsFalse()
			})
		})
		if cyclic {
			return false
		}
	}
	unmet := m.And(goals...).Not()
	for k := range numbers {
		var run *Run
		m.Scope(func() { run = search(steps[k][k].And(unmet)) })
		if run != nil {
			return false
		}
	}
	budget.Check(m.Err())
	return true
}

// recurrences returns the sets that conditions say to visit again and again, if that is all they say.
func (model *Model) recurrences(conditions []latch.Operand) (sets []bdd.Func, ok bool) {
	for open := slices.Clone(conditions); len(open) > 0; open = open[1:] {
		switch c := open[0]; {
		case c.Negated && (c.Operands != nil || c.Recurring):
			return nil, false
		case c.Operands != nil:
			open = append(open, c.Operands...)
		case c.Negated: // a set that is not recurring settles, so visiting it is staying
			sets = append(sets, model.Roots[c.Set].Not())
		default:
			sets = append(sets, model.Roots[c.Set])
		}
	}
	return sets, true
}

// hasCycle takes away vertices that have no edge to one that is left, for as long as there are any.
func hasCycle(vertices int, hasEdge func(from, to int) bool) bool {
	successors := map[int][]int{}
	for from := range vertices {
		for to := range vertices {
			if hasEdge(from, to) {
				successors[from] = append(successors[from], to)
			}
		}
	}
	for range vertices {
		for from := range vertices {
			if !slices.ContainsFunc(successors[from], func(to int) bool { return successors[to] != nil }) {
				delete(successors, from)
			}
		}
	}
	return len(successors) > 0
}
