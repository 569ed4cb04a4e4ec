package syntax

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// MaxProps bounds the number of different propositions in a text.
const MaxProps = 1 << 17

// Parse reads a formula of logic. Every error is a *scan.Error.
func Parse(source string, logic Logic, settings Settings) (n *Node, err error) {
	defer budget.Recover(&err)
	p := &parser{Settings: settings, logic: logic, precedence: &spotPrecedence, props: map[string]*Node{}}
	if settings.Lydia {
		p.precedence = &lydiaPrecedence
	}
	for name := range settings.Names {
		p.longestName = max(p.longestName, len(name))
	}
	p.Scanner, p.Grammar = scan.NewScanner(source, &lexicon), p
	p.ReadInfix = p.infixBounds
	p.lines = scan.LinesOf(p.Source)
	n = p.formula()
	p.warn()
	p.hint(n)
	return n, nil
}

// A term is a tree and what the parser must know of how it was written.
type term struct {
	*Node
	bare  bool // its root is an infix operator outside parentheses
	infix Op   // that operator
	// bounded is set in place of a tree, for the bounds of an infix operator.
	bounded *boundedOperator
}

type parser struct {
	scan.Parser[term]
	Settings
	logic       Logic
	precedence  *precedence
	props       map[string]*Node
	longestName int
	lines       scan.Lines

	quantified  bool         // the parser is inside a quantifier
	loose       scan.Token   // the first proposition or temporal operator outside all quantifiers
	future      scan.Token   // the future operator built last
	ambiguous   ambiguity    // the first in the text
	regrouped   regrouping   // likewise
	suspects    []scan.Token // words that may not mean what they seem to, once each
	implicit    bool         // the text has no quantifier, and means E of itself
	lookingBack bool         // a past operator is written out
}

// An ambiguity is a place that the two dialects read differently.
type ambiguity struct {
	offset       int
	reading      *Node
	outer, inner Op
}

func (p *parser) formula() *Node {
	if p.Token.Kind == scan.End {
		p.Failf(p.Token.Offset, "the text holds no formula")
	}
	n := p.Expression(scan.Loosest).Node
	switch {
	case p.Token.Text == ")":
		p.Failf(p.Token.Offset, `")" closes no parenthesis`)
	case p.Token.Kind != scan.End:
		p.refuseSecondLine()
		p.Expected("an operator")
	case p.logic == LTLf, p.logic == Infinite, p.loose.Kind == scan.End:
		return n
	case n.Kinds&Quantifier != 0:
		p.Failf(p.loose.Offset, "%v stands outside every quantifier; put it inside A, E, AE or EA", p.loose)
	}
	p.implicit = true
	return New(Some, p.body(n))
}

func (p *parser) body(n *Node) *Node {
	if p.logic == PPLTLPlus {
		return AtLast(n)
	}
	return Anchored(n)
}

func (p *parser) warn() {
	if a := p.ambiguous; a.reading != nil {
		p.Warn(scan.Errorf(p.Source, a.offset,
			"Spot and Lydia group %q and %q differently; taking Spot's reading %s; add parentheses or choose a dialect",
			a.outer, a.inner, Abbreviate(a.reading)))
	}
}

func (p *parser) Infix(t scan.Token) scan.Binding { return p.precedence[infixOperator(t.Text)] }

func (p *parser) Combine(operator scan.Token, operands []term) term {
	op, bounded := infixOperator(operator.Text), operands[len(operands)-1].bounded
	if bounded != nil {
		operands = operands[:len(operands)-1]
	}
	args := make([]*Node, len(operands))
	for i, operand := range operands {
		args[i] = operand.Node
	}
	var n *Node
	if bounded != nil {
		n = p.apply(bounded, args...)
	} else {
		n = p.check(operator, New(op, args...))
	}
	if p.Warn != nil && !p.Fixed && (p.ambiguous.reading == nil || operator.Offset < p.ambiguous.offset) {
		for i, operand := range operands {
			associative := op == Iff && operand.infix == Iff
			if operand.bare && !associative && !dialectsAdmit(op, operand.infix, i) {
				p.ambiguous = ambiguity{operator.Offset, n, op, operand.infix}
				break
			}
		}
	}
	p.noteRegrouping(operator, n, operands)
	return term{Node: n, bare: true, infix: op}
}

// place gives n, whose root is written as t, the line on which it starts.
func (p *parser) place(n *Node, t scan.Token) *Node {
	switch {
	case len(n.Args) > 1 && n.Args[0].Op != Prop: // a proposition is shared, and has its first line
		n.Line = n.Args[0].Line
	case n.Line == 0:
		n.Line = int32(p.lines.Of(t.Offset))
	}
	return n
}

// check returns n, whose root is written as t, unless it may not stand there.
func (p *parser) check(t scan.Token, n *Node) *Node {
	p.CheckNesting(int(n.Depth), t.Offset)
	p.place(n, t)
	kind := n.Op.Kind()
	if kind == Future {
		if p.logic == PPLTLPlus {
			p.Failf(t.Offset, "%v looks into the future, but the formula must be pure past", t)
		}
		p.future = t
	}
	p.lookingBack = p.lookingBack || kind == Past && keyword(t.Text) == nil
	if n.Kinds&FutureUnderPast != 0 && p.logic != Infinite {
		p.Failf(p.future.Offset, "the future operator %v may not stand under the past operator %v", p.future, t)
	}
	if !p.quantified && (n.Op == Prop || kind&(Future|Past) != 0) &&
		(p.loose.Kind == scan.End || t.Offset < p.loose.Offset) {
		p.loose = t
	}
	return n
}

func (p *parser) Operand() term {
	switch t := p.Token; {
	case t.Text == "(":
		return term{Node: p.Group(")").Node}
	case t.Kind == scan.Quoted:
		return term{Node: p.proposition()}
	case t.Kind == scan.Word:
		return term{Node: p.word()}
	case prefixOperator(t.Text) != Prop:
		return term{Node: p.prefixed()}
	case keyword(t.Text) == nil:
		p.Expected("a formula")
	}
	return term{Node: p.atom()}
}

// prefixed reads a prefix operator and its operand.
func (p *parser) prefixed() *Node {
	op := max(prefixOperator(p.Token.Text), softOperator(p.Token.Text))
	if b, ok := boundsAt(p.Rest()); ok && boundedForm(op) != Prop {
		operator := p.withBounds(op, b)
		return p.apply(operator, p.Nested(scan.Tightest).Node)
	}
	t := p.Next()
	if op = p.strengthened(op, t); (t.Text == "X" || t.Text == "Y") && p.Accept("[!]") && op == Next {
		op = StrongNext
	}
	if op.Kind() == Quantifier {
		return p.quantifier(t, op)
	}
	return p.check(t, New(op, p.Nested(scan.Tightest).Node))
}

// strengthened returns op, which is written as t, with the next that the settings ask for.
func (p *parser) strengthened(op Op, t scan.Token) Op {
	if p.Strong && !isWeakNext(t.Text) {
		return op.WithNext(StrongNext)
	}
	return op
}

func (p *parser) quantifier(t scan.Token, op Op) *Node {
	if p.logic == LTLf {
		p.Failf(t.Offset, "the quantifier %v belongs to LTLf+, not to a formula over finite traces", t)
	}
	if p.logic == Infinite {
		p.Failf(t.Offset, "the quantifier %v belongs to LTLf+, not to LTL", t)
	}
	if p.quantified {
		p.Failf(t.Offset, "the quantifier %v stands inside another; quantifiers do not nest", t)
	}
	p.quantified = true
	body := p.Nested(scan.Tightest).Node
	p.quantified = false
	if op == LTL {
		return p.place(New(op, body), t)
	}
	return p.place(New(op, p.body(body)), t)
}
