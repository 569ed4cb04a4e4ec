package tlsf

import (
	"fmt"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

const (
	buildSteps   = 3  // for an operator or an element, so that maxSteps also bounds memory
	buildBytes   = 80 // that one of them takes
	visitSteps   = 6  // for a node of a walk that remembers its results
	stepsPerExpr = 16 // are allowed for each expression of the text
)

// An expander evaluates the expressions of a document.
type expander struct {
	doc   *document
	meter *budget.Meter
	steps int // that are left
	depth int
	built int // the number of operators

	yes, no *syntax.Node
	typed   [sectionCount][]*syntax.Node // what the types of buses demand
}

func newExpander(meter *budget.Meter, doc *document) *expander {
	return &expander{
		doc: doc, meter: meter, steps: maxSteps + stepsPerExpr*doc.size,
		yes: syntax.Constant(true), no: syntax.Constant(false),
	}
}

func (x *expander) failf(offset int, format string, args ...any) {
	budget.Stop(scan.Errorf(x.doc.source, offset, format, args...))
}

// quote returns a name as messages show it.
func quote(name string) string { return strconv.Quote(scan.Abbreviate(name, 40)) }

func (x *expander) spend(offset, steps int) {
	if x.steps -= steps; x.steps < 0 {
		x.failf(offset, "the expansion takes more than the limit of %d steps", maxSteps)
	}
	x.meter.Tick(steps)
}

// allocate pays for count operators or elements.
func (x *expander) allocate(offset, count int) {
	x.spend(offset, buildSteps*count)
	x.meter.Hold(buildBytes * int64(count))
}

func (x *expander) enter(e *expr) {
	if x.depth++; x.depth > maxDepth {
		x.failf(e.offset, "the expansion is deeper than the limit of %d; does a definition never end?", maxDepth)
	}
}

func (x *expander) leave() { x.depth-- }

func (x *expander) override(o override) {
	g := x.doc.globals[o.name]
	if g == nil || !g.isParameter {
		budget.Stop(fmt.Errorf("the specification has no parameter %q", o.name))
	}
	g.value = number(o.value)
}

// A scope is a list of local names, innermost first. The empty one is nil.
type scope struct {
	name    string
	value   value
	outer   *scope
	ranging bool // a big operator binds it
}

func (x *expander) eval(e *expr, s *scope) value {
	x.spend(e.offset, 1+len(e.text)/64) // a long name is slow to look up
	x.enter(e)
	v := x.dispatch(e, s)
	x.leave()
	return v
}

func (x *expander) dispatch(e *expr, s *scope) value {
	switch e.kind {
	case name:
		return x.lookup(e, s)
	case call:
		return x.call(e, s)
	case logical:
		return formula{x.logical(e, s)}
	case index:
		return formula{x.wire(e, s)}
	case trigger:
		return formula{x.trigger(e, s)}
	case bounded:
		return formula{x.bounded(e, s)}
	case big:
		return x.big(e, s)
	case equal, unequal:
		return formula{x.equality(e, s)}
	case less, lessEqual, greater, greaterEqual, member:
		return formula{x.constant(x.relation(e, s))}
	case listed, progression, union, intersection, difference:
		return x.set(e, s)
	case match:
		x.failf(e.offset, "a pattern may stand only in a guard")
	case otherwise:
		x.failf(e.offset, "otherwise may stand only in a guard")
	}
	return x.number(e, s)
}

func (x *expander) lookup(e *expr, s *scope) value {
	if local := x.local(e, s); local != nil {
		return local.value
	}
	return x.call(e, nil)
}

// local returns the entry of s for the name e, or nil.
func (x *expander) local(e *expr, s *scope) *scope {
	for passed := 0; s != nil; s = s.outer {
		if s.name == e.text {
			return s
		}
		if passed++; passed%16 == 0 {
			x.spend(e.offset, 4)
		}
	}
	return nil
}

// call returns the value of a global name, applied to the operands of e.
func (x *expander) call(e *expr, s *scope) value {
	g := x.doc.globals[e.text]
	switch {
	case g == nil:
		x.failf(e.offset, "%s is not declared", quote(e.text))
	case len(g.arguments) != len(e.args):
		x.failf(e.offset, "%s takes %d arguments, not %d", quote(e.text), len(g.arguments), len(e.args))
	case g.value != nil:
		return g.value
	case g.enumeration != nil:
		x.failf(e.offset, "%s is an enumeration, not one of its values", quote(e.text))
	case g.cases == nil:
		x.failf(e.offset, "the width of a bus depends on %s, which is not declared before it", quote(e.text))
	case g.evaluating:
		x.failf(e.offset, "%s is defined by itself", quote(e.text))
	case len(e.args) == 0:
		g.evaluating = true
		g.value = x.firstCase(e, g, nil)
		return g.value
	}
	var arguments *scope
	for i, arg := range e.args {
		x.spend(e.offset, 1)
		arguments = &scope{name: g.arguments[i], value: x.eval(arg, s), outer: arguments}
	}
	return x.firstCase(e, g, arguments)
}

func (x *expander) firstCase(e *expr, g *global, s *scope) value {
	for _, c := range g.cases {
		if inner := s; c.guard == nil || x.holds(c.guard, &inner) {
			return x.eval(c.result, inner)
		}
	}
	x.failf(e.offset, "no guard of %s holds for these arguments", quote(e.text))
	return nil
}
