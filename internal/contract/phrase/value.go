package phrase

import (
	"math"
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// workPerPart is what making one part of an expression counts as.
const workPerPart = 64

// A scope binds an index to its value, or a parameter to an expression of the caller's.
type scope struct {
	outer    *scope
	name     string
	value    *program.Expr
	argument *tree.Expr
	caller   *scope
}

func scopeOf(o model.Origin) (s *scope) {
	for _, index := range o.Indices {
		s = &scope{outer: s, name: index.Name, value: program.Number(index.Number)}
		if index.Values != nil {
			s.value = literal(index.Values[index.Number])
		}
	}
	return s
}

func (s *scope) lookup(name string) *scope {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}

// literal is the value of an enumeration, which stays unknown until typedAs says of which.
func literal(name string) *program.Expr { return program.Unsaid(name) }

func unknown() *program.Expr { return program.Unsaid("") }

// typedAs gives the literals in e the enumeration of like, or makes 0 and 1 Booleans if like is one.
func typedAs(like, e *program.Expr) *program.Expr {
	switch {
	case e.Op == program.Choice && (like.Enum != nil || like.Boolean):
		return program.If(e.Args[0], typedAs(like, e.Args[1]), typedAs(like, e.Args[2]))
	case like.Boolean && e.IsConstant():
		return program.Truth(e.Is(true))
	case like.Enum == nil:
	case e.Op == program.Constant:
		return program.Like(like, e.Min)
	case e.Op == program.Unknown && slices.Contains(like.Enum.Values, e.Name):
		return program.Like(like, int64(slices.Index(like.Enum.Values, e.Name)))
	}
	return e
}

func (w *writer) truth(e *tree.Expr, s *scope) *program.Expr {
	return typedAs(program.Truth(true), w.value(e, s))
}

var operators = map[string]program.Op{
	"+": program.Plus, "-": program.Minus, "*": program.Times, "/": program.Quotient, "%": program.Remainder, "min": program.Least, "max": program.Greatest,
	"=": program.Equal, "==": program.Equal, "!=": program.Unequal, "≠": program.Unequal,
	"<": program.Less, "<=": program.AtMost, "≤": program.AtMost, ">": program.Greater, ">=": program.AtLeast, "≥": program.AtLeast,
}

// value returns the phrase of e. What it reads of later steps has a negative Back.
func (w *writer) value(e *tree.Expr, s *scope) *program.Expr {
	w.meter.Tick(workPerPart)
	switch e.Kind {
	case tree.Number:
		n, _ := strconv.ParseInt(e.Text, 10, 64)
		return program.Number(n)
	case tree.Constant:
		return w.keyword(tree.KeywordValue(e.Text))
	case tree.Literal:
		return literal(e.Text)
	case tree.Name, tree.Index:
		return w.reference(e, s, nil)
	case tree.Shift:
		return w.shifted(e, s)
	case tree.Arithmetic, tree.Function:
		return w.arithmetic(e, s)
	case tree.Comparison:
		return w.atom(func() *program.Expr { return compare(operators[e.Text], w.value(e.Args[0], s), w.value(e.Args[1], s)) })
	case tree.Member:
		return w.atom(func() *program.Expr { return w.member(w.value(e.Args[0], s), e.Args[1], s) })
	case tree.Choice:
		when, then, otherwise := w.truth(e.Args[0], s), w.value(e.Args[1], s), w.value(e.Args[2], s)
		return program.If(when, typedAs(otherwise, then), typedAs(then, otherwise))
	case tree.Logical:
		return w.logical(e, s)
	case tree.Binder:
		return w.joined(e, s)
	}
	return unknown()
}

func (w *writer) keyword(n *syntax.Node) *program.Expr {
	switch {
	case n.Op == syntax.True, n.Op == syntax.False:
		return program.Truth(n.Op == syntax.True)
	case n.Kinds == syntax.Past: // first
		return program.Not(w.after(1))
	}
	return unknown()
}

// unfolded follows parameters and defines to the expression that e stands for.
func (w *writer) unfolded(e *tree.Expr, s *scope) (*tree.Expr, *scope) {
	if e.Kind != tree.Name {
		return e, s
	}
	bound, st := s.lookup(e.Text), w.written.Definitions[e.Text]
	switch {
	case bound != nil && bound.argument != nil:
		return w.unfolded(bound.argument, bound.caller)
	case bound != nil || st == nil || st.Keyword != tree.Define || len(e.Args) != len(st.Parameters):
		return e, s
	}
	var inner *scope
	for i, parameter := range st.Parameters {
		inner = &scope{outer: inner, name: parameter, argument: e.Args[i], caller: s}
	}
	return w.unfolded(st.Body, inner)
}

// reference returns the phrase of a name or an element, with further indices.
func (w *writer) reference(e *tree.Expr, s *scope, indices []*program.Expr) *program.Expr {
	if st := w.written.Definitions[e.Text]; e.Kind == tree.Name && s.lookup(e.Text) == nil &&
		st != nil && st.Keyword == tree.Define && len(st.Parameters) == 0 && indices == nil {
		return w.abbreviation(st)
	}
	e, s = w.unfolded(e, s)
	switch {
	case e.Kind == tree.Index:
		return w.reference(e.Args[0], s, append([]*program.Expr{program.AsNumber(w.value(e.Args[1], s))}, indices...))
	case e.Kind != tree.Name && indices == nil:
		return w.value(e, s)
	case e.Kind != tree.Name:
		return unknown()
	case s.lookup(e.Text) != nil:
		return s.lookup(e.Text).value
	}
	st := w.written.Definitions[e.Text]
	if st == nil {
		return literal(e.Text)
	}
	if n, ok := w.written.Constants[st]; ok {
		return program.Named(e.Text, n)
	}
	if st.Keyword == tree.Const && w.fields[e.Text] == nil {
		w.fields[e.Text] = w.table(st)
	}
	if f := w.fields[e.Text]; f != nil && len(f.Lengths) == len(indices) {
		return program.Read(f, 0, indices...)
	}
	return unknown()
}

// abbreviation gives a define a value of its own, unless it is as short as that.
func (w *writer) abbreviation(st *tree.Statement) *program.Expr {
	key := "define " + st.Name.Text
	if w.named[key] != nil {
		return w.named[key]
	}
	e := w.value(st.Body, nil)
	if !e.Unsayable && !e.IsConstant() && e.Op != program.Value {
		t := model.Type{Boolean: e.Boolean, Min: int(e.Min), Max: int(e.Max)}
		later := delayed(e, ahead(e))
		if !e.Boolean {
			t.Min, t.Max = int(later.Min), int(later.Max)
		}
		if e.Enum != nil {
			t = e.Enum.Type
		}
		element := w.declare(st.Name.Text, "a define", t)
		w.define(element, later, "")
		e = element.Read(-ahead(e))
	}
	w.named[key] = e
	return e
}

// table returns nil if an entry is unknown.
func (w *writer) table(st *tree.Statement) *program.Field {
	f := program.Field{Name: st.Name.Text, Type: model.Type{Min: math.MaxInt32, Max: -math.MaxInt32}}
	rows := []*tree.Expr{st.Body}
	for len(rows) > 0 && rows[0].Kind == tree.List {
		f.Lengths = append(f.Lengths, len(rows[0].Args))
		var inner []*tree.Expr
		for _, row := range rows {
			inner = append(inner, row.Args...)
		}
		rows = inner
	}
	for _, e := range rows {
		entry := w.value(e, nil)
		if !entry.IsConstant() {
			return nil
		}
		f.Entries, f.Min, f.Max = append(f.Entries, entry.Min), min(f.Min, int(entry.Min)), max(f.Max, int(entry.Min))
	}
	if f.Entries == nil {
		return nil
	}
	return w.program.Declare(f)
}

func (w *writer) arithmetic(e *tree.Expr, s *scope) *program.Expr {
	n := program.AsNumber(w.value(e.Args[0], s))
	switch negated := program.Arithmetic(program.Minus, program.Number(0), n); {
	case e.Text == "abs":
		return program.Arithmetic(program.Greatest, n, negated)
	case e.Text == "-" && len(e.Args) == 1:
		return negated
	}
	for _, arg := range e.Args[1:] {
		n = program.Arithmetic(operators[e.Text], n, w.value(arg, s))
	}
	return n
}

func compare(op program.Op, a, b *program.Expr) *program.Expr {
	if a.Op == program.Unknown && b.Op == program.Unknown && a.Name != "" && b.Name != "" {
		return program.Truth((a.Name == b.Name) == (op == program.Equal))
	}
	return program.Compare(op, typedAs(b, a), typedAs(a, b))
}

func (w *writer) member(v *program.Expr, set *tree.Expr, s *scope) *program.Expr {
	set, s = w.typeNamed(set, s)
	if set.Kind == tree.Interval {
		return program.And(compare(program.AtLeast, v, w.value(set.Args[0], s)), compare(program.AtMost, v, w.value(set.Args[1], s)))
	}
	var cases []*program.Expr
	for _, other := range set.Args {
		cases = append(cases, compare(program.Equal, v, w.value(other, s)))
	}
	return program.Or(cases...)
}

func (w *writer) typeNamed(e *tree.Expr, s *scope) (*tree.Expr, *scope) {
	for e.Kind == tree.Name && w.written.Definitions[e.Text] != nil && w.written.Definitions[e.Text].Type != nil {
		e, s = w.written.Definitions[e.Text].Type, nil
	}
	return e, s
}

// instances returns a scope for each value of a binder's variable, and whether they are known.
func (w *writer) instances(e *tree.Expr, s *scope) (scopes []*scope, ok bool) {
	over, outer := w.typeNamed(e.Args[0], s)
	if over.Kind != tree.Interval {
		for _, name := range over.Args {
			scopes = append(scopes, &scope{outer: s, name: e.Variable, value: literal(name.Text)})
		}
		return scopes, over.Kind == tree.Set
	}
	from, to := w.value(over.Args[0], outer), w.value(over.Args[1], outer)
	if !from.IsConstant() || !to.IsConstant() {
		return nil, false
	}
	for i := from.Min; i <= to.Min; i++ {
		w.meter.Tick(workPerPart)
		scopes = append(scopes, &scope{outer: s, name: e.Variable, value: program.Number(i)})
	}
	return scopes, true
}

func (w *writer) joined(e *tree.Expr, s *scope) *program.Expr {
	scopes, ok := w.instances(e, s)
	if !ok {
		return unknown()
	}
	sum := program.Number(0)
	var parts []*program.Expr
	for _, inner := range scopes {
		if e.Text == "sum" {
			sum = program.Arithmetic(program.Plus, sum, w.value(e.Args[1], inner))
		} else {
			parts = append(parts, w.truth(e.Args[1], inner))
		}
	}
	switch e.Text {
	case "all":
		return program.And(parts...)
	case "any":
		return program.Or(parts...)
	}
	return sum
}

func (w *writer) logical(e *tree.Expr, s *scope) *program.Expr {
	var args []*program.Expr
	for _, arg := range e.Args {
		args = append(args, w.truth(arg, s))
	}
	switch e.Op {
	case syntax.Not:
		return program.Not(args[0])
	case syntax.And:
		return program.And(args...)
	case syntax.Or:
		return program.Or(args...)
	case syntax.Implies:
		return program.Or(program.Not(args[0]), args[1])
	case syntax.Iff:
		return program.Compare(program.Equal, args[0], args[1])
	case syntax.Xor:
		return program.Compare(program.Unequal, args[0], args[1])
	}
	return w.temporal(e, s, args)
}
