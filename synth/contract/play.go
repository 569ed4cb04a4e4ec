package contract

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"
	"text/tabwriter"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A Play is a run in the values of a contract.
type Play struct {
	// Signals are those that matter to it, inputs first.
	Signals []Signal
	// Steps has the value of each of Signals at each step.
	Steps [][]int
	// Loop is the step that follows the last one, again and again. It is -1 if
	// nothing matters after the last step.
	Loop int
	// Broken names the guarantees that the play breaks.
	Broken []string
}

// String returns p as a table with a row for each step, and a line that says how it ends.
func (p *Play) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	row := func(first string, cell func(i int) string) {
		cells := []string{first}
		for i, s := range p.Signals {
			if i > 0 && s.Input != p.Signals[i-1].Input {
				cells = append(cells, "|")
			}
			cells = append(cells, cell(i))
		}
		_, _ = fmt.Fprintln(table, strings.Join(cells, "\t")) // a Builder does not fail
	}
	row("step", func(i int) string { return p.Signals[i].Name })
	for step, values := range p.Steps {
		row(fmt.Sprint(step), func(i int) string { return p.Signals[i].Format(values[i]) })
	}
	_ = table.Flush()
	last, broken := len(p.Steps)-1, strings.Join(p.Broken, ", ")
	switch {
	case p.Loop < 0:
		fmt.Fprintf(&text, "step %d", last)
	case p.Loop == last:
		fmt.Fprintf(&text, "step %d repeats for ever, which", last)
	default:
		fmt.Fprintf(&text, "steps %d to %d repeat for ever, which", p.Loop, last)
	}
	if broken == "" {
		return strings.TrimSuffix(text.String(), ", which")
	}
	return text.String() + " breaks " + broken
}

// Explain returns a run over the wires, such as that of a [synth.Refutation], in
// the values of c. It ends at the step that first breaks a safety guarantee, if one does.
func (c *Contract) Explain(run ltlfplus.Lasso) *Play {
	return c.play(run, c.guarantees, slices.Repeat([]bool{true}, len(c.signals)))
}

func (c *Contract) play(run ltlfplus.Lasso, guarantees []*rule, shown []bool) *Play {
	p, letters := &Play{Loop: len(run.Prefix)}, slices.Concat(run.Prefix, run.Loop)
	ranges := &rule{name: "the range of an output", conjuncts: []conjunct{{whole: c.strictly(syntax.Constant(false), syntax.Constant(true)), kept: c.outputRanges}}}
	guarantees = append(slices.Clip(guarantees), ranges)
	if kept, _ := parts(guarantees); len(run.Loop) > 0 && !formulaOf(always(kept)).Holds(run) {
		for letters = slices.Clip(letters); firstBreach(kept, letters) < 0; {
			letters = append(letters, letters[len(run.Prefix):]...)
		}
		p.Loop, letters = -1, letters[:firstBreach(kept, letters)+1]
	}
	for _, r := range guarantees {
		if kept, _ := parts([]*rule{r}); p.Loop < 0 && !syntax.Holds(kept, letters) || p.Loop >= 0 && !formulaOf(holding(r)).Holds(run) {
			p.Broken = append(p.Broken, r.name)
		}
	}
	for i, s := range c.Signals() {
		if shown[i] {
			p.Signals = append(p.Signals, s)
		}
	}
	for _, letter := range letters {
		values := make([]int, len(p.Signals))
		for i, s := range p.Signals {
			values[i] = s.decode(letter)
		}
		p.Steps = append(p.Steps, values)
	}
	return p
}

// firstBreach returns the first step after which a trace does not satisfy kept, or -1.
func firstBreach(kept *syntax.Node, letters []ltlf.Letter) int {
	for step := range letters {
		if !syntax.Holds(kept, letters[:step+1]) {
			return step
		}
	}
	return -1
}

// defeat returns a play of the environment's winning strategy against a
// controller that tries its best: it keeps the safety rules of core for as long
// as it can, and then breaks only one rule if it can.
func (q *inquiry) defeat(core []*rule) *Play {
	spec := q.specOf(q.formula(core))
	result, err := synth.Synthesize(q.ctx, spec)
	budget.Check(err)
	// A run of the strategy that satisfies a formula refutes its negation.
	runWith := func(wanted ...*syntax.Node) (run ltlfplus.Lasso, found bool) {
		side := spec.Dual()
		side.Formula = formulaOf(syntax.Negate(and(append(wanted, q.inRange())...)))
		var refutation *synth.Refutation
		if err := synth.Verify(q.ctx, side, result.CounterStrategy); !errors.As(err, &refutation) {
			budget.Check(err)
			return run, false
		}
		return refutation.Lasso, true
	}
	kept, _ := parts(core)
	effort, allBut := always(kept), func(rules []*rule) *syntax.Node { return holding(rules...) }
	if _, forEver := runWith(effort); !forEver {
		steps := longest(func(steps int) bool { _, found := runWith(keptFor(steps, kept)); return found })
		effort, allBut = keptFor(steps, kept), func(rules []*rule) *syntax.Node {
			rest, _ := parts(rules)
			return keptFor(steps+1, rest)
		}
	}
	shown := q.mentioned(core, q.assumptions)
	for i := len(core) - 1; i >= max(0, len(core)-4); i-- {
		if run, found := runWith(effort, allBut(slices.Delete(slices.Clone(core), i, i+1))); found {
			return q.play(run, core, shown)
		}
	}
	run, _ := runWith(effort)
	return q.play(run, core, shown)
}

// keptFor says that kept holds of the first steps of a run, and of fewer.
func keptFor(steps int, kept *syntax.Node) *syntax.Node {
	beyond := syntax.NewBounded(syntax.StrongNextN, syntax.Bounds{From: steps, To: steps}, syntax.Constant(true))
	return always(syntax.New(syntax.Or, beyond, kept))
}

// longest returns the greatest number of steps, up to a limit, that is possible. Zero is.
func longest(possible func(steps int) bool) int {
	const limit = 1 << 8
	beyond := 1
	for beyond < limit && possible(beyond) {
		beyond *= 2
	}
	return beyond/2 + sort.Search(beyond-beyond/2-1, func(more int) bool { return !possible(beyond/2 + more + 1) })
}
