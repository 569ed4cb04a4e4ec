package tlsf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// holds evaluates a guard from left to right, as far as is needed. It adds to *s
// the names that patterns bind.
func (x *expander) holds(e *expr, s **scope) bool {
	x.spend(e.offset, 1)
	x.enter(e)
	holds := x.decide(e, s)
	x.leave()
	return holds
}

func (x *expander) decide(e *expr, s **scope) bool {
	switch {
	case e.kind == match:
		before := *s
		if !x.matches(e.args[1], x.tree(e.args[0], *s), s) {
			*s = before
			return false
		}
		return true
	case e.kind == otherwise:
		return true // its case is tried last
	case e.kind == equal, e.kind == unequal:
		return x.same(e, *s) == (e.kind == equal)
	case e.kind == big && e.args[0].kind == logical:
		all := e.args[0].op == syntax.And
		holds := all
		x.bind(e.args[2:], *s, func(inner *scope) {
			if holds == all {
				holds = x.holds(e.args[1], &inner)
			}
		})
		return holds
	case e.kind != logical:
	case e.op == syntax.Iff:
		return x.holds(e.args[0], s) == x.holds(e.args[1], s)
	case e.op == syntax.Not:
		return !x.holds(e.args[0], s)
	case e.op == syntax.Implies:
		return !x.holds(e.args[0], s) || x.holds(e.args[1], s)
	case e.op == syntax.And, e.op == syntax.Or:
		for _, arg := range e.args {
			if holds := x.holds(arg, s); holds == (e.op == syntax.Or) {
				return holds
			}
		}
		return e.op == syntax.And
	}
	return x.truth(e, x.tree(e, *s))
}

// truth returns the value of n, which is that of the guard e.
func (x *expander) truth(e *expr, n *syntax.Node) bool {
	if n = x.folded(e, n); !isConstant(n) {
		x.failf(e.offset, "a guard must be true or false, but this one is %s", syntax.Abbreviate(n))
	}
	return n.Op == syntax.True
}

func (x *expander) folded(e *expr, n *syntax.Node) *syntax.Node {
	if n.Kinds != 0 || len(n.Args) == 0 {
		return n
	}
	return syntax.FoldLTL(n, func() { x.spend(e.offset, visitSteps) })
}

func isConstant(n *syntax.Node) bool { return n.Op == syntax.True || n.Op == syntax.False }

// matches reports whether n has the shape of pattern, and binds its names in *s.
func (x *expander) matches(pattern *expr, n *syntax.Node, s **scope) bool {
	x.spend(pattern.offset, 1)
	switch {
	case pattern.kind == name:
		if pattern.text != "_" {
			*s = &scope{name: pattern.text, value: formula{n}, outer: *s}
		}
		return true
	case pattern.kind == trigger:
		a, b, ok := asTrigger(n)
		return ok && x.matches(pattern.args[0], a, s) && x.matches(pattern.args[1], b, s)
	case pattern.kind != logical:
		x.failf(pattern.offset, "a pattern consists of names, _ and the operators of LTL without bounds")
	case pattern.op != n.Op:
		return false
	}
	// A chain of && or || groups to the left, so the first operand of the
	// shorter chain stands for the start of the longer.
	patterns, args := pattern.args, n.Args
	switch surplus := len(args) - len(patterns); {
	case surplus > 0:
		x.spend(pattern.offset, surplus)
		args = append([]*syntax.Node{x.build(pattern, n.Op, args[:surplus+1]...)}, args[surplus+1:]...)
	case surplus < 0:
		start := *pattern
		start.args = patterns[:1-surplus]
		patterns = append([]*expr{&start}, patterns[1-surplus:]...)
	}
	for i, arg := range args {
		if !x.matches(patterns[i], arg, s) {
			return false
		}
	}
	return true
}
