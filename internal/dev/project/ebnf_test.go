package project

import (
	"go/token"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/exp/ebnf"
	"pgregory.net/rapid"
)

// A grammar derives and recognizes sentences. As in the Go specification, a
// production with a lower-case name is one token, and blanks may separate the
// tokens of the others. No production may be left-recursive.
type grammar struct {
	productions ebnf.Grammar
	start       *ebnf.Name
	heights     map[string]int // of the lowest derivation of each production
}

func newGrammar(t *testing.T, page, text, start string) *grammar {
	productions, err := ebnf.Parse(page, strings.NewReader(text))
	check(t, err)
	check(t, ebnf.Verify(productions, start))
	g := &grammar{productions, &ebnf.Name{String: start}, map[string]int{}}
	for name := range productions {
		g.heights[name] = endless
	}
	for range productions {
		for name, p := range productions {
			g.heights[name] = min(g.heights[name], 1+g.height(p.Expr))
		}
	}
	for name, height := range g.heights {
		if height == endless {
			t.Fatalf("%s derives no sentence", name)
		}
	}
	return g
}

const endless = math.MaxInt16

func isLexical(production string) bool { return !token.IsExported(production) }

func (g *grammar) height(e ebnf.Expression) (height int) {
	switch e := e.(type) {
	case *ebnf.Name:
		return g.heights[e.String]
	case *ebnf.Group:
		return g.height(e.Body)
	case ebnf.Alternative:
		return g.height(g.lowest(e))
	case ebnf.Sequence:
		for _, part := range e {
			height = max(height, g.height(part))
		}
	}
	return height
}

func (g *grammar) lowest(choices ebnf.Alternative) ebnf.Expression {
	return slices.MinFunc(choices, func(a, b ebnf.Expression) int { return g.height(a) - g.height(b) })
}

// terminals returns every token and range that is written in the grammar.
func (g *grammar) terminals() (all []ebnf.Expression) {
	var walk func(...ebnf.Expression)
	walk = func(expressions ...ebnf.Expression) {
		for _, e := range expressions {
			switch e := e.(type) {
			case *ebnf.Token, *ebnf.Range:
				all = append(all, e)
			case *ebnf.Group:
				walk(e.Body)
			case *ebnf.Option:
				walk(e.Body)
			case *ebnf.Repetition:
				walk(e.Body)
			case ebnf.Alternative:
				walk(e...)
			case ebnf.Sequence:
				walk(e...)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(g.productions)) {
		walk(g.productions[name].Expr)
	}
	return all
}

func ends(r *ebnf.Range) (first, last rune) {
	first, _ = utf8.DecodeRuneInString(r.Begin.String)
	last, _ = utf8.DecodeRuneInString(r.End.String)
	return first, last
}

// A derivation draws one sentence.
type derivation struct {
	*grammar
	t      *rapid.T
	admits func(production, text string) bool
	fuel   int               // for free choices; without it, the derivation ends as soon as it can
	used   []ebnf.Expression // terminals
}

func (d *derivation) derive(e ebnf.Expression, blank string) string {
	var parts []string
	switch e := e.(type) {
	case *ebnf.Token:
		d.used = append(d.used, e)
		return e.String
	case *ebnf.Range:
		d.used = append(d.used, e)
		return string(rapid.Int32Range(ends(e)).Draw(d.t, "rune"))
	case *ebnf.Name:
		return d.production(e.String)
	case *ebnf.Group:
		return d.derive(e.Body, blank)
	case ebnf.Alternative:
		if d.fuel--; d.fuel < 0 {
			return d.derive(d.lowest(e), blank)
		}
		return d.derive(rapid.Permutation(e).Draw(d.t, "choices")[0], blank)
	case *ebnf.Option:
		if d.fuel > 0 && rapid.Bool().Draw(d.t, "present") {
			return d.derive(e.Body, blank)
		}
	case *ebnf.Repetition:
		for d.more() {
			parts = append(parts, d.derive(e.Body, blank))
		}
	case ebnf.Sequence:
		for _, part := range e {
			parts = append(parts, d.derive(part, blank))
		}
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), blank)
}

func (d *derivation) more() bool {
	return d.fuel > 0 && rapid.Bool().Draw(d.t, "more") && rapid.Bool().Draw(d.t, "really")
}

func (d *derivation) production(name string) string {
	blank := " "
	if isLexical(name) {
		blank = ""
	}
	text := d.derive(d.productions[name].Expr, blank)
	if !d.admits(name, text) {
		d.t.Skipf("%q is no %s", text, name)
	}
	return text
}

// matches reports whether text is a sentence of g.
func (g *grammar) matches(text string) bool {
	m := matcher{g, strings.TrimSpace(text), map[attempt][]int{}}
	return slices.Contains(m.match(g.start, 0, false), len(m.text))
}

// A matcher follows all derivations at once, so the grammar may be ambiguous.
type matcher struct {
	*grammar
	text string
	memo map[attempt][]int
}

type attempt struct {
	production string
	at         int
}

// match returns the offsets at which an e that starts at an offset can end.
func (m matcher) match(e ebnf.Expression, at int, inToken bool) (stops []int) {
	name, isName := e.(*ebnf.Name)
	_, isToken := e.(*ebnf.Token)
	if !inToken && (isToken || isName && isLexical(name.String)) {
		return m.token(e, at)
	}
	switch e := e.(type) {
	case nil:
		return []int{at}
	case *ebnf.Token:
		if strings.HasPrefix(m.text[at:], e.String) {
			return []int{at + len(e.String)}
		}
	case *ebnf.Range:
		first, last := ends(e)
		if r, size := utf8.DecodeRuneInString(m.text[at:]); size > 0 && first <= r && r <= last {
			return []int{at + size}
		}
	case *ebnf.Name:
		key := attempt{e.String, at}
		if _, ok := m.memo[key]; !ok {
			m.memo[key] = m.match(m.productions[e.String].Expr, at, inToken)
		}
		return slices.Clone(m.memo[key])
	case *ebnf.Group:
		return m.match(e.Body, at, inToken)
	case *ebnf.Option:
		return union([]int{at}, m.match(e.Body, at, inToken))
	case *ebnf.Repetition:
		stops = []int{at}
		for i := 0; i < len(stops); i++ {
			stops = union(stops, m.match(e.Body, stops[i], inToken))
		}
	case ebnf.Alternative:
		for _, choice := range e {
			stops = union(stops, m.match(choice, at, inToken))
		}
	case ebnf.Sequence:
		stops = []int{at}
		for _, part := range e {
			var next []int
			for _, from := range stops {
				next = union(next, m.match(part, from, inToken))
			}
			stops = next
		}
	}
	return stops
}

// token skips blanks, and matches e up to anywhere but the middle of a word.
func (m matcher) token(e ebnf.Expression, at int) []int {
	at = len(m.text) - len(strings.TrimLeftFunc(m.text[at:], unicode.IsSpace))
	inWord := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	return slices.DeleteFunc(m.match(e, at, true), func(stop int) bool {
		return inWord(utf8.DecodeLastRuneInString(m.text[:stop])) && inWord(utf8.DecodeRuneInString(m.text[stop:]))
	})
}

func union(a, b []int) []int { return slices.Compact(slices.Sorted(slices.Values(append(a, b...)))) }
