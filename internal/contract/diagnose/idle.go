package diagnose

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// idleWork is what any contract may spend on each kind of idle rule, beside a share of what its verdict took.
const idleWork = 300_000

// findIdle looks for rules that do nothing. The contract must be satisfiable.
func (q *inquiry) findIdle() {
	work := idleWork + q.verdictWork/2
	var dead []*meaning.Rule
	q.meter.Attempt(work, func() { q.findDead(&dead) })
	q.meter.Attempt(work, func() { q.findRedundant(dead) })
}

// findDead passes over interlocks, which are there for what is assumed not to happen.
func (q *inquiry) findDead(dead *[]*meaning.Rule) {
	var claims []*meaning.Rule
	about := map[*meaning.Rule]*meaning.Rule{}
	for _, r := range q.Rules {
		if r.IsRange || r.Role == model.Interlock {
			continue
		}
		if claim := meaning.Untriggered(q.meter, r); claim != nil {
			claims, about[claim] = append(claims, claim), r
		}
	}
	if claims == nil {
		return
	}
	trial := control.NewTrial(q.meter, q.Contract, slices.Concat(q.Rules, claims))
	q.implied(trial, q.Rules, claims, func(claim *meaning.Rule) {
		*dead = append(*dead, about[claim])
		q.add("dead", claim.Line, claim.Name, "the premise of this rule never holds while the rules are kept")
	})
}

// findRedundant does without the assumptions, since a guarantee still counts after a glitch.
func (q *inquiry) findRedundant(dead []*meaning.Rule) {
	claims := slices.DeleteFunc(without(q.Promises, dead), func(r *meaning.Rule) bool { return r.IsRange || r.Role == model.Interlock })
	if len(claims) == 0 {
		return
	}
	q.implied(q.trial(), q.Promises, claims, func(r *meaning.Rule) {
		implies := func(premises []*meaning.Rule) bool { return q.trial().Implies(premises, r) }
		if implies(nil) {
			// A statement with indices may well have instances that say nothing.
			if !slices.ContainsFunc(q.Promises, func(other *meaning.Rule) bool { return other != r && other.Line == r.Line }) {
				q.add("redundant", r.Line, r.Name, "this guarantee holds on every run")
			}
			return
		}
		premises := without(q.Promises, []*meaning.Rule{r})
		q.meter.Attempt(q.meter.Left()/4, func() { shrink(&premises, implies) })
		names, ok := listed(namesOf(premises))
		if !ok {
			names = "the other guarantees"
		}
		q.add("redundant", r.Line, r.Name, "this guarantee follows from "+names)
	})
}

// implied calls found for each claim that follows from the rules other than itself.
func (q *inquiry) implied(trial *control.Trial, rules, claims []*meaning.Rule, found func(*meaning.Rule)) {
	refuted := map[*meaning.Rule]bool{}
	q.meter.Attempt(q.meter.Left()/2, func() {
		trial.Refute(rules, claims, func(r *meaning.Rule) { refuted[r] = true })
	})
	for _, claim := range claims {
		if !refuted[claim] && trial.Implies(without(rules, []*meaning.Rule{claim}), claim) {
			found(claim)
		}
	}
}
