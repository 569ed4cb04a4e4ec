// Package explicit draws small contracts, and solves them over their values, straight
// from the manual. It shares no code with the solvers that tests compare it with.
package explicit

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// A Contract has the inputs i and p, the outputs o and q, and perhaps the variable v.
type Contract struct {
	Text  string
	Moore bool
	// Inputs has the values of i and p, and Outputs those of o and q. Everything else goes by places in these.
	Inputs, Outputs [][]int
	// Assumptions, Interlocks and Guarantees divide the rules. Goals are the ones that are no safety rules.
	Assumptions, Interlocks, Guarantees, Goals Rules

	rules      []rule
	remembered [len(names)]bool
	update     func(*window) int
}

// Rules is a set of rules. Bit k stands for the rule that is called rk.
type Rules uint32

const (
	rulesPerPlayer = 3
	maxInterlocks  = 2
	maxRules       = 2*rulesPerPlayer + maxInterlocks
)

// Names lists the rules of a set.
func (set Rules) Names() (list []string) {
	for k := range maxRules {
		if set>>k&1 == 1 {
			list = append(list, fmt.Sprint("r", k))
		}
	}
	return list
}

// A rule takes a step from what was open to what is open, where 0 is nothing.
type rule struct {
	text string
	step func(open uint64, w *window) (stillOpen uint64, broken bool)
}

// Draw returns a contract with safety rules and GR(1) goals, under either timing.
func Draw(t *rapid.T) *Contract {
	d := &drawer{t: t}
	c := &Contract{Moore: pick(d, false, false, true), update: func(*window) int { return 0 }}
	var text strings.Builder
	low, top := pick(d, 0, 0, -1, 1), pick(d, 2, 1)
	fmt.Fprintf(&text, "input i: %d..%d\ninput p\noutput o: 0..%d\noutput q\n", low, low+2, top)
	c.Inputs, c.Outputs = pairs(low, low+2), pairs(0, top)
	if c.Moore {
		text.WriteString("timing moore\n")
	}
	// Rules over few signals get in each other's way.
	input, output := pick(d, booleanInput, integerInput), pick(d, booleanOutput, integerOutput)
	inputs, outputs := []int{input, input, booleanInput, integerInput}, []int{output, output, booleanOutput, integerOutput}
	d.signals = append(inputs, outputs...)
	if pick(d, false, false, false, false, true) {
		counts := d.literal(present)
		fmt.Fprintf(&text, "var v: 0..2 = 0 becomes if %s then min(v + 1, 2) else 0\n", counts.text)
		c.update = func(w *window) int {
			if counts.holds(w) {
				return min(w[present].values[variable]+1, 2)
			}
			return 0
		}
		d.signals = append(d.signals, variable, variable)
	}
	all := d.signals
	add := func(keyword string, set *Rules, mayBeGoal bool) {
		k := len(c.rules)
		*set |= 1 << k
		if mayBeGoal && pick(d, false, false, true) {
			c.Goals |= 1 << k
			c.rules = append(c.rules, d.goal())
		} else {
			c.rules = append(c.rules, c.safetyRule(d))
		}
		fmt.Fprintf(&text, "%s r%d: %s\n", keyword, k, c.rules[k].text)
	}
	for range pick(d, 0, 1, 1, 2, 2, rulesPerPlayer) {
		d.signals = pick(d, inputs, all)
		add("assume", &c.Assumptions, true)
	}
	d.signals = append(all[:len(all):len(all)], outputs...)
	for range pick(d, 0, 0, 0, 1, 1, maxInterlocks) {
		add("interlock", &c.Interlocks, false)
	}
	for range pick(d, 1, 2, 2, rulesPerPlayer) {
		add("guarantee", &c.Guarantees, true)
	}
	if pick(d, false, false, true) {
		fmt.Fprintf(&text, "prefer %s\n", d.literal(present).text)
	}
	c.Text, c.remembered = text.String(), d.remembered
	return c
}

func pairs(low, high int) (list [][]int) {
	for value := low; value <= high; value++ {
		list = append(list, []int{value, 0}, []int{value, 1})
	}
	return list
}

func (c *Contract) valuation(input, output, v int) valuation {
	return valuation{[...]int{c.Inputs[input][0], c.Inputs[input][1], c.Outputs[output][0], c.Outputs[output][1], v}, true}
}

func (c *Contract) safetyRule(d *drawer) rule {
	switch pick(d, "invariant", "invariant", "transition", "transition", "transition", "initial", "deadline", "hold") {
	case "invariant":
		return c.always(d.condition(present, present, previous))
	case "transition":
		return c.always(d.condition(present, next, present, next, previous))
	case "initial":
		return initially(d.condition(present))
	case "deadline":
		return deadline(d.literal(present), d.literal(present))
	}
	return hold(d.literal(present), d.literal(present))
}

func initially(f condition) rule {
	return rule{f.text, func(_ uint64, w *window) (uint64, bool) { return 0, !w[previous].exists && !f.holds(w) }}
}

// always keeps open the set of letters that must not come next.
func (c *Contract) always(f condition) rule {
	letter := func(v valuation) int {
		input := 2*(v.values[integerInput]-c.Inputs[0][0]) + v.values[booleanInput]
		return input*len(c.Outputs) + 2*v.values[integerOutput] + v.values[booleanOutput]
	}
	known := map[[2]valuation]uint64{}
	return rule{"G " + f.text, func(forbidden uint64, w *window) (uint64, bool) {
		if forbidden>>letter(w[present])&1 == 1 || !f.holds(w) {
			return 0, true
		}
		forbidden, isKnown := known[[2]valuation(w[:next])]
		if !isKnown {
			ahead := *w
			for k := range len(c.Inputs) * len(c.Outputs) {
				ahead[next] = c.valuation(k/len(c.Outputs), k%len(c.Outputs), 0)
				if !f.holds(&ahead) {
					forbidden |= 1 << k
				}
			}
			known[[2]valuation(w[:next])] = forbidden
		}
		return forbidden, false
	}}
}

// deadline counts the steps that the oldest trigger has waited.
func deadline(trigger, reply condition) rule {
	return rule{fmt.Sprintf("G(%s -> F[0:2] %s)", trigger.text, reply.text), func(waited uint64, w *window) (uint64, bool) {
		if reply.holds(w) || waited == 0 && !trigger.holds(w) {
			return 0, false
		}
		return waited + 1, waited == 2
	}}
}

// hold counts the steps for which the newest trigger still binds.
func hold(trigger, state condition) rule {
	return rule{fmt.Sprintf("G(%s -> G[1:2] %s)", trigger.text, state.text), func(left uint64, w *window) (uint64, bool) {
		broken := left > 0 && !state.holds(w)
		if trigger.holds(w) {
			return 2, broken
		}
		return max(left, 1) - 1, broken
	}}
}

// goal returns a rule that is met if again and again nothing is open.
func (d *drawer) goal() rule {
	reply := d.literal(present, present, previous)
	if pick(d, true, false, false) {
		reply = d.condition(present, present, previous)
	}
	text, triggers := "G F "+reply.text, func(*window) bool { return true }
	if pick(d, false, true) {
		trigger := d.literal(present, present, previous)
		text, triggers = fmt.Sprintf("G(%s -> F %s)", trigger.text, reply.text), trigger.holds
	}
	return rule{text, func(open uint64, w *window) (uint64, bool) {
		if !reply.holds(w) && (open == 1 || triggers(w)) {
			return 1, false
		}
		return 0, false
	}}
}
