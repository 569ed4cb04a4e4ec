package control

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// A Defeat is a run on which the environment wins against a controller that tries its best.
type Defeat struct {
	// Steps has the values of all signals at each step.
	Steps [][]int
	// Loop is the step that follows the last one, or -1 if that breaks a safety rule.
	Loop int
	// Unmet are the rules whose goals the loop does not meet.
	Unmet []*meaning.Rule
}

// Defeat returns a run on which the controller fails some promises that it cannot meet, or
// nil if their goals are beyond GR(1). The controller keeps their safety rules for as
// long as it can, and so the trial's others. It may take some work to look ahead for those.
func (t *Trial) Defeat(promises []*meaning.Rule, foresight int64) (defeat *Defeat) {
	t.ask(func() bool {
		d := t.against(promises).newDuel(t.all.m.True())
		d.attract(math.MaxInt)
		last := math.MaxInt
		switch {
		case d.isLost():
			last = len(d.stages) - 1
		case d.isGR1():
			d.solve()
		}
		if !d.isLost() {
			return false
		}
		b := &bout{duel: d, at: t.all.start(), ways: map[way][]bdd.Func{}}
		for _, r := range slices.Concat(t.all.interlocks, t.all.guarantees) {
			if !slices.Contains(promises, r.Rule) {
				b.others = append(b.others, r)
			}
		}
		if b.others != nil {
			d.meter.Attempt(foresight, func() {
				b.whole = t.fight(t.all, last, func(d *duel) { d.attract(last) })
			})
		}
		defeat = b.play()
		return true
	})
	return defeat
}

// A bout is one play of a duel that the controller has lost.
type bout struct {
	*duel
	at *position
	// others are the promises outside the duel, and whole, if not nil, is the duel with them.
	others []*rule
	whole  *duel
	// turn is the goal that the environment is after.
	turn  int
	ways  map[way][]bdd.Func
	steps [][]int
}

// A way leads through a stage to a goal of the environment, or to the controller's if that is -1.
type way struct{ stage, goal int }

func (b *bout) play() *Defeat {
	seen := map[string]int{}
	var met [][]bool
	for {
		key := fmt.Sprint(b.at.key(), b.turn, b.steps[max(0, len(b.steps)-2):])
		if loop, ok := seen[key]; ok {
			return &Defeat{b.steps, loop, b.unmet(met[loop:])}
		}
		seen[key] = len(b.steps)
		b.meter.Hold(int64(len(key) + 8*len(b.at.wires)))
		var now []bool
		for _, goal := range b.goals {
			now = append(now, b.at.isIn(goal.states))
		}
		met = append(met, now)

		target, attempts := b.aim()
		var values []int
		var kept bool
		b.m.Scope(func() { values, kept = b.choose(target, attempts) })
		b.check()
		b.steps = append(b.steps, values)
		if !kept {
			return &Defeat{Steps: b.steps, Loop: -1}
		}
		b.at.advance(values)
	}
}

func (b *bout) unmet(loop [][]bool) (rules []*meaning.Rule) {
	for i, goal := range b.goals {
		if !slices.ContainsFunc(loop, func(met []bool) bool { return met[i] }) {
			rules = append(rules, goal.rule.Rule)
		}
	}
	return slices.Compact(rules)
}

// first returns the first of some growing sets that has the present state, or their count.
func (b *bout) first(count int, set func(int) bdd.Func) int {
	return sort.Search(count, func(i int) bool { return b.at.isIn(set(i)) })
}

func (b *bout) stageIn(d *duel) int {
	return b.first(len(d.stages), func(i int) bdd.Func { return d.stages[i].states })
}

// aim returns where the environment forces this step, and the sets that would bring the controller nearer its goal.
func (b *bout) aim() (target bdd.Func, attempts []bdd.Func) {
	index := b.stageIn(b.duel)
	s, lost := b.stages[index], b.lostBefore(index)
	if s.denied == nil {
		return lost, nil
	}
	hopes := b.rings(way{index, -1}, s.denied.states.And(lost.Not()), b.hoping(lost))
	attempts = hopes[:min(len(hopes), b.first(len(hopes), func(i int) bdd.Func { return hopes[i] })+1)]
	attempts = attempts[max(0, len(attempts)-2):]
	for range b.fair {
		if !b.at.isIn(b.fair[b.turn].states) {
			goal := lost.Or(s.states.And(b.fair[b.turn].states))
			rings := b.rings(way{index, b.turn}, goal, func(x bdd.Func) bdd.Func { return s.states.And(b.force(x)) })
			return rings[b.first(len(rings), func(i int) bdd.Func { return rings[i] })-1], attempts
		}
		b.turn = (b.turn + 1) % len(b.fair)
	}
	return s.states, attempts
}

// hoping returns the step backwards of a controller that counts on the environment's help.
func (b *bout) hoping(lost bdd.Func) func(bdd.Func) bdd.Func {
	var someStep func(bdd.Func) bdd.Func
	return func(x bdd.Func) bdd.Func {
		if someStep == nil {
			someStep = b.projection(slices.Concat(b.legal, b.assumed, b.owed), slices.Concat(b.inputs, b.outputs))
		}
		return someStep(b.next(x)).And(lost.Not())
	}
}

// rings returns the sets that grow from a goal by steps backwards, as far as the present state.
func (b *bout) rings(w way, goal bdd.Func, back func(bdd.Func) bdd.Func) []bdd.Func {
	rings := b.ways[w]
	if rings == nil {
		rings = []bdd.Func{goal}
	}
	for last := rings[len(rings)-1]; !b.at.isIn(last) && (len(rings) == 1 || last != rings[len(rings)-2]); last = rings[len(rings)-1] {
		rings = append(rings, last.Or(back(last)))
		b.check()
	}
	b.ways[w] = rings
	return rings
}

// A narrowing is the steps that are left to choose from at one state.
type narrowing struct{ steps, state bdd.Func }

// prefer keeps the steps that have all of some factors, if there are any.
func (n *narrowing) prefer(factors ...bdd.Func) bool {
	steps := n.steps
	for _, f := range factors {
		steps = steps.And(f.Restrict(n.state))
	}
	if !steps.IsFalse() {
		n.steps = steps
	}
	return !steps.IsFalse()
}

// choose returns a step by which the environment forces its way into target, and whether it keeps the rules of the duel.
func (b *bout) choose(target bdd.Func, attempts []bdd.Func) (values []int, kept bool) {
	n := &narrowing{state: b.at.cube()}
	here := func(factors ...bdd.Func) bdd.Func {
		var cofactors []bdd.Func
		for _, f := range factors {
			cofactors = append(cofactors, f.Restrict(n.state))
		}
		return b.m.And(cofactors...)
	}
	legal := here(b.legal...)
	winning := here(b.assumed...).And(here(b.owed...).Not().Or(here(b.next(target))))
	if !b.moore {
		winning = legal.AndExists(winning.Not(), b.outputSet).Not()
	}
	n.steps = legal.And(winning)

	kept = n.prefer(b.owed...)
	for _, r := range slices.Concat(b.others, b.interlocks, b.guarantees) {
		n.prefer(r.kept...)
	}
	if kept && b.whole != nil {
		b.putOff(n, b.whole)
	}
	if kept {
		b.putOff(n, b.duel)
	}
	values = make([]int, len(b.contract.Signals))
	for signal := range b.contract.Inputs {
		values[signal] = b.settle(n, signal)
	}
	for _, nearer := range attempts {
		n.prefer(b.next(nearer))
	}
	for signal := b.contract.Inputs; signal < len(values); signal++ {
		values[signal] = b.settle(n, signal)
	}
	return values, kept
}

// putOff prefers the steps that stay out of as many stages of d as they can.
func (b *bout) putOff(n *narrowing, d *duel) {
	for stages := min(b.stageIn(d)+1, len(d.stages)); stages > 0; stages-- {
		if n.prefer(b.next(d.lostBefore(stages)).Not()) {
			return
		}
	}
}

// settle gives a signal the value that makes for the plainest play: the same as
// before, or else changed as before, or else the lowest.
func (b *bout) settle(n *narrowing, signal int) int {
	s := &b.contract.Signals[signal]
	if count := len(b.steps); count > 0 {
		before := b.steps[count-1][signal]
		for _, value := range []int{before, 2*before - b.steps[max(0, count-2)][signal]} {
			if s.Has(value) && n.prefer(b.m.Cube(b.at.literals(signal, value)...)) {
				return value
			}
		}
	}
	value := s.Min
	for bit := len(s.Wires) - 1; bit >= 0; bit-- {
		if v, ok := b.at.wires[signal][bit]; ok && !n.prefer(b.m.Var(v).Not()) {
			value += 1 << bit
		}
	}
	return value
}
