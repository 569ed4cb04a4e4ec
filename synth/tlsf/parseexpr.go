package tlsf

import (
	"strings"
	"unsafe"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

var lexicon = scan.Lexicon{
	Punctuation: "_'@",
	Symbols: []string{
		")", "&&", "||", "(+)", "(*)", "(-)", `(\)`, "(", "!=", "!", ";", "->", "<->", "[", "]", "{", "}", ",", ":",
		"<=", "<-", "<", ">=", ">", "==", "=", "/=", "+", "-", "*", "/", "%", "&", "|", "~", "..",
	},
}

type parser struct {
	scan.Parser[*expr]
	meter *budget.Meter
	doc   *document

	// claimed maps the names that are spelled like operators to the bracket that
	// may follow them, so that H[0] is a wire if there is a bus H.
	claimed map[string]string

	// A single bar is a disjunction, unless it closes |set| or opens the next case.
	openBars int
	inCases  bool

	// Expressions are cut from blocks, since allocation would dominate parsing.
	spareExprs []expr
	spareArgs  []*expr
}

const blockSize = 128

func (p *parser) newExpr(o operator, t scan.Token, args ...*expr) *expr {
	p.doc.size++
	if len(p.spareExprs) == 0 {
		p.meter.Tick(blockSize)
		p.meter.Hold(blockSize * int64(unsafe.Sizeof(expr{})+unsafe.Sizeof(p)))
		p.spareExprs = make([]expr, blockSize)
	}
	if len(p.spareArgs) < len(args) {
		p.spareArgs = make([]*expr, max(blockSize, len(args)))
	}
	e, n := &p.spareExprs[0], copy(p.spareArgs, args)
	*e = expr{kind: o.kind, op: o.op, offset: t.Offset, text: t.Text, args: p.spareArgs[:n:n]}
	p.spareExprs, p.spareArgs = p.spareExprs[1:], p.spareArgs[n:]
	return e
}

func (p *parser) expression() *expr { return p.Expression(scan.Loosest) }

func (p *parser) Infix(t scan.Token) scan.Binding {
	o := infixOperator(t.Text)
	if o.kind != none && strings.HasPrefix(p.Source[t.Offset+len(t.Text):], "[") {
		return scan.Binding{} // a big operator, which starts the next guard
	}
	if t.Text == "|" && (p.openBars > 0 || p.inCases && p.atCardinality()) {
		return scan.Binding{}
	}
	return scan.Binding{Level: o.level, Assoc: o.assoc}
}

// atCardinality reports whether the next bar after the current one is followed
// by what can follow a number, and not by a disjunct.
func (p *parser) atCardinality() bool {
	const horizon = 64 // tokens; it keeps parsing linear
	ahead := p.Scanner
	ahead.Next()
	for range horizon {
		switch ahead.Next().Text {
		case ":", ";", "":
			return false
		case "|":
			after := ahead.Token.Text
			return after == ";" || after == "}" || infixOperator(after).level >= memberLevel && ahead.Peek().Text != "["
		}
	}
	return false
}

func (p *parser) Combine(t scan.Token, operands []*expr) *expr {
	return p.newExpr(infixOperator(t.Text), t, operands...)
}

func (p *parser) Operand() *expr {
	t := p.Token
	switch t.Text {
	case "(":
		return p.Group(")")
	case "{":
		return p.set()
	case "|":
		p.openBars++
		elements := p.Group("|")
		p.openBars--
		return p.newExpr(operator{kind: cardinality}, t, elements)
	case "otherwise":
		return p.newExpr(operator{kind: otherwise}, p.Next())
	case "true":
		return p.newExpr(operator{kind: logical, op: syntax.True}, p.Next())
	case "false":
		return p.newExpr(operator{kind: logical, op: syntax.False}, p.Next())
	}
	if o := prefixOperator(t.Text); o.kind != none && !p.standsAsName() {
		return p.prefixed(o)
	}
	if o := bigOperator(t.Text); o.kind != none && p.Peek().Text == "[" && !p.standsAsName() {
		return p.big(o)
	}
	if t.Kind == scan.Number {
		return p.newExpr(operator{kind: numeral}, p.Next())
	}
	return p.named()
}

// standsAsName reports whether the current token, which spells an operator, is
// a name that the file has declared.
func (p *parser) standsAsName() bool {
	bracket, claimed := p.claimed[p.Token.Text]
	if !claimed {
		return false
	}
	next := p.Peek()
	if next.Text == "(" || next.Text == "[" {
		return next.Text == bracket
	}
	return next.Text != "!" && (next.Kind != scan.Word || infixOperator(next.Text).kind != none)
}

// claim notes that t is declared as a name that bracket may follow.
func (p *parser) claim(t scan.Token, bracket string) {
	if prefixOperator(t.Text).kind != none || bigOperator(t.Text).kind != none {
		p.claimed[t.Text] = bracket
	}
}

func (p *parser) identifier(what string) scan.Token {
	switch t := p.Token; {
	case t.Kind != scan.Word, scan.Digits(t.Text) > 0, t.Text == "true", t.Text == "false", t.Text == "otherwise":
		p.Expected(what)
	}
	return p.Next()
}

// named reads a name, a call or a wire.
func (p *parser) named() *expr {
	t := p.identifier("an expression")
	switch p.Token.Text {
	case "(":
		return p.newExpr(operator{kind: call}, t, p.list(")")...)
	case "[":
		return p.newExpr(operator{kind: index}, t, p.newExpr(operator{kind: name}, t), p.Group("]"))
	}
	return p.newExpr(operator{kind: name}, t)
}

// list reads expressions, separated by commas, between the current token and closer.
func (p *parser) list(closer string) []*expr {
	opener := p.Open()
	items := p.items(closer)
	p.Close(opener, closer)
	return items
}

func (p *parser) items(closer string) (items []*expr) {
	for more := p.Token.Text != closer; more; more = p.Accept(",") {
		items = append(items, p.expression())
	}
	return items
}

func (p *parser) set() *expr {
	opener := p.Open()
	o, items := operator{kind: listed}, p.items("}")
	if dots := p.Token; p.Accept("..") {
		if len(items) != 2 {
			p.Failf(dots.Offset, "a range starts with two elements, as in {0, 1 .. 9}")
		}
		o.kind, items = progression, append(items, p.expression())
	}
	p.Close(opener, "}")
	return p.newExpr(o, opener, items...)
}

func (p *parser) prefixed(o operator) *expr {
	t := p.Next()
	if p.Token.Text != "[" || o.op.Kind() == 0 {
		return p.newExpr(o, t, p.Nested(o.level))
	}
	opener := p.Open()
	strong := p.Accept("!")
	if strong && o.op == syntax.Next && p.Token.Text == "]" {
		p.Close(opener, "]")
		o.op = syntax.StrongNext
		return p.newExpr(o, t, p.Nested(o.level))
	}
	args := []*expr{nil, p.expression()}
	if o.op != syntax.Next && o.op != syntax.Yesterday {
		p.Expect(":")
		args = append(args, p.expression())
	}
	strong = strong || p.Accept("!")
	p.Close(opener, "]")
	o.kind, args[0] = bounded, p.Nested(o.level)
	e := p.newExpr(o, t, args...)
	e.strong = strong
	return e
}

func (p *parser) big(o operator) *expr {
	t := p.Next()
	binders := p.list("]")
	for _, binder := range binders {
		if boundName(binder) == nil {
			p.Failf(binder.offset, `expected a range such as "0 <= i < n" or "i IN set"`)
		}
	}
	args := append([]*expr{p.newExpr(o, t), p.Nested(o.level)}, binders...)
	return p.newExpr(operator{kind: big}, t, args...)
}

// boundName returns the i of "i IN set" or "a <= i < b", and nil for anything else.
func boundName(binder *expr) *expr {
	ascending := func(e *expr) bool { return e.kind == less || e.kind == lessEqual }
	switch {
	case binder.kind == member && binder.args[0].kind == name:
		return binder.args[0]
	case ascending(binder) && ascending(binder.args[0]) && binder.args[0].args[1].kind == name:
		return binder.args[0].args[1]
	}
	return nil
}
