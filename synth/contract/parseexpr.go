package contract

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// These bind tighter than every operator of formulas.
const (
	relational scan.Level = 10 + iota
	additive
	multiplicative
)

// Infix implements scan.Grammar.
func (p *parser) Infix(t scan.Token) scan.Binding {
	switch t.Text {
	case "=", "==", "!=", "<", "<=", ">", ">=", "≠", "≤", "≥":
		return scan.Binding{Level: relational}
	case "+", "-":
		return scan.Binding{Level: additive}
	case "*", "/", "%":
		return scan.Binding{Level: multiplicative}
	}
	_, binding := vocabulary.Infix(t.Text)
	return binding
}

// Combine implements scan.Grammar.
func (p *parser) Combine(operator scan.Token, operands []*expr) *expr {
	e := p.node(operator, arithmetic, slices.Clone(operands)...)
	switch level := p.Infix(operator).Level; {
	case level < relational:
		e.kind = logical
		e.op, _ = vocabulary.Infix(operator.Text)
	case level == relational && operands[0].kind == comparison && !operands[0].grouped:
		p.Failf(operator.Offset, "comparisons do not chain; write a < b & b < c")
	case level == relational:
		e.kind = comparison
	}
	return e
}

func (p *parser) node(t scan.Token, kind exprKind, args ...*expr) *expr {
	p.meter.Hold(128)
	p.meter.Tick(4)
	return &expr{Token: t, kind: kind, args: args}
}

func (p *parser) isDeclared(word string) bool {
	_, ok := p.declared[word]
	return ok || slices.Contains(p.bound, word)
}

// Operand implements scan.Grammar.
func (p *parser) Operand() *expr {
	e := p.primary()
	for p.Token.Text == "[" {
		e = p.node(e.Token, index, e, p.Group("]"))
	}
	if p.Token.Text == "'" {
		p.Failf(p.Token.Offset, "the value at the next step is written next(%s)", scan.Abbreviate(e.Text, 40))
	}
	return e
}

func (p *parser) primary() *expr {
	t := p.Token
	switch {
	case t.Text == "(":
		e := p.Group(")")
		e.grouped = true
		return e
	case t.Kind == scan.Number:
		return p.node(p.Next(), number)
	case t.Text == "-":
		return p.node(p.Next(), arithmetic, p.Nested(scan.Tightest))
	case p.isDeclared(t.Text) && !p.isOperatorAfterAll():
		return p.name()
	case t.Text == "all", t.Text == "any", t.Text == "sum":
		return p.binder()
	case (t.Text == "next" || t.Text == "prev") && p.Peek().Text == "(":
		return p.node(p.Next(), shift, p.Group(")"))
	case vocabulary.Prefix(t.Text) != syntax.Prop && t.Text != "LTL":
		return p.prefixed()
	case vocabulary.Keyword(t.Text) != nil:
		return p.node(p.Next(), keyword)
	case t.Kind != scan.Word || p.atStatement():
		p.Expected("an expression")
	}
	for glued := vocabulary.Glued(t.Text); glued > 0; glued-- {
		if glued == len(t.Text) || p.isDeclared(t.Text[glued:]) {
			p.Resize(1)
			return p.prefixed()
		}
	}
	return p.name()
}

// isOperatorAfterAll reports whether the current word, though declared, is
// followed by what cannot follow that name.
func (p *parser) isOperatorAfterAll() bool {
	word, next := p.Token.Text, p.Peek()
	d, isOperator := p.declared[word], vocabulary.Prefix(word) != syntax.Prop || vocabulary.Glued(word) == len(word)
	switch {
	case next.Text == "(":
		return !d.function && (isOperator || word == "next" || word == "prev")
	case next.Text == "[", next.Text == "[!]":
		return isOperator && !d.array && !slices.Contains(p.bound, word)
	case p.Infix(next).Level > 0 || slices.Contains(keywords, next.Text) && p.startsLine(next):
		return false
	case next.Kind == scan.Word && (word == "all" || word == "any" || word == "sum"):
		return true
	}
	return isOperator && (next.Kind == scan.Word || next.Kind == scan.Number || vocabulary.Prefix(next.Text) != syntax.Prop)
}

func (p *parser) name() *expr {
	e := p.node(p.Token, name)
	if !p.isDeclared(e.Text) && !p.surveying {
		p.current.faulty = true
		p.meter.Tick(len(p.declared))
		candidates := slices.Concat(slices.Collect(maps.Keys(p.declared)), p.bound, []string{"next", "prev", "true", "false"})
		p.note(scan.Errorf(p.source, e.Offset, "%v is not declared%s", e.Token, suggestion(e.Text, candidates)))
	}
	if !slices.Contains(p.bound, e.Text) {
		p.current.uses = append(p.current.uses, e.Token)
	}
	if p.Next(); p.Token.Text == "(" {
		opener := p.Open()
		for more := true; more; more = p.Accept(",") {
			e.args = append(e.args, p.Expression(scan.Loosest))
		}
		p.Close(opener, ")")
	}
	return e
}

func (p *parser) binder() *expr {
	outer := len(p.bound)
	e := p.binding(p.Next())
	p.Expect(":")
	e.args = append(e.args, p.Nested(scan.Loosest))
	p.bound = p.bound[:outer]
	return e
}

// binding reads "i in a..b", and brings i into scope.
func (p *parser) binding(t scan.Token) *expr {
	variable := p.identifier().Text
	p.Expect("in")
	from, to := p.interval()
	e := p.node(t, binder, from, to)
	e.variable, p.bound = variable, append(p.bound, variable)
	return e
}

// prefixed reads a prefix operator, its bounds if it has any, and its operand.
func (p *parser) prefixed() *expr {
	e := p.node(p.Next(), logical)
	if e.op = vocabulary.Prefix(e.Text); (e.Text == "X" || e.Text == "Y") && p.Accept("[!]") {
		e.op = e.op.WithNext(syntax.StrongNext)
	}
	if form, isRange := vocabulary.Bounded(e.op); form != syntax.Prop && p.Accept("[") {
		from := p.Nested(additive)
		to := from
		if isRange && (p.Accept(":") || p.Accept("..") || p.Accept(",")) {
			to = p.Nested(additive)
		}
		if e.op, e.args = form, []*expr{from, to}; form.Kind() == syntax.Future && p.Accept("!") {
			e.op = form.WithNext(syntax.StrongNext)
		}
		p.Expect("]")
	}
	e.args = append([]*expr{p.Nested(relational)}, e.args...)
	return e
}
