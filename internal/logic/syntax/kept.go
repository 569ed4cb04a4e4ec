package syntax

import "slices"

// Grounded returns the LTL formula n with no future operator under a past one,
// or else the past operator to blame.
func Grounded(n *Node, step func()) (grounded, blame *Node) {
	c := newConverter(step)
	grounded = c.grounded(n)
	return grounded, c.blame
}

// Split returns the conjuncts of n, with G distributed over &.
func Split(n *Node, step func()) (parts []*Node) {
	for _, conjunct := range Conjuncts(n) {
		if step(); conjunct.Op != Always {
			parts = append(parts, conjunct)
			continue
		}
		for _, part := range Split(conjunct.Args[0], step) {
			if step(); part.Op != Always {
				part = conjunct.with(Always, part)
			}
			parts = append(parts, part)
		}
	}
	return parts
}

// Kept returns what the safety formula n asks of a finite trace: its negation
// normal form with every next weak, read at the first position.
func Kept(n *Node) *Node {
	return AtFirst(normalizer{memo: memo[bool, *Node]{}, weaken: true}.push(n, false))
}

// Before returns the formula that holds of a trace of one letter, and of a longer
// one if n holds of it without its last letter.
func Before(n *Node) *Node {
	last, seen := New(Next, New(False)), memo[struct{}, *Node]{}
	var shortened func(*Node) *Node
	shortened = func(n *Node) *Node {
		if n.Kinds&Future == 0 {
			return n
		}
		return seen.of(n, struct{}{}, func() *Node {
			// An operand must not be read at the last letter: there it is true for a
			// weak operator, which ends well with the trace, and false for a strong one.
			args, step := mapArgs(n, shortened), n.Op
			if n.Op.Bounded() {
				step, _ = n.Op.Parts()
			}
			for i, arg := range args {
				switch step {
				case Next, Always, Release, WeakUntil:
					args[i] = New(Or, last, arg)
				case StrongNext, Eventually, Until, StrongRelease:
					args[i] = New(And, New(Not, last), arg)
				}
			}
			return n.with(n.Op, args...)
		})
	}
	return New(Or, last, shortened(n))
}

// Renamed returns n with rename(name) for each proposition.
func Renamed(n *Node, rename func(string) string) *Node {
	seen := memo[struct{}, *Node]{}
	var renamed func(*Node) *Node
	renamed = func(n *Node) *Node {
		if n.Op == Prop {
			return NewProp(rename(n.Name))
		}
		return seen.of(n, struct{}{}, func() *Node { return n.with(n.Op, mapArgs(n, renamed)...) })
	}
	return renamed(n)
}

// HasLoosePart reports whether a proposition or a temporal operator of n stands outside every quantifier.
func HasLoosePart(n *Node) bool {
	seen := memo[struct{}, bool]{}
	var loose func(*Node) bool
	loose = func(n *Node) bool {
		if kind := n.Op.Kind(); kind != 0 || n.Op == Prop {
			return kind != Quantifier
		}
		return seen.of(n, struct{}{}, func() bool { return slices.ContainsFunc(n.Args, loose) })
	}
	return loose(n)
}
