package reduce

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// substituteDefinitions removes each proposition p whose owner must keep
// G(p <-> f), for an f that the owner knows in time. An owner who strays from
// f loses, so a strategy of the opponent's needs no change.
func (r *reducer) substituteDefinitions(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
	for _, player := range players() {
		values := r.definitions(r.rules(player.Goal(t)), player)
		if len(values) == 0 {
			continue
		}
		outcome := solve(r.Terms.Substitute(t, values))
		if rest := outcome.Strategy; outcome.Winner == player {
			outcome.Strategy = func(b *circuit.Builder, drivers map[int]circuit.Wire) {
				rest(b, drivers)
				r.drive(values, player, b, drivers)
			}
		}
		return outcome, true
	}
	return problem.Outcome{}, false
}

// drive gives each defined proposition the wire of its value.
func (r *reducer) drive(values map[int]term.Term, player problem.Player, b *circuit.Builder, drivers map[int]circuit.Wire) {
	compiler := latch.New(r.Terms, b, func(prop int) circuit.Wire {
		if r.Owner(prop) == player {
			return drivers[prop]
		}
		return b.Input(prop)
	})
	for _, prop := range slices.Sorted(maps.Keys(values)) {
		drivers[prop] = compiler.Accepts(r.Terms.Final(values[prop]))
	}
}

// rules returns formulas that hold at every position that matters to goal.
func (r *reducer) rules(goal term.Term) (rules []term.Term) {
	if !r.Terms.Is(goal, term.Exists) {
		return r.Terms.Invariants(goal)
	}
	for _, part := range r.Terms.Conjuncts(r.Terms.Arg(goal)) {
		if rule, ok := r.Terms.AsAlways(part); ok {
			rules = append(rules, r.Terms.Conjuncts(rule)...)
		}
	}
	return rules
}

// definitions picks rules that define a player's propositions in terms of undefined ones.
func (r *reducer) definitions(rules []term.Term, player problem.Player) map[int]term.Term {
	values := map[int]term.Term{}
	read := map[int]bool{} // by some value, and so not to be defined
	defined := func(prop int) bool { _, ok := values[prop]; return ok }
	define := func(literal, value term.Term) {
		prop := literal.Prop()
		if r.Terms.Op(literal) != term.Prop || r.Owner(prop) != player || read[prop] || defined(prop) {
			return
		}
		if player == problem.System && r.Terms.Op(value) == term.Yesterday && r.Terms.Op(r.Terms.Arg(value)) != term.Prop {
			return // as a register it gets a better place in the order
		}
		props := r.Terms.Props(value)
		if !r.knows(player, value) || slices.Contains(props, prop) || slices.ContainsFunc(props, defined) {
			return
		}
		values[prop] = value.NotIf(literal.Negated())
		for _, p := range props {
			read[p] = true
		}
	}
	for _, rule := range rules {
		define(rule, term.True)
		if args := r.Terms.Args(rule); r.Terms.Op(rule) == term.Xor {
			define(args[1], args[0].NotIf(!rule.Negated()))
			define(args[0], args[1].NotIf(!rule.Negated()))
		}
	}
	return values
}

// knows reports whether the player knows the value of t when it is time to move.
func (r *reducer) knows(player problem.Player, t term.Term) bool {
	known := r.Terms.Lookahead(t) == 0
	if known && player == r.First {
		r.Terms.Walk(t, func(t term.Term) bool {
			known = known && (r.Terms.Op(t) != term.Prop || r.Owner(t.Prop()) == player)
			return r.Terms.Op(t) != term.Yesterday && r.Terms.Op(t) != term.Ago
		})
	}
	return known
}
