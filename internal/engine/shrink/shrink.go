// Package shrink makes a winning circuit smaller by any change that still wins.
//
// The freedom in a specification is far greater than that in one strategy: an
// arbiter may ignore its requests and take turns. So the search proposes a
// smaller circuit, rejects it quickly if it loses one of some traces, and
// model-checks what is left. A counterexample joins the traces. Only a circuit
// that has been model-checked is ever returned.
package shrink

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A design is a circuit that reads the environment's propositions, and drives the system's.
type design struct {
	nodes   circuit.Circuit
	drivers []circuit.Wire
}

// A search walks down from a winning design through ever smaller ones.
type search struct {
	meter  *budget.Meter
	inputs int
	moore  bool
	// automaton reads all propositions, and accepts the runs that the system loses.
	automaton circuit.Circuit
	failure   latch.Operand
	sets      []circuit.Wire // of failure, and last the states from which the system cannot lose
	traces    *traces

	proven  design          // the smallest that has been model-checked
	refuted map[uint64]bool // fingerprints of designs that the traces did not catch
}

// Circuit returns a circuit that wins t as the given one does, with at most as
// many latches and gates. Its drivers are for all the system's propositions.
func Circuit(setting problem.Setting, t term.Term, c circuit.Circuit, drivers []circuit.Wire, work int64) (circuit.Circuit, []circuit.Wire) {
	meter := setting.Terms.Meter
	s := &search{meter: meter, inputs: setting.Inputs, moore: setting.First == problem.System, proven: design{c, drivers}, refuted: map[uint64]bool{}}
	if c.Cost() == 0 {
		return c, drivers
	}
	defer meter.Mark()()
	meter.Spare(work, func() {
		b := circuit.NewBuilder(meter)
		condition := latch.New(setting.Terms, b, b.Input).Patient().Condition(t.Not())
		s.failure = condition.Accept
		s.automaton, s.sets = b.Nodes.Compact(meter, append(condition.Sets, condition.Lost))
		s.traces = newTraces(s)
		s.descend()
	})
	return s.proven.nodes, s.proven.drivers
}

// A step is a design on the way down, and how far the search for changes had come.
type step struct {
	design
	cursor cursor
}

// firstStride is the number of steps before the first check. More saves checks, and
// wastes more steps when one fails.
const firstStride = 4

// descend takes a stride of steps on trust before it checks, and twice as many after each success.
func (s *search) descend() {
	path, stride := []step{{design: s.proven}}, firstStride
	for {
		for len(path) <= stride {
			next, ok := s.improve(&path[len(path)-1])
			if !ok {
				break
			}
			path = append(path, next)
		}
		last := len(path) - 1
		if last == 0 {
			return
		}
		prefix, loop, wins := s.check(path[last].design)
		if wins {
			s.proven, path, stride = path[last].design, path[last:], 2*stride
			continue
		}
		s.traces.add(prefix, loop)
		baseline := s.traces.losses(s.proven)
		caught := slices.IndexFunc(path, func(p step) bool { return s.traces.losses(p.design)&^baseline != 0 })
		if caught > 0 {
			path = path[:caught]
		} else { // the traces are too short to show the fault, so bisect for it
			s.refuted[path[last].fingerprint()] = true
			path, stride = path[:last/2+1], max(1, last/2)
		}
	}
}

// check returns the inputs of a run that d loses, unless it wins all.
func (s *search) check(d design) (prefix, loop [][]bool, wins bool) {
	defer s.meter.Mark()()
	b := circuit.NewBuilder(s.meter)
	drivers := b.Include(d.nodes, d.drivers, b.Input)
	sets := b.Include(s.automaton, s.sets, func(prop int) circuit.Wire {
		if prop < s.inputs {
			return b.Input(prop)
		}
		return drivers[prop-s.inputs]
	})
	closed, roots := b.Nodes.Compact(s.meter, slices.Concat(sets, drivers))
	model := modelcheck.New(s.meter, closed, roots[:len(sets)], roots[len(sets):])
	model.Explore(model.Roots[len(sets)-1].Not())
	run := model.Accepted(s.failure)
	if run == nil {
		return nil, nil, true
	}
	letters := make([][]bool, len(run.Steps))
	for step, values := range run.Steps {
		letters[step] = make([]bool, s.inputs)
		for i, v := range model.Inputs {
			letters[step][model.Labels[i]] = values[v]
		}
	}
	return letters[:run.Loop], letters[run.Loop:], false
}

// fingerprint is a hash of d. A collision only passes over a design.
func (d design) fingerprint() (h uint64) {
	mix := func(x uint64) { h = (h ^ h>>29 + x + 1) * 0x9E3779B97F4A7C15 }
	for _, n := range d.nodes {
		mix(uint64(n.Kind)<<62 | uint64(n.A)<<31 | uint64(n.B))
	}
	for _, w := range d.drivers {
		mix(uint64(w))
	}
	return h
}
