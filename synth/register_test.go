package synth_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// drawWithRegisters returns a specification whose last two outputs, p and q, are registers.
func drawWithRegisters(t *rapid.T, combine func(*rapid.Generator[ltlf.Formula]) *rapid.Generator[ltlfplus.Formula]) synth.Spec {
	names := []string{"p", "x", "q", "a"}
	var rules []string
	for _, p := range []string{"p", "q"} {
		before := rapid.SampledFrom([]string{"Y", "WY"}).Draw(t, "before")
		recursion := rapid.SampledFrom([]string{"", "p xor", "q &", "!p |"}).Draw(t, "recursion")
		rules = append(rules, fmt.Sprintf("(%s <-> %s(%s (%v)))", p, before, recursion, arbitrary.PurePast(names...).Draw(t, "value")))
	}
	beside := rapid.SampledFrom([]string{"true", "true", "p -> x", "x <-> q", "q & a -> X !x"}).Draw(t, "beside")
	rest := combine(arbitrary.Mixed(names...)).Draw(t, "rest")
	return synth.Spec{
		Formula: ltlfplus.And(parsePlus(t, fmt.Sprintf("A(G(%s & (%s)))", strings.Join(rules, " & "), beside)), rest),
		Inputs:  []string{"a"}, Outputs: []string{"x", "p", "q"},
		Timing: game.Timing(rapid.IntRange(0, 1).Draw(t, "timing")),
	}
}

func parsePlus(t fataler, text string) ltlfplus.Formula {
	f, err := ltlfplus.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

// keeping returns c with its first outputs alone.
func keeping(c *synth.Controller, outputs int) *synth.Controller {
	m := *(*circuit.MachineHandle)(c).Machine()
	m.Outputs, m.Drivers = m.Outputs[:outputs], m.Drivers[:outputs]
	return (*synth.Controller)(circuit.WrapMachine(&m))
}

// checkRegisterRoutes holds every route to the verdict, and its winner to Verify.
func checkRegisterRoutes(t *rapid.T, spec synth.Spec, want bool) {
	wishing := route{"wishes", []synth.Option{synth.WithPreferences(ltlf.Iff(ltlf.Prop("x"), ltlf.Prop("p")))}, true, true}
	for _, r := range append(routes(), wishing) {
		// The solver by components takes seconds on a dozen latches.
		if strings.HasPrefix(r.name, "game.SCC") || !r.accepts(spec.Formula.Class()) {
			continue
		}
		got, side, strategy := solve(t, spec, r.opts...)
		if got != want {
			t.Fatalf("%s: realizable is %v, want %v", r.name, got, want)
		}
		verify(t, r.name, side, strategy)
		if got {
			verify(t, r.name+", without the registers", side, keeping(strategy, 1))
			continue
		}
		told, untold := strategy.Start(), strategy.Start()
		for _, letter := range arbitrary.Trace(spec.Outputs...).Draw(t, "outputs") {
			if told.Step(letter)["a"] != untold.Step(map[string]bool{"x": letter["x"]})["a"] {
				t.Fatalf("%s: the counter-strategy reads a register", r.name)
			}
		}
	}
}

func TestRegistersAgreeWithANaiveSolver(t *testing.T) {
	realizable := 0
	arbitrary.Check(t, 60, func(t *rapid.T) {
		spec := drawWithRegisters(t, arbitrary.Obligation)
		want := naivelyRealizable(translate(t, spec.Formula), spec)
		checkRegisterRoutes(t, spec, want)
		if want {
			realizable++
		}
	})
	if realizable < 10 {
		t.Errorf("only %d samples were realizable", realizable)
	}
}

// In the dual game the registers are the environment's, and so are moves like any other.
func TestRegistersAgreeWithTheDualGame(t *testing.T) {
	arbitrary.Check(t, 60, func(t *rapid.T) {
		spec := drawWithRegisters(t, arbitrary.Reactivity)
		lost, _, _ := solve(t, spec.Dual(), synth.WithoutPreprocessing(), synth.WithoutStrategy())
		checkRegisterRoutes(t, spec, !lost)
	})
}

func TestARefutationHasTheValuesOfUnsetRegisters(t *testing.T) {
	refuted := 0
	arbitrary.Check(t, 200, func(t *rapid.T) {
		spec := drawWithRegisters(t, arbitrary.Reactivity)
		shape := arbitrary.Shape{Inputs: spec.Inputs, Outputs: spec.Outputs[:1], Latches: 2, Gates: 9, Moore: true}
		c := (*synth.Controller)(circuit.WrapMachine(arbitrary.Machine(rapid.Uint64().Draw(t, "seed"), shape)))
		err := synth.Verify(context.Background(), spec, c)
		if err == nil {
			return
		}
		var r *synth.Refutation
		if !errors.As(err, &r) {
			t.Fatal(err)
		}
		refuted++
		if spec.Formula.Holds(r.Lasso) {
			t.Fatalf("the formula holds of %v", r.Lasso)
		}
		tree := spec.Formula.Operands()[0].Body().Operands()[0]
		definitions := ltlfplus.A(ltlf.Always(ltlf.And(tree.Operands()[:2]...)))
		if !definitions.Holds(r.Lasso) {
			t.Fatalf("%v breaks %v", r.Lasso, definitions)
		}
	})
	if refuted < 50 {
		t.Errorf("only %d samples were refuted", refuted)
	}
}

func TestVerifySuppliesNothingButRegisters(t *testing.T) {
	constant := func(outputs ...string) *synth.Controller {
		m := &circuit.Machine{Outputs: outputs, Circuit: circuit.Circuit{{}}, Drivers: make([]circuit.Wire, len(outputs))}
		return (*synth.Controller)(circuit.WrapMachine(m))
	}
	check := func(text string, c *synth.Controller) error {
		return synth.Verify(context.Background(), synth.Spec{Formula: parsePlus(t, text), Inputs: []string{"a"}, Outputs: []string{"p", "q"}}, c)
	}
	for _, text := range []string{"A(G(p <-> Y false))", "A(G(WY !p <-> p)) & E(F !p)", "A(G(p <-> Y q) & G(q <-> Y a))"} {
		if err := check(text, constant()); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
	for _, text := range []string{"A(G !p)", "A(p <-> Y a)", "E(G(p <-> Y a))", "A(G(p <-> Y a)) | A(a)", "A(G(p <-> Y q))", "A(G(p <-> a))"} {
		if err := check(text, constant()); !errors.Is(err, synth.ErrSpec) {
			t.Errorf("%s: got %v, want that an output is not set", text, err)
		}
	}
	var r *synth.Refutation
	if err := check("A(G(p <-> Y a))", constant("p")); !errors.As(err, &r) {
		t.Errorf("a register that is set wrongly gives %v", err)
	}
}

// layoutSpy notes how many moves the system has in the games that it is given.
type layoutSpy struct{ outputs *[]int }

func (s layoutSpy) Solve(g *game.Game) (game.Set, error) {
	*s.outputs = append(*s.outputs, len(g.Arena().Layout().Outputs))
	return game.EmersonLei{}.Solve(g)
}

func TestRegistersAreNoMoves(t *testing.T) {
	// c counts the steps with x, and reads a through a register that preprocessing substitutes.
	const text = "A(G((r <-> Y a) & (c0 <-> Y(c0 xor (x & r))) & (c1 <-> Y(c1 xor (c0 & x & r))) & (x -> X !x))) & (AE(G a) -> AE(F(c1 & c0 & !X[!] true)))"
	spec := synth.Spec{Formula: parsePlus(t, text), Inputs: []string{"a"}, Outputs: []string{"x", "r", "c0", "c1"}}
	for _, opts := range [][]synth.Option{nil, {synth.WithoutPreprocessing()}} {
		var outputs []int
		realizable, side, strategy := solve(t, spec, append(opts, synth.WithSolver(layoutSpy{&outputs}))...)
		verify(t, text, side, strategy)
		if !realizable || slices.Max(outputs) != 1 {
			t.Errorf("realizable is %v, in games with %v outputs", realizable, outputs)
		}
	}
}
