package diagram

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Decoder turns diagrams into gates, a few for each node. The diagrams must
// not change while it is in use.
type Decoder struct {
	b *circuit.Builder
	// wires holds the value of each known variable. The others are to be chosen.
	wires map[bdd.Var]circuit.Wire

	index map[bdd.Func]int32
	nodes []decoded // children first
}

type decoded struct {
	v      bdd.Var
	lo, hi int32
	// possible tells whether some choice makes the node's function true.
	possible circuit.Wire
}

// NewDecoder returns a decoder that reads variables from the given wires.
func NewDecoder(b *circuit.Builder, m *bdd.Manager, wires map[bdd.Var]circuit.Wire) *Decoder {
	return &Decoder{
		b: b, wires: wires, index: map[bdd.Func]int32{m.False(): 0, m.True(): 1},
		nodes: []decoded{{possible: circuit.False}, {possible: circuit.True}},
	}
}

// Wire returns the value of f, with unknown variables quantified existentially.
func (d *Decoder) Wire(f bdd.Func) circuit.Wire {
	i := d.decode(f)
	return d.nodes[i].possible
}

// Known is Wire for a function whose variables are all known, which can share gates with its negation.
func (d *Decoder) Known(f bdd.Func) circuit.Wire {
	budget.Check(f.Manager().Err()) // as in decode
	if i, ok := d.index[f]; ok {
		return d.nodes[i].possible
	}
	if i, ok := d.index[f.Not()]; ok {
		return d.nodes[i].possible.Not()
	}
	v, low, high, ok := f.Branches()
	if !ok {
		budget.Stop(f.Manager().Err())
	}
	lo, hi := d.Known(low), d.Known(high)
	d.b.Meter.Hold(48)
	d.index[f], d.nodes = int32(len(d.nodes)), budget.Append(d.b.Meter, d.nodes, decoded{possible: d.b.If(d.wires[v], hi, lo)})
	return d.nodes[len(d.nodes)-1].possible
}

func (d *Decoder) decode(f bdd.Func) int32 {
	budget.Check(f.Manager().Err()) // a manager that has failed returns false for everything
	if i, ok := d.index[f]; ok {
		return i
	}
	v, low, high, ok := f.Branches()
	if !ok {
		budget.Stop(f.Manager().Err())
	}
	n := decoded{v: v, lo: d.decode(low), hi: d.decode(high)}
	lo, hi := d.nodes[n.lo].possible, d.nodes[n.hi].possible
	if w, known := d.wires[v]; known {
		n.possible = d.b.If(w, hi, lo)
	} else {
		n.possible = d.b.Or(hi, lo)
	}
	d.b.Meter.Hold(48)
	d.b.Meter.Tick(4)
	d.index[f], d.nodes = int32(len(d.nodes)), budget.Append(d.b.Meter, d.nodes, n)
	return d.index[f]
}

// Choose returns values for the unknown variables that satisfy relation
// whenever any do. Where either value would serve, a variable takes the one
// that preferred gives it, or false. Variables that are missing from the
// result are false.
//
// This is Kukula and Shiple's construction: one pass up the diagram finds the
// nodes that can be satisfied, and one pass down follows a path through them.
// It is linear in the diagram; a function for each variable need not be.
func (d *Decoder) Choose(relation bdd.Func, preferred map[bdd.Var]circuit.Wire) map[bdd.Var]circuit.Wire {
	b, root := d.b, d.decode(relation)
	onPath := make([]circuit.Wire, len(d.nodes))
	onPath[root] = circuit.True
	chosen, tested := map[bdd.Var]circuit.Wire{}, map[bdd.Var]circuit.Wire{}
	for i := root; i > 1; i-- {
		n := d.nodes[i]
		high, known := d.wires[n.v]
		switch {
		case n.lo == 0 || n.hi == 0: // a path that can succeed takes the other branch
			high = circuit.Constant(n.lo == 0)
		case !known && preferred == nil:
			high = d.nodes[n.lo].possible.Not()
		case !known:
			high = b.If(preferred[n.v], d.nodes[n.hi].possible, d.nodes[n.lo].possible.Not())
		}
		if !known {
			chosen[n.v] = b.Or(chosen[n.v], b.And(onPath[i], high))
			if preferred != nil {
				tested[n.v] = b.Or(tested[n.v], onPath[i])
			}
		}
		if n.hi > 1 {
			onPath[n.hi] = b.Or(onPath[n.hi], b.And(onPath[i], high))
		}
		if n.lo > 1 {
			onPath[n.lo] = b.Or(onPath[n.lo], b.And(onPath[i], high.Not()))
		}
	}
	for _, v := range slices.Sorted(maps.Keys(preferred)) {
		chosen[v] = b.Or(chosen[v], b.And(tested[v].Not(), preferred[v]))
	}
	return chosen
}
