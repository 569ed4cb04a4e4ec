package reduce

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// dropAnnouncement removes a conjunct "G F p <-> f" from the goal of p's owner, if
// f is a recurrence and nothing else reads p. The owner meets it by setting p
// whenever the Büchi automaton of f accepts, which a verdict need not build. So p
// only announces whether f holds.
func (r *reducer) dropAnnouncement(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
	if r.Terms.IsObligation(t) { // it has no G F
		return problem.Outcome{}, false
	}
	signed := r.signedSubterms(t)
	for _, often := range slices.Sorted(maps.Keys(signed)) {
		literal, ok := r.oftenLiteral(often)
		if !ok || !signed[often.Not()] {
			continue
		}
		prop := literal.Prop()
		player := r.Owner(prop)
		var about, others []term.Term
		for _, c := range r.Terms.Conjuncts(player.Goal(t)) {
			if slices.Contains(r.Terms.Props(c), prop) {
				about = append(about, c)
			} else {
				others = append(others, c)
			}
		}
		// The conjuncts about p say "G F p <-> f" if they are f given G F p, and !f given its negation.
		given := func(value term.Term) term.Term {
			return r.Terms.Rewrite(r.Terms.And(about...), func(t term.Term, _ func(term.Term) term.Term) (term.Term, bool) {
				return value, t == often
			})
		}
		announced := given(term.True)
		if announced != given(term.False).Not() || !r.Terms.IsRecurrence(announced) || slices.Contains(r.Terms.Props(announced), prop) {
			continue
		}
		outcome := solve(player.Goal(r.Terms.And(others...)))
		if rest := outcome.Strategy; outcome.Winner == player {
			outcome.Strategy = func(b *circuit.Builder, drivers map[int]circuit.Wire) {
				rest(b, drivers)
				c, accepts := r.announcer(announced)
				drivers[prop] = b.Include(c, accepts, b.Input)[0].NotIf(literal.Negated())
			}
		}
		return outcome, true
	}
	return problem.Outcome{}, false
}

// announcer returns a circuit with one wire, which is true infinitely often exactly if the
// recurrence t holds. No game is played on it, so it is the form with the fewest gates.
func (r *reducer) announcer(t term.Term) (circuit.Circuit, []circuit.Wire) {
	build := func(form func(*latch.Compiler) *latch.Compiler) (circuit.Circuit, []circuit.Wire) {
		b := circuit.NewBuilder(r.Terms.Meter)
		condition := form(latch.New(r.Terms, b, b.Input)).Simplest(t)
		return b.Nodes.Compact(b.Meter, []circuit.Wire{condition.Sets[condition.Accept.Set].NotIf(condition.Accept.Negated)})
	}
	c, accepts := build((*latch.Compiler).Patient)
	if frugal, wires := build(func(c *latch.Compiler) *latch.Compiler { return c.Patient().Frugal() }); frugal.Cost() < c.Cost() {
		return frugal, wires
	}
	return c, accepts
}

// oftenLiteral reads t as G F of a proposition or its negation.
func (r *reducer) oftenLiteral(t term.Term) (literal term.Term, ok bool) {
	if !r.Terms.Is(t, term.Recurs) || r.Terms.Op(r.Terms.Arg(t)) != term.Final {
		return literal, false
	}
	final := r.Terms.Arg(t)
	literal = r.Terms.Arg(final).NotIf(final.Negated())
	return literal, r.Terms.Op(literal) == term.Prop
}
