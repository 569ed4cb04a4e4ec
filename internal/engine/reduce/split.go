package reduce

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// split divides a player's goal into conjuncts that share none of that player's
// propositions. The player wins them all side by side, or loses with one.
func (r *reducer) split(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
	for _, player := range players() {
		groups := r.independent(r.conjuncts(player.Goal(t)), player)
		if len(groups) < 2 {
			continue
		}
		strategies := make([]problem.Strategy, len(groups))
		for i, group := range groups {
			outcome := solve(player.Goal(r.join(group)))
			if outcome.Winner != player {
				return outcome, true
			}
			strategies[i] = outcome.Strategy
		}
		return problem.Outcome{Winner: player, Strategy: func(b *circuit.Builder, drivers map[int]circuit.Wire) {
			for _, strategy := range strategies {
				strategy(b, drivers)
			}
		}}, true
	}
	return problem.Outcome{}, false
}

// conjuncts returns the conjuncts of t, with A and G distributed over &.
func (r *reducer) conjuncts(t term.Term) (all []term.Term) {
	for _, c := range r.Terms.Conjuncts(t) {
		if !r.Terms.Is(c.Not(), term.Exists) {
			all = append(all, c)
			continue
		}
		for _, part := range r.Terms.Conjuncts(r.Terms.Arg(c).Not()) {
			body, ok := r.Terms.AsInvariant(part)
			if !ok {
				all = append(all, r.Terms.ForAll(part))
				continue
			}
			for _, rule := range r.Terms.Conjuncts(body) {
				all = append(all, r.Terms.ForAll(r.Terms.Always(rule)))
			}
		}
	}
	return all
}

// join undoes conjuncts: one A needs one latch, and one G one window.
func (r *reducer) join(conjuncts []term.Term) term.Term {
	var others, safe, rules []term.Term
	for _, c := range conjuncts {
		if !r.Terms.Is(c.Not(), term.Exists) {
			others = append(others, c)
		} else if rule, ok := r.Terms.AsInvariant(r.Terms.Arg(c).Not()); ok {
			rules = append(rules, rule)
		} else {
			safe = append(safe, r.Terms.Arg(c).Not())
		}
	}
	safe = append(safe, r.Terms.Always(r.Terms.And(rules...)))
	return r.Terms.And(append(others, r.Terms.ForAll(r.Terms.And(safe...)))...)
}

// merged applies Lemma 2 of the paper, A f & A g = A(f & g), to every conjunction and
// disjunction of components.
func (r *reducer) merged(t term.Term) term.Term {
	return r.Terms.Rewrite(t, func(t term.Term, rewrite func(term.Term) term.Term) (term.Term, bool) {
		switch op := r.Terms.Op(t); op {
		case term.Exists:
			return r.join(r.conjuncts(t.Not())).Not(), true
		case term.And:
			operands := slices.Clone(r.Terms.Args(t))
			for i, operand := range operands {
				if !r.Terms.Is(operand.Not(), term.Exists) {
					operands[i] = rewrite(operand)
				}
			}
			return r.join(r.conjuncts(r.Terms.And(operands...))), true
		default:
			return t, op != term.Xor
		}
	})
}

// independent groups the terms that are linked by a player's propositions, the smallest groups first.
func (r *reducer) independent(terms []term.Term, player problem.Player) (groups [][]term.Term) {
	if len(terms) < 2 {
		return nil
	}
	leader := make([]int, len(terms)) // a union-find forest over the terms
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	const unlinked = -1
	firstUser := map[term.Term]int{} // of each subterm with a proposition of the player's
	// link joins the term with the index user to the others that share a part of t, and
	// reports whether t has a proposition of the player's.
	var link func(t term.Term, user int) bool
	link = func(t term.Term, user int) bool {
		r.Terms.Meter.Tick(2)
		first, seen := firstUser[t]
		if !seen {
			linked := r.Terms.Op(t) == term.Prop && r.Owner(t.Prop()) == player
			for _, arg := range r.Terms.Args(t) {
				linked = link(arg.Plain(), user) || linked
			}
			first = unlinked
			if linked {
				first = user
			}
			firstUser[t] = first
		}
		if first != unlinked {
			leader[find(user)] = find(first)
		}
		return first != unlinked
	}
	for i, t := range terms {
		leader[i] = i
		link(t.Plain(), i)
	}
	groups = make([][]term.Term, len(terms))
	for i, t := range terms {
		groups[find(i)] = append(groups[find(i)], t)
	}
	groups = slices.DeleteFunc(groups, func(group []term.Term) bool { return group == nil })
	slices.SortStableFunc(groups, func(a, b []term.Term) int { return cmp.Compare(len(a), len(b)) })
	return groups
}
