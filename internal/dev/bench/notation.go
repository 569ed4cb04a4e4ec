package bench

import (
	"errors"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A notation is a formula syntax, given by where it departs from ours: other
// spellings, and "" for the operators it lacks.
type notation map[syntax.Op]string

func plainNotation() notation { return notation{syntax.Xor: "", syntax.StrongRelease: ""} }

func lydiaNotation() notation {
	return notation{syntax.True: "tt", syntax.False: "ff", syntax.Xor: "", syntax.WeakUntil: "", syntax.StrongRelease: ""}
}

func ltlNotation() notation { return notation{syntax.StrongNext: "X"} }

// format returns f on one line, with so many parentheses that precedence does
// not matter.
func (n notation) format(f *syntax.Node) string {
	var b strings.Builder
	n.write(&b, f)
	return b.String() + "\n"
}

func (n notation) write(b *strings.Builder, f *syntax.Node) {
	spelling, departs := n[f.Op]
	if !departs {
		spelling = f.Op.String()
	}
	switch {
	case f.Op == syntax.Prop:
		b.WriteString(f.Name)
	case spelling == "":
		n.write(b, expanded(f))
	case len(f.Args) == 0:
		b.WriteString(spelling)
	case len(f.Args) == 1:
		b.WriteString(spelling + "(")
		n.write(b, f.Args[0])
		b.WriteByte(')')
	default:
		for i, arg := range f.Args {
			if i > 0 {
				b.WriteString(" " + spelling + " ")
			}
			if len(arg.Args) == 0 {
				n.write(b, arg)
				continue
			}
			b.WriteByte('(')
			n.write(b, arg)
			b.WriteByte(')')
		}
	}
}

// expanded returns f, whose root is xor, W or M, with that root written in
// operators that every tool has.
func expanded(f *syntax.Node) *syntax.Node {
	left, right := f.Args[0], f.Args[1]
	switch f.Op {
	case syntax.WeakUntil:
		return syntax.New(syntax.Release, right, syntax.New(syntax.Or, left, right))
	case syntax.StrongRelease:
		return syntax.New(syntax.Until, right, syntax.New(syntax.And, left, right))
	}
	return syntax.New(syntax.Not, syntax.New(syntax.Iff, left, right))
}

// replaced returns f with with(g) in place of each outermost subformula g for
// which that is not nil.
func replaced(f *syntax.Node, with func(*syntax.Node) *syntax.Node) *syntax.Node {
	if g := with(f); g != nil {
		return g
	}
	if len(f.Args) == 0 {
		return f
	}
	args := make([]*syntax.Node, len(f.Args))
	for i, arg := range f.Args {
		args[i] = replaced(arg, with)
	}
	return syntax.New(f.Op, args...)
}

// futureOnly is format for the languages that have no past.
func (n notation) futureOnly(f *syntax.Node) (string, error) {
	if f.Kinds&syntax.Past != 0 {
		return "", errors.New("the formula has past operators")
	}
	return n.format(f), nil
}
