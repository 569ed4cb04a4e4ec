package syntax

import (
	"math"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// String returns n as text that Parse reads back in either dialect. Shared
// nodes are written out each time.
func (n *Node) String() string { return format(n, math.MaxInt) }

// Abbreviate returns the start of n's text, short enough for a message.
func Abbreviate(n *Node) string {
	const runes = 120
	return scan.Abbreviate(format(n, 4*runes+1), runes)
}

func format(n *Node, limit int) string {
	p := printer{limit: limit}
	for _, name := range Props(n) {
		if keyword(name) != nil {
			p.shadowed = append(p.shadowed, name)
		}
	}
	p.print(n)
	return p.String()
}

type printer struct {
	strings.Builder
	limit    int      // the length at which to give up
	shadowed []string // keywords that are also propositions, which a reader may declare
}

func (p *printer) print(n *Node) {
	switch word := keywordOf(n); {
	case p.Len() >= p.limit:
	case n.Op == Prop:
		p.WriteString(QuoteName(n.Name))
	case word != "" && !slices.Contains(p.shadowed, word):
		p.WriteString(word)
	case n.Op == True:
		p.WriteByte('1')
	case n.Op == False:
		p.WriteByte('0')
	case len(n.Args) > 1:
		p.infix(n)
	default:
		p.prefix(n)
	}
}

// keywordOf returns the word that stands for n, if there is one.
func keywordOf(n *Node) string {
	switch {
	case n.Op == True, n.Op == False:
		return n.Op.String()
	case n.Op == Next && n.Args[0].Op == False:
		return "last"
	case n.Op == WeakYesterday && n.Args[0].Op == False:
		return "first"
	}
	return ""
}

func (p *printer) infix(n *Node) {
	for i, arg := range n.Args {
		if i > 0 {
			p.WriteString(" " + n.operator() + " ")
		}
		p.operand(arg, len(arg.Args) > 1 && !dialectsAdmit(n.Op, arg.Op, i))
	}
}

func (p *printer) prefix(n *Node) {
	p.WriteString(n.operator())
	arg := n.Args[0]
	if n.Op.Kind() == Quantifier {
		if n.Op != LTL {
			arg = Unanchored(arg) // the parser anchors it again
		}
		p.operand(arg, true)
		return
	}
	if n.Op != Not && len(arg.Args) < 2 {
		p.WriteByte(' ')
	}
	p.operand(arg, len(arg.Args) > 1)
}

func (p *printer) operand(n *Node, parenthesized bool) {
	if parenthesized {
		p.WriteByte('(')
	}
	p.print(n)
	if parenthesized {
		p.WriteByte(')')
	}
}
