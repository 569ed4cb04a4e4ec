package diagnose

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sort"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A Play has the fields of contract.Play.
type Play struct {
	Signals []model.Signal
	Steps   [][]int
	Loop    int
	Broken  []string
	// Dooms says that the last step does not break those rules, but leaves no way to meet them.
	Dooms bool
}

// fill gives p the values of the signals that are shown.
func (p *Play) fill(c *meaning.Contract, shown []bool, letters []syntax.Letter) {
	for i, s := range c.Signals {
		if shown[i] {
			p.Signals = append(p.Signals, s)
		}
	}
	for _, letter := range letters {
		values := make([]int, len(p.Signals))
		for i, s := range p.Signals {
			values[i] = s.In(letter)
		}
		p.Steps = append(p.Steps, values)
	}
}

// Explain returns a run over the wires as a play. It ends at the step that first breaks a safety rule, if one does.
func Explain(c *meaning.Contract, run ltlfplus.Lasso) *Play {
	return play(c, remembered(c, run), c.Promises, slices.Repeat([]bool{true}, len(c.Signals)))
}

// remembered returns run with the wires of the variables. Its loop is unrolled until they repeat too.
func remembered(c *meaning.Contract, run ltlfplus.Lasso) ltlfplus.Lasso {
	if len(c.Variables) == 0 {
		return run
	}
	m := c.Memory(budget.New(context.Background()))
	simulation, bits := m.Circuit.Simulate(), make([]bool, len(m.Inputs))
	var letters []syntax.Letter
	follow := func(steps []syntax.Letter) {
		for _, step := range steps {
			letter := syntax.Letter{}
			maps.Copy(letter, step)
			for i, wire := range m.Inputs {
				bits[i] = letter[wire]
			}
			simulation.Evaluate(bits)
			for i, wire := range m.Outputs {
				letter[wire] = simulation.Value(m.Drivers[i])
			}
			simulation.Advance()
			letters = append(letters, letter)
		}
	}
	follow(run.Prefix)
	const maxSteps = 1 << 16 // beyond that, the last round stands for all later ones
	seen := map[string]int{}
	for {
		state, start := string(simulation.Latches()), len(letters)
		if loop, ok := seen[state]; ok {
			return ltlfplus.Lasso{Prefix: letters[:loop:loop], Loop: letters[loop:]}
		}
		seen[state] = start
		follow(run.Loop)
		if start > maxSteps {
			return ltlfplus.Lasso{Prefix: letters[:start:start], Loop: letters[start:]}
		}
	}
}

func play(c *meaning.Contract, run ltlfplus.Lasso, promises []*meaning.Rule, shown []bool) *Play {
	p, letters := &Play{Loop: len(run.Prefix)}, slices.Concat(run.Prefix, run.Loop)
	ranges := &meaning.Rule{
		Rule:      &model.Rule{Name: "the range of an output", Role: model.Interlock},
		Conjuncts: []meaning.Conjunct{{Whole: meaning.Always(c.OutputRanges()), Kept: c.OutputRanges()}},
	}
	promises = append(slices.Clip(promises), ranges)
	holds := func(n *syntax.Node) bool { return len(run.Loop) == 0 || meaning.Quantified(n).Holds(run) }
	// An interlock may be broken after a bad step that has excused the guarantees.
	if interlocks := meaning.Having(model.Interlock, promises); !holds(meaning.Always(meaning.Kept(c.Assumptions...))) && !holds(meaning.Holding(interlocks...)) {
		promises = interlocks
	}
	if kept := meaning.Kept(promises...); !holds(meaning.Always(kept)) {
		for firstBreach(kept, letters) < 0 {
			letters = append(slices.Clip(letters), letters[len(run.Prefix):]...)
		}
		p.Loop, letters = -1, letters[:firstBreach(kept, letters)+1]
	}
	for _, r := range promises {
		if p.Loop < 0 && !syntax.Holds(meaning.Kept(r), letters) || p.Loop >= 0 && !meaning.Quantified(meaning.Holding(r)).Holds(run) {
			p.Broken = append(p.Broken, r.Name)
		}
	}
	p.fill(c, shown, letters)
	return p
}

// firstBreach returns the first step after which a trace does not satisfy kept, or -1.
func firstBreach(kept *syntax.Node, letters []syntax.Letter) int {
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
func (q *inquiry) defeat(core []*meaning.Rule) *Play {
	spec := q.SpecOf(q.Formula(core))
	result, err := synth.Synthesize(q.ctx, spec)
	budget.Check(err)
	// A run of the strategy that satisfies a formula refutes its negation.
	runWith := func(wanted ...*syntax.Node) (run ltlfplus.Lasso, found bool) {
		side := spec.Dual()
		side.Formula = meaning.Quantified(syntax.Negate(meaning.And(append(wanted, q.Remembering(), meaning.Always(q.OutputRanges()))...)))
		err := synth.Verify(q.ctx, side, result.CounterStrategy)
		if refutation := (*synth.Refutation)(nil); errors.As(err, &refutation) {
			return refutation.Lasso, true
		}
		budget.Check(err)
		return run, false
	}
	kept := meaning.Kept(core...)
	effort, allBut := meaning.Always(kept), meaning.Holding
	if _, forEver := runWith(effort); !forEver {
		steps := longest(func(steps int) bool { _, found := runWith(keptFor(steps, kept)); return found })
		effort = keptFor(steps, kept)
		allBut = func(rules ...*meaning.Rule) *syntax.Node { return keptFor(steps+1, meaning.Kept(rules...)) }
	}
	const tries = 4 // each is a model check
	shown := q.Mentioned(core, q.Assumptions)
	for i := len(core) - 1; i >= max(0, len(core)-tries); i-- {
		if run, found := runWith(effort, allBut(slices.Delete(slices.Clone(core), i, i+1)...)); found {
			return play(q.Contract, run, core, shown)
		}
	}
	run, _ := runWith(effort)
	return play(q.Contract, run, core, shown)
}

// keptFor says that kept holds of the first steps of a run, and of fewer.
func keptFor(steps int, kept *syntax.Node) *syntax.Node {
	beyond := syntax.NewBounded(syntax.StrongNextN, syntax.Bounds{From: steps, To: steps}, syntax.Constant(true))
	return meaning.Always(syntax.New(syntax.Or, beyond, kept))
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
