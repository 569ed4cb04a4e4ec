package model

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A variable is a Variable that is being expanded.
//
// Its wires must be known before a step begins, whatever the timing. So if its
// update reads next, they hold the value of the step before, and the variable lags.
type variable struct {
	Variable
	statement *tree.Statement
	scope     *scope // with its indices
	initial   int64
	lags      bool
	mentioned mentions
	inRange   *syntax.Node // says of a step that its update is
	open      bool         // its update is being expanded
}

// addVariables reads each update twice: to see which variables lag, and then for good.
func (x *expander) addVariables() {
	x.wary = slices.ContainsFunc(x.Statements, func(st *tree.Statement) bool { return st.Keyword == tree.Interlock })
	x.each(x.declareVariables, tree.Var)
	var lagging []*variable
	x.eachVariable(func(v *variable) {
		if _, ahead := x.update(v, 0); ahead {
			lagging = append(lagging, v)
		}
	})
	for _, v := range lagging {
		v.lags, v.Wires = true, v.wireNames("prev("+v.Name+")")
	}
	clear(x.expansions)
	x.eachVariable(x.define)
	x.eachVariable(func(v *variable) {
		x.model.Variables = append(x.model.Variables, v.Variable)
		if v.inRange.Op != syntax.True {
			rule := syntax.New(syntax.Always, v.inRange)
			x.add(&Rule{Name: v.RangeRule(), Line: v.Line, Role: Guarantee, IsRange: true, Formula: rule, Signals: x.signalsOf(v.mentioned)})
		}
	})
}

func (x *expander) eachVariable(work func(*variable)) {
	byStatement := map[*tree.Statement][]*variable{}
	for _, v := range x.variables {
		byStatement[v.statement] = append(byStatement[v.statement], v)
	}
	x.each(func(st *tree.Statement) {
		st.Need()
		for _, v := range byStatement[st] {
			work(v)
		}
	}, tree.Var)
}

func (x *expander) declareVariables(st *tree.Statement) {
	st.Need()
	s := Signal{Type: x.typeOf(st.Type, st, nil), Line: x.Line(st.Name.Offset)}
	for _, index := range st.Indices {
		t := x.typeOf(index.Args[0], st, nil)
		if t.Min != 0 || t.Values != nil {
			x.Failf(index.Offset, "the indices of an array are numbers from 0")
		}
		x.addDimension(&s, st, index, int64(t.Max)+1)
	}
	first := len(x.variables)
	x.instantiate(st.Indices, st.Name.Text, nil, func(name string, inner *scope) {
		s.Name, s.Wires = name, s.wireNames(name)
		x.countWires(len(s.Wires))
		v := &variable{Variable: Variable{Signal: s, Origin: originOf(st, inner)}, statement: st, scope: inner}
		v.initial = x.firstValue(v)
		x.variables = append(x.variables, v)
	})
	x.arrays[st] = &array{name: st.Name.Text, lengths: s.Lengths, element: func(place, back int) value { return x.variable(first+place, back) }}
}

func (x *expander) firstValue(v *variable) int64 {
	e := v.statement.Initial
	x.fixed = true
	n := x.assigned(v, e, nil)
	x.fixed = false
	if n.Min != n.Max {
		x.Failf(e.Offset, "expected a constant")
	}
	if n.Min < int64(v.Min) || n.Max > int64(v.Max) {
		x.Failf(e.Offset, "the first value %d of %q is not from %d to %d", n.Min, v.Name, v.Min, v.Max)
	}
	return n.Min
}

// assigned evaluates e, which must have the type of v.
func (x *expander) assigned(v *variable, e *tree.Expr, at *moment) arith.Int {
	if v.Boolean {
		n := x.operand(e, v.scope, at, boolean)
		if n.kind == integer {
			x.Failf(e.Offset, "%q has no type, and so is a Boolean, but this is an integer; give it a range, as in %s: 0..9", v.Name, v.Declared())
		}
		return arith.OfBit(folded(x.asBoolean(n, e)))
	}
	wanted := x.typed(v.Type, v.number(nil))
	got := x.comparable(x.evaluate(e, v.scope, at), wanted, e)
	if got.kind != wanted.kind || !slices.Equal(got.values, wanted.values) {
		x.Failf(e.Offset, "%q is %v, but this is %v", v.Name, wanted, got)
	}
	return got.number
}

// update returns what v becomes, as it is read so many steps later, and whether that looks ahead.
func (x *expander) update(v *variable, delay int) (n arith.Int, ahead bool) {
	outer, a := x.mentioned, &atom{delay: delay, isUpdate: true}
	x.mentioned = mentions{}
	n = x.assigned(v, v.statement.Body, &moment{a, 0})
	v.mentioned, x.mentioned = x.mentioned, outer
	isTemporal := func(bit arith.Bit) bool { return bit.Kinds&(syntax.Future|syntax.Quantifier) != 0 }
	if a.ahead > 1 || slices.ContainsFunc(n.Bits(), isTemporal) {
		x.Failf(v.statement.Body.Offset, "what %q becomes may look one step ahead, with next, and no further", v.Name)
	}
	return n, a.ahead > 0
}

// define expands the update of v, unless that has been done.
func (x *expander) define(v *variable) {
	v.statement.Need()
	if v.inRange != nil {
		return
	}
	if v.open {
		x.Failf(v.statement.Name.Offset, "the next value of %q depends on itself", v.Name)
	}
	v.open = true
	defer func() { v.open = false }()
	delay := 0
	if v.lags {
		delay = 1
	}
	n, _ := x.update(v, delay)
	least, most := arith.Constant(int64(v.Min)), arith.Constant(int64(v.Max))
	next := x.Code(x.Max(least, x.Min(n, most)), least.Min, most.Max)
	for i, bit := range next {
		initial := (v.initial-least.Min)>>i&1 == 1
		switch {
		case v.lags:
			now := x.If(started(), bit, syntax.Constant(initial))
			v.Bits, v.Memory = append(v.Bits, now), append(v.Memory, syntax.New(syntax.Yesterday, now))
		case initial:
			v.Bits, v.Memory = append(v.Bits, x.wire(v.Wires[i], 0)), append(v.Memory, syntax.New(syntax.WeakYesterday, bit))
		default:
			v.Bits, v.Memory = append(v.Bits, x.wire(v.Wires[i], 0)), append(v.Memory, syntax.New(syntax.Yesterday, bit))
		}
	}
	v.inRange = x.And(x.AtMost(least, n), x.AtMost(n, most))
	if v.lags {
		v.inRange = x.Or(x.Not(started()), v.inRange)
	}
}

// started holds at every step but the first.
func started() *syntax.Node { return syntax.New(syntax.Yesterday, syntax.Constant(true)) }

func (x *expander) variable(index, back int) value {
	x.mentioned[^index] = true
	v := x.variables[index]
	switch {
	case !v.lags:
		return x.typed(v.Type, v.number(x.bitsOf(&v.Signal, back)))
	case back > 0:
		return x.typed(v.Type, v.number(x.bitsOf(&v.Signal, back-1)))
	}
	x.define(v)
	return x.typed(v.Type, v.number(v.Bits))
}
