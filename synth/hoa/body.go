package hoa

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/render"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

func (f *file) body() {
	for f.Accept("State") {
		f.Expect(":")
		f.state()
	}
	if !f.acceptMarker("--END--") {
		f.Expected(`an edge, "State:" or "--END--"`)
	}
	if f.Token.Text == "HOA" {
		f.Failf(f.Token.Offset, "a second automaton starts here; the file must hold one controller")
	}
	if f.Token.Kind != scan.End {
		f.Expected(`nothing after "--END--"`)
	}
}

func (f *file) state() {
	shared, hasShared := f.label()
	s := &state{number: f.integer("the number of a state")}
	if f.checkState(s.number); f.states[s.value] != nil {
		f.Failf(s.at, "state %d is listed twice", s.value)
	}
	f.states[s.value] = s
	if f.Token.Kind == scan.Quoted {
		s.goal = f.Next().Name() == render.GoalName
	}
	ofState := f.marks(nil)

	explicit := !hasShared && f.Token.Text == "["
	for f.Token.Text == "[" || f.atInteger() {
		e := edge{label: shared, at: f.Token.Offset}
		if f.edges++; f.edges > MaxEdges {
			f.tooLarge(e.at, "edges", MaxEdges)
		}
		if own, ok := f.label(); ok != explicit {
			f.Failf(e.at, "either state %d has a label, or all its edges have, or nothing has", s.value)
		} else if ok {
			e.label = own
		}
		e.to = f.target()
		f.checkState(e.to)
		for _, set := range f.marks(ofState) {
			f.marked[set]++
		}
		s.edges = budget.Append(f.meter, s.edges, e)
	}
	if !explicit && !hasShared && len(s.edges) > 0 {
		f.labelImplicitly(s)
	}
}

func (f *file) labelImplicitly(s *state) {
	if len(s.edges) != 1<<min(len(f.props), 30) {
		f.Failf(s.at, "without labels, state %d needs 2^%d edges, one for each letter, but it has %d", s.value, len(f.props), len(s.edges))
	}
	for i := range s.edges {
		s.edges[i].label = f.letter(i)
	}
}

func (f *file) target() number {
	to := f.integer("the number of a state")
	if f.Token.Text == "&" {
		f.Failf(f.Token.Offset, "this automaton is no controller: it branches universally")
	}
	return to
}

func (f *file) checkState(s number) {
	if s.value >= MaxStates {
		f.tooLarge(s.at, "states", MaxStates)
	}
	if s.value >= f.stateCount {
		f.Failf(s.at, "there is no state %d; States: declares %d, numbered from 0", s.value, f.stateCount)
	}
}

// marks reads acceptance sets, if there are any, and returns them with the inherited ones, each once.
func (f *file) marks(inherited []int) []int {
	if f.meter.Tick(len(inherited)); !f.Accept("{") {
		return inherited
	}
	sets := slices.Clone(inherited)
	for !f.Accept("}") {
		f.meter.Hold(48)
		sets = append(sets, f.integer(`an acceptance set or "}"`).value)
	}
	slices.Sort(sets)
	return slices.Compact(sets)
}
