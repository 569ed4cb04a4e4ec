package reduce

import (
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// firstStep asks whether a player can win with the first letter, whatever
// follows. That is a game on a formula without temporal operators.
func (r *reducer) firstStep(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
	if r.Terms.Op(t) == term.Exists && r.Terms.Lookahead(r.Terms.Arg(t)) == 0 {
		return problem.Outcome{}, false // t is such a game already
	}
	sure := sufficiency{r.Terms, map[term.Term]term.Term{}}
	for _, player := range players() {
		goal := r.Terms.Exists(sure.of(player.Goal(t)))
		outcome := solve(player.Goal(goal))
		if outcome.Winner == player {
			return outcome, true
		}
	}
	return problem.Outcome{}, false
}

// A sufficiency finds conditions on the first letter under which formulas hold
// of every trace, finite or not.
type sufficiency struct {
	*term.Store
	memo map[term.Term]term.Term
}

// of returns a condition that suffices for t. False always does.
func (s sufficiency) of(t term.Term) term.Term {
	sure, ok := s.memo[t]
	if !ok {
		s.Meter.Tick(2)
		sure = s.find(t)
		s.memo[t] = sure
	}
	return sure
}

func (s sufficiency) find(t term.Term) term.Term {
	args := s.Args(t)
	arg := func(i int) term.Term { return s.of(args[i].NotIf(t.Negated())) }
	switch op := s.Op(t); {
	case s.Lookahead(t) == 0 && !s.HasPast(t):
		return t
	case op == term.And:
		sure := make([]term.Term, len(args))
		for i := range args {
			sure[i] = arg(i).NotIf(t.Negated())
		}
		return s.And(sure...).NotIf(t.Negated())
	case op == term.Xor:
		a, b := args[0], args[1].NotIf(t.Negated())
		return s.Or(s.And(s.of(a), s.of(b.Not())), s.And(s.of(a.Not()), s.of(b)))
	case op == term.Yesterday, op == term.Ago:
		return term.False.NotIf(t.Negated())
	case t.Negated() && (op == term.Until || op == term.UntilWithin || op == term.WeakUntilWithin):
		return s.And(arg(0), arg(1))
	case op == term.Exists && !t.Negated():
		return s.of(s.AtEnd(args[0]))
	case op == term.Next, op == term.Ahead, op == term.Final, op == term.Buchi:
		return term.False
	}
	return arg(len(args) - 1)
}
