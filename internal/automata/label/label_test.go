package label_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// guards returns the text of each edge of the initial state, by successor, and of the aliases.
func guards(a *automaton.Automaton, names []string) (texts map[int]string, aliases []string) {
	meter, props := budget.New(context.Background()), make([]int, len(names))
	for i := range props {
		props[i] = i
	}
	edges := label.Edges(meter, a, props)(0)
	var formulas []*label.Formula
	for _, e := range edges {
		formulas = append(formulas, e.Guard)
	}
	p := label.NewPrinter(meter, label.Notation{True: "true", False: "false", And: " & ", Or: " | ", Names: names}, formulas)
	texts = map[int]string{}
	for _, e := range edges {
		texts[e.To] = string(p.Append(nil, e.Guard, label.Or))
	}
	for _, f := range p.Aliased {
		aliases = append(aliases, string(p.AppendDefinition(nil, f)))
	}
	return texts, aliases
}

func parse(t rapid.TB, text string) ltlf.Formula {
	t.Helper()
	f, err := ltlf.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// relabel returns the guard that a Boolean formula gets in its automaton.
func relabel(t *testing.T, text string) (guard string, aliases []string) {
	terms, root, names := unfold.Import(budget.New(context.Background()), syntax.Handle(parse(t, text)).Node())
	a := unfold.DFA(terms, root)
	texts, aliases := guards(a, names)
	for state, text := range texts {
		if a.Accepting[state] {
			guard = text
		}
	}
	return guard, aliases
}

func TestGuardsAgreeWithDiagrams(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		names := arbitrary.Names("p", rapid.IntRange(0, 7).Draw(t, "props"))
		table := rapid.SliceOfN(rapid.IntRange(0, 2), 1<<len(names), 1<<len(names)).Draw(t, "table")
		e := automaton.NewExplorer[int](budget.New(context.Background()))
		var diagram func(prop, letter int) automaton.Ref
		diagram = func(prop, letter int) automaton.Ref {
			if prop == len(names) {
				return e.Leaf(table[letter])
			}
			return e.Node(int32(prop), diagram(prop+1, letter), diagram(prop+1, letter|1<<prop))
		}
		a := e.Run(0, func(int) (automaton.Ref, bool) { return diagram(0, 0), false })
		texts, _ := guards(a, names)
		for state, text := range texts {
			guard := parse(t, text)
			for bits, want := range table {
				letter := ltlf.Letter{}
				for prop, name := range names {
					letter[name] = bits>>prop&1 == 1
				}
				if guard.Holds([]ltlf.Letter{letter}) != (e.Keys()[state] == want) {
					t.Fatalf("%s is wrong on %v", text, letter)
				}
			}
		}
	})
}

func repeated(format, operator string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(parts, operator)
}

func TestFactoredFormulasKeepTheirLength(t *testing.T) {
	for _, text := range []string{
		"true", "!a", "a & !b & c", "a & (b | c & (d | e))", "a & b | !a & c", "(a | b) & (!a | !b | c) | d",
		repeated("(a%d | b%[1]d)", " & ", 1000), repeated("a%d & (b%[1]d | !c%[1]d)", " | ", 300),
	} {
		got, aliases := relabel(t, text)
		literals := func(s string) int { return strings.Count(s, "&") + strings.Count(s, "|") + 1 }
		if literals(got) > literals(text) || aliases != nil {
			t.Errorf("%.80s became %.200s with %d aliases", text, got, len(aliases))
		}
	}
}

func TestAliasesKeepParityLinear(t *testing.T) {
	const n = 200
	guard, aliases := relabel(t, repeated("a%d", " xor ", n))
	if size := len(guard) + len(strings.Join(aliases, "")); size > 600*n || len(aliases) == 0 {
		t.Errorf("%d bytes with %d aliases", size, len(aliases))
	}
}
