package latch

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
)

func TestRulesWithEarlyPremisesAgreeWithEvaluation(t *testing.T) {
	props, early := []string{"a", "b", "c"}, 0
	arbitrary.Check(t, 500, func(t *rapid.T) {
		later := func(least, most int) ltlf.Formula {
			f := ltlf.Prop(rapid.SampledFrom(props).Draw(t, "name"))
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, 3), least, most).Draw(t, "steps") {
				if f = []func(ltlf.Formula) ltlf.Formula{ltlf.Next, ltlf.StrongNext}[i%2](f); i > 1 {
					f = ltlf.Not(f)
				}
			}
			return f
		}
		rule := ltlf.Implies(ltlf.And(later(0, 0), later(0, 1)), ltlf.Or(later(3, 5), later(4, 4)))
		terms, body := term.Import(budget.New(context.Background()), syntax.Handle(rule).Node(), props, false)
		b := circuit.NewBuilder(terms.Meter)
		c := New(terms, b, b.Input)
		if _, _, ok := c.earlyPremise(body); ok {
			early++
		}
		wires := []circuit.Wire{c.window([]term.Term{body}, query{}, true), c.window([]term.Term{body}, query{}, false), c.window([]term.Term{body}, query{position: 1}, false)}
		meanings := []ltlf.Formula{rule, ltlf.Always(rule), ltlf.Next(ltlf.Always(rule))}
		trace := append(arbitrary.Trace(props...).Draw(t, "trace"), arbitrary.Trace(props...).Draw(t, "more")...)
		run := b.Nodes.Simulate()
		for step, letter := range trace {
			run.Evaluate([]bool{letter["a"], letter["b"], letter["c"]})
			for i, f := range meanings {
				if want := f.Holds(trace[:step+1]); run.Value(wires[i]) != want {
					t.Fatalf("%v is %v of %v", f, want, trace[:step+1])
				}
			}
			run.Advance()
		}
	})
	if early < 200 {
		t.Errorf("only %d samples had an early premise", early)
	}
}
