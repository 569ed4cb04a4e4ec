package bench

import (
	"fmt"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// monaProgram returns the first-order encoding of the LTLf formula f (De Giacomo
// and Vardi, 2013) in MONA's logic of strings. A proposition is the set of the
// positions where it holds, and position variables are numbered by nesting.
func monaProgram(f *syntax.Node) string {
	var m monaWriter
	m.WriteString("m2l-str;\n")
	if props := syntax.Props(f); len(props) > 0 {
		m.WriteString("var2 P_" + strings.Join(props, ", P_") + ";\n")
	}
	m.WriteString("ex1 x0: x0 = 0 & ")
	m.holds(f, 0, 1)
	return m.String() + ";\n"
}

type monaWriter struct{ strings.Builder }

// holds writes that f holds at the variable x. Those from fresh on are unused.
func (m *monaWriter) holds(f *syntax.Node, x, fresh int) {
	y, z := fresh, fresh+1
	// The past operators are the mirror images of the future ones.
	upTo, before := "<=", "<"
	successor := fmt.Sprintf("x%d = x%d + 1", y, x)
	if f.Op.Kind() == syntax.Past {
		upTo, before, successor = ">=", ">", fmt.Sprintf("x%d = x%d + 1", x, y)
	}
	onward := fmt.Sprintf("x%d %s x%d", x, upTo, y)
	between := fmt.Sprintf("(x%d %s x%d & x%d %s x%d)", x, upTo, z, z, before, y)

	m.WriteByte('(')
	switch f.Op {
	case syntax.True, syntax.False:
		m.WriteString(f.Op.String())
	case syntax.Prop:
		fmt.Fprintf(&m.Builder, "x%d in P_%s", x, f.Name)
	case syntax.Not:
		m.WriteByte('~')
		m.holds(f.Args[0], x, fresh)
	case syntax.And, syntax.Or, syntax.Implies, syntax.Iff:
		for i, arg := range f.Args {
			if i > 0 {
				m.WriteString(" " + strings.ReplaceAll(f.Op.String(), "-", "=") + " ")
			}
			m.holds(arg, x, fresh)
		}
	case syntax.StrongNext, syntax.Yesterday:
		m.somewhere(y, successor, f.Args[0])
	case syntax.Next, syntax.WeakYesterday:
		m.everywhere(y, successor, f.Args[0])
	case syntax.Eventually, syntax.Once:
		m.somewhere(y, onward, f.Args[0])
	case syntax.Always, syntax.Historically:
		m.everywhere(y, onward, f.Args[0])
	case syntax.Until, syntax.Since:
		m.somewhere(y, onward, f.Args[1])
		m.WriteString(" & ")
		m.everywhere(z, between, f.Args[0])
	case syntax.Release:
		m.everywhere(y, onward, f.Args[1])
		m.WriteString(" | ")
		m.somewhere(z, between, f.Args[0])
	default:
		m.holds(expanded(f), x, fresh)
	}
	m.WriteByte(')')
}

// somewhere and everywhere leave their quantifier's scope open to the right.

func (m *monaWriter) somewhere(x int, where string, f *syntax.Node) {
	fmt.Fprintf(&m.Builder, "ex1 x%d: %s & ", x, where)
	m.holds(f, x, x+1)
}

func (m *monaWriter) everywhere(x int, where string, f *syntax.Node) {
	fmt.Fprintf(&m.Builder, "all1 x%d: %s => ", x, where)
	m.holds(f, x, x+1)
}
