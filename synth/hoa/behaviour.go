package hoa

import (
	"maps"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A behaviour is what one state does, as functions of the inputs and free choices.
type behaviour struct {
	next, outputs []circuit.Wire
	entersGoal    circuit.Wire
}

// A table sums up the edges of one state.
type table struct {
	relation   bdd.Func   // between inputs and outputs
	next       []bdd.Func // by bit of the register
	entersGoal bdd.Func
	branches   bool // some inputs have two successors, so next and entersGoal mean nothing
}

func (l *linker) behaviour(s *state) behaviour {
	t := l.table(s)
	budget.Check(l.m.Err())
	var choices map[bdd.Var]circuit.Wire
	if l.leavesOpen(t.relation) {
		choices = wiring(l.outputs, l.choices(0, len(l.outputs)))
	}
	d := diagram.NewDecoder(l.b, l.m, l.inputs)
	chosen := d.Choose(t.relation, choices)
	l.meter.Tick(len(l.outputs))
	b := behaviour{outputs: budget.Resize[circuit.Wire](l.meter, nil, len(l.outputs)), entersGoal: d.Wire(t.entersGoal)}
	for i, v := range l.outputs {
		b.outputs[i] = chosen[v]
	}
	if t.branches {
		b.next, b.entersGoal = l.chooseSuccessor(s, b.outputs)
		return b
	}
	for _, f := range t.next {
		b.next = append(b.next, d.Wire(f))
	}
	return b
}

func wiring(vars []bdd.Var, wires []circuit.Wire) map[bdd.Var]circuit.Wire {
	byVar := make(map[bdd.Var]circuit.Wire, len(vars))
	for i, v := range vars {
		byVar[v] = wires[i]
	}
	return byVar
}

// chooseSuccessor follows any edge of s that fits the inputs and outputs. The
// outputs are chosen first, so that the edge cannot make them depend on an input.
func (l *linker) chooseSuccessor(s *state, outputs []circuit.Wire) (next []circuit.Wire, entersGoal circuit.Wire) {
	moves, goals := l.m.False(), l.m.False()
	literals := make([]bdd.Literal, len(l.successor))
	for _, e := range s.edges {
		if l.meter.Tick(8); e.label == circuit.False {
			continue
		}
		for i, v := range l.successor {
			literals[i] = bdd.Literal{Var: v, Value: l.bit(l.code[e.to.value], i)}
		}
		target := l.m.Cube(literals...)
		if moves = moves.Or(l.diagram(e.label).And(target)); l.states[e.to.value].goal {
			goals = goals.Or(target)
		}
	}
	budget.Check(l.m.Err())
	known := wiring(l.outputs, outputs)
	maps.Copy(known, l.inputs)
	l.meter.Tick(len(known))
	chosen := diagram.NewDecoder(l.b, l.m, known).Choose(moves, wiring(l.successor, l.choices(len(l.outputs), len(l.successor))))
	for _, v := range l.successor {
		next = append(next, chosen[v])
	}
	return next, diagram.NewDecoder(l.b, l.m, chosen).Wire(goals)
}

// table refuses s unless each valuation of the inputs has a successor.
func (l *linker) table(s *state) table {
	none := l.m.False()
	t := table{none, slices.Repeat([]bdd.Func{none}, len(l.register)), none, false}
	covered, guardTo := none, map[int]bdd.Func{}
	for _, e := range s.edges {
		if l.meter.Tick(8); e.label == circuit.False {
			continue
		}
		guard := l.diagram(e.label).Exists(l.allOutputs)
		same, ok := guardTo[e.to.value]
		if !ok {
			same = none
		}
		t.branches = t.branches || !guard.And(covered).And(same.Not()).IsFalse()
		covered, guardTo[e.to.value] = covered.Or(guard), same.Or(guard)
		t.relation = t.relation.Or(l.diagram(e.label))
		for i := range t.next {
			if l.bit(l.code[e.to.value], i) {
				t.next[i] = t.next[i].Or(guard)
			}
		}
		if l.states[e.to.value].goal {
			t.entersGoal = t.entersGoal.Or(guard)
		}
	}
	if !covered.IsTrue() {
		l.Failf(s.at, "state %d is not complete: it has no edge for %s", s.value, l.example(covered.Not()))
	}
	return t
}

// leavesOpen reports whether some inputs have two valuations of the outputs.
// As all inputs have one, they do unless every path to true tests every output
// and no test of an output can succeed both ways on the same inputs.
func (l *linker) leavesOpen(relation bdd.Func) bool {
	type fork struct{ lo, hi bdd.Func }
	var forks []fork
	fewest := map[bdd.Func]int{l.m.True(): 0, l.m.False(): len(l.outputs)}
	var tested func(bdd.Func) int
	tested = func(f bdd.Func) int {
		n, ok := fewest[f]
		if v, lo, hi, inner := f.Branches(); !ok && inner {
			l.meter.Tick(4)
			n = min(tested(lo), tested(hi))
			if _, isInput := l.inputs[v]; !isInput {
				if n++; !lo.IsFalse() && !hi.IsFalse() {
					forks = append(forks, fork{lo.Keep().Release(), hi.Keep().Release()})
				}
			}
			fewest[f] = n
		}
		return n
	}
	open := tested(relation) < len(l.outputs) || slices.ContainsFunc(forks, func(f fork) bool {
		return !f.lo.Exists(l.allOutputs).And(f.hi.Exists(l.allOutputs)).IsFalse()
	})
	budget.Check(l.m.Err())
	return open
}

// example describes some of a non-empty set of valuations of the inputs.
func (l *linker) example(set bdd.Func) string {
	var cube []bdd.Literal
	for first := range set.Cubes() {
		cube = slices.Clone(first)
		break
	}
	budget.Check(l.m.Err())
	if len(cube) == 0 {
		return "any input"
	}
	slices.SortFunc(cube, func(a, b bdd.Literal) int { return l.propOf[a.Var] - l.propOf[b.Var] })
	literals := make([]string, len(cube))
	for i, literal := range cube {
		if literals[i] = syntax.QuoteName(l.props[l.propOf[literal.Var]]); !literal.Value {
			literals[i] = "!" + literals[i]
		}
	}
	return "the input " + scan.Abbreviate(strings.Join(literals, " & "), 120)
}
