package explain

import (
	"slices"

	contract "github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// A clause is what a rule says of one target: where guard holds, so does demand.
type clause struct {
	// rule is its name, or "" for the clause of an alarm.
	rule          string
	target        program.Element
	guard, demand *program.Expr
	// value is the only one that meets the demand, or nil.
	value *program.Expr
}

// defines reports whether c computes its target, rather than fixing it or holding it still.
func (c clause) defines() bool {
	return c.value != nil && !c.value.IsConstant() && !c.value.Same(c.target.Read(1))
}

// clausesOf returns what a duty says of its alarm, and of each value of this step that stands alone in it.
func clausesOf(duty phrase.Duty) (clauses []clause) {
	name := duty.Rule.Name
	if duty.Rule.Role == contract.Wish {
		name = "prefer " + name
	}
	var split func(guard, e *program.Expr)
	split = func(guard, e *program.Expr) {
		switch {
		case guard.Unsayable:
		case e.Op == program.Conjunction:
			for _, arg := range e.Args {
				split(guard, arg)
			}
		case e.Op == program.Disjunction:
			for i, arg := range e.Args {
				split(program.And(guard, program.Not(program.Or(slices.Delete(slices.Clone(e.Args), i, i+1)...))), arg)
			}
		case e.Op == program.Choice:
			split(program.And(guard, e.Args[0]), e.Args[1])
			split(program.And(guard, program.Not(e.Args[0])), e.Args[2])
		case !e.Unsayable:
			for _, c := range solved(e) {
				c.rule, c.guard, c.demand = name, guard, e
				clauses = append(clauses, c)
			}
		}
	}
	split(program.Truth(true), duty.Holds)
	if duty.Alarm != nil && !duty.Holds.Unsayable {
		for _, breach := range program.Not(duty.Holds).Parts(program.Disjunction) {
			clauses = append(clauses, clause{target: duty.Alarm.Element(), guard: breach, demand: duty.Alarm, value: program.Truth(true)})
		}
	}
	return clauses
}

// isAlone reports whether e is one element of this step.
func isAlone(e *program.Expr) bool {
	return e.Op == program.Value && e.Back == 0 && !slices.ContainsFunc(e.Args, func(index *program.Expr) bool { return !index.IsConstant() })
}

// isOneOfTwo reports whether e says which of its two values an element of this step has.
func isOneOfTwo(e *program.Expr) bool {
	return e.Op == program.Equal && isAlone(e.Args[0]) && e.Args[0].Max-e.Args[0].Min == 1 && e.Args[1].IsConstant()
}

// solved returns the targets of a condition, with their values.
func solved(e *program.Expr) (clauses []clause) {
	switch {
	case isAlone(e):
		return []clause{{target: e.Element(), value: program.Truth(true)}}
	case e.Op == program.Negation && isAlone(e.Args[0]):
		return []clause{{target: e.Args[0].Element(), value: program.Truth(false)}}
	case !e.IsComparison():
		return nil
	}
	for i, side := range e.Args {
		other := e.Args[1-i]
		if side.Op == program.Negation {
			side, other = side.Args[0], program.Not(other)
		}
		switch {
		case e.Op == program.Equal && isOneOfTwo(side):
			target, one := side.Args[0], side.Args[1]
			value := program.If(other, one, program.Like(one, target.Min+target.Max-one.Min))
			clauses = append(clauses, clause{target: target.Element(), value: value})
		case !isAlone(side):
		case e.Op == program.Equal:
			clauses = append(clauses, clause{target: side.Element(), value: other})
		case e.Op == program.Unequal && side.Boolean:
			clauses = append(clauses, clause{target: side.Element(), value: program.Not(other)})
		case other.IsConstant():
			clauses = append(clauses, clause{target: side.Element()})
		}
	}
	return clauses
}
