package tabulate

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/automata/render"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// Graph returns the source of the minimal machine of a controller, which has an
// edge for each successor and valuation of the outputs.
func Graph(controller *circuit.MachineHandle) func(*budget.Meter) *render.Graph {
	return func(meter *budget.Meter) *render.Graph {
		if controller == nil {
			budget.Stop(errors.New("the controller is nil"))
		}
		m := withOneRestingState(meter, controller.Machine())
		g := &render.Graph{Kind: render.Controller, Inputs: m.Inputs, Outputs: m.Outputs}
		if !meter.Attempt(MaxSteps, func() {
			e := newExplorer(meter, m)
			g.States = e.statesOf(automaton.Minimize(meter, e.run()))
		}) {
			refuse("listing its states takes more than %d steps", MaxSteps)
		}
		return g
	}
}

func (e *explorer) statesOf(a *automaton.Automaton) []render.State {
	var vertices []int
	number := make([]int, len(a.Roots))
	for v, root := range a.Roots {
		if a.Accepting[v] && (root.IsLeaf() || int(a.Nodes[root].Prop) < len(e.inputs)) {
			number[v], vertices = len(vertices), append(vertices, v)
		}
	}
	valuations := e.valuations()
	edgesOf := label.Edges(e.meter, a, e.inputs)
	states := make([]render.State, len(vertices))
	for i, v := range vertices {
		s := &states[i]
		for _, edge := range edgesOf(v) {
			move := a.Nodes[a.Roots[edge.To]]
			values := valuations[int(move.Prop)-len(e.inputs)]
			edge.To = number[move.Hi.State()]
			e.meter.Hold(64)
			e.meter.Tick(4 + len(values)) // what printing it will take
			s.Marked, s.Edges = values[0], append(s.Edges, render.Edge{Edge: edge, Outputs: values[1:]})
		}
		slices.SortStableFunc(s.Edges, func(x, y render.Edge) int { return cmp.Compare(x.To, y.To) })
	}
	return states
}

func (e *explorer) valuations() [][]bool {
	valuations := make([][]bool, len(e.outputs.vectors))
	for i, vector := range e.outputs.vectors {
		e.meter.Tick(e.visible)
		valuations[i] = budget.Resize[bool](e.meter, nil, e.visible)
		for k := range valuations[i] {
			valuations[i][k] = vector.has(k)
		}
	}
	return valuations
}
