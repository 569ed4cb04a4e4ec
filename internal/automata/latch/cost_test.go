package latch_test

import (
	"context"
	"testing"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth/contract"
)

func latchesOf(f ltlfplus.Formula) (latches int) {
	meter := budget.New(context.Background())
	terms, root := term.Import(meter, syntax.PlusHandle(f).Node(), f.Props(), true)
	b := circuit.NewBuilder(meter)
	condition := latch.New(terms, b, b.Input).Condition(root)
	nodes, _ := b.Nodes.Compact(meter, condition.Sets)
	for _, n := range nodes {
		if n.Kind == circuit.Latch {
			latches++
		}
	}
	return latches
}

func TestABoundOfAThousandCostsAboutTenLatches(t *testing.T) {
	const perCounter, spare = 10, 5
	asContract := func(rule string) (ltlfplus.Formula, error) {
		c, err := contract.Parse(context.Background(), "", "input a, b, c\nguarantee "+rule)
		if err != nil {
			return ltlfplus.Formula{}, err
		}
		return c.Spec().Formula, nil
	}
	asLTL := func(text string) (ltlfplus.Formula, error) { return ltlfplus.ParseLTL(text) }
	under := func(quantifier string) func(string) (ltlfplus.Formula, error) {
		return func(body string) (ltlfplus.Formula, error) { return ltlfplus.Parse(quantifier + "(" + body + ")") }
	}
	check := func(text string, counters int, logics ...func(string) (ltlfplus.Formula, error)) {
		for i, parse := range logics {
			f, err := parse(text)
			if err != nil {
				t.Fatal(err)
			}
			if got := latchesOf(f); got > counters*perCounter+spare {
				t.Errorf("%s has %d latches in logic %d", text, got, i)
			}
		}
	}
	for text, counters := range map[string]int{
		"F[0:1000] a": 1, "G[1:1000] a": 1, "G F[0:1000] a": 1, "a U[1:1000] b": 1, "F[1000:] a": 2, "G[1000:] a": 2,
		"G(a -> F[1:1000] b)": 1, "G(a -> G[1:1000] b)": 1, "G(a -> b U[0:1000] c)": 1, "G(a & X !a -> G[1:1000] !a)": 1,
		"G(a -> O[1:1000] b)": 1, "G(a <-> H[1:1000] b)": 1, "G(a -> b S[1:1000] c)": 1, "G(a -> O[1000:] b)": 1,
		"G(G[0:1000] a -> b)": 1, "G(G[0:1000] a -> X[1000] b)": 2,
	} {
		check(text, counters, asLTL, asContract, under("A"), under("E"), under("AE"))
	}
	for _, text := range []string{"O[0:1000] a", "H[1:1000] a", "a S[1:1000] b", "a -> H[1000:] b"} {
		check(text, 1, under("A"), under("EA"))
	}
	for text, counters := range map[string]int{"G F G[0:1000] a": 1, "G(a -> F[1000:] b)": 1, "G(a -> F G[0:1000] b)": 2} {
		check(text, counters, asLTL, asContract)
	}
	check("G(a <-> F[0:1000] b)", 2, asContract, under("A"))
}
