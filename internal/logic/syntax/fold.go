package syntax

import "slices"

// FoldLTL returns n, read over infinite traces, with no constant left under a
// Boolean or future operator. It calls step once for each node it visits.
func FoldLTL(n *Node, step func()) *Node {
	seen := memo[struct{}, *Node]{}
	var fold func(*Node) *Node
	fold = func(n *Node) *Node {
		if len(n.Args) == 0 {
			return n
		}
		return seen.of(n, struct{}{}, func() *Node {
			step()
			args := mapArgs(n, fold)
			if n.Op.Kind() == Past || !slices.ContainsFunc(args, isConstant) {
				return n.with(n.Op, args...)
			}
			if n.Op == UntilWithin || n.Op == StrongUntilWithin {
				return foldUntilWithin(*n.Bounds, args[0], args[1])
			}
			return foldRoot(n.Op, args)
		})
	}
	return fold(n)
}

func isConstant(n *Node) bool { return n.Op == True || n.Op == False }

// foldRoot returns op applied to args, one of which at least is a constant.
func foldRoot(op Op, args []*Node) *Node {
	a, b := args[0], args[len(args)-1]
	switch op {
	case Not:
		return New(a.Op.Dual())
	case And, Or:
		absorbing := Constant(op == Or)
		if slices.ContainsFunc(args, func(arg *Node) bool { return arg.Op == absorbing.Op }) {
			return absorbing
		}
		return New(op, slices.DeleteFunc(args, isConstant)...)
	case Implies:
		return foldRoot(Or, []*Node{foldedNot(a), b})
	case Iff, Xor:
		if isConstant(b) {
			a, b = b, a
		}
		if (a.Op == True) == (op == Iff) {
			return b
		}
		return foldedNot(b)
	case Until, Release, WeakUntil, StrongRelease:
		return foldBinary(op, a, b)
	}
	return a
}

func foldedNot(n *Node) *Node {
	if isConstant(n) {
		return New(n.Op.Dual())
	}
	return New(Not, n)
}

func foldBinary(op Op, a, b *Node) *Node {
	unary := func(op Op, n *Node) *Node {
		if isConstant(n) {
			return n
		}
		return New(op, n)
	}
	switch {
	case op == Until && a.Op == True:
		return unary(Eventually, b)
	case op == Release && a.Op == False:
		return unary(Always, b)
	case op == WeakUntil && b.Op == False:
		return unary(Always, a)
	case op == StrongRelease && b.Op == True:
		return unary(Eventually, a)
	case op == WeakUntil && a.Op == True, op == StrongRelease && a.Op == False:
		return a
	}
	return b
}

// foldUntilWithin returns a U[bounds] b, where a or b is a constant.
func foldUntilWithin(bounds Bounds, a, b *Node) *Node {
	switch {
	case b.Op == False, bounds.From == 0 && (b.Op == True || a.Op == False):
		return b
	case a.Op == False, a.Op == True && b.Op == True:
		return a
	case a.Op == True:
		return NewBounded(EventuallyWithin, bounds, b)
	}
	return NewBounded(AlwaysWithin, Bounds{0, bounds.From - 1}, a)
}
