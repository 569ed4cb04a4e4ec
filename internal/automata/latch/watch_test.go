package latch

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
)

var timedProps = []string{"a", "b", "c"}

func nodeOf(f ltlf.Formula) *syntax.Node { return syntax.Handle(f).Node() }

// compilerOf imports n with timers for all bounds above shortBound.
func compilerOf(n *syntax.Node, shortBound int, simplify bool) (*Compiler, term.Term) {
	terms, _ := term.Import(budget.New(context.Background()), syntax.Constant(true), timedProps, simplify)
	terms.ShortBound = shortBound
	b := circuit.NewBuilder(terms.Meter)
	return New(terms, b, b.Input), terms.Add(n)
}

func drawCompiler(t *rapid.T, n *syntax.Node) (*Compiler, term.Term) {
	return compilerOf(n, rapid.SampledFrom([]int{0, 0, 2, 8}).Draw(t, "short"), rapid.Bool().Draw(t, "simplify"))
}

// drawTraces returns traces in which letters repeat, so that timers run out.
func drawTraces(t *rapid.T) (traces [][]ltlf.Letter) {
	for range 4 {
		var trace []ltlf.Letter
		for len(trace) < 16 {
			bits := rapid.IntRange(0, 31).Draw(t, "letter")
			letter := ltlf.Letter{"a": bits&1 != 0, "b": bits&2 != 0, "c": bits&4 != 0}
			trace = append(trace, slices.Repeat([]ltlf.Letter{letter}, 1+bits>>3)...)
		}
		traces = append(traces, trace)
	}
	return traces
}

// simulate returns the value of w at each step of trace.
func simulate(c *Compiler, w circuit.Wire, trace []ltlf.Letter) (values []bool) {
	run := c.b.Nodes.Simulate()
	for _, letter := range trace {
		run.Evaluate([]bool{letter["a"], letter["b"], letter["c"]})
		values = append(values, run.Value(w))
		run.Advance()
	}
	return values
}

func drawTimed(t *rapid.T) ltlf.Formula {
	f := arbitrary.Timed(4, timedProps...).Draw(t, "f")
	if rapid.Bool().Draw(t, "guarded") {
		f = ltlf.Implies(ltlf.Prop("a"), f)
	}
	return f
}

func TestTimersAgreeWithEvaluation(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		f := drawTimed(t)
		for _, op := range rapid.SliceOfN(rapid.IntRange(0, 3), 0, 2).Draw(t, "around") {
			f = []func(ltlf.Formula) ltlf.Formula{ltlf.Always, ltlf.Not, ltlf.Eventually, ltlf.Next}[op](f)
		}
		c, root := drawCompiler(t, nodeOf(f))
		accepts, unrolled, exists := c.Accepts(root), c.Accepts(c.terms.Unrolled(root)), c.Exists(root)
		for _, trace := range drawTraces(t) {
			var want, wantExists []bool
			for step := range trace {
				wantExists = append(wantExists, slices.Contains(want, true))
				want = append(want, syntax.Holds(nodeOf(f), trace[:step+1]))
			}
			if !slices.Equal(simulate(c, accepts, trace), want) || !slices.Equal(simulate(c, unrolled, trace), want) ||
				!slices.Equal(simulate(c, exists, trace), wantExists) {
				t.Fatalf("%v should be %v along %v", f, want, trace)
			}
		}
	})
}

// restarting returns the Broken of a watcher that starts afresh after each break.
func restarting(c *Compiler, rule term.Term) circuit.Wire {
	excused := c.b.Latch()
	w := c.Watch(rule, excused)
	c.b.SetNext(excused, w.Broken)
	for _, latch := range w.Pending {
		c.b.SetNext(latch, c.b.And(c.b.Nodes[latch.Node()].A, w.Broken.Not()))
	}
	return w.Broken
}

func TestAWatcherFindsTheFirstBreak(t *testing.T) {
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		n := nodeOf(rapid.OneOf(rapid.Custom(drawTimed), arbitrary.LTL(timedProps...)).Draw(t, "rule"))
		if rapid.Bool().Draw(t, "kept") {
			n = syntax.Kept(n)
		}
		c, rule := drawCompiler(t, n)
		broken := c.Watch(rule, circuit.False).Broken
		for _, trace := range drawTraces(t) {
			for step, got := range simulate(c, broken, trace) {
				if got == syntax.Holds(n, trace[:step+1]) {
					t.Fatalf("%v: broken is %v after %v", n, got, trace[:step+1])
				}
				if got {
					break
				}
			}
		}
	})
}

func TestABrokenRuleStartsAfresh(t *testing.T) {
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		body, delay := drawTimed(t), rapid.IntRange(0, 3).Draw(t, "delay")
		if rapid.Bool().Draw(t, "kept") {
			body = ltlf.Formula(syntax.Wrap(syntax.Kept(nodeOf(body))))
		}
		guard := rapid.SampledFrom([]ltlf.Formula{ltlf.True(), ltlf.Prop("b")}).Draw(t, "guard")
		from := func(position int) ltlf.Formula { return ltlf.Implies(guard, ltlf.NextN(position, ltlf.Always(body))) }
		opening := rapid.OneOf(rapid.Just(ltlf.True()), arbitrary.Timed(4, timedProps...)).Draw(t, "opening")
		c, rule := compilerOf(nodeOf(from(delay)), rapid.IntRange(0, 4).Draw(t, "short"), false)
		if bounded := c.terms.Add(nodeOf(opening)); c.terms.Lookahead(bounded) != term.Unbounded {
			rule = c.terms.And(rule, bounded)
		} else {
			opening = ltlf.True()
		}
		if _, ok := c.terms.AsAlways(c.terms.Add(nodeOf(ltlf.Always(body)))); !ok || c.terms.Lookahead(rule) != term.Unbounded {
			t.Skip("no G is left")
		}
		broken := restarting(c, rule)
		for _, trace := range drawTraces(t) {
			meaning := ltlf.And(opening, from(delay))
			for step, got := range simulate(c, broken, trace) {
				if got == syntax.Holds(nodeOf(meaning), trace[:step+1]) {
					t.Fatalf("%v: broken is %v after %v", meaning, got, trace[:step+1])
				}
				if got {
					meaning = from(max(delay, step+1))
				}
			}
		}
	})
}

func TestATimerCostsItsLogarithm(t *testing.T) {
	for text, want := range map[string]struct{ pending, all int }{
		"G(a -> X b) & c":                        {0, 2},
		"G(a -> H[1:1000] b)":                    {0, 12},
		"G(a -> b S[0:1000] c)":                  {0, 11},
		"G(a -> O[1000:] c)":                     {0, 12},
		"F[0:1000] a":                            {10, 11},
		"X[1000] a":                              {10, 11},
		"G(a -> F[1:1000] b)":                    {11, 12},
		"G(a -> G[0:1000] b)":                    {10, 11},
		"G(a -> b U[0:1000] c)":                  {10, 11},
		"G(a -> !(b U[0:1000] c))":               {10, 11},
		"G(!a & X a -> G[0:1000] b)":             {12, 14},
		"G(G[0:1000] a -> X[1000] b)":            {10, 21},
		"G(a -> F[0:1000000] b & G[0:999999] c)": {40, 41},
	} {
		n, err := syntax.Parse(text, syntax.Infinite, syntax.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		c, rule := compilerOf(syntax.Kept(n), 8, true)
		pending := len(c.Watch(rule, circuit.False).Pending)
		if all := len(c.b.Nodes.Simulate().Latches()); pending > want.pending || all > want.all {
			t.Errorf("%s has %d latches, of which %d are pending; want at most %v", text, all, pending, want)
		}
	}
}
