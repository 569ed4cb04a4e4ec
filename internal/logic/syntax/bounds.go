package syntax

import (
	"strconv"
	"strings"
)

// Bounds are the distances, both included, at which a bounded operator looks.
// Those of X[n] and Y[n] are equal.
type Bounds struct{ From, To int }

// MaxBound is the largest bound. A bound is no nesting: a timer costs its logarithm,
// and a delay line at most the bound itself.
const MaxBound = 1_000_000

// Bounded reports whether op has bounds.
func (op Op) Bounded() bool { return NextN <= op && op <= SinceWithin }

// NewBounded returns the bounded operator op applied to operands: two for U and S, and else one.
func NewBounded(op Op, b Bounds, operands ...*Node) *Node {
	n := New(op, operands...)
	n.Bounds, n.Hash = &b, mix(mix(n.Hash, uint64(b.From)), uint64(b.To))
	if b.From < 0 || b.From > b.To || b.To > MaxBound {
		n.Kinds |= BadBounds
	}
	return n
}

// NewOpenEnded returns what op[from:] abbreviates, where op is an operator with a
// range: F[a:] f is X[a] F f, and f U[a:] g is G[0:a-1] f & X[a] (f U g).
func NewOpenEnded(op Op, from int, operands ...*Node) *Node {
	return postponed(op, from, operands, New(op.unbounded(), operands...))
}

// postponed returns the formula that starts rest at the near bound of op. U and S
// ask for their left operand on the way there.
func postponed(op Op, from int, operands []*Node, rest *Node) *Node {
	step, _ := op.Parts()
	later := NewBounded(boundedForm(step), Bounds{from, from}, rest)
	if len(operands) == 1 {
		return later
	}
	if from == 0 {
		return rest
	}
	meanwhile := AlwaysWithin
	if op == SinceWithin {
		meanwhile = HistoricallyWithin
	}
	return New(And, NewBounded(meanwhile, Bounds{0, from - 1}, operands[0]), later)
}

// unbounded returns the operator with a range, op, without that range.
func (op Op) unbounded() Op {
	switch op {
	case EventuallyWithin, StrongEventuallyWithin:
		return Eventually
	case AlwaysWithin, StrongAlwaysWithin:
		return Always
	case UntilWithin, StrongUntilWithin:
		return Until
	case OnceWithin:
		return Once
	case HistoricallyWithin:
		return Historically
	}
	return Since
}

// Parts returns what the bounded operator op abbreviates: the operator of one
// step, and the connective that joins the distances.
func (op Op) Parts() (step, join Op) {
	switch op {
	case NextN, AlwaysWithin:
		return Next, And
	case StrongNextN, StrongAlwaysWithin:
		return StrongNext, And
	case EventuallyWithin, UntilWithin:
		return Next, Or
	case StrongEventuallyWithin, StrongUntilWithin:
		return StrongNext, Or
	case YesterdayN, OnceWithin, SinceWithin:
		return Yesterday, Or
	}
	return WeakYesterday, And
}

// isRange reports whether op is written with two bounds.
func (op Op) isRange() bool {
	return op != NextN && op != StrongNextN && op != YesterdayN && op != WeakYesterdayN
}

// WithNext returns op with next, which is Next or StrongNext, in place of its own.
func (op Op) WithNext(next Op) Op {
	for _, pair := range [...][2]Op{
		{Next, StrongNext}, {NextN, StrongNextN}, {EventuallyWithin, StrongEventuallyWithin}, {AlwaysWithin, StrongAlwaysWithin},
		{UntilWithin, StrongUntilWithin},
	} {
		switch {
		case op == pair[0] && next == StrongNext:
			return pair[1]
		case op == pair[1] && next == Next:
			return pair[0]
		}
	}
	return op
}

// reach returns how many positions the root of n steps over.
func (n *Node) reach() int {
	if n.Bounds != nil {
		return min(max(n.Bounds.To, 0), MaxBound)
	}
	return 1
}

// operator returns the root of n as it is printed.
func (n *Node) operator() string {
	name := n.Op.String()
	if n.Bounds == nil {
		return name
	}
	from, to := strconv.Itoa(n.Bounds.From), strconv.Itoa(n.Bounds.To)
	return strings.NewReplacer("a", from, "b", to, "n", to).Replace(name)
}

// BadBoundsMessage says what is wrong with a tree that has BadBounds.
const BadBoundsMessage = "an operator has a negative bound, or its bounds in the wrong order, or a bound above the limit of 1000000"
