// Package circuit holds sequential and-inverter graphs. They are the latch
// form of automata, and the one form of controllers.
package circuit

import "github.com/ltlfplus/obligo/internal/budget"

// A Wire is the output of a node, negated if its lowest bit is set.
type Wire uint32

// The constant wires.
const (
	False Wire = 0
	True  Wire = 1
)

// Not returns the negation of w.
func (w Wire) Not() Wire { return w ^ 1 }

// NotIf returns w, negated if negate is set.
func (w Wire) NotIf(negate bool) Wire {
	if negate {
		return w ^ 1
	}
	return w
}

// Negated reports whether w is the negation of its node.
func (w Wire) Negated() bool { return w&1 == 1 }

// Node returns the index of the node that drives w.
func (w Wire) Node() int { return int(w >> 1) }

// Of returns the plain wire of a node.
func Of(node int) Wire { return Wire(node) << 1 }

// Constant returns True or False.
func Constant(value bool) Wire { return False.NotIf(value) }

// A Kind says what a node is.
type Kind uint8

// The kinds of node.
const (
	Zero  Kind = iota // node 0 alone
	Input             // A is the caller's label for it
	Latch             // starts false; A is its next value
	Gate              // the conjunction of A and B, which are earlier nodes
)

// A Node is an input, a latch or a gate.
type Node struct {
	Kind Kind
	A, B Wire
}

// A Circuit is a list of nodes in which every gate follows its operands.
type Circuit []Node

// Label returns the label that an input was made with.
func (n Node) Label() int { return int(n.A) }

// A Builder makes a circuit in which no gate occurs twice.
type Builder struct {
	Meter  *budget.Meter
	Nodes  Circuit
	gates  []uint32 // open-addressed table of gates
	inputs map[int]Wire
}

// NewBuilder returns a builder of an empty circuit.
func NewBuilder(meter *budget.Meter) *Builder {
	b := &Builder{Meter: meter, inputs: map[int]Wire{}}
	b.gates = budget.Resize(meter, b.gates, 64)
	b.add(Node{})
	return b
}

func (b *Builder) add(n Node) Wire {
	b.Meter.Tick(1)
	b.Nodes = budget.Append(b.Meter, b.Nodes, n)
	if 2*len(b.Nodes) > len(b.gates) {
		b.Meter.Hold(4 * int64(len(b.gates)))
		b.gates = make([]uint32, 2*len(b.gates))
		for i, old := range b.Nodes {
			if b.Meter.Tick(1); old.Kind == Gate {
				*b.slot(old) = uint32(i)
			}
		}
	}
	return Of(len(b.Nodes) - 1)
}

func (b *Builder) slot(gate Node) *uint32 {
	mask := uint64(len(b.gates) - 1)
	for i := (uint64(gate.A)<<32 | uint64(gate.B)) * 0x9E3779B97F4A7C15 >> 32; ; i++ {
		if s := &b.gates[i&mask]; *s == 0 || b.Nodes[*s] == gate {
			return s
		}
	}
}

// Input returns the input with the given label, making it if it is new.
func (b *Builder) Input(label int) Wire {
	w, ok := b.inputs[label]
	if !ok {
		w = b.add(Node{Kind: Input, A: Wire(label)})
		b.inputs[label] = w
	}
	return w
}

// Latch returns a new latch, whose next value SetNext must supply.
func (b *Builder) Latch() Wire { return b.add(Node{Kind: Latch}) }

// Register is Latch for one bit of a variable. It runs as any latch does. Its B
// is true, which tells the order of diagrams to place it as freely as an input.
func (b *Builder) Register() Wire { return b.add(Node{Kind: Latch, B: True}) }

// IsRegister reports whether n comes from Builder.Register.
func (n Node) IsRegister() bool { return n.Kind == Latch && n.B == True }

// SetNext sets the next value of a latch.
func (b *Builder) SetNext(latch, next Wire) { b.Nodes[latch.Node()].A = next }

// Delay returns a new latch that holds what w was one step ago.
func (b *Builder) Delay(w Wire) Wire { return b.add(Node{Kind: Latch, A: w}) }

// And returns the conjunction of x and y.
func (b *Builder) And(x, y Wire) Wire {
	x, y = min(x, y), max(x, y)
	switch x {
	case False, y.Not():
		return False
	case True, y:
		return y
	}
	gate := Node{Gate, x, y}
	s := b.slot(gate)
	if *s != 0 {
		return Of(int(*s))
	}
	*s = uint32(len(b.Nodes))
	return b.add(gate)
}

// Or returns the disjunction of x and y.
func (b *Builder) Or(x, y Wire) Wire { return b.And(x.Not(), y.Not()).Not() }

// Xor returns the exclusive or of x and y.
func (b *Builder) Xor(x, y Wire) Wire { return b.If(x, y.Not(), y) }

// If returns then where cond holds, and otherwise elsewhere.
func (b *Builder) If(cond, then, otherwise Wire) Wire {
	switch {
	case then == otherwise:
		return then
	case then == True:
		return b.Or(cond, otherwise)
	case otherwise == True:
		return b.Or(cond.Not(), then)
	}
	return b.Or(b.And(cond, then), b.And(cond.Not(), otherwise))
}

// All returns the conjunction of wires.
func (b *Builder) All(wires ...Wire) Wire {
	all := True
	for _, w := range wires {
		all = b.And(all, w)
	}
	return all
}

// Select returns value(i) where a register, most significant bit first, holds
// i < n. Unused codes behave as some smaller one.
func (b *Builder) Select(register []Wire, n int, value func(int) Wire) Wire {
	return Select(register, n, value, b.If)
}

// Select is Builder.Select for any kind of Boolean function.
func Select[B, T any](register []B, n int, value func(int) T, choose func(bit B, hi, lo T) T) T {
	var from func(bits []B, base int) T
	from = func(bits []B, base int) T {
		if len(bits) == 0 {
			return value(base)
		}
		lo := from(bits[1:], base)
		if upper := base + 1<<(len(bits)-1); upper < n {
			return choose(bits[0], from(bits[1:], upper), lo)
		}
		return lo
	}
	return from(register, 0)
}
