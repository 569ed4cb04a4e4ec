package explain

import (
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// assignment spells out a list, with the rules that ask for each case.
func (l *lesson) assignment(guess list) program.Assignment {
	a := program.Assignment{Target: l.model.expr(reading{l.target, 0})}
	if l.usually == nil {
		a.Cases = l.cases(guess)
		return tidied(a)
	}
	a.Cases = joined(l.cases(guess[:len(guess)-1]))
	a.Exceptions, a.Note = len(a.Cases), l.usual.Note
	a.Cases = append(a.Cases, l.usual.Cases...)
	return a
}

func (l *lesson) cases(guess list) (cases []program.Case) {
	open := l.steps
	for _, b := range guess {
		c := program.Case{When: l.condition(b, open), Value: b.value.Expr}
		if c.When.Unsayable {
			c.When = program.Truth(false) // the proof will refute it
		}
		when := l.model.holds(c.When)
		c.Note = l.reasons(open.And(when), c.Value)
		cases, open = append(cases, c), open.And(when.Not())
	}
	return cases
}

// condition joins the tests of b, but for those that the others and the earlier cases imply.
func (l *lesson) condition(b branch, open bdd.Func) *program.Expr {
	var tests []*program.Expr
	for _, test := range b.tests {
		tests = append(tests, test.Expr)
	}
	for i := len(tests) - 1; i >= 0; i-- {
		others, passing := slices.Delete(slices.Clone(tests), i, i+1), open
		for _, test := range others {
			passing = passing.And(l.model.holds(test))
		}
		if l.model.isEmpty(passing.And(l.model.holds(tests[i]).Not())) {
			tests = others
		}
	}
	return program.And(grouped(affirmed(tests))...)
}

// affirmed replaces tests that rule out all but one value of an enumeration by the test for that one.
func affirmed(tests []*program.Expr) []*program.Expr {
	for i, test := range tests {
		if test.Op != program.Unequal || test.Args[0].Enum == nil {
			continue
		}
		var left, denials []*program.Expr
		for value := range test.Args[0].Enum.Values {
			is := program.Compare(program.Equal, test.Args[0], program.Like(test.Args[0], int64(value)))
			if slices.ContainsFunc(tests, program.Not(is).Same) {
				denials = append(denials, program.Not(is))
			} else {
				left = append(left, is)
			}
		}
		if len(left) == 1 && len(denials) > 1 && slices.ContainsFunc(denials, test.Same) {
			tests[i] = left[0]
			return affirmed(slices.DeleteFunc(tests, func(e *program.Expr) bool { return slices.ContainsFunc(denials, e.Same) }))
		}
	}
	return tests
}

// grouped puts the tests of one value together, with a lower bound first.
func grouped(tests []*program.Expr) []*program.Expr {
	rank := func(e *program.Expr) int {
		first := slices.IndexFunc(tests, func(other *program.Expr) bool {
			return other == e || e.IsComparison() && other.IsComparison() && other.Args[0].Same(e.Args[0])
		})
		if e.Op == program.Less || e.Op == program.AtMost {
			return 2*first + 1
		}
		return 2 * first
	}
	return slices.SortedStableFunc(slices.Values(tests), func(a, b *program.Expr) int { return rank(a) - rank(b) })
}

// reasons names the rules that define the target as value at some of steps, or ask for it at all of them.
func (l *lesson) reasons(steps bdd.Func, value *program.Expr) string {
	o := l.model
	var rules []string
	for _, c := range l.usable {
		forbidsOneValue := c.value == nil && c.demand.Op == program.Unequal // which is no reason for any other
		if c.rule == "" || forbidsOneValue || slices.Contains(rules, c.rule) {
			continue
		}
		guard := o.holds(c.guard)
		defines := c.defines() && c.value.Same(value) && !o.isEmpty(steps.And(guard))
		asks := !c.defines() && !c.guard.IsConstant() && o.isEmpty(steps.And(guard.And(o.holds(c.demand)).Not()))
		if defines || asks || c.value != nil && c.value.Same(value) && c.guard.Is(true) {
			rules = append(rules, c.rule)
		}
	}
	return strings.Join(rules, ", ")
}

// joined makes one case of neighbours that have one value and one note.
func joined(all []program.Case) (cases []program.Case) {
	for _, c := range all {
		if n := len(cases) - 1; n >= 0 && cases[n].Value.Same(c.Value) && cases[n].Note == c.Note && !program.Or(cases[n].When, c.When).Unsayable {
			cases[n].When = program.Or(cases[n].When, c.When)
		} else {
			cases = append(cases, c)
		}
	}
	return cases
}

// tidied joins neighbours, and makes a few Boolean cases one condition.
func tidied(a program.Assignment) program.Assignment {
	const fewCases = 3
	cases := joined(a.Cases)
	var notes []string
	for _, c := range cases {
		if c.Note != "" && !slices.Contains(notes, c.Note) {
			notes = append(notes, c.Note)
		}
	}
	a.Cases = cases
	if !a.Target.Boolean || len(cases) > fewCases || len(notes) > 1 || len(notes) == 1 && len(cases) == fewCases {
		return a
	}
	whole := valueOf(cases)
	if whole.Op == program.Choice || whole.Unsayable {
		return a
	}
	return program.Assign(a.Target, whole, strings.Join(notes, ""))
}

// valueOf returns cases as one expression.
func valueOf(cases []program.Case) *program.Expr {
	whole := cases[len(cases)-1].Value
	for _, c := range slices.Backward(cases[:len(cases)-1]) {
		whole = program.If(c.When, c.Value, whole)
	}
	return whole
}
