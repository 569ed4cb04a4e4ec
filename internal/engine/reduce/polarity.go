package reduce

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// fixPolarities gives a proposition that occurs with one sign only the value
// that suits its owner. No other value can harm the opponent, so a strategy of
// the opponent's needs no change.
func (r *reducer) fixPolarities(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
	signed := r.signedSubterms(t)
	values := map[int]term.Term{}
	for literal := range signed {
		if r.Terms.Op(literal) == term.Prop && !signed[literal.Not()] {
			suitsSystem := term.True.NotIf(literal.Negated())
			values[literal.Prop()] = r.Owner(literal.Prop()).Goal(suitsSystem)
		}
	}
	if len(values) == 0 {
		return problem.Outcome{}, false
	}
	outcome := solve(r.Terms.Substitute(t, values))
	rest := outcome.Strategy
	outcome.Strategy = func(b *circuit.Builder, drivers map[int]circuit.Wire) {
		rest(b, drivers)
		for prop, value := range values {
			if r.Owner(prop) == outcome.Winner {
				drivers[prop] = circuit.Constant(value == term.True)
			}
		}
	}
	return outcome, true
}

// signedSubterms returns the subterms of t with their signs: plain where it helps t
// that they hold, negated where it helps that they fail, and both under an exclusive or.
func (r *reducer) signedSubterms(t term.Term) map[term.Term]bool {
	seen := map[term.Term]bool{}
	var visit func(term.Term)
	visit = func(t term.Term) {
		if seen[t] {
			return
		}
		r.Terms.Meter.Tick(2)
		seen[t] = true
		for _, arg := range r.Terms.Args(t) {
			visit(arg.NotIf(t.Negated()))
			if r.Terms.Op(t) == term.Xor {
				visit(arg.NotIf(!t.Negated()))
			}
		}
	}
	visit(t)
	return seen
}
