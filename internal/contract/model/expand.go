package model

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// The limits on a contract, beside those of formulas on the size of a text, on
// nesting and on the number of wires.
const (
	// maxValue bounds the size of a number in the text, and of both ends of a range.
	maxValue = 1<<31 - 1
	// maxLength bounds the elements of an array and the values of an enumeration.
	maxLength = 1 << 12
	// maxEntries bounds those of a table.
	maxEntries = 1 << 16
	// maxSteps bounds the expansion of the whole contract, beyond an allowance in
	// proportion to the text. An expression is one step, and so is a gate.
	maxSteps     = 2_000_000
	stepsPerByte = 64
)

// Settings are what the reader of a contract may override.
type Settings struct {
	Constants map[string]int
	Timing    *game.Timing
}

// An expander turns the statements of a file into a model.
type expander struct {
	*tree.File
	arith.Unit
	model *Model
	// accept hears of each rule while its statement is still the one to blame for a broken limit.
	accept func(r *Rule, step func())

	definitions map[string]*tree.Statement
	literals    map[string]bool // the values of enumerations
	constants   map[*tree.Statement]int64
	arrays      map[*tree.Statement]*array // of each signal, variable and table
	variables   []*variable
	wires       map[delayedWire]*syntax.Node
	wireCount   int
	ruleLines   map[string]int
	expansions  map[use]expansion

	steps, depth int
	statement    *tree.Statement // the one being expanded
	mentioned    mentions
	fixed        bool // a signal is an error here
	// wary says that an input's wires may hold a value beyond its range, which then counts as the greatest.
	wary bool
}

// Expand returns the model of f, or stops the computation with f's faults. It
// calls accept for each rule, with a function to call for each gate that it makes of that.
func Expand(f *tree.File, s Settings, accept func(r *Rule, step func())) *Model {
	x := &expander{
		File: f, model: &Model{Timing: game.Mealy}, accept: accept, steps: maxSteps + stepsPerByte*min(len(f.Source), 1<<24),
		definitions: map[string]*tree.Statement{}, literals: map[string]bool{}, constants: map[*tree.Statement]int64{},
		arrays: map[*tree.Statement]*array{}, wires: map[delayedWire]*syntax.Node{}, ruleLines: map[string]int{}, expansions: map[use]expansion{},
	}
	x.Step = x.step
	x.each(x.enter, tree.Const, tree.TypeName, tree.Define, tree.Input, tree.Output, tree.Var)
	x.each(x.enterValues, tree.TypeName, tree.Input, tree.Output, tree.Var)
	x.refuseRecursion()
	x.apply(s)
	x.each(x.declareConstant, tree.Const)
	x.each(func(st *tree.Statement) { st.Need(); x.typeOf(st.Type, st, nil) }, tree.TypeName)
	x.each(x.declareSignals, tree.Input)
	x.model.Inputs = len(x.model.Signals)
	x.each(x.declareSignals, tree.Output)
	x.each(x.addRanges, tree.Input)
	x.addVariables()
	x.each(x.addRules, tree.Assume, tree.Interlock, tree.Guarantee, tree.Prefer)
	f.StopIfFaulty()
	slices.SortStableFunc(x.model.Rules, func(a, b *Rule) int { return int(a.Role) - int(b.Role) })
	x.model.Written = Written{x.definitions, x.constants}
	return x.model
}

// each does work on the statements with those keywords, and marks those that fail.
func (x *expander) each(work func(*tree.Statement), keywords ...tree.Keyword) {
	for _, st := range x.Statements {
		if slices.Contains(keywords, st.Keyword) && x.steps >= 0 {
			x.statement, x.depth, x.fixed, x.mentioned = st, 0, false, mentions{}
			st.Faulty = !x.Try(func() { work(st) }) || st.Faulty
		}
	}
}

func (x *expander) step() {
	x.Meter.Tick(4)
	x.Meter.Hold(64)
	x.steps--
	if x.steps < 0 {
		x.Failf(x.statement.Offset, "the contract expands to more than the limit of %d expressions and gates", maxSteps)
	}
}

func (x *expander) enter(st *tree.Statement) {
	if first := x.definitions[st.Name.Text]; first != nil {
		x.Failf(st.Name.Offset, "%v is declared twice; the first is on line %d", st.Name, x.Line(first.Name.Offset))
	}
	if st.Name.Text != "" {
		x.definitions[st.Name.Text] = st
	}
}

func (x *expander) enterValues(st *tree.Statement) {
	if st.Type == nil || st.Type.Kind != tree.Set {
		return
	}
	for _, value := range st.Type.Args {
		x.literals[value.Text] = true
	}
	seen := map[string]bool{}
	for _, value := range st.Type.Args {
		if other := x.definitions[value.Text]; other != nil {
			x.Failf(value.Offset, "the value %v is also a name, declared on line %d", value.Token, x.Line(other.Name.Offset))
		}
		if seen[value.Text] {
			x.Failf(value.Offset, "the value %v is listed twice", value.Token)
		}
		seen[value.Text] = true
	}
}

func (x *expander) refuseRecursion() {
	abbreviations := []tree.Keyword{tree.Const, tree.TypeName, tree.Define}
	open, done := map[*tree.Statement]bool{}, map[*tree.Statement]bool{}
	var visit func(*tree.Statement)
	visit = func(st *tree.Statement) {
		open[st] = true
		for _, use := range st.Uses {
			switch used := x.definitions[use.Text]; {
			case used == nil, !slices.Contains(abbreviations, used.Keyword), done[used]:
			case open[used]:
				st.Faulty = true
				x.Notef(use.Offset, "%v is defined in terms of itself", use)
			default:
				visit(used)
			}
		}
		open[st], done[st] = false, true
	}
	x.each(visit, abbreviations...)
}

func (x *expander) apply(s Settings) {
	x.each(x.setTiming, tree.Timing)
	if s.Timing != nil {
		budget.Check(x.model.Timing.UnmarshalText([]byte(s.Timing.String())))
	}
	var constants []string
	x.each(func(st *tree.Statement) { constants = append(constants, st.Name.Text) }, tree.Const)
	for _, name := range slices.Sorted(maps.Keys(s.Constants)) {
		switch value := s.Constants[name]; {
		case !slices.Contains(constants, name):
			x.StopIfFaulty()
			budget.Stop(fmt.Errorf("the contract has no const %q%s", name, tree.Suggestion(name, constants)))
		case isTable(x.definitions[name]):
			budget.Stop(fmt.Errorf("the const %q is a table, which a number cannot replace", name))
		case value < -maxValue || value > maxValue:
			budget.Stop(fmt.Errorf("the value of %q is beyond the limit of %d", name, maxValue))
		default:
			x.constants[x.definitions[name]] = int64(value)
		}
	}
}

func (x *expander) setTiming(st *tree.Statement) {
	st.Need()
	if x.model.TimingLine != 0 {
		x.Failf(st.Offset, "the timing is given twice")
	}
	x.model.TimingLine = x.Line(st.Offset)
	budget.Check(x.model.Timing.UnmarshalText([]byte(st.Name.Text)))
}
