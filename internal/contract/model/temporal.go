package model

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// An atom is a comparison, an element of an array, or a variable's update. It is read as
// many steps later as it looks ahead, when all its signals are present or past.
type atom struct {
	delay int
	// ahead and behind are the farthest that its parts have been seen to look.
	ahead, behind int
	// isUpdate says that it is no formula, so that the comparisons in it must each see to the first step.
	isUpdate bool
}

// A moment says which step a part of an atom speaks of. Outside atoms it is nil.
type moment struct {
	*atom
	offset int // from the step at which the atom stands
}

// back returns how many steps before its reading a part of an atom lies.
func (m *moment) back() int {
	if m == nil {
		return 0
	}
	return max(0, m.delay-m.offset)
}

// atom evaluates a comparison or an element, a second time if it turns out to look ahead.
func (x *expander) atom(at *moment, evaluate func(*moment) value) value {
	if at != nil && at.isUpdate {
		a := &atom{delay: at.delay}
		v := evaluate(&moment{a, at.offset})
		at.ahead = max(at.ahead, a.ahead)
		return x.onceStarted(v, a)
	}
	if at != nil {
		return evaluate(at)
	}
	a := &atom{}
	v := evaluate(&moment{a, 0})
	if v.kind != boolean {
		return v // the caller wants a constant, or has a fault to report
	}
	if a.ahead > 0 {
		a.delay = a.ahead
		v = evaluate(&moment{a, 0})
	}
	return truthValue(x.repeated(syntax.Next, a.delay, x.onceStarted(v, a).truth))
}

// onceStarted makes a comparison false while it looks back to before the first step.
func (x *expander) onceStarted(v value, a *atom) value {
	if v.kind == boolean && a.behind > 0 {
		v.truth = x.And(x.repeated(syntax.Yesterday, a.delay+a.behind, syntax.Constant(true)), v.truth)
	}
	return v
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

func (x *expander) shifted(e *tree.Expr, s *scope, at *moment) value {
	x.refuseIfFixed(e)
	op, steps := syntax.Next, 1
	if e.Text == "prev" {
		op, steps = syntax.Yesterday, -1
	}
	if at == nil {
		v := x.evaluate(e.Args[0], s, nil)
		if v.kind == boolean {
			v.truth = syntax.New(op, v.truth)
		}
		return v
	}
	a := at.atom
	if a.isUpdate {
		a = &atom{delay: a.delay, isUpdate: true}
	}
	offset := at.offset + steps
	a.ahead, a.behind = max(a.ahead, offset), max(a.behind, -offset)
	v := x.evaluate(e.Args[0], s, &moment{a, offset})
	if a.isUpdate {
		at.ahead = max(at.ahead, a.ahead)
		return x.onceStarted(v, &atom{delay: a.delay, behind: -offset})
	}
	return v
}

func (x *expander) logical(e *tree.Expr, s *scope, at *moment) *syntax.Node {
	kind, inner := e.Op.Kind(), at
	if at != nil && at.isUpdate && e.Op.WithNext(syntax.Next) == syntax.Next {
		return x.asBoolean(x.shifted(e, s, at), e.Args[0])
	}
	if kind == syntax.Past && x.statement.Keyword == tree.Var && at.back() > 0 {
		return x.delayed(x.pastOfStepBefore(e, s), at.back()-1)
	}
	if kind != 0 { // its operands are formulas of their own
		x.refuseIfFixed(e)
		inner = nil
	}
	args := make([]*syntax.Node, len(e.Args))
	for i, operand := range e.Args {
		args[i] = x.boolean(operand, s, inner)
	}
	switch {
	case kind == 0:
		return syntax.New(e.Op, args...)
	case slices.ContainsFunc(args, func(n *syntax.Node) bool { return n.Kinds&syntax.Quantifier != 0 }):
		x.Failf(e.Offset, "a quantifier may not stand under %v", e.Token)
	case kind == syntax.Quantifier && at != nil:
		x.Failf(e.Offset, "the quantifier %v may not stand in a comparison or an index", e.Token)
	case kind == syntax.Quantifier:
		return syntax.New(e.Op, syntax.Anchored(args[0]))
	}
	return x.delayed(x.applied(e, s, args), at.back())
}

// pastOfStepBefore returns Y e for a past operator, with the Y moved onto its operands, as in
// Y O f = O Y f. They may then read the very variable whose present value is being defined.
func (x *expander) pastOfStepBefore(e *tree.Expr, s *scope) *syntax.Node {
	weak := []syntax.Op{syntax.WeakYesterday, syntax.WeakYesterdayN, syntax.Historically, syntax.HistoricallyWithin}
	before := &moment{atom: &atom{delay: 1, isUpdate: true}}
	var args []*syntax.Node
	for _, operand := range e.Args {
		args = append(args, x.If(started(), x.boolean(operand, s, before), syntax.Constant(slices.Contains(weak, e.Op))))
	}
	if before.ahead > 0 {
		x.Failf(e.Offset, "in an update, next may not stand under %v", e.Token)
	}
	return x.And(started(), x.applied(e, s, args))
}

// applied returns the temporal operator e, with its bounds if it has any, applied to args.
func (x *expander) applied(e *tree.Expr, s *scope, args []*syntax.Node) *syntax.Node {
	if !e.Op.Bounded() {
		return syntax.New(e.Op, args...)
	}
	from := x.constant(e.From, s)
	to := from
	if e.To != nil {
		to = x.constant(e.To, s)
	}
	if from < 0 || from > to || to > syntax.MaxBound {
		x.Failf(e.From.Offset, "the bounds %d and %d must be in order, and from 0 to %d", from, to, syntax.MaxBound)
	}
	if e.To == nil {
		return syntax.NewOpenEnded(e.Op, int(from), args...)
	}
	return syntax.NewBounded(e.Op, syntax.Bounds{From: int(from), To: int(to)}, args...)
}
