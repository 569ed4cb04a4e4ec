// Package program describes one step of a controller in no particular language.
// Packages gocode and ccode print it.
//
// A step gives a value to each field of a record, now, and may read the same record
// of the step before, last. That is all zero before the first step. The values come from
// conditions and arithmetic, which package explain finds, or from the tables of a circuit.
package program

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// A Program is one step of a controller.
type Program struct {
	// Signals has the inputs first, and Inputs counts them. Values reads each from now.
	Signals []model.Signal
	Inputs  int
	Values  []*Expr
	// Rules are the names of those that a run reports, of which the first are Assumptions.
	// The field Broken has an element for each.
	Rules       []string
	Assumptions int
	Broken      *Field
	// Excusing has an element for each assumption, and says which a run may name as the first
	// that is broken. That leaves out the breaks of goals. If there are none, it is Broken.
	Excusing *Field
	// Goal reads whether an LTLf goal has been reached, if there is one.
	Goal *Expr
	// Moore says that no output is wired to an input.
	Moore bool

	// A step does Reading, runs Tables unless that is nil, and does Deciding.
	Reading  []Assignment
	Tables   *Tables
	Deciding []Assignment

	fields []*Field
}

// A Field is a value of a step, or an array of them. One with Entries is a constant table instead.
type Field struct {
	Name string
	model.Type
	Lengths []int
	Entries []int64
	// Note says what it holds, unless it is a signal.
	Note string

	number int
}

// An Assignment gives Target the value of the first of Cases that applies. The last always does.
type Assignment struct {
	Target *Expr
	Cases  []Case
	Note   string
	// Exceptions counts the first cases, which make a difference only once an assumption has been broken.
	Exceptions int
}

// A Case has a condition and a value. Its note names the rules that ask for that.
type Case struct {
	When, Value *Expr
	Note        string
}

// Assign returns the assignment with one case.
func Assign(target, value *Expr, note string) Assignment {
	return Assignment{Target: target, Cases: []Case{{When: Truth(true), Value: value}}, Note: note}
}

// Boolean is the type of truth values.
var Boolean = model.Type{Boolean: true, Max: 1}

// Declare adds a field, which generated code has only if it is assigned or read.
func (p *Program) Declare(f Field) *Field {
	f.number = len(p.fields)
	p.fields = append(p.fields, &f)
	return &f
}

// withSignals returns a program with a field for each declaration of signals.
func withSignals(signals []model.Signal, inputs int) *Program {
	p := &Program{Signals: signals, Inputs: inputs}
	for _, group := range model.Declarations(signals) {
		f := p.Declare(Field{Name: group[0].Declared(), Type: group[0].Type, Lengths: group[0].Lengths})
		for place := range group {
			p.Values = append(p.Values, Element{f, place}.Read(0))
		}
	}
	return p
}

// each calls visit with every expression of p that is no part of another.
func (p *Program) each(visit func(*Expr)) {
	for _, a := range slices.Concat(p.Reading, p.Deciding) {
		visit(a.Target)
		for _, c := range a.Cases {
			visit(c.When)
			visit(c.Value)
		}
	}
}

// Fields returns the fields of a step, and the constant tables, that p uses.
func (p *Program) Fields() (values, constants []*Field) {
	used := map[*Field]bool{p.Broken: len(p.Rules) > 0, p.Excusing: len(p.Rules) > 0}
	p.each(func(e *Expr) { e.Walk(func(part *Expr) { used[part.Field] = true }) })
	for _, f := range p.fields {
		switch {
		case !used[f]:
		case f.Entries != nil:
			constants = append(constants, f)
		default:
			values = append(values, f)
		}
	}
	return values, constants
}

// Saved reads what a saved state must have of last, beside Broken: all that a later step or a query reads.
func (p *Program) Saved() (saved []*Expr) {
	remembered := map[Element]bool{}
	p.each(func(e *Expr) {
		for _, element := range e.Elements(1) {
			remembered[element] = true
		}
	})
	for _, a := range slices.Concat(p.Reading, p.Deciding) {
		if element := a.Target.Element(); remembered[element] && element.Field != p.Broken || a.Target == p.Goal {
			saved = append(saved, element.Read(1))
		}
	}
	return saved
}

// Fingerprint tells apart programs whose saved states may mean different things.
func (p *Program) Fingerprint(meter *budget.Meter) string {
	text := fmt.Appendf(nil, "%q", p.Rules)
	for _, s := range p.Signals {
		text = fmt.Appendf(text, "%q %d %d %q", s.Name, s.Min, s.Max, s.Values)
	}
	values, constants := p.Fields()
	for _, f := range slices.Concat(values, constants) {
		text = fmt.Appendf(text, "%d %q %d", f.number, f.Name, f.Entries)
	}
	p.each(func(e *Expr) { text = append(text, e.Key...) })
	hash := sha256.New()
	hash.Write(text)
	if p.Tables != nil {
		for _, column := range p.Tables.Columns() {
			for _, n := range column.Numbers {
				meter.Tick(1)
				hash.Write([]byte{byte(n), byte(n >> 8), byte(n >> 16), byte(n >> 24)})
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}
