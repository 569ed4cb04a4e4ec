// Package phrase says the rules of a contract in the expressions of package program,
// with a named value for each thing that they make a controller remember.
//
// It is a source of good guesses, and no second meaning of the language. It gives up
// on what it cannot say simply, and package explain proves whatever it takes from here.
package phrase

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

// A Book has the phrases of one contract. They read only this step and the last.
type Book struct {
	// Definitions give the named values, each within its field's range. Defined lists them.
	Definitions map[program.Element]program.Assignment
	Defined     []program.Element
	// Started is true, so that the last step has it false only before the first.
	Started program.Element
	// Duties are what the rules and the wishes ask of each step.
	Duties []Duty
	// Conditions are further ones that are likely to matter.
	Conditions []*program.Expr
}

// A Duty is a condition that a rule asks of each step. Parts of it may be unknown.
type Duty struct {
	Rule  *model.Rule
	Holds *program.Expr
	// Alarm reads whether the rule is broken. It is nil for a wish.
	Alarm *program.Expr
}

type writer struct {
	*Book
	meter   *budget.Meter
	program *program.Program
	written model.Written
	// fields has those of the signals, variables and tables by name.
	fields map[string]*program.Field
	// named has the values that were made for an expression, by their kind and its key.
	named map[string]*program.Expr
	// goals read whether each goal of the guarantees was open after the last step.
	goals []*program.Expr

	// behind is how many steps the prev in the comparison at hand look back.
	behind int
	// operator is the temporal one whose values are being made, or nil.
	operator *tree.Expr
	// duty is the rule at hand, and arrays has the fields that the instances of a rule share.
	duty   Duty
	arrays map[*tree.Expr]*program.Field
}

// Of returns the book of a draft's contract, and declares its fields there.
func Of(meter *budget.Meter, d *program.Draft) *Book {
	w := &writer{
		Book:  &Book{Definitions: map[program.Element]program.Assignment{}},
		meter: meter, program: d.Program, written: d.Contract.Written,
		fields: map[string]*program.Field{}, named: map[string]*program.Expr{}, arrays: map[*tree.Expr]*program.Field{},
	}
	for _, s := range d.Values {
		w.fields[s.Field.Name] = s.Field
	}
	w.Started = w.declare("started", "false only before the first step", program.Boolean)
	w.define(w.Started, program.Truth(true), "")
	updates := w.variables(d.Contract.Variables)
	for i, r := range d.Watched {
		w.duty = Duty{Rule: r.Rule, Alarm: d.Alarms[i].Value}
		if inRange := updates[r.Name]; r.IsRange && inRange != nil {
			w.require(inRange)
		} else if st := r.Origin.Statement; st != nil {
			w.demand(st.Body, scopeOf(r.Origin), program.Not(w.after(1)))
		}
	}
	for _, r := range d.Contract.Wishes {
		w.duty = Duty{Rule: r}
		w.require(w.truth(r.Origin.Statement.Body, scopeOf(r.Origin)))
	}
	w.Conditions = append(w.Conditions, w.goals...)
	w.takeTurns()
	w.forgetTheUnsayable()
	return w.Book
}

func (w *writer) declare(name, note string, t model.Type) program.Element {
	return program.Element{Field: w.program.Declare(program.Field{Name: name, Note: note, Type: t})}
}

// define gives an element the value nearest to e, which must not look ahead.
func (w *writer) define(element program.Element, e *program.Expr, note string) {
	if f := element.Field; !f.Boolean && f.Values == nil {
		e = program.Clamp(e, number(f.Min), number(f.Max))
	}
	e = w.recent(e)
	w.Definitions[element], w.Defined = program.Assign(element.Read(0), e, note), append(w.Defined, element)
}

// variables defines each, and returns the condition of each rule for their ranges.
func (w *writer) variables(variables []model.Variable) (inRange map[string]*program.Expr) {
	elements := make([]program.Element, len(variables))
	for i, v := range variables {
		if f := w.fields[v.Declared()]; f != nil {
			elements[i] = program.Element{Field: f, Place: elements[i-1].Place + 1}
			continue
		}
		w.fields[v.Declared()] = w.program.Declare(program.Field{Name: v.Declared(), Type: v.Type, Lengths: v.Lengths, Note: "a variable"})
		elements[i].Field = w.fields[v.Declared()]
	}
	inRange = map[string]*program.Expr{}
	for i, v := range variables {
		st, s, now := v.Origin.Statement, scopeOf(v.Origin), elements[i].Read(0)
		update, initial := typedAs(now, w.value(st.Body, s)), typedAs(now, w.value(st.Initial, s))
		next := delayed(update, 1)
		if st.Type != nil && v.Values == nil {
			ends, outer := w.typeNamed(st.Type, nil) // which may have names
			next = program.Clamp(next, w.value(ends.Args[0], outer), w.value(ends.Args[1], outer))
		}
		w.define(elements[i], w.startingWith(initial, next), "var "+v.Name)
		inRange[v.RangeRule()] = program.And(
			program.Compare(program.AtLeast, update, program.Number(int64(v.Min))), program.Compare(program.AtMost, update, program.Number(int64(v.Max))))
	}
	return inRange
}

// takeTurns guesses how a synthesized controller picks the goal in hand: the first open one, from the last on and round the list.
func (w *writer) takeTurns() {
	none := len(w.goals)
	if none < 2 {
		return
	}
	goal := w.declare("goal", fmt.Sprintf("the goal in hand, or %d for none", none), model.Type{Max: none})
	noGoal := program.Named("no goal", int64(none))
	choice := noGoal
	for j, open := range slices.Backward(w.goals) {
		choice = program.If(open, program.Number(int64(j)), choice)
	}
	for j, open := range slices.Backward(w.goals) {
		number := program.Number(int64(j))
		choice = program.If(program.And(program.Compare(program.AtMost, goal.Read(1), number), open), number, choice)
	}
	w.define(goal, choice, "The goals take turns: the first that is open, from the last one on and round the list.")
	w.Conditions = append(w.Conditions, program.Compare(program.Equal, goal.Read(0), noGoal))
}

// forgetTheUnsayable removes each definition that cannot be said or reads one that was removed, and marks their uses as unknown.
func (w *writer) forgetTheUnsayable() {
	lost := w.circular()
	without := func(e *program.Expr) *program.Expr {
		w.meter.Tick(e.Size)
		return e.Rewritten(func(part *program.Expr) *program.Expr {
			if lost[part.Field] {
				return program.Unsaid("")
			}
			return part
		})
	}
	for count := -1; count < len(lost); {
		count = len(lost)
		for _, element := range w.Defined {
			e := w.Definitions[element].Cases[0].Value
			w.meter.Tick(e.Size)
			if e.Unsayable || ahead(e) > 0 || reads(e, lost) {
				lost[element.Field] = true
			}
		}
	}
	w.Defined = slices.DeleteFunc(w.Defined, func(element program.Element) bool {
		if lost[element.Field] {
			delete(w.Definitions, element)
		}
		return lost[element.Field]
	})
	w.Conditions = slices.DeleteFunc(w.Conditions, func(e *program.Expr) bool { return reads(e, lost) })
	for i, d := range w.Duties {
		w.Duties[i].Holds = without(d.Holds)
	}
}

// circular marks a field of each cycle of definitions within one step. An index that can be anything may seem to make one.
func (w *writer) circular() map[*program.Field]bool {
	marked, open, done := map[*program.Field]bool{}, map[program.Element]bool{}, map[program.Element]bool{}
	var visit func(program.Element)
	visit = func(element program.Element) {
		w.meter.Tick(1)
		a, defined := w.Definitions[element]
		if open[element] {
			marked[element.Field] = true
		}
		if !defined || open[element] || done[element] {
			return
		}
		open[element] = true
		for _, needed := range a.Cases[0].Value.Elements(0) {
			visit(needed)
		}
		open[element], done[element] = false, true
	}
	for _, element := range w.Defined {
		visit(element)
	}
	return marked
}

func reads(e *program.Expr, fields map[*program.Field]bool) (found bool) {
	e.Walk(func(part *program.Expr) { found = found || fields[part.Field] })
	return found
}
