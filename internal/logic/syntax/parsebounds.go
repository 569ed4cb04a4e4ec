package syntax

import (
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

// bounded reads the operator op with its bounds, and its operand.
func (p *parser) bounded(op Op, written writtenBounds) *Node {
	form := p.strengthened(boundedForm(op), p.Token)
	if written.strong {
		form = form.WithNext(StrongNext)
	}
	p.Resize(len(p.Token.Text) + written.length)
	t := p.Next()
	bound := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n >= scan.MaxNesting {
			p.Failf(t.Offset, "the bound of %v is not below the limit of %d", t, scan.MaxNesting)
		}
		return n
	}
	step, _ := form.Parts()
	switch {
	case !form.isRange() && written.to != written.from:
		p.Failf(t.Offset, "%v takes one number; the operators with a range are F, G, O and H", t)
	case written.strong && step.Kind() == Past && step != Yesterday:
		p.Failf(t.Offset, "%v has no strong form", t)
	case written.to == "":
		from := bound(written.from)
		operand := p.check(t, New(op, p.Nested(scan.Tightest).Node))
		return p.check(t, NewBounded(boundedForm(step), Bounds{from, from}, operand))
	}
	b := Bounds{bound(written.from), bound(written.to)}
	if b.From > b.To {
		p.Failf(t.Offset, "the bounds of %v are in the wrong order", t)
	}
	return p.check(t, NewBounded(form, b, p.Nested(scan.Tightest).Node))
}
