package coloured

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// A cycleSearch finds the cycles whose colours satisfy a condition, after Baier
// and others, "Generic Emptiness Check for Fun and Profit". Conditions are
// diagrams with a variable for each colour.
type cycleSearch struct {
	*Automaton
	d *dd.Store
}

func (a *Automaton) search(meter *budget.Meter) (cycleSearch, dd.Ref) {
	d := dd.NewStore(meter)
	for range a.Count {
		d.NewVar()
	}
	var diagram func(Condition) dd.Ref
	diagram = func(c Condition) dd.Ref {
		if meter.Tick(1); c.Operands == nil {
			return d.Var(uint32(c.Colour)).NotIf(c.Negated)
		}
		all := dd.True
		for _, operand := range c.Operands {
			all = d.And(all, diagram(operand))
		}
		return all.NotIf(c.Negated)
	}
	return cycleSearch{a, d}, diagram(a.Condition)
}

// onCycles marks some states, among them one of every component that has a
// cycle which satisfies condition, and none of another.
func (s cycleSearch) onCycles(condition dd.Ref) []bool {
	found := make([]bool, len(s.Roots))
	s.mark(found, slices.Repeat([]bool{true}, len(s.Roots)), condition)
	return found
}

// mark looks at the cycles within allowed. A cycle through a whole component sees
// all its colours. If that fails, only avoiding a colour that can do harm may help.
func (s cycleSearch) mark(found, allowed []bool, condition dd.Ref) {
	d, open := s.d, make([]bool, len(s.Roots))
	part := *s.Automaton.Automaton
	part.Roots = slices.Clone(part.Roots)
	for state, ok := range allowed {
		if !ok {
			part.Roots[state] = automaton.Leaf(state)
		}
	}
	harmful := -1
	release := d.Meter.Mark()
	var components [][]int
	part.Components(d.Meter, func(c automaton.Component) {
		if c.Recurrent && allowed[c.States[0]] {
			components = append(components, slices.Clone(c.States))
		}
	})
	release()
	for _, states := range components {
		holds, colour := s.judge(states, condition)
		for _, state := range states {
			found[state], open[state] = found[state] || holds, !holds && colour >= 0
		}
		if !holds {
			harmful = max(harmful, colour)
		}
	}
	if harmful < 0 {
		return
	}
	seen := d.Var(uint32(harmful))
	s.mark(found, open, d.And(condition, seen))
	for state, colours := range s.Colours {
		open[state] = open[state] && !slices.Contains(colours, harmful)
	}
	s.mark(found, open, d.Restrict(condition, seen.Not()))
}

// judge reports whether all the colours of states satisfy condition, and returns
// one of them whose absence could help, or -1.
func (s cycleSearch) judge(states []int, condition dd.Ref) (holds bool, harmful int) {
	d, seen := s.d, make([]bool, s.Count)
	for _, state := range states {
		d.Meter.Tick(1 + len(s.Colours[state]))
		for _, colour := range s.Colours[state] {
			seen[colour] = true
		}
	}
	for colour, present := range seen {
		if !present {
			condition = d.Restrict(condition, d.Var(uint32(colour)).Not())
		}
	}
	whole, harmful := condition, -1
	for colour := range seen {
		v := d.Var(uint32(colour))
		if whole = d.Restrict(whole, v); d.And(d.Restrict(condition, v.Not()), d.Restrict(condition, v).Not()) != dd.False {
			harmful = colour
		}
	}
	return whole == dd.True, harmful
}

// example returns a set of colours that satisfies condition, which is not false.
func (s cycleSearch) example(condition dd.Ref) (colours []int) {
	for !condition.IsConstant() {
		colour := int(s.d.Level(condition))
		lo, hi := s.d.Branches(condition)
		if condition = lo; lo == dd.False {
			condition, colours = hi, append(colours, colour)
		}
	}
	return colours
}
