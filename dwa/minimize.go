package dwa

import (
	"context"
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
)

// A State describes a state of an automaton that is given to [Minimize].
type State struct {
	Accepting bool
	Edges     []Edge
}

// An Edge leads to the state with index To on the letters that satisfy Guard,
// which must have no temporal operator. The zero Guard is true.
type Edge struct {
	Guard ltlf.Formula
	To    int
}

// Minimize returns the minimal automaton with the language of the given one,
// which starts in states[0]. A letter that no edge of a state admits leads to a
// rejecting sink. It is an error if the part that can be reached is not
// deterministic or not weak.
//
// Once the guards are diagrams, it takes time O(n log n) for size n, by
// Löding's algorithm. The other functions of this package minimize by themselves.
func Minimize(ctx context.Context, states []State) (*DWA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DWA {
		props := syntax.Props(syntax.New(syntax.And, checkedGuards(meter, states)...))
		t := newTable(meter, states, props)
		a := t.Run(0, t.expand)
		if accepting, rejecting, mixed := weak.Mixed(meter, a); mixed {
			budget.Stop(fmt.Errorf("the automaton is not weak: accepting state %d and rejecting state %d lie on a cycle",
				t.Keys()[accepting], t.Keys()[rejecting]))
		}
		return wrap(weak.Minimize(meter, a), props)
	})
}

func checkedGuards(meter *budget.Meter, states []State) (guards []*syntax.Node) {
	if len(states) == 0 {
		budget.Stop(errors.New("the automaton has no state"))
	}
	for i, s := range states {
		for _, e := range s.Edges {
			guard := syntax.Handle(e.Guard).Node()
			if meter.Tick(1); e.To < 0 || e.To >= len(states) {
				budget.Stop(fmt.Errorf("state %d has an edge to state %d, which does not exist", i, e.To))
			}
			if guard.Kinds != 0 {
				budget.Stop(fmt.Errorf("state %d has the guard %s, which has a temporal operator", i, syntax.Abbreviate(guard)))
			}
			guards = append(guards, guard)
		}
	}
	return guards
}

// A table makes the diagrams of a list of states. Below the propositions it has
// a variable for each state, so the transitions of a state are the disjunction
// of guard & target over its edges.
type table struct {
	*automaton.Explorer[int]
	states    []State
	d         *dd.Store
	props     map[string]uint32
	converted map[dd.Ref]automaton.Ref
}

const rejectingSink = -1

func newTable(meter *budget.Meter, states []State, props []string) *table {
	t := &table{automaton.NewExplorer[int](meter), states, dd.NewStore(meter), map[string]uint32{}, map[dd.Ref]automaton.Ref{}}
	for _, name := range props {
		t.props[name] = t.d.NewVar()
	}
	for range states {
		t.d.NewVar()
	}
	return t
}

func (t *table) expand(state int) (automaton.Ref, bool) {
	if state == rejectingSink {
		return t.Leaf(rejectingSink), false
	}
	transitions := dd.False
	for _, e := range t.states[state].Edges {
		transitions = t.d.Or(transitions, t.d.And(t.guard(e.Guard), t.d.Var(uint32(len(t.props)+e.To))))
	}
	return t.convert(state, transitions), t.states[state].Accepting
}

func (t *table) guard(f ltlf.Formula) dd.Ref {
	names := f.Props()
	fold := unfold.Boolean(t.d, func(prop term.Term) dd.Ref { return t.d.Var(t.props[names[prop.Prop()]]) })
	return fold.Of(term.Import(t.d.Meter, syntax.Handle(f).Node(), names, false))
}

func (t *table) convert(state int, f dd.Ref) automaton.Ref {
	r, known := t.converted[f]
	if known {
		return r
	}
	target := func(f dd.Ref) int { return int(t.d.Level(f)) - len(t.props) }
	switch lo, hi := t.d.Branches(f); {
	case f == dd.False:
		r = t.Leaf(rejectingSink)
	case target(f) < 0:
		r = t.Node(int32(t.d.Level(f)), t.convert(state, lo), t.convert(state, hi))
	case lo == dd.False:
		r = t.Leaf(target(f))
	default:
		budget.Stop(fmt.Errorf("the automaton is not deterministic: one letter leads from state %d to both %d and %d",
			state, target(f), target(lo)))
	}
	t.d.Meter.Hold(24)
	t.converted[f] = r
	return r
}
