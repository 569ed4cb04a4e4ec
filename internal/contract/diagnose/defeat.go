package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// defeat returns a play on which a controller fails the rules of core, and keeps the other promises where it can.
func (q *inquiry) defeat(core, promises []*meaning.Rule) *Play {
	if q.Plain {
		return q.defeatByFormulas(core)
	}
	d := q.trial().Among(slices.Concat(q.Assumptions, promises)).Defeat(core, foresightWork+2*q.verdictWork)
	if d == nil {
		return q.defeatByFormulas(core)
	}
	p := &Play{Trace: d.Steps, Loop: d.Loop, Broken: namesOf(d.Unmet)}
	broken, variables := q.replay(d.Steps)
	if d.Loop < 0 {
		p.Broken, broken = broken[len(broken)-1], broken[:len(broken)-1]
	} else {
		p.tighten(variables)
	}
	if step := slices.IndexFunc(broken, func(names []string) bool { return names != nil }); step >= 0 {
		p.Aside = fmt.Sprintf("step %d breaks %s, outside this conflict", step, strings.Join(broken[step], ", "))
	}
	q.showConflict(p, core, q.bearingOn(core), variables)
	if !p.isPlain() {
		q.showConflict(p, core, nil, variables)
	}
	return p
}

// showConflict gives p the columns of the signals that a conflict and some assumptions mention, and of the conflict's variables.
func (q *inquiry) showConflict(p *Play, core, assumptions []*meaning.Rule, variables [][]int) {
	p.show(q.Contract, q.Mentioned(core, assumptions))
	var read []string
	for _, r := range core {
		read = append(read, syntax.Props(r.Formula)...)
	}
	for i, v := range q.Variables {
		isRead := slices.ContainsFunc(v.Wires, func(wire string) bool { return slices.Contains(read, wire) })
		if isRead || slices.Contains(namesOf(core), v.RangeRule()) {
			v.Wires = nil
			p.addColumn(v.Signal, variables, i)
		}
	}
}

// bearingOn returns the assumptions about the inputs that some rules mention.
func (q *inquiry) bearingOn(rules []*meaning.Rule) []*meaning.Rule {
	mentioned := q.Mentioned(rules)
	return slices.DeleteFunc(slices.Clone(q.Assumptions), func(r *meaning.Rule) bool {
		return !slices.ContainsFunc(r.Signals, func(signal int) bool { return signal < q.Inputs && mentioned[signal] })
	})
}

// replay returns for each step the promises that it breaks, as a monitor would, and the values of the variables.
func (q *inquiry) replay(steps [][]int) (broken [][]string, variables [][]int) {
	alarms := q.Alarms(q.meter)
	simulation, letter := alarms.Circuit.Simulate(), make([]bool, len(alarms.Inputs))
	for _, values := range steps {
		q.meter.Tick(len(alarms.Circuit) / 8)
		rest := letter
		for i, value := range values {
			rest = q.Signals[i].Encode(value, rest)
		}
		simulation.Evaluate(letter)
		var bits []bool
		for _, w := range alarms.Drivers {
			bits = append(bits, simulation.Value(w))
		}
		simulation.Advance()

		var names []string
		for i, r := range q.Alarmed {
			if bits[i] && r.Role != model.Assumption {
				names = append(names, r.Name)
			}
		}
		remembered, rest := make([]int, len(q.Variables)), bits[len(q.Alarmed):]
		for i, v := range q.Variables {
			remembered[i], rest = v.Decode(rest)
		}
		broken, variables = append(broken, names), append(variables, remembered)
	}
	return broken, variables
}

// tighten gives the same infinite run its shortest loop, as early as it can start.
func (p *Play) tighten(variables [][]int) {
	same := func(a, b int) bool {
		return slices.Equal(p.Trace[a], p.Trace[b]) && slices.Equal(variables[a], variables[b])
	}
	length := len(p.Trace) - p.Loop
	repeats := func(period int) bool {
		for step := p.Loop + period; step < len(p.Trace); step++ {
			if !same(step, step-period) {
				return false
			}
		}
		return true
	}
	period := 1
	for length%period != 0 || !repeats(period) {
		period++
	}
	for p.Loop > 0 && same(p.Loop-1, p.Loop-1+period) {
		p.Loop--
	}
	p.Trace = p.Trace[:p.Loop+period]
}
