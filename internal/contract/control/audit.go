package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A Cheat is a run on which a controller makes assumptions fail.
type Cheat struct {
	Steps []syntax.Letter
	Rules []*meaning.Rule
	// Outright says that the last step breaks them. Otherwise it leaves the environment no way to meet them.
	Outright bool
}

// An audit is an arena of the assumptions, in which a given controller sets the outputs.
type audit struct {
	*moves
	// followed are factors of the steps that the controller takes while the environment is not at fault.
	followed []bdd.Func
	image    *diagram.Image
}

// readingItsOutputs returns the circuit and the drivers of m, with the wire of each output read in place of its driver.
func readingItsOutputs(meter *budget.Meter, m *circuit.Machine) (circuit.Circuit, []circuit.Wire) {
	b := circuit.NewBuilder(meter)
	var letter []circuit.Wire
	for label := range m.Inputs {
		letter = append(letter, b.Input(label))
	}
	for _, driver := range m.Drivers {
		letter = append(letter, b.Input(len(letter)).NotIf(driver.Negated()))
	}
	opened, drivers := m.Circuit.Opened(m.Drivers, len(m.Inputs))
	drivers = b.Include(opened, drivers, func(label int) circuit.Wire { return letter[label] })
	return b.Nodes, drivers
}

// HasAHand reports whether an assumption of c mentions an output. If none does, no controller can cheat.
func HasAHand(c *meaning.Contract) bool {
	return slices.Contains(c.Mentioned(meaning.Having(model.Assumption, c.Game))[c.Inputs:], true)
}

// Audit returns a shortest run on which a controller cheats, or nil. Its machine
// reads the inputs' wires and sets the outputs', in order.
func Audit(meter *budget.Meter, c *meaning.Contract, controller *circuit.Machine) *Cheat {
	defer meter.Mark()()
	if !HasAHand(c) {
		return nil
	}
	a := newArena(meter, c, meaning.Having(model.Assumption, c.Game), nil, controller)
	u := &audit{moves: a.newMoves([]bdd.Func{a.outputRange}, nil)}
	m, letters := a.m, slices.Concat(a.inputs, a.outputs)
	kept := append(conjunctsOf(a.assumptions), a.inputRange)
	u.followed = diagram.Cluster(m, slices.Concat(kept, a.driven))
	var next []bdd.Func
	for _, v := range a.system.Latches {
		next = append(next, a.next(m.Var(v)))
	}
	u.image = diagram.NewScheduledImage(m, a.system.Latches, next, letters, slices.Concat(kept, a.driven))
	initial := diagram.Zero(m, a.system.Latches)
	reachable := u.image.Reachable(initial, m.True(), m.True())

	taken := slices.Concat(u.obliging, a.driven, []bdd.Func{a.inputRange})
	someStep := a.projection(taken, letters)
	if improper := reachable.And(u.proper.Not()); !someStep(improper).IsFalse() {
		return u.cheat(initial, someStep(improper), append(taken, improper), true)
	}
	// The controller is to blame where it alone could have left a way open.
	if dooming := reachable.And(m.And(u.good...).Not()); !someStep(dooming).IsFalse() {
		return u.cheat(initial, someStep(dooming), append(slices.Concat(taken, kept), dooming), false)
	}
	blocked := reachable.And(u.viable).And(a.viableBy(a.assumptions, a.projection(u.followed, letters), reachable).Not())
	a.check()
	if blocked.IsFalse() {
		return nil
	}
	return u.cheat(initial, blocked, u.followed, false)
}

// cheat returns a run to a state of target, and from there one more step with the factors of last.
func (u *audit) cheat(initial, target bdd.Func, last []bdd.Func, outright bool) *Cheat {
	rings, seen := []bdd.Func{initial}, initial
	for rings[len(rings)-1].And(target).IsFalse() {
		ring := u.only(func() bdd.Func { return u.image.Of(rings[len(rings)-1]).And(seen.Not()) })
		rings, seen = append(rings, ring), seen.Or(ring)
	}
	steps := make([]map[bdd.Var]bool, len(rings))
	from := rings[len(rings)-1].And(target)
	for i := len(rings) - 1; i >= 0; i-- {
		steps[i] = u.pick(from, last)
		if i > 0 {
			from, last = rings[i-1], slices.Clone(u.followed)
			for _, v := range u.system.Latches {
				last = append(last, u.next(u.m.Cube(bdd.Literal{Var: v, Value: steps[i][v]})))
			}
		}
	}
	cheat := &Cheat{Outright: outright, Rules: u.blame(steps[len(steps)-1], outright)}
	inputs, outputs, _ := u.contract.Wires()
	names := slices.Concat(inputs, outputs)
	for _, values := range steps {
		letter := syntax.Letter{}
		for i, v := range u.system.Inputs {
			if label := u.system.Labels[i]; label < len(names) {
				letter[names[label]] = values[v]
			}
		}
		cheat.Steps = append(cheat.Steps, letter)
	}
	return cheat
}

func (u *audit) pick(from bdd.Func, factors []bdd.Func) map[bdd.Var]bool {
	values := map[bdd.Var]bool{}
	for cube := range u.fold(from, len(factors), func(f bdd.Func, i int) bdd.Func { return f.And(factors[i]) }).Cubes() {
		for _, literal := range cube {
			values[literal.Var] = literal.Value
		}
		break
	}
	return values
}

// blame names the assumptions that a step breaks, or else those in which the controller has a hand, and the goals tied to them.
func (u *audit) blame(step map[bdd.Var]bool, outright bool) (rules []*meaning.Rule) {
	breaks := func(f bdd.Func) bool { return !f.Eval(func(v bdd.Var) bool { return step[v] }) }
	var inReach []*meaning.Rule
	for _, r := range u.assumptions {
		if u.isInReach(r) {
			inReach = append(inReach, r.Rule)
		}
	}
	mentioned := u.contract.Mentioned(inReach)
	for _, r := range u.assumptions {
		isTied := r.goals != nil && slices.ContainsFunc(r.Signals, func(signal int) bool { return mentioned[signal] })
		if outright && slices.ContainsFunc(r.kept, breaks) || !outright && (u.isInReach(r) || isTied) {
			rules = append(rules, r.Rule)
		}
	}
	return rules
}
