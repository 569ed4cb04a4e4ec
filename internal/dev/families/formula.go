package families

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// A formula is a symbol applied to operands. A leaf is a proposition or a constant.
type formula struct {
	symbol string
	args   []*formula
}

func apply(symbol string, args ...*formula) *formula { return &formula{symbol, args} }

func and(parts ...*formula) *formula { return junction("&", "true", parts) }
func or(parts ...*formula) *formula  { return junction("|", "false", parts) }

func junction(symbol, neutral string, parts []*formula) *formula {
	switch len(parts) {
	case 0:
		return apply(neutral)
	case 1:
		return parts[0]
	}
	return apply(symbol, parts...)
}

func not(f *formula) *formula           { return apply("!", f) }
func implies(f, g *formula) *formula    { return apply("->", f, g) }
func next(f *formula) *formula          { return apply("X", f) }
func strongNext(f *formula) *formula    { return apply("X[!]", f) }
func eventually(f *formula) *formula    { return apply("F", f) }
func always(f *formula) *formula        { return apply("G", f) }
func release(f, g *formula) *formula    { return apply("R", f, g) }
func yesterday(f *formula) *formula     { return apply("Y", f) }
func weakYesterday(f *formula) *formula { return apply("WY", f) }
func once(f *formula) *formula          { return apply("O", f) }
func since(f, g *formula) *formula      { return apply("S", f, g) }
func all(f *formula) *formula           { return apply("A", f) }
func some(f *formula) *formula          { return apply("E", f) }
func recurring(f *formula) *formula     { return apply("AE", f) }
func infinite(f *formula) *formula      { return apply("LTL", f) }

// atLast says that all parts hold at the last position.
func atLast(parts ...*formula) *formula {
	return eventually(and(append(parts[:len(parts):len(parts)], next(apply("false")))...))
}

func literal(p *formula, positive bool) *formula {
	if positive {
		return p
	}
	return not(p)
}

// each returns f(0) to f(n-1).
func each(n int, f func(i int) *formula) []*formula {
	parts := make([]*formula, n)
	for i := range parts {
		parts[i] = f(i)
	}
	return parts
}

func props(stem string, n int) []*formula {
	return each(n, func(i int) *formula { return apply(stem + strconv.Itoa(i)) })
}

func namesOf(props []*formula) []string {
	names := make([]string, len(props))
	for i, p := range props {
		names[i] = p.symbol
	}
	return names
}

// atMostOne returns one conjunct for every pair of props.
func atMostOne(props []*formula) []*formula {
	var parts []*formula
	for i, p := range props {
		for _, q := range props[i+1:] {
			parts = append(parts, not(and(p, q)))
		}
	}
	return parts
}

// String returns the text of f.
func (f *formula) String() string {
	var b strings.Builder
	f.print(&b, false)
	return b.String()
}

func (f *formula) print(b *strings.Builder, parenthesised bool) {
	if parenthesised {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	if len(f.args) < 2 {
		b.WriteString(f.symbol)
	}
	for i, arg := range f.args {
		if i > 0 {
			b.WriteString(" " + f.symbol + " ")
		}
		isLetter := len(f.args) == 1 && f.symbol != "!"
		arg.print(b, isLetter || len(arg.args) > 1)
	}
}

func (f *formula) scrambled(random *rand.Rand, renaming map[string]string) *formula {
	if name, ok := renaming[f.symbol]; ok {
		return apply(name)
	}
	args := each(len(f.args), func(i int) *formula { return f.args[i].scrambled(random, renaming) })
	if f.symbol == "&" || f.symbol == "|" {
		shuffle(random, args)
	}
	return apply(f.symbol, args...)
}
