package syntax

import "slices"

// Rules is a formula taken apart into what it assumes and what it guarantees.
// The guarantees are its conjuncts, also on the right of an implication, and the
// assumptions are those on the left.
type Rules struct {
	Assumptions, Guarantees []*Node
	root                    *frame
}

// A frame is a node above the guarantees, or one of them if it has no parts.
type frame struct {
	node  *Node
	parts []*frame
	first int // the index of its first guarantee
}

// Dissect takes the quantified formula n apart as it was written. It also returns
// the function that makes a quantified formula of anything made of those rules.
func Dissect(n *Node) (*Rules, func(*Node) *Node) {
	switch {
	case n.Source != nil:
		return rulesOf(n.Source, true), func(part *Node) *Node {
			converted, _ := FromLTL(part, func() {}) // the whole was not to blame
			return converted
		}
	case n.Op == Some, n.Op == All:
		return rulesOf(n.Args[0], false), func(part *Node) *Node { return New(n.Op, AtFirst(part)) }
	}
	return rulesOf(n, false), func(part *Node) *Node { return part }
}

// rulesOf takes n apart. With distribute, it also splits G(a & b) and (a & b) W c.
func rulesOf(n *Node, distribute bool) *Rules {
	r := &Rules{}
	var frameOf func(*Node) *frame
	frameOf = func(n *Node) *frame {
		f := &frame{node: n, first: len(r.Guarantees)}
		var parts []*Node
		switch {
		case n.Op == And:
			parts = Conjuncts(n)
		case n.Op == Implies:
			r.Assumptions, parts = append(r.Assumptions, Conjuncts(n.Args[0])...), n.Args[1:]
		case distribute && (n.Op == Always || n.Op == WeakUntil) && n.Args[0].Op == And:
			for _, conjunct := range Conjuncts(n.Args[0]) {
				parts = append(parts, New(n.Op, slices.Concat([]*Node{conjunct}, n.Args[1:])...))
			}
		default:
			r.Guarantees = append(r.Guarantees, n)
		}
		for _, part := range parts {
			f.parts = append(f.parts, frameOf(part))
		}
		return f
	}
	r.root = frameOf(n)
	return r
}

// Conjuncts returns the operands of nested conjunctions, a shared one only once.
func Conjuncts(n *Node) (list []*Node) {
	seen := map[*Node]bool{}
	var walk func(*Node)
	walk = func(n *Node) {
		if seen[n] {
			return
		}
		if seen[n] = true; n.Op != And {
			list = append(list, n)
			return
		}
		for _, arg := range n.Args {
			walk(arg)
		}
	}
	walk(n)
	return list
}

// With returns the formula with all its assumptions, and with the chosen
// guarantees alone. Their indices must be in order.
func (r *Rules) With(chosen []int) *Node { return r.root.with(chosen) }

func (f *frame) with(chosen []int) *Node {
	if f.parts == nil && len(chosen) > 0 {
		return f.node
	}
	var kept []*Node
	for i, part := range f.parts {
		count := len(chosen)
		if i+1 < len(f.parts) {
			count, _ = slices.BinarySearch(chosen, f.parts[i+1].first)
		}
		if count > 0 {
			kept, chosen = append(kept, part.with(chosen[:count])), chosen[count:]
		}
	}
	switch {
	case len(kept) == 0, f.node.Op == And, len(kept) == 1 && f.node.Op != Implies:
		return New(And, kept...)
	case f.node.Op == Implies:
		return New(Implies, f.node.Args[0], kept[0])
	}
	for i, rule := range kept { // join again what was distributed
		kept[i] = rule.Args[0]
	}
	return New(f.node.Op, slices.Concat([]*Node{New(And, kept...)}, f.node.Args[1:])...)
}
