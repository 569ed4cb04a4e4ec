package contract_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth/contract"
)

func ExampleBuilder() {
	var b contract.Builder
	call := contract.Inputs(&b, "call", 2, contract.Boolean())
	floor := contract.Output(&b, "floor", contract.Range(0, 1))
	door := contract.Output(&b, "door", contract.OneOf("closed", "open"))

	stays := contract.Equal(contract.Next(floor), floor)
	b.Guarantee("sealed", contract.Always(door.Is("open").Implies(stays)))
	for i := range call.Len() {
		served := contract.All(contract.Equal(floor, contract.Number(i)), door.Is("open"))
		b.Guarantee(fmt.Sprint("serves", i), contract.Always(call.At(i).Implies(contract.Eventually(served))))
	}
	c, err := b.Contract(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(c)
	// Output:
	// input call[2]
	// output floor: 0..1
	// output door: {closed, open}
	// guarantee sealed: G(door = open -> next(floor) = floor)
	// guarantee serves0: G(call[0] -> F(floor = 0 & door = open))
	// guarantee serves1: G(call[1] -> F(floor = 1 & door = open))
}

func TestHandlesKeepTheirGrouping(t *testing.T) {
	var b contract.Builder
	p, q := contract.Input(&b, "p", contract.Boolean()), contract.Input(&b, "F", contract.Boolean())
	x, v := contract.Output(&b, "x", contract.Range(-1, 1)), contract.Outputs(&b, "v", 3, contract.Range(0, 4))
	one := contract.Number(1)
	for _, rule := range []contract.Bool{
		x.Minus(x.Minus(contract.Number(-1))).Times(x.Plus(one)).Div(2).Mod(3).AtMost(v.Select(x.Plus(one))),
		contract.Equal(contract.Not(p), contract.Eventually(q)),
		contract.Count(contract.Not(p), contract.Any(p, q), x.Less(contract.Prev(x))).Less(v.At(0)),
		p.Implies(q).Implies(contract.All(p, q).Until(p.Unless(q))),
		contract.Within(1, 2, contract.Throughout(0, 1, p.Since(contract.Once(contract.All(contract.Any()))))),
	} {
		b.Guarantee("", rule)
	}
	built, err := b.Contract(context.Background())
	want := parse(t, `input p, F
		output x: -1..1, v[3]: 0..4
		guarantee (x - (x - -1)) * (x + 1) / 2 % 3 <= v[x + 1]
		guarantee (!p) = (F F)
		guarantee 0 + (!p) + (p | F) + (x < prev(x)) < v[0]
		guarantee (p -> F) -> (p & F) U (p W F)
		guarantee F[1:2] G[0:1](p S O false)`)
	if err != nil || !built.Spec().Formula.Equal(want.Spec().Formula) {
		t.Errorf("got %v%v", built, err)
	}
}

func TestBuilderMistakesAreErrors(t *testing.T) {
	for want, build := range map[string]func(*contract.Builder){
		"is no name":     func(b *contract.Builder) { contract.Input(b, "a\nassume false", contract.Boolean()) },
		"no name: a":     func(b *contract.Builder) { contract.Input(b, "a", contract.OneOf("x, y")) },
		"an expression":  func(b *contract.Builder) { b.Assume("r", contract.Always(contract.Bool{})) },
		`"x | 1" is no`:  func(b *contract.Builder) { b.Assume("r", contract.Input(b, "a", contract.OneOf("x")).Is("x | 1")) },
		"the index is 2": func(b *contract.Builder) { b.Prefer("", contract.Inputs(b, "a", 2, contract.Boolean()).At(2)) },
	} {
		var b contract.Builder
		build(&b)
		if _, err := b.Contract(context.Background()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
