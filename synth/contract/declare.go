package contract

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// An expander turns the statements of a file into a contract.
type expander struct {
	*file
	settings
	arith.Unit
	contract *Contract

	definitions map[string]*statement // of consts, defines and signals
	literals    map[string]bool       // the values of enumerations
	constants   map[*statement]int64
	firstSignal map[*statement]int
	lengths     map[*statement]int
	wires       map[delayedWire]*syntax.Node
	wireCount   int
	ruleLines   map[string]int

	steps, depth int
	statement    *statement   // the one being expanded
	mentioned    map[int]bool // its signals
	fixed        bool         // a signal is an error here
}

func expand(f *file, s settings) *Contract {
	x := &expander{
		file: f, settings: s, contract: &Contract{timing: game.Mealy}, steps: maxSteps + 64*min(len(f.source), 1<<24),
		definitions: map[string]*statement{}, literals: map[string]bool{}, constants: map[*statement]int64{},
		firstSignal: map[*statement]int{}, lengths: map[*statement]int{}, wires: map[delayedWire]*syntax.Node{}, ruleLines: map[string]int{},
	}
	x.Step = x.step
	x.each(x.enter, "const", "define", "input", "output")
	x.each(x.enterValues, "input", "output")
	x.refuseRecursion()
	x.applySettings()
	x.each(func(st *statement) { x.constantOf(st) }, "const")
	x.each(x.declareSignals, "input")
	x.each(x.declareSignals, "output")
	x.addRanges()
	x.each(x.addRules, "assume", "guarantee", "prefer")
	return x.contract
}

// each does work on the statements with those keywords, and marks those that fail.
func (x *expander) each(work func(*statement), keywords ...string) {
	for _, st := range x.statements {
		if slices.Contains(keywords, st.keyword) && x.steps >= 0 {
			x.statement, x.depth, x.fixed = st, 0, false
			st.faulty = !x.try(func() { work(st) }) || st.faulty
		}
	}
}

func (x *expander) step() {
	x.meter.Tick(4)
	x.meter.Hold(64)
	if x.steps--; x.steps < 0 {
		x.failf(x.statement.offset, "the contract expands to more than the limit of %d expressions and gates", maxSteps)
	}
}

func giveUpIfFaulty(st *statement) {
	if st.faulty {
		budget.Stop(errFollowing)
	}
}

func (x *expander) enter(st *statement) {
	if first := x.definitions[st.name.Text]; first != nil {
		x.failf(st.name.Offset, "%v is declared twice; the first is on line %d", st.name, x.lines.Of(first.name.Offset))
	}
	if st.name.Text != "" {
		x.definitions[st.name.Text] = st
	}
}

func (x *expander) enterValues(st *statement) {
	seen := map[string]bool{}
	for _, t := range st.values {
		x.literals[t.Text] = true
	}
	for _, t := range st.values {
		if other := x.definitions[t.Text]; other != nil {
			x.failf(t.Offset, "the value %v is also a name, declared on line %d", t, x.lines.Of(other.name.Offset))
		}
		if seen[t.Text] {
			x.failf(t.Offset, "the value %v is listed twice", t)
		}
		seen[t.Text] = true
	}
}

func (x *expander) refuseRecursion() {
	open, done := map[*statement]bool{}, map[*statement]bool{}
	var visit func(*statement)
	visit = func(st *statement) {
		open[st] = true
		for _, use := range st.uses {
			switch used := x.definitions[use.Text]; {
			case used == nil, used.body == nil, done[used]:
			case open[used]:
				st.faulty = true
				x.note(scan.Errorf(x.source, use.Offset, "%v is defined in terms of itself", use))
			default:
				visit(used)
			}
		}
		open[st], done[st] = false, true
	}
	x.each(visit, "const", "define")
}

func (x *expander) applySettings() {
	var constants []string
	seen := false
	x.each(func(st *statement) { constants = append(constants, st.name.Text) }, "const")
	x.each(func(st *statement) {
		if giveUpIfFaulty(st); seen {
			x.failf(st.offset, "the timing is given twice")
		}
		seen, x.contract.timingLine = true, x.lines.Of(st.offset)
		budget.Check(x.contract.timing.UnmarshalText([]byte(st.name.Text)))
	}, "timing")
	if x.timing != nil {
		budget.Check(x.contract.timing.UnmarshalText([]byte(x.timing.String())))
	}
	for _, name := range slices.Sorted(maps.Keys(x.parameters)) {
		switch value := x.parameters[name]; {
		case !slices.Contains(constants, name):
			x.stopIfFaulty()
			budget.Stop(fmt.Errorf("the contract has no const %q%s", name, suggestion(name, constants)))
		case value < -maxValue || value > maxValue:
			budget.Stop(fmt.Errorf("the value of %q is beyond the limit of %d", name, maxValue))
		default:
			x.constants[x.definitions[name]] = int64(value)
		}
	}
}

func (x *expander) constantOf(st *statement) int64 {
	giveUpIfFaulty(st)
	value, ok := x.constants[st]
	if !ok {
		value = x.constant(st.body, nil)
		x.constants[st] = value
	}
	return value
}

func (x *expander) declareSignals(st *statement) {
	giveUpIfFaulty(st)
	s := Signal{Name: st.name.Text, Input: st.keyword == "input", Max: 1, line: x.lines.Of(st.name.Offset)}
	switch {
	case len(st.values) > maxLength:
		x.failf(st.name.Offset, "%v has more values than the limit of %d", st.name, maxLength)
	case st.values != nil:
		for _, t := range st.values {
			s.Values = append(s.Values, t.Text)
		}
		s.Max = len(s.Values) - 1
	case st.min != nil:
		if s.Min, s.Max = int(x.constant(st.min, nil)), int(x.constant(st.max, nil)); s.Min > s.Max {
			x.failf(st.min.Offset, "the range %d..%d of %v is empty", s.Min, s.Max, st.name)
		}
	default:
		s.Boolean = true
	}
	if x.firstSignal[st] = len(x.contract.signals); st.length == nil {
		x.addSignal(s)
		return
	}
	length := x.constant(st.length, nil)
	if length < 0 || length > maxLength {
		x.failf(st.length.Offset, "the length %d of %v is not between 0 and the limit of %d", length, st.name, maxLength)
	}
	x.lengths[st], s.Array = int(length), s.Name
	for i := range length {
		s.Name = fmt.Sprintf("%s[%d]", s.Array, i)
		x.addSignal(s)
	}
}

func (x *expander) addSignal(s Signal) {
	for i := range arith.Width(int64(s.Min), int64(s.Max)) {
		s.Wires = append(s.Wires, fmt.Sprintf("%s[%d]", s.Name, i))
	}
	if s.Boolean {
		s.Wires = []string{s.Name}
	}
	if x.wireCount += max(1, len(s.Wires)); x.wireCount > ltlf.MaxProps {
		x.steps = -1
		x.failf(x.statement.name.Offset, "the signals have more wires than the limit of %d", ltlf.MaxProps)
	}
	x.contract.signals = append(x.contract.signals, s)
}

func (x *expander) addRanges() {
	c := x.contract
	var outputs []*syntax.Node
	x.each(func(st *statement) {
		giveUpIfFaulty(st)
		count := 1
		if st.length != nil {
			count = x.lengths[st]
		}
		for i := x.firstSignal[st]; i < x.firstSignal[st]+count; i++ {
			s := c.signals[i]
			switch inRange := x.InRange(x.variable(i, 0)); {
			case inRange.Op == syntax.True:
			case s.Input:
				r := &rule{name: "range of " + s.Name, line: s.line, isRange: true}
				r.conjuncts = x.conjuncts(syntax.New(syntax.Always, inRange))
				c.assumptions = append(c.assumptions, r)
			default:
				outputs = append(outputs, syntax.New(syntax.Always, inRange))
			}
		}
	}, "input", "output")
	c.outputRanges = syntax.New(syntax.And, outputs...)
}

func (x *expander) addRules(st *statement) {
	giveUpIfFaulty(st)
	line, name := x.lines.Of(st.offset), st.name.Text
	if first, ok := x.ruleLines[name]; ok && name != "" {
		x.failf(st.name.Offset, "there are two rules called %v; the first is on line %d", st.name, first)
	}
	if x.ruleLines[name] = line; name == "" {
		name = fmt.Sprintf("line %d", line)
	}
	var instantiate func(indices []*expr, name string, s *scope)
	instantiate = func(indices []*expr, name string, s *scope) {
		if len(indices) == 0 {
			x.addRule(st, &rule{name: name, line: line}, s)
			return
		}
		for i, inner := range x.iterate(indices[0], s) {
			instantiate(indices[1:], fmt.Sprintf("%s[%d]", name, i), inner)
		}
	}
	instantiate(st.indices, name, nil)
}

func (x *expander) addRule(st *statement, r *rule, s *scope) {
	x.mentioned = map[int]bool{}
	n := x.boolean(st.body, s, nil)
	r.signals = slices.Sorted(maps.Keys(x.mentioned))
	c := x.contract
	switch st.keyword {
	case "assume":
		r.conjuncts, c.assumptions = x.conjuncts(n), append(c.assumptions, r)
	case "guarantee":
		r.conjuncts, c.guarantees = x.conjuncts(n), append(c.guarantees, r)
	default:
		if n.Kinds&(syntax.Future|syntax.Quantifier) != 0 {
			x.failf(st.offset, "a wish is about one step and its past, so it cannot have next, G, F or their kin")
		}
		r.wish, c.wishes = n, append(c.wishes, r)
	}
}
