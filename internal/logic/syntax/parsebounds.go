package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// writtenBounds are bounds as they stand after an operator.
type writtenBounds struct {
	from, to string // to is empty if the range is open
	strong   bool
	length   int
}

// boundsAt reads the [n], [a:b], [a..b], [a,b] or [a:] that s starts with. A !
// may stand just inside either bracket, as in TLSF and in Spot.
func boundsAt(s string) (b writtenBounds, ok bool) {
	rest := s
	accept := func(text string) (found bool) {
		rest, found = strings.CutPrefix(strings.TrimLeft(rest, " \t"), text)
		return found
	}
	number := func() (digits string) {
		accept("")
		digits, rest = rest[:scan.Digits(rest)], rest[scan.Digits(rest):]
		return digits
	}
	if !accept("[") {
		return b, false
	}
	b.strong = accept("!")
	b.from = number()
	if b.to = b.from; accept(":") || accept("..") || accept(",") {
		b.to = number()
	}
	b.strong = accept("!") || b.strong
	ok = accept("]") && b.from != ""
	b.length = len(s) - len(rest)
	return b, ok
}

// boundsFollow reports whether the current word ends in an operator with bounds.
// X[2] is one only before an operand: elsewhere it is a name with an index.
func (p *parser) boundsFollow() bool {
	word, index := p.Token.Text, indexLength(p.Rest())
	if gluableLength(word) < len(word) && boundedForm(max(prefixOperator(word), softOperator(word))) == Prop {
		return false
	}
	b, ok := boundsAt(p.Rest())
	if !ok || b.length != index {
		return ok && index == 0
	}
	defer p.Resize(len(word))
	p.Resize(len(word) + index)
	return p.operandFollows() || p.Closed && !p.Names[p.Token.Text] && p.Names[p.Peek().Text]
}

// A boundedOperator is an operator with the bounds that were written after it.
type boundedOperator struct {
	token  scan.Token
	form   Op
	bounds Bounds
	open   bool // there is no far bound
}

// withBounds moves past the current token, the operator op, and past its bounds.
func (p *parser) withBounds(op Op, written writtenBounds) *boundedOperator {
	form := p.strengthened(boundedForm(op), p.Token)
	if written.strong {
		form = form.WithNext(StrongNext)
	}
	p.Resize(len(p.Token.Text) + written.length)
	t := p.Next()
	step, _ := form.Parts()
	switch {
	case form == Prop, !form.isRange() && written.to != written.from:
		p.Failf(t.Offset, "%v takes %s; the operators with a range are F, G, U, O, H and S", t, boundsTaken(form))
	case written.strong && step.Kind() == Past && step != Yesterday:
		p.Failf(t.Offset, "%v has no strong form", t)
	}
	bound := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n > MaxBound {
			p.Failf(t.Offset, "the bound of %v is above the limit of %d", t, MaxBound)
		}
		return n
	}
	b := Bounds{bound(written.from), bound(cmp.Or(written.to, written.from))}
	if b.From > b.To {
		p.Failf(t.Offset, "the bounds of %v are in the wrong order", t)
	}
	return &boundedOperator{token: t, form: form, bounds: b, open: written.to == ""}
}

func boundsTaken(form Op) string {
	if form == Prop {
		return "no bounds"
	}
	return "one number"
}

// apply returns o applied to operands, unless it may not stand there.
func (p *parser) apply(o *boundedOperator, operands ...*Node) *Node {
	if !o.open {
		return p.check(o.token, NewBounded(o.form, o.bounds, operands...))
	}
	rest := p.check(o.token, New(o.form.unbounded(), operands...))
	return p.check(o.token, postponed(o.form, o.bounds.From, operands, rest))
}

// infixBounds moves past an infix operator, and returns its bounds if it has any.
func (p *parser) infixBounds() []term {
	op := infixOperator(p.Token.Text)
	written, ok := boundsAt(p.Rest())
	if !ok || op.Kind() == 0 {
		p.Next()
		return nil
	}
	return []term{{bounded: p.withBounds(op, written)}}
}
