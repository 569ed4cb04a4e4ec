package syntax

import (
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A text with a strong X was written for some other tool, and nothing says
// which. This file finds where one of them would group it otherwise.

// A strongTool is a tool whose plain X is strong. Its table leaves out the operators that it lacks.
type strongTool struct {
	name       string
	precedence precedence
}

// In LTLf2DFA and flloat, a chain of <-> says that all its operands are equal.
var flloatPrecedence = precedence{
	Iff:     {Level: 1, Assoc: scan.Chain},
	Implies: {Level: 2, Assoc: scan.Left},
	Or:      {Level: 3, Assoc: scan.Chain},
	And:     {Level: 4, Assoc: scan.Chain},
	Until:   {Level: 5, Assoc: scan.Right},
	Release: {Level: 6, Assoc: scan.Right},
}

var strongTools = []strongTool{
	{"BLACK", precedence{
		Or:            {Level: 1, Assoc: scan.Chain},
		And:           {Level: 2, Assoc: scan.Chain},
		Implies:       {Level: 3, Assoc: scan.Left},
		Iff:           {Level: 3, Assoc: scan.Left},
		Until:         {Level: 4, Assoc: scan.Left},
		Release:       {Level: 4, Assoc: scan.Left},
		WeakUntil:     {Level: 4, Assoc: scan.Left},
		StrongRelease: {Level: 4, Assoc: scan.Left},
		Since:         {Level: 4, Assoc: scan.Left},
	}},
	{"LTLf2DFA", flloatPrecedence},
	{"flloat", flloatPrecedence},
	{"Syft 1", precedence{
		Iff:       {Level: 1, Assoc: scan.Left},
		Implies:   {Level: 2, Assoc: scan.Right},
		Or:        {Level: 3, Assoc: scan.Chain},
		And:       {Level: 4, Assoc: scan.Chain},
		Release:   {Level: 5, Assoc: scan.Left},
		Until:     {Level: 6, Assoc: scan.Left},
		WeakUntil: {Level: 7, Assoc: scan.Left},
	}},
}

// regroups reports whether the tool means something else by the operator child,
// without parentheses, as the operand of that index of parent.
func (t *strongTool) regroups(parent, child Op, index int) bool {
	outer, inner := t.precedence[parent], t.precedence[child]
	if outer.Level == 0 || inner.Level == 0 {
		return false
	}
	if parent == Iff && child == Iff { // it is associative
		return outer.Assoc == scan.Chain
	}
	return !outer.Admits(inner, index)
}

// A regrouping is a place that some tools read otherwise.
type regrouping struct {
	ambiguity
	tools []string
}

// noteRegrouping keeps the first regrouping of the text. n is operator applied to operands.
func (p *parser) noteRegrouping(operator scan.Token, n *Node, operands []term) {
	if !p.Strong || p.Fixed || p.Hint == nil || p.regrouped.tools != nil && p.regrouped.offset < operator.Offset {
		return
	}
	for i, operand := range operands {
		var tools []string
		for k := range strongTools {
			if operand.bare && strongTools[k].regroups(n.Op, operand.Op, i) {
				tools = append(tools, strongTools[k].name)
			}
		}
		if tools != nil {
			p.regrouped = regrouping{ambiguity{operator.Offset, n, n.Op, operand.Op}, tools}
			return
		}
	}
}

func (p *parser) hintAtRegrouping() {
	r := p.regrouped
	if r.tools == nil {
		return
	}
	last := len(r.tools) - 1
	tools := r.tools[last]
	if last > 0 {
		tools = strings.Join(r.tools[:last], ", ") + " and " + tools
	}
	p.Hint(scan.Errorf(p.Source, r.offset, "%s would group %q and %q differently; taking the reading %s; add parentheses",
		tools, r.reading.Op, r.inner, grouped(r.reading)))
}

// grouped prints n with parentheses around each operand that has an infix operator.
func grouped(n *Node) string {
	const enough = 4 // operands
	var parts []string
	for _, arg := range n.Args[:min(len(n.Args), enough)] {
		text := Abbreviate(arg)
		if len(arg.Args) > 1 {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	if len(n.Args) > enough {
		parts = append(parts, "...")
	}
	return strings.Join(parts, " "+n.Op.String()+" ")
}
