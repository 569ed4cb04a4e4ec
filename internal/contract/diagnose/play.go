package diagnose

import (
	"context"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Play has the fields of contract.Play.
type Play struct {
	Signals      []model.Signal
	Steps, Trace [][]int
	Loop         int
	Broken       []string
	// Dooms says that the last step does not break those rules, but leaves no way to meet them.
	Dooms bool
	// Aside says that an earlier step breaks other rules, if one does.
	Aside string
}

func valuesOf(c *meaning.Contract, letters []syntax.Letter) (steps [][]int) {
	for _, letter := range letters {
		values := make([]int, len(c.Signals))
		for i, s := range c.Signals {
			values[i] = s.In(letter)
		}
		steps = append(steps, values)
	}
	return steps
}

// show takes the columns of some signals from the trace.
func (p *Play) show(c *meaning.Contract, shown []bool) {
	p.Signals, p.Steps = nil, make([][]int, len(p.Trace))
	for i, s := range c.Signals {
		if shown[i] {
			p.addColumn(s, p.Trace, i)
		}
	}
}

func (p *Play) addColumn(s model.Signal, rows [][]int, column int) {
	p.Signals = append(p.Signals, s)
	for step := range p.Steps {
		p.Steps[step] = append(p.Steps[step], rows[step][column])
	}
}

// A recording is a play over the wires of the signals.
type recording struct {
	letters []syntax.Letter
	loop    int
}

func record(c *meaning.Contract, p *Play) recording {
	r := recording{loop: p.Loop}
	for _, values := range p.Trace {
		letter := syntax.Letter{}
		for i, value := range values {
			c.Signals[i].Put(letter, value)
		}
		r.letters = append(r.letters, letter)
	}
	return r
}

// meets reports whether the play meets a rule without variables, or keeps it as far as it goes.
func (r recording) meets(rule *meaning.Rule) bool {
	if r.loop < 0 {
		return syntax.Holds(meaning.Kept(rule), r.letters)
	}
	return syntax.HoldsOnLasso(meaning.Holding(rule), r.letters[:r.loop], r.letters[r.loop:])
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
	p.Trace = valuesOf(c, letters)
	p.show(c, shown)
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
