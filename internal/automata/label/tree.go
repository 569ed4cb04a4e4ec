package label

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// List returns the edges of every state of a, each made by edge from a guard
// in the form of the public formulas.
func List[E any](meter *budget.Meter, a automaton.Named, edge func(guard syntax.Handle, to int) E) [][]E {
	edgesOf, trees := OfNamed(meter, a), converter{meter, a.Props, map[*Formula]*syntax.Node{}}
	list := budget.Resize[[]E](meter, nil, len(a.Roots))
	for state := range list {
		for _, e := range edgesOf(state) {
			list[state] = budget.Append(meter, list[state], edge(syntax.Wrap(trees.tree(e.Guard)), e.To))
		}
	}
	return list
}

// A converter makes trees that share what the formulas share.
type converter struct {
	meter *budget.Meter
	names []string
	memo  map[*Formula]*syntax.Node
}

func (c converter) tree(f *Formula) *syntax.Node {
	n, ok := c.memo[f]
	if ok {
		return n
	}
	c.meter.Hold(formulaBytes)
	switch {
	case f.Op == And:
		n = syntax.New(syntax.And, c.appendOperands(nil, f)...)
	case f.Op == Or:
		n = syntax.New(syntax.Or, c.appendOperands(nil, f)...)
	case f.Negated:
		n = syntax.New(syntax.Not, syntax.NewProp(c.names[f.Prop]))
	default:
		n = syntax.NewProp(c.names[f.Prop])
	}
	c.memo[f] = n
	return n
}

// appendOperands flattens a chain, which would else print as a & (b & c).
func (c converter) appendOperands(operands []*syntax.Node, f *Formula) []*syntax.Node {
	for _, arg := range f.Args {
		if c.meter.Tick(1); arg.Op == f.Op {
			operands = c.appendOperands(operands, arg)
		} else {
			operands = budget.Append(c.meter, operands, c.tree(arg))
		}
	}
	return operands
}
