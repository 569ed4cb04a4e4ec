package tlsf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// equality evaluates == and != in a formula, where signals are compared by value.
func (x *expander) equality(e *expr, s *scope) *syntax.Node {
	a, b := x.eval(e.args[0], s), x.eval(e.args[1], s)
	if _, isFormula := a.(formula); isFormula && x.ranges(e, s) && x.identical(e, a, b) {
		// By value, the "p != q -> ..." of a mutual exclusion would silently demand nothing.
		x.failf(e.offset, `%s meets the same signal on both sides; write "p <-> q" to compare values, or "p IN {q}" to compare names`, quote(e.text))
	}
	n := x.equal(e, a, b)
	switch {
	case e.kind == equal:
		return n
	case isConstant(n):
		return x.constant(n.Op == syntax.False)
	}
	return x.build(e, syntax.Not, n)
}

// ranges reports whether a side of e is the variable of a big operator.
func (x *expander) ranges(e *expr, s *scope) bool {
	for _, side := range e.args {
		if side.kind != name {
			continue
		}
		if local := x.local(side, s); local != nil && local.ranging {
			return true
		}
	}
	return false
}

func (x *expander) identical(e *expr, a, b value) bool {
	f, isFormula := b.(formula)
	return isFormula && !isConstant(f.Node) && x.compare(e, a, b) == 0
}

// same evaluates the two sides of e in a guard. There is no trace yet, so
// formulas are compared by their shape.
func (x *expander) same(e *expr, s *scope) bool {
	a, b := x.eval(e.args[0], s), x.eval(e.args[1], s)
	f, aIsFormula := a.(formula)
	g, bIsFormula := b.(formula)
	if !aIsFormula || !bIsFormula {
		return x.truth(e, x.equal(e, a, b))
	}
	if f, g := x.folded(e, f.Node), x.folded(e, g.Node); isConstant(f) && isConstant(g) {
		return f.Op == g.Op
	}
	return x.compare(e, a, b) == 0
}

// equal returns the formula that a and b have the same value.
func (x *expander) equal(e *expr, a, b value) *syntax.Node {
	if wiresOf(a) == nil {
		a, b = b, a
	}
	switch v, isEnumValue := b.(*enumValue); {
	case wiresOf(a) != nil && isEnumValue:
		return x.hasValue(e, wiresOf(a), v)
	case wiresOf(b) != nil:
		return x.agree(e, wiresOf(a), wiresOf(b))
	}
	return x.constant(x.compare(e, a, b) == 0)
}

func (x *expander) checkWidths(e *expr, a, b int) {
	if a != b {
		x.failf(e.offset, "the two sides of %s have %d and %d bits", quote(e.text), a, b)
	}
}

func (x *expander) agree(e *expr, a, b []*syntax.Node) *syntax.Node {
	x.checkWidths(e, len(a), len(b))
	pairs := make([]*syntax.Node, len(a))
	for i := range pairs {
		pairs[i] = x.build(e, syntax.Iff, a[i], b[i])
	}
	return x.build(e, syntax.And, pairs...)
}

// hasValue returns the formula that wires fit a pattern of v, whose first bit is wire 0.
func (x *expander) hasValue(e *expr, wires []*syntax.Node, v *enumValue) *syntax.Node {
	x.checkWidths(e, len(wires), v.width())
	var cubes []*syntax.Node
	for _, pattern := range v.patterns {
		x.spend(e.offset, len(wires))
		var literals []*syntax.Node
		for i, wire := range wires {
			switch pattern[i] {
			case '1':
				literals = append(literals, wire)
			case '0':
				literals = append(literals, x.build(e, syntax.Not, wire))
			}
		}
		cubes = append(cubes, x.build(e, syntax.And, literals...))
	}
	return x.build(e, syntax.Or, cubes...)
}
