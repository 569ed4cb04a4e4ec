// Package tabulate turns a controller's circuit into its minimal explicit machine.
//
// It expands one state at a time, as a diagram over the inputs whose leaves are
// moves: a value for each output, and a successor. To reuse the minimization of
// automata, a move is a state as well. It tests a proposition of its own for
// its outputs, and leads to the successor or else to the only rejecting state.
package tabulate

import (
	"encoding/binary"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dd"
)

// A vertex is a move, a state if it has no outputs, or the sink if it has neither.
type vertex struct{ outputs, state int32 }

const none = -1

type explorer struct {
	*automaton.Explorer[vertex]
	*cofactorer
	meter *budget.Meter

	// wires are the goal, the outputs, and the next values of the latches. With
	// the goal among a move's outputs, no state before it merges with one after.
	wires           []circuit.Wire
	visible         int // how many wires are not latches' next values
	outputs, states *numbering
	edges           int

	// In the present state, a wire is one of its distinct functions, or constant.
	sources []source
	values  []bool
	memo    map[string]automaton.Ref
	pool    []dd.Ref
	key     []byte
}

type source struct {
	function int32 // or none for false
	negated  bool
}

func newExplorer(meter *budget.Meter, m *circuit.Machine) *explorer {
	e := &explorer{
		Explorer: automaton.NewExplorer[vertex](meter), cofactorer: newCofactorer(meter, m), meter: meter,
		wires: append([]circuit.Wire{m.Goal}, m.Drivers...), visible: 1 + len(m.Drivers),
		outputs: newNumbering(meter), states: newNumbering(meter),
	}
	for _, node := range e.latches {
		e.wires = append(e.wires, m.Circuit[node].A)
	}
	e.sources, e.values = make([]source, len(e.wires)), make([]bool, len(e.wires))
	return e
}

func (e *explorer) run() *automaton.Automaton {
	return e.Run(vertex{none, e.states.of(make([]bool, len(e.latches)))}, func(v vertex) (automaton.Ref, bool) {
		switch {
		case v.state == none:
			return e.Leaf(v), false
		case v.outputs == none:
			return e.expand(e.states.vectors[v.state]), true
		}
		return e.Node(int32(len(e.inputs))+v.outputs, e.Leaf(vertex{none, none}), e.Leaf(vertex{none, v.state})), true
	})
}

const stateTooLarge = "the transitions of one state need more than %d diagram nodes"

func (e *explorer) expand(state bits) automaton.Ref {
	e.enter(state)
	e.pool, e.memo = e.pool[:0], map[string]automaton.Ref{}
	// Gates on the way may have much larger diagrams than the wires themselves.
	if !e.meter.Attempt(256*MaxStateNodes+16*int64(len(e.circuit)), e.findFunctions) {
		refuse(stateTooLarge, MaxStateNodes)
	}
	functions := e.pool
	transitions := e.split(functions)
	e.meter.Hold(-int64(len(e.memo)) * memoBytes(functions))
	return transitions
}

func (e *explorer) findFunctions() {
	index := map[dd.Ref]int32{dd.False: none}
	for i, w := range e.wires {
		f := e.of(w)
		plain := f.NotIf(f.AtZero())
		if _, ok := index[plain]; !ok {
			index[plain], e.pool = int32(len(e.pool)), append(e.pool, plain)
		}
		e.sources[i] = source{index[plain], f.AtZero()}
	}
}

func memoBytes(functions []dd.Ref) int64 { return 32 + 4*int64(len(functions)) }

// split returns the one diagram that decides all the functions.
func (e *explorer) split(functions []dd.Ref) automaton.Ref {
	e.meter.Tick(8 + len(functions))
	e.key = e.key[:0]
	level := uint32(dd.Bottom)
	for _, f := range functions {
		e.key, level = binary.LittleEndian.AppendUint32(e.key, uint32(f)), min(level, e.d.Level(f))
	}
	result, ok := e.memo[string(e.key)]
	if ok {
		return result
	}
	e.meter.Hold(memoBytes(functions))
	key := string(e.key)
	if level == dd.Bottom {
		result = e.move(functions)
	} else {
		result = e.Node(int32(level), e.branch(functions, level, false), e.branch(functions, level, true))
	}
	if e.memo[key] = result; len(e.memo) > MaxStateNodes {
		refuse(stateTooLarge, MaxStateNodes)
	}
	return result
}

func (e *explorer) branch(functions []dd.Ref, level uint32, value bool) automaton.Ref {
	start := len(e.pool)
	for _, f := range functions {
		if e.d.Level(f) == level {
			lo, hi := e.d.Branches(f)
			if f = lo; value {
				f = hi
			}
		}
		e.pool = budget.Append(e.meter, e.pool, f)
	}
	result := e.split(e.pool[start:])
	e.pool = e.pool[:start]
	return result
}

func (e *explorer) move(constants []dd.Ref) automaton.Ref {
	e.meter.Tick(32 + len(e.wires)/2)
	for i, s := range e.sources {
		e.values[i] = s.negated != (s.function != none && constants[s.function] == dd.True)
	}
	v := vertex{e.outputs.of(e.values[:e.visible]), e.states.of(e.values[e.visible:])}
	if len(e.states.vectors) > MaxStates {
		refuse("it has more than %d states before minimization", MaxStates)
	}
	if e.edges++; e.edges > MaxEdges {
		refuse("it has more than %d edges before minimization", MaxEdges)
	}
	return e.Leaf(v)
}
