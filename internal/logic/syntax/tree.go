// Package syntax holds formulas as they are written: the one tree behind
// ltlf.Formula and ltlfplus.Formula, with its parser, printer and evaluators.
package syntax

import "math"

// An Op is the operator at the root of a tree.
type Op uint8

// The operators. And and Or take two or more operands.
const (
	True Op = iota
	False
	Prop
	Not
	And
	Or
	Xor
	Implies
	Iff

	Next // weak
	StrongNext
	Eventually
	Always
	Until
	Release
	WeakUntil
	StrongRelease

	Yesterday // strong
	WeakYesterday
	Once
	Historically
	Since

	NextN // X[n]
	StrongNextN
	EventuallyWithin // F[a:b]
	StrongEventuallyWithin
	AlwaysWithin
	StrongAlwaysWithin
	YesterdayN
	WeakYesterdayN
	OnceWithin
	HistoricallyWithin
	UntilWithin // U[a:b]
	StrongUntilWithin
	SinceWithin

	All        // A
	Some       // E
	Recurring  // AE
	Persisting // EA
	LTL        // its operand, read over the infinite trace
)

// Kinds is a set of the kinds of operator that occur in a tree.
type Kinds uint8

// The kinds of operator.
const (
	Future Kinds = 1 << iota
	Past
	Quantifier
	// FutureUnderPast marks a tree that no automaton is built for.
	FutureUnderPast
	// BadBounds marks a tree with a bound that is negative or above MaxBound, or two in the wrong order.
	BadBounds
)

// Kind returns the kind of op; Boolean operators have none.
func (op Op) Kind() Kinds {
	switch {
	case op >= All:
		return Quantifier
	case op == UntilWithin, op == StrongUntilWithin:
		return Future
	case op >= YesterdayN, Yesterday <= op && op <= Since:
		return Past
	case op >= Next:
		return Future
	}
	return 0
}

// A Node is an immutable formula. Trees may share nodes, so a walk that must
// stay linear remembers the nodes it has seen.
type Node struct {
	Op    Op
	Kinds Kinds
	Depth int32  // 0 for a leaf
	Size  int32  // the number of nodes if none were shared, at most math.MaxInt32
	Line  int32  // where it was written, or 0 if that is not known. Equal ignores it
	Hash  uint64 // of the structure, so that unequal trees differ at once
	Name  string // of a Prop
	Args  []*Node
	// Bounds is nil unless Op is bounded.
	Bounds *Bounds
	// Source is the LTL formula that this root was converted from, or nil. Equal ignores it.
	Source *Node
}

// New returns op applied to args, which it keeps. An And or Or of one operand
// is that operand, and of none its neutral constant.
func New(op Op, args ...*Node) *Node {
	if op == And || op == Or {
		switch len(args) {
		case 0:
			return Constant(op == And)
		case 1:
			return args[0]
		}
	}
	n := &Node{Op: op, Args: args, Size: 1, Hash: mix(0, uint64(op))}
	for _, arg := range args {
		n.Kinds |= arg.Kinds
		n.Depth = max(n.Depth, arg.Depth+min(1, math.MaxInt32-arg.Depth))
		n.Size += min(arg.Size, math.MaxInt32-n.Size)
		n.Hash = mix(n.Hash, arg.Hash)
	}
	if op.Kind() == Past && n.Kinds&Future != 0 {
		n.Kinds |= FutureUnderPast
	}
	n.Kinds |= op.Kind()
	return n
}

// NewProp returns the proposition called name.
func NewProp(name string) *Node {
	n := New(Prop)
	n.Name = name
	for i := range len(name) {
		n.Hash = mix(n.Hash, uint64(name[i]))
	}
	return n
}

// Constant returns true or false.
func Constant(value bool) *Node {
	if value {
		return New(True)
	}
	return New(False)
}

// AtLast returns F(last & n), which reads n at the last position of a trace.
func AtLast(n *Node) *Node {
	return New(Eventually, New(And, New(Next, New(False)), n))
}

// Anchored returns the formula that means at the first position what n means
// by itself: one with past operators and no future ones is read at the last.
func Anchored(n *Node) *Node {
	if n.isPurePast() {
		return AtLast(n)
	}
	return n
}

func (n *Node) isPurePast() bool { return n.Kinds&^BadBounds == Past }

// Unanchored undoes Anchored.
func Unanchored(n *Node) *Node {
	if n.Op == Eventually && len(n.Args[0].Args) == 2 {
		if past := n.Args[0].Args[1]; Equal(Anchored(past), n) {
			return past
		}
	}
	return n
}

// Props returns the propositions of n in order of first occurrence.
func Props(n *Node) []string {
	var names []string
	named, seen := map[string]bool{}, map[*Node]bool{}
	var walk func(*Node)
	walk = func(n *Node) {
		if n.Op == Prop && !named[n.Name] {
			named[n.Name] = true
			names = append(names, n.Name)
		}
		// Shallow nodes are cheaper to walk again than to remember.
		if n.Depth > 2 || len(n.Args) > 4 {
			if seen[n] {
				return
			}
			seen[n] = true
		}
		for _, arg := range n.Args {
			walk(arg)
		}
	}
	walk(n)
	return names
}

func mix(h, x uint64) uint64 {
	h = (h ^ (x + 0x632BE59BD9B4E019)) * 0x9E3779B97F4A7C15
	return h ^ h>>29
}
