package bdd

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/ltlfplus/obligo/internal/dd"
)

// WriteDOT writes one picture of fs for Graphviz. They are labelled f0, f1 and
// so on, and share their nodes. Each variable has a row, and is labelled from
// names, which may be nil, or else as by [Func.String]. Follow the solid edge
// where it is true and the dashed one where it is false, down to the value 0 or 1.
//
// No edge negates, so a picture can have up to twice the nodes that [Func.Size]
// counts. The error is that of m or of w; after one, w may hold part of the text.
func (m *Manager) WriteDOT(w io.Writer, names map[Var]string, fs ...Func) error {
	out := bufio.NewWriter(w)
	m.list(fs, false, func(l listing) {
		p := picture{listing: l, store: m.store, out: out}
		p.printf("digraph {\n\tranksep=0.35\n\tnode [fontname=Helvetica, fontsize=12]\n\tedge [arrowsize=0.7]\n")
		for i, f := range fs {
			p.printf("\tf%d [shape=plaintext]\n", i)
			p.edge(fmt.Sprintf("f%d", i), -1, f.ref, "solid")
		}
		for _, node := range slices.Backward(l.nodes) {
			p.decision(node, names)
		}
		for value, reached := range p.reached {
			if reached {
				p.printf("\t%d [shape=box, width=0.4, height=0.4]\n", value)
			}
		}
		p.printf("}\n")
	})
	if m.err != nil {
		return m.err
	}
	return out.Flush()
}

type picture struct {
	listing
	store   *dd.Store
	out     *bufio.Writer // keeps its first error for Flush
	reached [2]bool       // the constants that an edge leads to
}

func (p *picture) printf(format string, args ...any) {
	p.store.Meter.Tick(1)
	_, _ = fmt.Fprintf(p.out, format, args...)
}

func (p *picture) id(node dd.Ref) string {
	if node.IsConstant() {
		return fmt.Sprint(uint32(node))
	}
	return fmt.Sprintf("n%d", p.number[node])
}

// row counts from 0 for the topmost variable. The constants have the last.
func (p *picture) row(node dd.Ref) int {
	row, _ := slices.BinarySearch(p.levels, p.store.Level(node))
	return row
}

func (p *picture) decision(node dd.Ref, names map[Var]string) {
	v := Var(p.store.VarAt(p.store.Level(node)))
	low, high := p.store.Branches(node)
	p.printf("\t%s [label=\"%s\"]\n", p.id(node), dotLabel(cmp.Or(names[v], defaultName(v))))
	p.edge(p.id(node), p.row(node), low, "dashed")
	p.edge(p.id(node), p.row(node), high, "solid")
}

// edge gives Graphviz the rows that an edge spans, which puts each node in its variable's row.
func (p *picture) edge(from string, fromRow int, to dd.Ref, style string) {
	if to.IsConstant() {
		p.reached[to] = true
	}
	p.printf("\t%s -> %s [style=%s, minlen=%d]\n", from, p.id(to), style, p.row(to)-fromRow)
}

// maxLabel is in runes. Graphviz refuses very long strings and very wide nodes.
const maxLabel = 200

// dotLabel returns name as the inside of a string of DOT.
func dotLabel(name string) string {
	var label strings.Builder
	for i, r := range []rune(name) {
		switch {
		case i == maxLabel:
			return label.String() + "..."
		case r == '"' || r == '\\':
			label.WriteString(`\` + string(r))
		case r == '&':
			label.WriteString("&amp;") // Graphviz resolves entities even in plain strings
		case r == '\n':
			label.WriteString(`\n`)
		case unicode.IsControl(r):
			label.WriteRune(unicode.ReplacementChar)
		default:
			label.WriteRune(r)
		}
	}
	return label.String()
}
