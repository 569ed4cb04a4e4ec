package syntax

import (
	"math"
	"strconv"
	"strings"
)

// Bounds are the distances, both included, at which a bounded operator looks.
// Those of X[n] and Y[n] are equal.
type Bounds struct{ From, To int }

// Bounded reports whether op has bounds.
func (op Op) Bounded() bool { return NextN <= op && op <= HistoricallyWithin }

// NewBounded returns the bounded operator op applied to operand. Its far bound
// counts as depth, so the limits on nesting also bound the unrolled formula.
func NewBounded(op Op, b Bounds, operand *Node) *Node {
	n := New(op, operand)
	n.Bounds, n.Hash = &b, mix(mix(n.Hash, uint64(b.From)), uint64(b.To))
	if b.From < 0 || b.From > b.To {
		n.Kinds |= BadBounds
	} else {
		n.Depth = deeper(operand.Depth, max(b.To, 1))
	}
	return n
}

func deeper(depth int32, levels int) int32 {
	return depth + int32(min(levels, math.MaxInt32-int(depth)))
}

// Parts returns what the bounded operator op abbreviates: the operator of one
// step, and the connective that joins the distances.
func (op Op) Parts() (step, join Op) {
	switch op {
	case NextN, AlwaysWithin:
		return Next, And
	case StrongNextN, StrongAlwaysWithin:
		return StrongNext, And
	case EventuallyWithin:
		return Next, Or
	case StrongEventuallyWithin:
		return StrongNext, Or
	case YesterdayN, OnceWithin:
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
		return max(n.Bounds.To, 0)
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
const BadBoundsMessage = "an operator has a negative bound, or its bounds in the wrong order"
