package explain

import (
	"math/rand/v2"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

const (
	// firstSamples are drawn from all steps, and samplesPerFault from where a case is wrong.
	firstSamples    = 24
	samplesPerFault = 2
	// A proven list gets a further try for each costPerTry of its cost. Each goes without a random third of the tests.
	costPerTry = 20
)

// explain looks for the assignment of a target, quickly and then carefully. It records each that it proves.
func (x *explainer) explain(target program.Element, v *vocabulary) {
	o := x.model
	withLatches := o.needsLatches(target)
	if withLatches && len(o.latches) == 0 {
		return
	}
	l, random := newLesson(target, v, withLatches), rand.New(rand.NewPCG(1, 1))
	for range firstSamples {
		l.add(o.sample(o.steps, random))
	}
	var proven list
	for tries := 0; proven == nil || tries <= proven.cost()/costPerTry; {
		learner := l.learner()
		guess := learner.byTheRules(l.all)
		switch {
		case guess != nil:
		case proven == nil:
			guess = learner.greedy(l.all, maxCases)
		default:
			learner.tests = slices.DeleteFunc(learner.tests, func(*word) bool { return tries > 0 && random.IntN(3) == 0 })
			guess = learner.afresh(proven, l.all)
		}
		if guess == nil {
			return
		}
		if proven != nil && guess.cost() >= proven.cost() {
			tries++
			continue
		}
		a := l.assignment(guess.rulesFirst(l.all))
		faults := o.faults(a)
		if len(faults) == 0 {
			proven, x.explained[target] = guess, a
		}
		if len(l.samples)+samplesPerFault*len(faults) > maxSamples {
			return
		}
		for _, steps := range slices.Repeat(faults, samplesPerFault) {
			l.add(o.sample(steps, random))
		}
	}
}

// faults returns the steps at which each case of a applies and is wrong, if there are any.
// With none, a is proved: it is the very expression that will be printed.
func (o *model) faults(a program.Assignment) (faults []bdd.Func) {
	open := o.steps
	for _, c := range a.Cases {
		when := o.holds(c.When)
		same := o.diagrams.of(o.Equal(o.number(a.Target), o.number(c.Value)))
		wrong := open.And(when).And(same.Not())
		// Both ways of being wrong, so that a rare one gets its samples too.
		low := o.diagrams.of(o.AtMost(o.number(a.Target), o.number(c.Value)))
		faults = append(faults, wrong.And(low), wrong.And(low.Not()))
		open = open.And(when.Not())
	}
	return slices.DeleteFunc(faults, o.isEmpty)
}
