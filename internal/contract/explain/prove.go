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

// explain looks for the assignment of a target, and records each that it proves.
func (x *explainer) explain(target program.Element, v *vocabulary) {
	o := x.model
	record := func(a program.Assignment) { x.explained[target] = a }
	var whole list
	var withLatches bool
	x.meter.Attempt(targetWork, func() {
		if a, ok := breach(o.Book, o.expr(reading{target, 0})); ok && v.isReady(a.Cases[0].Value) && len(o.faults(a, o.steps)) == 0 {
			record(a)
			return
		}
		// A definition may read outputs that come from tables, and then needs no latch after all.
		withLatches = o.needsLatches(target)
		if !withLatches || len(o.latches) > 0 || slices.ContainsFunc(v.clauses[target], clause.defines) {
			whole = newLesson(target, v, withLatches, o.steps).learn(record)
		}
	})
	if o.usual == o.steps || o.draft.IsAlarm(target) || !slices.ContainsFunc(whole, func(b branch) bool { return !b.suggested }) {
		return
	}
	// What follows a broken assumption can obscure what the controller is for. It then gets cases of its own.
	x.meter.Attempt(targetWork, func() {
		var usually program.Assignment
		usual := newLesson(target, v, withLatches, o.usual).learn(func(a program.Assignment) { usually = a })
		if usual == nil || 8*usual.cost() > 7*whole.cost() {
			return
		}
		if exceptions := newLesson(target, v, withLatches, o.steps); exceptions.precede(usually) {
			exceptions.learn(record)
		}
	})
}

// learn looks for a list, quickly and then carefully. It records each that it proves, and returns the last, or nil.
func (l *lesson) learn(record func(program.Assignment)) (proven list) {
	o, random := l.model, rand.New(rand.NewPCG(1, 1))
	for range firstSamples {
		l.add(o.sample(l.steps, random))
	}
	for tries := 0; proven == nil || tries <= proven.cost()/costPerTry; {
		learner := l.learner()
		var guess list
		if l.usually == nil {
			guess = learner.byTheRules(l.all)
		}
		switch {
		case guess != nil:
		case proven == nil:
			guess = learner.greedy(l.all, maxCases)
		default:
			learner.tests = slices.DeleteFunc(learner.tests, func(*word) bool { return tries > 0 && random.IntN(3) == 0 })
			guess = learner.afresh(proven, l.all)
		}
		if guess == nil {
			break
		}
		if proven != nil && guess.cost() >= proven.cost() {
			tries++
			continue
		}
		guess = guess.rulesFirst(l.all)
		a := l.assignment(guess)
		faults := o.faults(a, l.steps)
		if len(faults) == 0 {
			proven = guess
			record(a)
		}
		if len(l.samples)+samplesPerFault*len(faults) > maxSamples {
			break
		}
		for _, steps := range slices.Repeat(faults, samplesPerFault) {
			l.add(o.sample(steps, random))
		}
	}
	return proven
}

// faults returns those of the open steps at which each case of a applies and is wrong, if there are any.
// With none, a is proved: it is the very expression that will be printed.
func (o *model) faults(a program.Assignment, open bdd.Func) (faults []bdd.Func) {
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
