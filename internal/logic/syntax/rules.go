package syntax

import (
	"cmp"
	"slices"
)

// Rules is a formula taken apart into its guarantees: its conjuncts, also on the
// right of an implication.
type Rules struct {
	Guarantees []Rule
	root       *frame
}

// A Rule is a subformula, and the nearest line that is known for it.
type Rule struct {
	*Node
	Line int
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
	var frameOf func(Rule) *frame
	frameOf = func(rule Rule) *frame {
		n, f := rule.Node, &frame{node: rule.Node, first: len(r.Guarantees)}
		var parts []Rule
		switch {
		case n.Op == And:
			parts = conjunctsOf(n, rule.Line)
		case n.Op == Implies:
			parts = []Rule{{n.Args[1], cmp.Or(int(n.Args[1].Line), rule.Line)}}
		case distribute && (n.Op == Always || n.Op == WeakUntil):
			for _, part := range conjunctsOf(n.Args[0], rule.Line) {
				parts = append(parts, Rule{New(n.Op, slices.Concat([]*Node{part.Node}, n.Args[1:])...), part.Line})
			}
			if len(parts) == 1 && n.Args[0].Op != And {
				rule.Line, parts = parts[0].Line, nil
			}
		}
		if parts == nil {
			r.Guarantees = append(r.Guarantees, rule)
		}
		for _, part := range parts {
			f.parts = append(f.parts, frameOf(part))
		}
		return f
	}
	r.root = frameOf(Rule{n, int(n.Line)})
	return r
}

// Conjuncts returns the operands of nested conjunctions, a shared one only once.
func Conjuncts(n *Node) (list []*Node) {
	for _, rule := range conjunctsOf(n, 0) {
		list = append(list, rule.Node)
	}
	return list
}

func conjunctsOf(n *Node, line int) (list []Rule) {
	seen := map[*Node]bool{}
	var walk func(*Node, int)
	walk = func(n *Node, line int) {
		if seen[n] {
			return
		}
		if seen[n], line = true, cmp.Or(int(n.Line), line); n.Op != And {
			list = append(list, Rule{n, line})
			return
		}
		for _, arg := range n.Args {
			walk(arg, line)
		}
	}
	walk(n, line)
	return list
}

// Assumptions returns what the formula as a whole assumes, and the formula with
// false in place of what it guarantees under all of that. It assumes the left side
// if it is an implication, or if just one of its conjuncts is a temporal one.
func (r *Rules) Assumptions() (assumptions []Rule, unmeetable *Node) {
	var walk func(*Node) *Node
	walk = func(n *Node) *Node {
		if n.Op == Implies {
			assumptions = append(assumptions, conjunctsOf(n.Args[0], int(n.Line))...)
			return New(Implies, n.Args[0], walk(n.Args[1]))
		}
		assumes := func(n *Node) bool { return n.Op == Implies && n.Args[0].Kinds&(Future|Quantifier) != 0 }
		parts := Conjuncts(n)
		at := slices.IndexFunc(parts, assumes)
		if at < 0 || slices.ContainsFunc(parts[at+1:], assumes) {
			return New(False)
		}
		parts[at] = walk(parts[at])
		return New(And, parts...)
	}
	unmeetable = walk(r.root.node)
	return assumptions, unmeetable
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
