package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// Costs name what makes a contract hard, as far as its circuit shows.
type Costs struct{ Rules, Signals, Advice []string }

// A size is that of a rule's circuit.
type size struct {
	rule           *meaning.Rule
	latches, gates int
}

// weight counts a latch as many gates, since it can double the states.
func (c size) weight() int { return 16*c.latches + c.gates }

// CostsOf runs after a budget has run out, so it takes little time and memory of its own.
func CostsOf(c *meaning.Contract, plain bool) (costs Costs) {
	const named, allWork, memory = 3, 1 << 20, 64 << 20
	meter := budget.New(budget.WithLimit(context.Background(), memory))
	var rules []size
	meter.Spare(allWork, func() {
		for _, r := range c.Rules {
			// A rule whose circuit cannot even be built is the costliest.
			rules = append(rules, size{rule: r, gates: allWork})
			meter.Spare(allWork/4, func() { rules[len(rules)-1] = sizeOf(meter, c, r) })
		}
		rules = append(rules, size{})
	})
	if len(rules) > 0 { // the last was cut short through no fault of its own, or is no rule
		rules = rules[:len(rules)-1]
	}
	slices.SortStableFunc(rules, func(x, y size) int { return cmp.Compare(y.weight(), x.weight()) })

	weights, signals := make([]int, len(c.Signals)), make([]int, len(c.Signals))
	for i, r := range rules {
		if i < named && r.weight() > 0 && 8*r.weight() >= rules[0].weight() {
			costs.Rules = append(costs.Rules, r.rule.Name)
		}
		for _, signal := range r.rule.Signals {
			weights[signal] += r.weight() * len(c.Signals[signal].Wires)
		}
	}
	for i := range signals {
		signals[i] = i
	}
	slices.SortStableFunc(signals, func(x, y int) int { return cmp.Compare(weights[y], weights[x]) })
	for _, i := range signals[:min(named, len(signals))] {
		if weights[i] > 0 && 8*weights[i] >= weights[signals[0]] {
			costs.Signals = append(costs.Signals, c.Signals[i].Name)
		}
	}
	if costs.Signals != nil {
		const wide = 5 // wires
		if s := c.Signals[signals[0]]; len(s.Wires) >= wide {
			costs.Advice = append(costs.Advice, fmt.Sprintf("fewer values for %s, as with a coarser unit", s.Name))
		}
	}
	if costs.Rules != nil {
		costs.Advice = append(costs.Advice, rules[0].advice(plain))
	}
	return costs
}

func sizeOf(meter *budget.Meter, c *meaning.Contract, r *meaning.Rule) size {
	defer meter.Mark()()
	b, total := c.NewCircuit(meter), size{rule: r}
	var roots []circuit.Wire
	for _, conjunct := range b.Watch(r, circuit.False) {
		roots = append(roots, conjunct.Broken)
	}
	for _, goal := range meaning.Goals(r) {
		roots = append(roots, b.Compiler.Patient().Condition(b.Terms.Add(goal)).Sets...)
	}
	for i, needed := range b.Nodes.Cone(meter, roots) {
		switch kind := b.Nodes[i].Kind; {
		case needed && kind == circuit.Latch:
			total.latches++
		case needed && kind == circuit.Gate:
			total.gates++
		}
	}
	return total
}

func (c size) advice(plain bool) string {
	if plain { // its name is its whole text
		return "shorter bounds or fewer signals in the first of those rules"
	}
	if c.gates > c.weight()/2 {
		return fmt.Sprintf("simpler arithmetic in %s, or fewer signals there", c.rule.Name)
	}
	return fmt.Sprintf("less to remember for %s, which needs %d bits: shorter bounds, or fewer values from the step before", c.rule.Name, c.latches)
}
