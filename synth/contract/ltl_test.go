package contract_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// In a shape, each ? stands for a condition on one step.
var shapes = []string{
	"?", "G ?", "G(? -> X ?)", "G F ?", "F G ?", "F ?", "G(? -> F ?)", "? U ?", "G(? -> ? U ?)", "G(? -> X(? U ?))", "G(? -> ? W ?)",
	"G F ? -> G F ?", "F G ? | G F ?", "G(? -> F G ?)", "F(? & X ?)", "G(? -> F[1:2] ?)", "G F(? & X ?)", "G ? | G F ?", "G(? -> X(? M ?))",
	"G(? -> X ? & F ?)", "G(? & X ? -> (X ?) U ?)", "G !(? & ? R ?)", "G(? -> X[2](? U G ?))",
	"A(F(? & !X[!] true) | ?)", "E(? & X[!] ?)", "AE(F(? & !X[!] true))", "EA(G(? | X[!] true))", "A(G ?) | E(F ?)",
}

func among[T any](t *rapid.T, choices ...T) T {
	return choices[rapid.Uint32().Draw(t, "choice")%uint32(len(choices))]
}

func drawRule(t *rapid.T, props ...string) string {
	if among(t, false, false, false, true) {
		return arbitrary.LTL(props...).Draw(t, "rule").String()
	}
	return fill(t, among(t, shapes...), props...)
}

func fill(t *rapid.T, rule string, props ...string) string {
	literal := func() string { return among(t, "", "", "!", "!", "Y ") + among(t, props...) }
	for strings.Contains(rule, "?") {
		condition := literal()
		if among(t, false, false, true) {
			condition += among(t, " & ", " | ", " <-> ") + literal()
		}
		rule = strings.Replace(rule, "?", "("+condition+")", 1)
	}
	return rule
}

// drawLTLContract returns a contract over the inputs a and b and the outputs x and y, with rules of any kind.
func drawLTLContract(t *rapid.T) *contract.Contract {
	text := "input a, b\noutput x, y\ntiming " + among(t, "mealy", "moore") + "\n"
	for range among(t, 0, 1, 1, 2) {
		text += fmt.Sprintln("assume", drawRule(t, among(t, []string{"a", "b"}, []string{"a", "b", "x"})...))
	}
	if among(t, false, false, false, true) {
		text += fmt.Sprintln("interlock", among(t, "G(x -> a)", "G !(x & y)", "G(a -> X !y)", "G(b -> F[0:2] x)", "!x W y"))
	}
	for range among(t, 1, 1, 2) {
		text += fmt.Sprintln("guarantee", drawRule(t, "x", "y", "a", "x", "b"))
	}
	c, err := contract.Parse(context.Background(), "", text)
	if err != nil {
		t.Skip(err) // such as a future operator under a past one
	}
	return c
}

// A contract's controller comes from a solver of its own.
func TestAContractHasTheVerdictOfItsFormula(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 400, func(t *rapid.T) {
		c, warned := drawLTLContract(t), false
		want, err := synth.Synthesize(context.Background(), c.Spec(), synth.WithoutStrategy())
		if err != nil {
			t.Fatal(err)
		}
		controller, err := c.Synthesize(context.Background(), contract.WithWarnings(func(contract.Finding) { warned = true }))
		_, decided := c.Synthesize(context.Background(), synth.WithoutStrategy())
		if (err == nil) != want.Realizable || err != nil && !errors.Is(err, contract.ErrUnrealizable) || !errors.Is(decided, err) {
			t.Fatalf("%v\nrealizable is %v, but got %v and %v", c, want.Realizable, err, decided)
		}
		switch {
		case err != nil:
			seen["unrealizable"]++
			return
		case warned:
			seen["vacuous"]++
		default:
			seen["honest"]++
		}
		checkVerified(t, c, controller)
	})
	seen.require(t, 10, "unrealizable", "vacuous", "honest")
}

func TestHonestyBeyondGR1(t *testing.T) {
	for rules, want := range map[string]string{
		"assume calm: F G !x\nguarantee G F x":                                "[calm]",
		"assume fair: G(a -> X !a | y)\nassume calm: F G !x\nguarantee G F x": "[calm]",
		"assume busy: G F x\nguarantee F G !x":                                "[busy]",
		"assume busy: G F x\nguarantee F G y":                                 "[]",
		"assume G F a\nassume G F(x & Y a)\nguarantee F G y":                  "[]",
		"assume calm: F G !x\nguarantee G F a":                                "[]",
	} {
		var warned []string
		warn := contract.WithWarnings(func(f contract.Finding) { warned = append(warned, f.Name) })
		controller, err := parse(t, "input a\noutput x, y\n"+rules).Synthesize(context.Background(), warn)
		if err != nil {
			t.Fatal(err)
		}
		play, err := controller.Cheats(context.Background())
		if fmt.Sprint(warned) != want || err != nil || (play != nil) != (warned != nil) {
			t.Errorf("%s\nwarns of %v, want %s; it cheats with %v, %v", rules, warned, want, play, err)
		}
	}
}
