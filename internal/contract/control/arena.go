// Package control makes controllers and shields that keep faith with a contract.
//
// A step is the environment's fault only if no outputs could have kept the safety
// assumptions. A controller is honest if it breaks no guarantee before such a
// step, and leaves the environment a way to meet all its assumptions. After such a
// step it keeps the interlocks, breaks as little as it can, and finds its way back.
//
// The rules become diagrams (arena.go), and then say which moves there are
// (moves.go). The game on those is solved once (solve.go). Preferences narrow the
// winning moves (choose.go) and the others (recover.go) to a controller's one move.
package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// An arena is the rules of a contract as a circuit, and as diagrams.
type arena struct {
	contract *meaning.Contract
	circuit  *meaning.Circuit
	system   *diagram.System
	meter    *budget.Meter
	m        *bdd.Manager
	moore    bool
	started  int64 // the work before the arena

	inputs, outputs     []bdd.Var
	inputSet, outputSet bdd.VarSet
	// The ranges say that the wires hold values.
	inputRange, outputRange bdd.Func
	outputRanges            []bdd.Func // its factors
	// step puts the next values in place of the latches.
	step bdd.Substitution
	// vars has the variable of each input and latch of the circuit that has one, and unbroken says that no rule is excused.
	vars     map[circuit.Wire]bdd.Var
	unbroken bdd.Func

	assumptions, interlocks, guarantees []*rule
	wishes                              []bdd.Func
	// driven says of each output that a given controller sets it so.
	driven []bdd.Func
}

// A rule has the diagrams of one of the contract.
type rule struct {
	*meaning.Rule
	watch meaning.Watch
	// excused is the input of the circuit that says that the last step broke the rule.
	excused circuit.Wire
	// Each of kept says that this step keeps a conjunct, if the last step did.
	// Those of afresh read excused, and so are right in any case.
	kept, afresh []bdd.Func
	// pending are the latches that a break clears.
	pending []bdd.Var
	goals   []goal
}

// A goal is a conjunct that is no safety rule.
type goal struct {
	latch.Operand
	sets []bdd.Func
}

// newArena has some of the rules of c, and wishes in the order in which they count. The controller may be nil.
func newArena(meter *budget.Meter, c *meaning.Contract, rules []*meaning.Rule, wishes []*syntax.Node, controller *circuit.Machine) *arena {
	a := &arena{contract: c, circuit: c.NewCircuit(meter), meter: meter, started: meter.Work(), moore: c.Timing == game.Moore}
	b := a.circuit
	var roots []circuit.Wire
	var targets []*bdd.Func
	want := func(wires []circuit.Wire) []bdd.Func {
		funcs := make([]bdd.Func, len(wires))
		for i, w := range wires {
			roots, targets = append(roots, w), append(targets, &funcs[i])
		}
		return funcs
	}
	inputWires := len(model.WiresOf(c.Signals[:c.Inputs]))
	wires := len(model.WiresOf(c.Signals))
	for i, written := range rules {
		if written.IsRange && written.Role == model.Assumption {
			continue // a controller reads the nearest value
		}
		r := &rule{Rule: written, excused: b.Input(wires + i)}
		r.watch = b.Watch(written, r.excused)
		var kept []circuit.Wire
		for _, conjunct := range r.watch {
			kept = append(kept, conjunct.Broken.Not())
		}
		r.afresh = want(kept)
		for _, n := range meaning.Goals(written) {
			condition := b.Compiler.Patient().Condition(b.Terms.Add(n))
			r.goals = append(r.goals, goal{condition.Accept, want(condition.Sets)})
		}
		side := []*[]*rule{&a.assumptions, &a.interlocks, &a.guarantees}[written.Role]
		*side = append(*side, r)
	}
	now := func(formulas []*syntax.Node) (wires []circuit.Wire) {
		for _, n := range formulas {
			wires = append(wires, b.Now(n))
		}
		return wires
	}
	var ranges []*syntax.Node
	for _, s := range c.Signals {
		ranges = append(ranges, s.InRange())
	}
	inRange := want(now(ranges))
	a.wishes = want(now(wishes))
	hints := diagram.Hints{Sift: true}
	if controller != nil {
		hints.Opaque = b.Compiler.Include(readingItsOutputs(meter, controller))
		var driven []circuit.Wire
		for i, driver := range hints.Opaque {
			driven = append(driven, b.Xor(driver, b.Input(inputWires+i)).Not())
		}
		a.driven = want(driven)
	}

	a.system, _ = diagram.EncodeWords(meter, b.Nodes, roots, hints, c.Words())
	a.m = a.system.Manager
	for i, f := range a.system.Roots {
		*targets[i] = f
	}
	a.inputRange, a.outputRange = a.m.And(inRange[:c.Inputs]...), a.m.And(inRange[c.Inputs:]...)
	a.outputRanges = slices.DeleteFunc(inRange[c.Inputs:], bdd.Func.IsTrue)
	a.assignRoles(inputWires, wires)
	return a
}

// assignRoles goes by the labels of the circuit's inputs: the inputs' wires, the outputs', and one for each rule.
func (a *arena) assignRoles(inputWires, wires int) {
	var excused []bdd.Var
	for i, v := range a.system.Inputs {
		switch label := a.system.Labels[i]; {
		case label < inputWires:
			a.inputs = append(a.inputs, v)
		case label < wires:
			a.outputs = append(a.outputs, v)
		default:
			excused = append(excused, v)
		}
	}
	a.inputSet, a.outputSet = a.m.VarSet(a.inputs...), a.m.VarSet(a.outputs...)
	a.unbroken, a.vars = diagram.Zero(a.m, excused), map[circuit.Wire]bdd.Var{}
	for v, node := range a.system.Nodes {
		a.vars[circuit.Of(node)] = bdd.Var(v)
	}
	a.step = a.m.Substitution(a.unbrokenNext())
	for _, r := range a.rules() {
		for _, f := range r.afresh {
			r.kept = append(r.kept, f.Restrict(a.unbroken))
		}
		for _, conjunct := range r.watch {
			for _, latch := range conjunct.Pending {
				if v, ok := a.vars[latch]; ok {
					r.pending = append(r.pending, v)
				}
			}
		}
	}
	a.check()
}

func (a *arena) unbrokenNext() map[bdd.Var]bdd.Func {
	next := map[bdd.Var]bdd.Func{}
	for i, v := range a.system.Latches {
		next[v] = a.system.Next[i].Restrict(a.unbroken)
	}
	return next
}

// stepPastBreaks makes step right for the steps that break a rule, which the game had no need of.
func (a *arena) stepPastBreaks() {
	next := a.unbrokenNext()
	for _, r := range a.rules() {
		for _, v := range r.pending {
			next[v] = next[v].And(a.m.And(r.kept...))
		}
	}
	a.step = a.m.Substitution(next)
}

func (a *arena) rules() []*rule { return slices.Concat(a.assumptions, a.interlocks, a.guarantees) }

// check stops the computation if the manager has failed, since all its results are then false.
func (a *arena) check() { budget.Check(a.m.Err()) }

// next says of a step that it leads into states.
func (a *arena) next(states bdd.Func) bdd.Func { return states.Compose(a.step) }

func hasInitial(states bdd.Func) bool { return states.Eval(func(bdd.Var) bool { return false }) }

// only returns what compute does, and frees all else that it made.
func (a *arena) only(compute func() bdd.Func) (result bdd.Func) {
	a.m.Scope(func() { result = compute().Keep() })
	a.check()
	return result.Release()
}

// fold applies step to start for each of count rounds, and keeps nothing of the rounds before.
func (a *arena) fold(start bdd.Func, count int, step func(f bdd.Func, round int) bdd.Func) bdd.Func {
	f := start.Keep()
	for round := range count {
		a.m.Scope(func() { f = step(f.Release(), round).Keep() })
		a.check()
	}
	return f.Release()
}

// conjoin multiplies f by one factor after another, which suits a small f.
func (a *arena) conjoin(f bdd.Func, factors []bdd.Func) bdd.Func {
	return a.fold(f, len(factors), func(f bdd.Func, i int) bdd.Func { return f.And(factors[i]) })
}

// prefer keeps of moves those that meet each wish in turn, wherever one does.
func (a *arena) prefer(moves bdd.Func, wishes ...bdd.Func) bdd.Func {
	return a.fold(moves, len(wishes), func(moves bdd.Func, i int) bdd.Func {
		granting := moves.And(wishes[i])
		if granting == moves || granting.IsFalse() {
			return moves
		}
		return granting.Exists(a.outputSet).IfElse(granting, moves)
	})
}

func conjunctsOf(rules []*rule) (all []bdd.Func) {
	for _, r := range rules {
		all = append(all, r.kept...)
	}
	return all
}

// splitByOutputs separates the functions that read no output of this step from those that do.
func (a *arena) splitByOutputs(fs []bdd.Func) (without, with []bdd.Func) {
	split := diagram.SplitByReading(fs, a.outputs)
	return split[0], split[1]
}
