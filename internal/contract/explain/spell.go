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
	open := l.model.steps
	for _, b := range guess {
		c := program.Case{When: l.condition(b, open), Value: b.value.Expr}
		if c.When.Unsayable {
			c.When = program.Truth(false) // the proof will refute it
		}
		when := l.model.holds(c.When)
		c.Note = l.reasons(open.And(when), c.Value)
		a.Cases, open = append(a.Cases, c), open.And(when.Not())
	}
	return tidied(a)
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
	return program.And(grouped(tests)...)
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
		if c.rule == "" || slices.Contains(rules, c.rule) {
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

// tidied joins neighbours that have one value and one note, and makes a few Boolean cases one condition.
func tidied(a program.Assignment) program.Assignment {
	const fewCases = 3
	var cases []program.Case
	var notes []string
	for _, c := range a.Cases {
		if c.Note != "" && !slices.Contains(notes, c.Note) {
			notes = append(notes, c.Note)
		}
		if n := len(cases) - 1; n >= 0 && cases[n].Value.Same(c.Value) && cases[n].Note == c.Note && !program.Or(cases[n].When, c.When).Unsayable {
			cases[n].When = program.Or(cases[n].When, c.When)
		} else {
			cases = append(cases, c)
		}
	}
	a.Cases = cases
	if !a.Target.Boolean || len(cases) > fewCases || len(notes) > 1 || len(notes) == 1 && len(cases) == fewCases {
		return a
	}
	whole := cases[len(cases)-1].Value
	for _, c := range slices.Backward(cases[:len(cases)-1]) {
		whole = program.If(c.When, c.Value, whole)
	}
	if whole.Op == program.Choice || whole.Unsayable {
		return a
	}
	return program.Assign(a.Target, whole, strings.Join(notes, ""))
}
