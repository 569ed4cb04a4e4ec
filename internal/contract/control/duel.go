package control

import (
	"math"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A duel is a GR(1) game as the environment sees it. It grows the states that the
// controller has lost in stages, which say how the environment wins and how soon.
type duel struct {
	*arena
	within bdd.Func
	// These are factors of steps. The controller takes only legal ones, whatever happens.
	// It loses by one that has all of assumed, and not all of owed.
	legal, assumed, owed []bdd.Func
	// fair are the goals of the environment, and goals those of the controller.
	fair, goals []recurrence
	// force returns the states from which the environment can keep the assumptions,
	// and have the step break a rule or lead into target.
	force  func(target bdd.Func) bdd.Func
	stages []stage
}

// A stage has the states of those before it, and more. From these the environment
// forces a step into the stage before; or, if a goal is denied, keeps the controller from that.
type stage struct {
	states bdd.Func
	denied *recurrence
}

// newDuel returns a duel in which only states within a set can be lost.
func (a *arena) newDuel(within bdd.Func) *duel {
	d := &duel{arena: a, legal: []bdd.Func{a.outputRange}, assumed: []bdd.Func{a.inputRange}, owed: conjunctsOf(a.interlocks)}
	// Interlocks that cannot be kept lose by themselves, and no assumption counts.
	if interlocked, ok := a.keepInterlocks(); ok {
		d.legal, d.owed = interlocked, conjunctsOf(a.guarantees)
		d.assumed = append(d.assumed, conjunctsOf(a.assumptions)...)
		d.fair, d.goals = classify(a.assumptions).recurring, classify(a.guarantees).recurring
	}
	for _, factors := range [][]bdd.Func{d.legal, d.assumed, d.owed} {
		for i, f := range factors {
			factors[i] = f.Restrict(within)
		}
	}
	moving := d.movingFirst
	if a.moore {
		moving = d.movingSecond
	}
	forceStep := moving()
	d.within = within
	d.force = func(target bdd.Func) bdd.Func { return within.And(forceStep(d.next(target).Restrict(within))) }
	return d
}

// movingFirst and movingSecond return force for steps in place of their targets.
func (d *duel) movingFirst() func(bdd.Func) bdd.Func {
	obliging, upToOutputs := d.splitByOutputs(d.assumed)
	if upToOutputs != nil {
		someMove := d.projection(d.legal, d.outputs)
		for _, f := range upToOutputs {
			obliging = append(obliging, someMove(f.Not()).Not())
		}
	}
	someInput, someAnswer := d.projection(obliging, d.inputs), d.projection(slices.Concat(d.legal, d.owed), d.outputs)
	return func(wanted bdd.Func) bdd.Func { return someInput(someAnswer(wanted.Not()).Not()) }
}

func (d *duel) movingSecond() func(bdd.Func) bdd.Func {
	someAnswer, safe := d.projection(d.assumed, d.inputs), slices.Clone(d.legal)
	for _, f := range d.owed {
		safe = append(safe, someAnswer(f.Not()).Not())
	}
	someMove := d.projection(safe, d.outputs)
	return func(wanted bdd.Func) bdd.Func { return someMove(someAnswer(wanted).Not()).Not() }
}

// lostBefore returns the states of the first so many stages.
func (d *duel) lostBefore(stages int) bdd.Func {
	if stages == 0 {
		return d.m.False()
	}
	return d.stages[stages-1].states
}

func (d *duel) lost() bdd.Func { return d.lostBefore(len(d.stages)) }

func (d *duel) isLost() bool { return hasInitial(d.lost()) }

// attract adds a stage for each step by which the environment can force its way
// into what is lost, up to the stage last or the initial state.
func (d *duel) attract(last int) {
	first := len(d.stages)
	defer func() {
		for _, s := range d.stages[first:] {
			s.states.Release()
		}
	}()
	d.m.Fixpoint(d.lost(), func(lost bdd.Func) bdd.Func {
		if len(d.stages) > last || hasInitial(lost) {
			return lost
		}
		more := lost.Or(d.force(lost))
		if more != lost {
			d.stages = append(d.stages, stage{states: more.Keep()})
		}
		return more
	})
	d.check()
}

// solve adds stages until the initial state is lost, or no more is.
func (d *duel) solve() {
	d.attract(math.MaxInt)
	for turn, unchanged := 0, 0; unchanged < len(d.goals) && !d.isLost(); turn++ {
		goal := &d.goals[turn%len(d.goals)]
		unchanged++
		if states := d.denying(goal.states); states != d.lost() {
			d.stages = append(d.stages, stage{states, goal})
			d.attract(math.MaxInt)
			unchanged = 0
		}
		d.check()
	}
}

// denying returns the states from which the environment meets its own goals, and
// keeps the controller from one unless it enters what is lost:
//
//	νY. lost ∪ (Force(Y) \ goal) ∩ ⋂ᵢ μX. lost ∪ Y ∩ (fairᵢ ∪ Force(X))
func (d *duel) denying(goal bdd.Func) bdd.Func {
	lost := d.lost()
	return d.m.Fixpoint(lost.Or(d.within.And(goal.Not())), func(y bdd.Func) bdd.Func {
		y = d.m.Fixpoint(y, func(y bdd.Func) bdd.Func { return lost.Or(y.And(d.force(y))) })
		for _, set := range d.fair {
			within := y
			y = d.m.Fixpoint(lost.Or(within.And(set.states)), func(x bdd.Func) bdd.Func {
				if x == within {
					return x
				}
				return x.Or(within.And(d.force(x)))
			})
		}
		return y
	})
}
