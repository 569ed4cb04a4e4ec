package tlsf

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A value is the result of an expression. Truth values are formulas.
type value interface {
	// noun names the type for an error message. It works on the zero value.
	noun() string
}

type (
	number  int
	formula struct{ *syntax.Node }
	set     []value // in the order of compare, without repeats

	bus struct {
		name  string
		wires []*syntax.Node
	}

	// An enumValue stands for the states of a bus that fit one of its patterns.
	enumValue struct{ patterns []string }
)

func (number) noun() string     { return "a number" }
func (formula) noun() string    { return "a formula" }
func (set) noun() string        { return "a set" }
func (*bus) noun() string       { return "a bus" }
func (*enumValue) noun() string { return "a value of an enumeration" }

func (v *enumValue) width() int { return len(v.patterns[0]) }

// as returns v, the value of e, which must have the type T.
func as[T value](x *expander, e *expr, v value) T {
	t, ok := v.(T)
	if !ok {
		x.failf(e.offset, "expected %s, found %s", t.noun(), v.noun())
	}
	return t
}

// evalAs returns the value of e, which must have the type T.
func evalAs[T value](x *expander, e *expr, s *scope) T { return as[T](x, e, x.eval(e, s)) }

// compare orders values on behalf of e. It refuses two of different types.
func (x *expander) compare(e *expr, a, b value) int {
	x.spend(e.offset, 1)
	switch a := a.(type) {
	case number:
		return cmp.Compare(a, as[number](x, e, b))
	case formula:
		return x.compareTrees(e, a.Node, as[formula](x, e, b).Node)
	case *bus:
		return cmp.Compare(a.name, as[*bus](x, e, b).name)
	case *enumValue:
		x.spend(e.offset, len(a.patterns))
		return slices.Compare(a.patterns, as[*enumValue](x, e, b).patterns)
	}
	x.enter(e)
	order := slices.CompareFunc(as[set](x, e, a), as[set](x, e, b), func(a, b value) int { return x.compare(e, a, b) })
	x.leave()
	return order
}

func (x *expander) compareTrees(e *expr, a, b *syntax.Node) int {
	if a == b {
		return 0
	}
	x.spend(e.offset, 1)
	// Shorter names come first, so that r[9] stands before r[10].
	if order := cmp.Or(cmp.Compare(a.Op, b.Op), cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Args, b.Args, func(a, b *syntax.Node) int { return x.compareTrees(e, a, b) })
}
