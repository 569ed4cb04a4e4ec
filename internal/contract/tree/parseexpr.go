package tree

import (
	"maps"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// These bind tighter than every operator of formulas.
const (
	relational scan.Level = 10 + iota
	additive
	multiplicative
)

func bindingOf(operator string) scan.Binding {
	switch operator {
	case "=", "==", "!=", "<", "<=", ">", ">=", "≠", "≤", "≥", "in":
		return scan.Binding{Level: relational}
	case "+", "-":
		return scan.Binding{Level: additive}
	case "*", "/", "%":
		return scan.Binding{Level: multiplicative}
	}
	_, binding := vocabulary.Infix(operator)
	return binding
}

// Infix implements scan.Grammar.
func (p *parser) Infix(t scan.Token) scan.Binding { return bindingOf(t.Text) }

// infix moves past an operator, and returns it with its bounds if it has any.
func (p *parser) infix() []*Expr {
	operator := p.Next()
	p.setFollows = operator.Text == "in" && p.Token.Text == "{"
	op, _ := vocabulary.Infix(operator.Text)
	if op != syntax.Until && op != syntax.Since {
		return nil
	}
	e := p.node(operator, Logical)
	e.Op = op
	p.bounds(e)
	return []*Expr{e}
}

// Combine implements scan.Grammar.
func (p *parser) Combine(operator scan.Token, operands []*Expr) *Expr {
	e := p.node(operator, Arithmetic, slices.Clone(operands)...)
	op, _ := vocabulary.Infix(operator.Text)
	switch {
	case op == syntax.Until, op == syntax.Since:
		e, operands = e.Args[2], e.Args[:2:2]
		e.Args = operands
	case op != syntax.Prop:
		e.Kind, e.Op = Logical, op
	case operator.Text == "in":
		e.Kind, e.Args[1] = Member, p.intervalFrom(e.Args[1])
		return p.chain(e)
	case bindingOf(operator.Text).Level == relational:
		e.Kind = Comparison
		return p.chain(e)
	}
	return e
}

// chain reads a < b < c as a < b & b < c.
func (p *parser) chain(e *Expr) *Expr {
	left := e.Args[0]
	if left.grouped || left.Kind != Comparison && left.Kind != Member && !left.chained {
		return e
	}
	links := []*Expr{left}
	if left.chained {
		links = left.Args
	}
	last := links[len(links)-1]
	if direction(last.Text)*direction(e.Text) != 1 {
		p.Failf(e.Offset, "comparisons do not chain unless all are < or <=, or all > or >=; join them with &")
	}
	e.Args[0] = last.Args[1]
	all := p.node(e.Token, Logical, append(links, e)...)
	all.Op, all.chained = syntax.And, true
	return all
}

func direction(comparison string) int {
	switch comparison {
	case "<", "<=", "≤":
		return 1
	case ">", ">=", "≥":
		return -1
	}
	return 0
}

func (p *parser) node(t scan.Token, kind Kind, args ...*Expr) *Expr {
	const exprBytes = 128
	p.file.Meter.Hold(exprBytes)
	p.file.Meter.Tick(4)
	return &Expr{Token: t, Kind: kind, Args: args}
}

// Operand implements scan.Grammar.
func (p *parser) Operand() *Expr {
	e := p.primary()
	for p.Token.Text == "[" {
		e = p.node(e.Token, Index, e, p.Group("]"))
	}
	if p.Token.Text == "'" {
		p.Failf(p.Token.Offset, "the value at the next step is written next(%s)", scan.Abbreviate(e.Text, 40))
	}
	return e
}

func (p *parser) primary() *Expr {
	t := p.Token
	switch {
	case t.Text == "(":
		e := p.Group(")")
		e.grouped = true
		return e
	case p.setFollows:
		return p.set()
	case t.Kind == scan.Number:
		return p.number()
	case t.Text == "-":
		return p.node(p.Next(), Arithmetic, p.Nested(scan.Tightest))
	case p.isDeclared(t.Text) && !p.isOperatorAfterAll():
		return p.name()
	case t.Text == "if":
		return p.choice()
	case slices.Contains(openers, t.Text):
		return p.binder()
	case (t.Text == "next" || t.Text == "prev") && p.Peek().Text == "(":
		return p.node(p.Next(), Shift, p.Group(")"))
	case slices.Contains(functions, t.Text) && p.Peek().Text == "(":
		return p.node(p.Next(), Function, p.arguments()...)
	case vocabulary.Prefix(t.Text) != syntax.Prop && t.Text != "LTL":
		return p.prefixed()
	case vocabulary.Keyword(t.Text) != nil:
		return p.node(p.Next(), Constant)
	case t.Kind != scan.Word || p.startsStatement(p.Scanner):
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

func (p *parser) number() *Expr {
	if fraction, ok := strings.CutPrefix(p.Rest(), "."); ok && scan.Digits(fraction) > 0 {
		p.Failf(p.Token.Offset, "numbers are whole; count in a smaller unit, such as tenths, so that 20.5 is 205")
	}
	return p.node(p.Next(), Number)
}

func (p *parser) name() *Expr {
	e := p.node(p.Token, Name)
	if !p.isDeclared(e.Text) && !p.surveying {
		p.current.Faulty = true
		p.file.Meter.Tick(len(p.declared))
		candidates := slices.Concat(slices.Collect(maps.Keys(p.declared)), p.bound, []string{"next", "prev", "true", "false"})
		p.file.Notef(e.Offset, "%v is not declared%s", e.Token, Suggestion(e.Text, candidates))
	}
	if !slices.Contains(p.bound, e.Text) {
		p.current.Uses = append(p.current.Uses, e.Token)
	}
	p.Next()
	if p.Token.Text == "(" {
		e.Args = p.arguments()
	}
	return e
}

func (p *parser) arguments() (args []*Expr) {
	opener := p.Open()
	p.list(func() { args = append(args, p.formula()) })
	p.Close(opener, ")")
	return args
}

func (p *parser) choice() *Expr {
	e := p.node(p.Next(), Choice, p.Nested(scan.Loosest))
	for _, connector := range []string{"then", "else"} {
		p.Expect(connector)
		e.Args = append(e.Args, p.Nested(scan.Loosest))
	}
	return e
}

func (p *parser) binder() *Expr {
	outer := len(p.bound)
	e := p.binding(p.Next())
	p.Expect(":")
	e.Args = append(e.Args, p.Nested(scan.Loosest))
	p.bound = p.bound[:outer]
	return e
}

// binding reads "i in a..b", and brings i into scope.
func (p *parser) binding(t scan.Token) *Expr {
	variable := p.identifier().Text
	p.Expect("in")
	e := p.node(t, Binder, p.interval())
	e.Variable, p.bound = variable, append(p.bound, variable)
	return e
}

func (p *parser) set() *Expr {
	p.setFollows = false
	e := p.node(p.Open(), Set)
	p.list(func() { e.Args = append(e.Args, p.formula()) })
	p.Close(e.Token, "}")
	if bindingOf(p.Token.Text).Level > relational || p.Token.Text == "[" {
		p.Expected("an operator of formulas")
	}
	return e
}

// prefixed reads a prefix operator, its bounds if it has any, and its operand.
func (p *parser) prefixed() *Expr {
	e := p.node(p.Next(), Logical)
	e.Op = vocabulary.Prefix(e.Text)
	if (e.Text == "X" || e.Text == "Y") && p.Accept("[!]") {
		e.Op = e.Op.WithNext(syntax.StrongNext)
	}
	p.bounds(e)
	e.Args = []*Expr{p.Nested(relational)}
	return e
}

// bounds reads those of the operator e, if it can have any and has.
func (p *parser) bounds(e *Expr) {
	form, isRange := vocabulary.Bounded(e.Op)
	if form == syntax.Prop || !p.Accept("[") {
		return
	}
	e.Op, e.From = form, p.Nested(additive)
	e.To = e.From
	if isRange && (p.Accept(":") || p.Accept("..") || p.Accept(",")) {
		e.To = nil
		if p.Token.Text != "]" && p.Token.Text != "!" {
			e.To = p.Nested(additive)
		}
	}
	if form.Kind() == syntax.Future && p.Accept("!") {
		e.Op = form.WithNext(syntax.StrongNext)
	}
	p.Expect("]")
}
