package contract

import (
	"iter"
	"strconv"

	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A scope binds one name: a variable to a number, or a parameter to an
// expression. That is evaluated anew at each use, where next or prev may apply.
type scope struct {
	outer    *scope
	name     string
	number   int64
	argument *expr
	caller   *scope
}

func (s *scope) lookup(name string) *scope {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}

// A moment says which step a part of an atom speaks of. Outside atoms it is nil.
type moment struct {
	*atom
	offset int // from the step at which the atom stands
}

// An atom is read as many steps later as it looks ahead, when all its signals are present or past.
type atom struct{ delay, ahead, behind int }

// back returns how many steps before its reading a part of an atom lies.
func (m *moment) back() int {
	if m == nil {
		return 0
	}
	return max(0, m.delay-m.offset)
}

func (x *expander) evaluate(e *expr, s *scope, at *moment) value {
	x.step()
	if x.depth++; x.depth > 4*scan.MaxNesting {
		x.failf(e.Offset, "the expansion is nested deeper than the limit of %d", 4*scan.MaxNesting)
	}
	v := x.compute(e, s, at)
	if x.depth--; v.kind == integer && !v.number.Fits() {
		x.failf(e.Offset, "the value could be beyond the limit of 2^56")
	}
	if v.kind == boolean && v.truth.Depth > scan.MaxNesting {
		x.failf(e.Offset, "the expanded rule is nested deeper than the limit of %d", scan.MaxNesting)
	}
	return v
}

func (x *expander) compute(e *expr, s *scope, at *moment) value {
	switch e.kind {
	case number:
		n, err := strconv.ParseInt(e.Text, 10, 64)
		if err != nil || n > maxValue {
			x.failf(e.Offset, "the number is beyond the limit of %d", maxValue)
		}
		return numberValue(arith.Constant(n))
	case keyword:
		return truthValue(x.delayed(vocabulary.Keyword(e.Text), at.back()))
	case name:
		return x.named(e, s, at)
	case arithmetic:
		return numberValue(x.arithmetic(e, s, at))
	case logical:
		return truthValue(x.logical(e, s, at))
	case binder:
		return x.joined(e, s, at)
	case shift:
		return x.shifted(e, s, at)
	}
	if at == nil {
		return x.atom(e, s)
	}
	if e.kind == index {
		return x.element(e, s, at)
	}
	return truthValue(x.compare(e, s, at))
}

// atom evaluates a comparison or an element, a second time if it turns out to look ahead.
func (x *expander) atom(e *expr, s *scope) value {
	a := &atom{}
	v := x.compute(e, s, &moment{a, 0})
	if v.kind != boolean {
		return v // the caller wants a constant, or has a fault to report
	}
	if a.delay = a.ahead; a.delay > 0 {
		v = x.compute(e, s, &moment{a, 0})
	}
	if a.behind > 0 {
		v.truth = x.And(x.repeated(syntax.Yesterday, a.delay+a.behind, syntax.Constant(true)), v.truth)
	}
	return truthValue(x.repeated(syntax.Next, a.delay, v.truth))
}

func (x *expander) repeated(op syntax.Op, times int, n *syntax.Node) *syntax.Node {
	for range times {
		x.step()
		n = syntax.New(op, n)
	}
	return n
}

func (x *expander) delayed(n *syntax.Node, steps int) *syntax.Node {
	if n.Op == syntax.True || n.Op == syntax.False {
		return n
	}
	return x.repeated(syntax.Yesterday, steps, n)
}

func (x *expander) shifted(e *expr, s *scope, at *moment) value {
	x.refuseIfFixed(e)
	op, steps := syntax.Next, 1
	if e.Text == "prev" {
		op, steps = syntax.Yesterday, -1
	}
	if at == nil {
		v := x.evaluate(e.args[0], s, nil)
		if v.kind == boolean {
			v.truth = syntax.New(op, v.truth)
		}
		return v
	}
	offset := at.offset + steps
	at.ahead, at.behind = max(at.ahead, offset), max(at.behind, -offset)
	return x.evaluate(e.args[0], s, &moment{at.atom, offset})
}

func (x *expander) refuseIfFixed(e *expr) {
	if x.fixed {
		x.failf(e.Offset, "%v changes from step to step, but a constant is needed here", e.Token)
	}
}

func (x *expander) named(e *expr, s *scope, at *moment) value {
	bound, st := s.lookup(e.Text), x.definitions[e.Text]
	wanted := 0
	if bound == nil && st != nil {
		giveUpIfFaulty(st)
		wanted = len(st.parameters)
	}
	switch {
	case len(e.args) != wanted:
		x.failf(e.Offset, "%v takes %d arguments, not %d", e.Token, wanted, len(e.args))
	case bound != nil && bound.argument != nil:
		return x.evaluate(bound.argument, bound.caller, at)
	case bound != nil:
		return numberValue(arith.Constant(bound.number))
	case st == nil:
		return value{kind: literal, name: e.Text}
	case st.keyword == "const":
		return numberValue(arith.Constant(x.constantOf(st)))
	case st.keyword == "define":
		var inner *scope
		for i, parameter := range st.parameters {
			inner = &scope{outer: inner, name: parameter, argument: e.args[i], caller: s}
		}
		return x.evaluate(st.body, inner, at)
	}
	if x.refuseIfFixed(e); st.length != nil {
		return value{kind: array, name: e.Text, back: at.back()}
	}
	return x.typed(x.firstSignal[st], x.read(x.firstSignal[st], at.back()))
}

// iterate yields each value of a binder's variable, with the scope that has it.
func (x *expander) iterate(e *expr, s *scope) iter.Seq2[int64, *scope] {
	from, to := x.constant(e.args[0], s), x.constant(e.args[1], s)
	if to-from > int64(x.steps) {
		x.failf(e.Offset, "the range %d..%d expands to more than the limit of %d expressions and gates", from, to, maxSteps)
	}
	return func(yield func(int64, *scope) bool) {
		for i := from; i <= to && yield(i, &scope{outer: s, name: e.variable, number: i}); i++ {
			x.step()
		}
	}
}

func (x *expander) joined(e *expr, s *scope, at *moment) value {
	var terms []arith.Int
	var parts []*syntax.Node
	for _, inner := range x.iterate(e, s) {
		if e.Text == "sum" {
			terms = append(terms, x.summand(e.args[2], inner, at))
		} else {
			parts = append(parts, x.boolean(e.args[2], inner, at))
		}
	}
	switch e.Text {
	case "all":
		return truthValue(syntax.New(syntax.And, parts...))
	case "any":
		return truthValue(syntax.New(syntax.Or, parts...))
	}
	return numberValue(x.Sum(terms))
}

func (x *expander) logical(e *expr, s *scope, at *moment) *syntax.Node {
	kind, operands := e.op.Kind(), e.args
	if e.op.Bounded() {
		operands = operands[:1]
	}
	inner := at
	if kind != 0 { // its operands are formulas of their own
		x.refuseIfFixed(e)
		inner = nil
	}
	args := make([]*syntax.Node, len(operands))
	for i, operand := range operands {
		args[i] = x.boolean(operand, s, inner)
	}
	switch {
	case kind == 0:
		return syntax.New(e.op, args...)
	case args[0].Kinds&syntax.Quantifier != 0, args[len(args)-1].Kinds&syntax.Quantifier != 0:
		x.failf(e.Offset, "a quantifier may not stand under %v", e.Token)
	case kind == syntax.Quantifier && at != nil:
		x.failf(e.Offset, "the quantifier %v may not stand in a comparison or an index", e.Token)
	case kind == syntax.Quantifier:
		return syntax.New(e.op, syntax.Anchored(args[0]))
	case e.op.Bounded():
		from, to := x.constant(e.args[1], s), x.constant(e.args[2], s)
		if from < 0 || from > to || to >= scan.MaxNesting {
			x.failf(e.args[1].Offset, "the bounds %d and %d must be in order, and from 0 to below %d", from, to, scan.MaxNesting)
		}
		return x.delayed(syntax.NewBounded(e.op, syntax.Bounds{From: int(from), To: int(to)}, args[0]), at.back())
	}
	return x.delayed(syntax.New(e.op, args...), at.back())
}
