package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// Implies reports whether every run that meets the premises meets the claim too.
// If the trial is not exact, it may deny that where it is so.
func (t *Trial) Implies(premises []*meaning.Rule, claim *meaning.Rule) bool {
	return t.ask(func() bool {
		claimed := t.among([]*meaning.Rule{claim}).rules()
		goals := classify(claimed)
		if goals.intricate {
			return false
		}
		r := t.among(premises).newRuns()
		return !r.canBreak(conjunctsOf(claimed)) && !r.canMiss(goals)
	})
}

// canBreak reports whether a run has a step without one of some factors.
func (r *runs) canBreak(kept []bdd.Func) bool {
	breaking, goingOn := r.m.False(), r.next(r.viable)
	for _, f := range kept {
		breaking = breaking.Or(r.someStep(goingOn.And(f.Not())))
	}
	return hasInitial(r.m.Fixpoint(breaking, func(y bdd.Func) bdd.Func {
		if hasInitial(y) {
			return y
		}
		return y.Or(r.someStep(r.next(y)))
	}))
}

// canMiss reports whether a run fails one of some goals.
func (r *runs) canMiss(goals condition) bool {
	for _, set := range goals.recurring {
		missing := r.goals
		missing.lasting = append(slices.Clip(missing.lasting), set.states.Not())
		if hasInitial(r.meeting(missing)) {
			return true
		}
	}
	for _, states := range goals.lasting {
		missing := r.goals
		missing.recurring = append(slices.Clip(missing.recurring), recurrence{states: states.Not()})
		if hasInitial(r.meeting(missing)) {
			return true
		}
	}
	return false
}

// Refute calls refuted for some of the claims that the rules, apart from the claim
// itself, do not imply. It finds them all together, by going forwards through the runs
// that keep the rules, and so is far quicker than Implies for each.
func (t *Trial) Refute(rules, claims []*meaning.Rule, refuted func(*meaning.Rule)) {
	open := slices.DeleteFunc(t.among(claims).rules(), func(r *rule) bool { return len(r.kept) == 0 })
	if len(open) == 0 {
		return
	}
	t.ask(func() bool {
		r := t.among(rules).newRuns()
		m, goingOn := r.m, r.m.And(r.next(r.viable), r.inputRange, r.outputRange)
		initial := diagram.Zero(m, r.system.Latches)
		fresh := initial.Keep()
		defer func() { fresh.Release() }()
		m.Fixpoint(initial, func(seen bdd.Func) bdd.Func {
			// Of the steps from the fresh states, some break none of the rules, and some exactly one claim.
			none, one := fresh.And(goingOn), m.False()
			for _, rule := range r.rules() {
				if !slices.Contains(open, rule) {
					none = none.And(m.And(rule.kept...))
				}
			}
			for _, claim := range open {
				if kept := m.And(claim.kept...); slices.Contains(rules, claim.Rule) {
					none, one = none.And(kept), kept.IfElse(one, none)
				}
			}
			open = slices.DeleteFunc(open, func(claim *rule) bool {
				steps := none
				if slices.Contains(rules, claim.Rule) {
					steps = one
				}
				breaks := !steps.And(m.And(claim.kept...).Not()).IsFalse()
				if breaks {
					refuted(claim.Rule)
				}
				return breaks
			})
			if len(open) == 0 {
				return seen
			}
			successors := t.image().Of(none).And(seen.Not())
			fresh.Release()
			fresh = successors.Keep()
			return seen.Or(successors)
		})
		return true
	})
}
