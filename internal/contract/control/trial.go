package control

import (
	"math"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// A Trial answers many questions about subsets of some rules, whose diagrams it makes once.
// Its games have a contract's plain meaning, in which the controller need not be honest.
type Trial struct {
	all *arena
	// image is shared with the trials of fewer rules, and made when it is first needed.
	image func() *diagram.Image
	// misses counts the last duels that it did not pay to confine.
	misses int
}

// NewTrial returns the trial of some rules of a written contract.
func NewTrial(meter *budget.Meter, c *meaning.Contract, rules []*meaning.Rule) *Trial {
	a := newArena(meter, c, rules, nil, nil)
	var image *diagram.Image
	return &Trial{all: a, image: func() *diagram.Image {
		if image == nil {
			meter.Atomically(func() { image = a.newImage() })
		}
		return image
	}}
}

// Among returns the trial of fewer rules, with the same diagrams.
func (t *Trial) Among(rules []*meaning.Rule) *Trial { return &Trial{t.among(rules), t.image, t.misses} }

// among returns the arena with no rules but those.
func (t *Trial) among(rules ...[]*meaning.Rule) *arena {
	chosen := map[*meaning.Rule]bool{}
	for _, r := range slices.Concat(rules...) {
		chosen[r] = true
	}
	filter := func(side []*rule) []*rule {
		return slices.DeleteFunc(slices.Clone(side), func(r *rule) bool { return !chosen[r.Rule] })
	}
	a := *t.all
	a.assumptions, a.interlocks, a.guarantees = filter(a.assumptions), filter(a.interlocks), filter(a.guarantees)
	return &a
}

// against returns the arena with all the assumptions, and some promises.
func (t *Trial) against(promises []*meaning.Rule) *arena {
	a := t.among(promises)
	a.assumptions = t.all.assumptions
	return a
}

// ask returns the answer to a question, and frees the diagrams that it took.
func (t *Trial) ask(question func() bool) (answer bool) {
	t.all.m.Scope(func() { answer = question() })
	t.all.check()
	return answer
}

// Wins reports whether a controller can meet some promises under all the assumptions.
func (t *Trial) Wins(promises []*meaning.Rule) bool {
	return t.ask(func() bool {
		a := t.against(promises)
		if !a.isGR1() {
			return a.win() != nil
		}
		return !t.fight(a, math.MaxInt, (*duel).solve).isLost()
	})
}

// WinsHonestly is Wins for a controller that makes no assumption fail.
func (t *Trial) WinsHonestly(promises []*meaning.Rule) bool {
	return t.ask(func() bool {
		a := t.against(promises)
		interlocked, ok := a.keepInterlocks()
		return ok && a.newMoves(interlocked, nil).solve() != nil
	})
}

// Loss returns the first step by which the environment can force a break of a
// safety rule among promises. It looks no further than the step last.
func (t *Trial) Loss(promises []*meaning.Rule, last int) (step int, lost bool) {
	lost = t.ask(func() bool {
		d := t.fight(t.against(promises), last, func(d *duel) { d.attract(last) })
		step = len(d.stages) - 1
		return d.isLost()
	})
	return step, lost
}

// isGR1 reports whether the goals that matter are all of the form G F.
func (a *arena) isGR1() bool {
	assumed, owed := classify(a.assumptions), classify(a.guarantees)
	isSimple := func(c condition) bool { return !c.intricate && c.lasting == nil }
	return isSimple(owed) && (owed.recurring == nil || isSimple(assumed))
}

// IsExact reports whether the trial understands every goal. If not, it takes runs for possible that may not be.
func (t *Trial) IsExact() bool { return !classify(t.all.rules()).intricate }

// Satisfiable reports whether some run meets all of rules.
func (t *Trial) Satisfiable(rules []*meaning.Rule) bool { return t.SatisfiableAfter(nil, rules) }

// SatisfiableAfter is Satisfiable for the runs that start with some steps, which keep the rules.
// A step has the values of the signals.
func (t *Trial) SatisfiableAfter(steps [][]int, rules []*meaning.Rule) bool {
	return t.ask(func() bool {
		at := t.all.start()
		for _, values := range steps {
			at.advance(values)
		}
		return at.isIn(t.among(rules).newRuns().viable)
	})
}

// CanKeepLast reports whether other outputs at the last of some steps would keep all rules.
func (t *Trial) CanKeepLast(steps [][]int) bool {
	return t.ask(func() bool {
		a, at, last := t.all, t.all.start(), len(steps)-1
		for _, values := range steps[:last] {
			at.advance(values)
		}
		step := at.cube().And(a.outputRange)
		for signal, value := range steps[last][:a.contract.Inputs] {
			step = step.And(a.m.Cube(at.literals(signal, value)...))
		}
		for _, f := range conjunctsOf(a.rules()) {
			step = step.And(f)
		}
		return !step.IsFalse()
	})
}

// runs are those that meet the rules of an arena, with both players helping.
type runs struct {
	*arena
	// kept are the factors of the steps that keep the rules, and someStep says of states whether such a step has a property.
	kept     []bdd.Func
	someStep func(bdd.Func) bdd.Func
	goals    condition
	// viable has the states from which there is a run.
	viable bdd.Func
}

func (a *arena) newRuns() *runs {
	r := &runs{arena: a, kept: append(conjunctsOf(a.rules()), a.inputRange, a.outputRange), goals: classify(a.rules())}
	r.someStep = a.projection(r.kept, slices.Concat(a.inputs, a.outputs))
	r.viable = r.meeting(r.goals)
	return r
}

// meeting returns the states from which a run meets some goals, by Emerson and Lei's fixpoint.
func (r *runs) meeting(goals condition) bdd.Func {
	fair := r.m.Fixpoint(r.m.And(goals.lasting...), func(z bdd.Func) bdd.Func {
		for _, set := range goals.recurring {
			z = r.reaching(z.And(set.states), z)
		}
		return z.And(r.someStep(r.next(z)))
	})
	if goals.lasting == nil {
		return fair
	}
	return r.reaching(fair, r.m.True())
}

func (r *runs) reaching(target, within bdd.Func) bdd.Func {
	return r.m.Fixpoint(target, func(y bdd.Func) bdd.Func { return y.Or(within.And(r.someStep(r.next(y)))) })
}
