package model

import (
	"iter"
	"maps"
	"strconv"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A scope binds one name: an index to a value, or a parameter to an expression.
// That is evaluated anew at each use, where next or prev may apply.
type scope struct {
	outer    *scope
	name     string
	value    value
	argument *tree.Expr
	caller   *scope
}

func (s *scope) lookup(name string) *scope {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}

// maxDepth bounds the recursion of evaluate. An operator of the text may take a few levels.
const maxDepth = 4 * scan.MaxNesting

func (x *expander) evaluate(e *tree.Expr, s *scope, at *moment) value {
	return x.operand(e, s, at, integer)
}

// operand is evaluate where the numbers 0 and 1 are of the kind that is wanted.
func (x *expander) operand(e *tree.Expr, s *scope, at *moment, wanted valueKind) value {
	x.step()
	x.depth++
	if x.depth > maxDepth {
		x.Failf(e.Offset, "the expansion is nested deeper than the limit of %d", maxDepth)
	}
	v := x.compute(e, s, at, wanted)
	x.depth--
	if v.kind == integer && !v.number.Fits() {
		x.Failf(e.Offset, "the value could be beyond the limit of 2^56")
	}
	if v.kind == boolean && v.truth.Depth > scan.MaxNesting {
		x.Failf(e.Offset, "the expanded rule is nested deeper than the limit of %d", scan.MaxNesting)
	}
	return v
}

func (x *expander) compute(e *tree.Expr, s *scope, at *moment, wanted valueKind) value {
	switch e.Kind {
	case tree.Number:
		if truth := tree.KeywordValue(e.Text); truth != nil && wanted == boolean {
			return truthValue(truth)
		}
		return x.number(e)
	case tree.Constant:
		return truthValue(x.delayed(tree.KeywordValue(e.Text), at.back()))
	case tree.Literal:
		return literalValue(e.Text)
	case tree.Name:
		return x.named(e, s, at)
	case tree.Arithmetic:
		return numberValue(x.arithmetic(e, s, at))
	case tree.Function:
		return numberValue(x.function(e, s, at))
	case tree.Choice:
		return x.choice(e, s, at, wanted)
	case tree.Logical:
		return truthValue(x.logical(e, s, at))
	case tree.Binder:
		return x.joined(e, s, at)
	case tree.Shift:
		return x.shifted(e, s, at)
	}
	return x.atom(at, func(at *moment) value {
		switch e.Kind {
		case tree.Index:
			return x.element(e, s, at)
		case tree.Member:
			return truthValue(x.member(e, s, at))
		}
		return truthValue(x.compare(e, s, at))
	})
}

func (x *expander) number(e *tree.Expr) value {
	n, err := strconv.ParseInt(e.Text, 10, 64)
	if err != nil || n > maxValue {
		x.Failf(e.Offset, "the number is beyond the limit of %d", maxValue)
	}
	return constantValue(n)
}

func (x *expander) refuseIfFixed(e *tree.Expr) {
	if x.fixed {
		x.Failf(e.Offset, "%v changes from step to step, but a constant is needed here", e.Token)
	}
}

func (x *expander) named(e *tree.Expr, s *scope, at *moment) value {
	bound, st := s.lookup(e.Text), x.definitions[e.Text]
	wanted := 0
	if bound == nil && st != nil {
		st.Need()
		wanted = len(st.Parameters)
	}
	switch {
	case len(e.Args) != wanted:
		x.Failf(e.Offset, "%v takes %d arguments, not %d", e.Token, wanted, len(e.Args))
	case bound != nil && bound.argument != nil:
		return x.evaluate(bound.argument, bound.caller, at)
	case bound != nil:
		return bound.value
	case st == nil && !x.literals[e.Text]:
		x.Failf(e.Offset, "%v is not declared", e.Token)
	case st == nil:
		return literalValue(e.Text)
	case st.Keyword == tree.TypeName:
		x.Failf(e.Offset, "%v is a type, and has no value", e.Token)
	case isTable(st):
		return x.whole(x.table(st), 0)
	case st.Keyword == tree.Const:
		return constantValue(x.constantOf(st))
	case st.Keyword == tree.Define && wanted == 0:
		return x.abbreviated(st, at)
	case st.Keyword == tree.Define:
		var inner *scope
		for i, parameter := range st.Parameters {
			inner = &scope{outer: inner, name: parameter, argument: e.Args[i], caller: s}
		}
		return x.evaluate(st.Body, inner, at)
	}
	x.refuseIfFixed(e)
	return x.whole(x.arrays[st], at.back())
}

// A use is a define without parameters, with all that its value depends on.
type use struct {
	define               *tree.Statement
	delay, offset        int
	inAtom, isUpdate     bool
	mustBeFixed, wasWary bool
}

// An expansion is the value of a use, and what evaluating it found out.
type expansion struct {
	value     value
	reach     atom
	mentioned mentions
}

// abbreviated expands a define only once for each way in which it is used, since each may use the last twice.
func (x *expander) abbreviated(st *tree.Statement, at *moment) value {
	key := use{define: st, mustBeFixed: x.fixed, wasWary: x.wary}
	if at != nil {
		key.inAtom, key.delay, key.offset, key.isUpdate = true, at.delay, at.offset, at.isUpdate
	}
	found, ok := x.expansions[key]
	if !ok {
		outer := x.mentioned
		found.reach, found.mentioned = atom{delay: key.delay, isUpdate: key.isUpdate}, mentions{}
		var inner *moment
		if at != nil {
			inner = &moment{&found.reach, at.offset}
		}
		x.mentioned = found.mentioned
		found.value = x.evaluate(st.Body, nil, inner)
		x.mentioned, x.expansions[key] = outer, found
	}
	x.Meter.Tick(len(found.mentioned))
	maps.Copy(x.mentioned, found.mentioned)
	if at != nil {
		at.ahead, at.behind = max(at.ahead, found.reach.ahead), max(at.behind, found.reach.behind)
	}
	return found.value
}

// iterate yields a scope for each value of a binder's variable.
func (x *expander) iterate(e *tree.Expr, s *scope) iter.Seq[*scope] {
	var from, to int64
	var t Type
	if over := e.Args[0]; over.Kind == tree.Interval { // which may be empty
		from, to = x.constant(over.Args[0], s), x.constant(over.Args[1], s)
	} else {
		t = x.typeOf(over, x.statement, s)
		from, to = int64(t.Min), int64(t.Max)
	}
	if to-from > int64(x.steps) {
		x.Failf(e.Offset, "the range %d..%d expands to more than the limit of %d expressions and gates", from, to, maxSteps)
	}
	return func(yield func(*scope) bool) {
		for i := from; i <= to && yield(&scope{outer: s, name: e.Variable, value: x.typed(t, arith.Constant(i))}); i++ {
			x.step()
		}
	}
}

func (x *expander) joined(e *tree.Expr, s *scope, at *moment) value {
	var terms []arith.Int
	var parts []*syntax.Node
	for inner := range x.iterate(e, s) {
		if e.Text == "sum" {
			terms = append(terms, x.summand(e.Args[1], inner, at))
		} else {
			parts = append(parts, x.boolean(e.Args[1], inner, at))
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
