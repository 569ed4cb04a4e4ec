package dfa_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
)

func TestEdgesPartitionTheLettersAsNextDoes(t *testing.T) {
	props := []string{"a", "b", "c", "door open"}
	arbitrary.Check(t, 200, func(t *rapid.T) {
		a := must(dfa.Translate(ctx, ltlf.Xor(formulas(props...).Draw(t, "f"), formulas(props...).Draw(t, "g"))))
		list := must(a.Edges(ctx))
		if len(list) != a.States() {
			t.Fatalf("%d of %d states are listed", len(list), a.States())
		}
		for state, edges := range list {
			var successors []int
			for bits := range 1 << len(props) {
				letter := ltlf.Letter{}
				for i, name := range props {
					letter[name] = bits>>i&1 == 1
				}
				next := a.Next(state, letter)
				successors = append(successors, next)
				for _, e := range edges {
					if e.Guard.Holds([]ltlf.Letter{letter}) != (e.To == next) {
						t.Fatalf("%v leads from %d to %d, but there is the edge %v", letter, state, next, e)
					}
				}
			}
			slices.Sort(successors)
			if !slices.EqualFunc(edges, slices.Compact(successors), func(e dfa.Edge, to int) bool { return e.To == to }) {
				t.Fatalf("state %d has the edges %v", state, edges)
			}
		}
	})
}

// As a sum of products, or without sharing, these guards have 2^59 parts.
func TestEdgesOfAParityStaySmall(t *testing.T) {
	edges := must(must(dfa.Translate(ctx, repeated("p%d", " xor ", 60))).Edges(ctx))[0]
	if len(edges) != 2 || len(edges[0].Guard.Props()) != 60 {
		t.Errorf("there are %d edges, the first over %v", len(edges), edges[0].Guard.Props())
	}
}

func TestEdgesOfNilAndAfterCancellation(t *testing.T) {
	var a *dfa.DFA
	if list := must(a.Edges(ctx)); len(list) != 1 || len(list[0]) != 1 || !list[0][0].Guard.Equal(ltlf.True()) {
		t.Errorf("a nil DFA has the edges %v", list)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := a.Edges(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
