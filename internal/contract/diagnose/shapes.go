package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/model"
)

// This file writes the assumptions that people write. Each asks something only of
// inputs, and reads outputs only of an earlier step, so the environment can keep it alone.

// A cost says how much a shape asks of the environment, as a rule of thumb.
type cost int

const (
	initialValue cost = iota + 1
	fairness
	exclusion
	bound
	response
	holding
	resting
	reaction
	// A ban forbids something altogether, which costs more than all else together.
	ban cost = 100
)

// A term is a signal, or any element of an array.
type term struct {
	model.Type
	text string
	// binder is as in "all i in 0..3: " for an element, and else empty.
	binder  string
	signals []int
}

// A literal says something of a term at one step.
type literal struct {
	term
	// The relation and the value are as in "x <= 3". A Boolean has the relation "" or "!".
	relation, value string
}

func (l literal) of(operand string) string {
	if l.Boolean {
		return l.relation + operand
	}
	return operand + " " + l.relation + " " + l.value
}

func (l literal) String() string { return l.of(l.text) }

func (l literal) next() string {
	if l.Boolean {
		return "next(" + l.String() + ")"
	}
	return l.of("next(" + l.text + ")")
}

// operand is l as it stands after a temporal operator.
func (l literal) operand() string {
	if l.Boolean {
		return " " + l.String()
	}
	return "(" + l.String() + ")"
}

func (l literal) not() literal {
	if len(l.Values) == 2 {
		l.value = l.Values[1-slices.Index(l.Values, l.value)]
		return l
	}
	l.relation = map[string]string{"": "!", "!": "", "=": "!=", "!=": "=", "<=": ">", ">": "<=", ">=": "<", "<": ">="}[l.relation]
	return l
}

// fewValues is the most for which an integer is tried with each.
const fewValues = 6

// literals returns what may be said of t without a search for a number: that it has each value, and then that it has not.
func (t term) literals() (is, isNot []literal) {
	if t.Boolean {
		return []literal{{t, "!", ""}, {t, "", ""}}, nil
	}
	values := t.Values
	if values == nil && t.Max-t.Min >= fewValues {
		values = []string{fmt.Sprint(t.Min), fmt.Sprint(t.Max)}
	}
	for value := t.Min; t.Values == nil && t.Max-t.Min < fewValues && value <= t.Max; value++ {
		values = append(values, fmt.Sprint(value))
	}
	for _, value := range values {
		is = append(is, literal{t, "=", value})
		if t.Max-t.Min > 1 {
			isNot = append(isNot, literal{t, "!=", value})
		}
	}
	return is, isNot
}

func (t term) isNumber() bool { return !t.Boolean && t.Values == nil }

func (t term) isAmong(marked []bool) bool {
	return slices.ContainsFunc(t.signals, func(signal int) bool { return marked[signal] })
}

// isExtreme reports whether l is about the least or the greatest value of a number.
func (l literal) isExtreme() bool {
	return l.value == fmt.Sprint(l.Min) || l.value == fmt.Sprint(l.Max)
}

// fits reports whether t and other can stand in one clause, and are different signals.
func (t term) fits(other term) bool {
	shares := slices.ContainsFunc(t.signals, func(signal int) bool { return slices.Contains(other.signals, signal) })
	return !shares && (other.binder == "" || other.binder == t.binder)
}

// A clause is the text of one assumption.
type clause struct {
	text string
	cost cost
	// root, if not nil, is a literal that need only hold for ever for the clause to hold.
	root *literal
	// excluded, if not nil, must not hold unless root does.
	excluded *literal
}

// A ladder is clauses of one shape, each weaker than the one before.
type ladder struct {
	rungs int
	at    func(rung int) clause
}

func single(c clause) ladder { return ladder{1, func(int) clause { return c }} }

func (l literal) clause(c cost, body string) clause {
	return clause{text: l.binder + body, cost: c, root: &l}
}

func (l literal) always() clause { return l.clause(ban, "G"+l.operand()) }

func (l literal) often() clause { return l.clause(fairness, "G F"+l.operand()) }

// joined returns the text of some clauses together.
func joined(clauses []clause) string {
	var texts []string
	for i, c := range clauses {
		if strings.HasPrefix(c.text, "all ") && i < len(clauses)-1 {
			c.text = "(" + c.text + ")"
		}
		texts = append(texts, c.text)
	}
	return strings.Join(texts, " & ")
}

// A vocabulary is what the assumptions about a conflict may speak of.
type vocabulary struct {
	// inputs are all that matter to the contract, and contexts the signals of the conflict.
	inputs, contexts []term
	// firstOutput is the number of input signals.
	firstOutput int
	// longest is the longest time worth trying.
	longest int
}

// terms returns the marked signals, after the arrays of which they are elements.
func terms(signals []model.Signal, marked []bool, index string) (all []term) {
	first := 0
	for _, group := range model.Declarations(signals) {
		var elements []term
		var places []int
		for i, s := range group {
			places = append(places, first+i)
			if marked[first+i] && s.Min < s.Max {
				elements = append(elements, term{Type: s.Type, text: s.Name, signals: []int{first + i}})
			}
		}
		if s := group[0]; elements != nil && len(group) > 1 && len(s.Lengths) == 1 {
			all = append(all, term{s.Type, s.Array + "[" + index + "]", fmt.Sprintf("all %s in 0..%d: ", index, len(group)-1), places})
		}
		all, first = append(all, elements...), first+len(group)
	}
	return all
}

// roots returns the literals about inputs. If it does not help that one always holds, none of its weakenings will.
func (v vocabulary) roots() (roots []literal) {
	for _, t := range v.inputs {
		is, isNot := t.literals()
		for value := t.Min + 1; t.isNumber() && t.Max-t.Min < fewValues && value < t.Max-1; value++ {
			isNot = append(isNot, literal{t, "<=", fmt.Sprint(value)}, literal{t, ">", fmt.Sprint(value)})
		}
		roots = slices.Concat(roots, isNot, is)
		for _, other := range v.inputs {
			if t.isNumber() && other.isNumber() && t.fits(other) && t.Min == other.Min && t.Max == other.Max {
				roots = append(roots, literal{t, "<=", other.text}, literal{t, "!=", other.text})
			}
		}
	}
	return roots
}

// weakenings returns shapes that hold if l always does, and speak of nothing else.
// Timed ones are of no use if it is enough that l holds now and then.
func (v vocabulary) weakenings(l literal, oftenHelps bool) []ladder {
	shapes := append(l.bounds(), single(l.clause(initialValue, l.String())), single(l.often()))
	if !oftenHelps {
		shapes = append(shapes, v.timings(l)...)
	}
	return shapes
}

// conditionals returns shapes that hold if l always does, and ask for it only under a condition.
func (v vocabulary) conditionals(l literal, oftenHelps bool) (shapes []ladder) {
	for _, t := range v.contexts {
		if !l.fits(t) {
			continue
		}
		for _, c := range t.conditions() {
			add := func(shape func(literal) clause) {
				shapes = append(shapes, ladder{c.rungs, func(rung int) clause { return shape(c.at(rung)) }})
			}
			implication := func(price cost, also, conclusion string) {
				add(func(c literal) clause { return l.clause(price, fmt.Sprintf("G(%s%v -> %s)", also, c, conclusion)) })
			}
			if t.signals[0] < v.firstOutput {
				add(func(c literal) clause { return excluding(c, l) })
				continue
			}
			if oftenHelps {
				implication(response, "", "F"+l.operand())
			}
			implication(holding, l.String()+" & ", l.next())
			if l.relation == "=" && len(l.Values) != 2 {
				implication(holding, "", "next("+l.text+") = "+l.text)
			}
			implication(reaction, "", l.next())
		}
	}
	return shapes
}

// A condition is literals, each of which holds more seldom than the one before.
type condition struct {
	rungs int
	at    func(rung int) literal
}

func (t term) conditions() (all []condition) {
	is, isNot := t.literals()
	if t.isNumber() && t.Max-t.Min > 1 {
		isNot = nil
		all = append(all,
			condition{t.Max - t.Min, func(rung int) literal { return literal{t, ">=", fmt.Sprint(t.Min + 1 + rung)} }},
			condition{t.Max - t.Min, func(rung int) literal { return literal{t, "<=", fmt.Sprint(t.Max - 1 - rung)} }})
	}
	for _, l := range slices.Concat(is, isNot) {
		all = append(all, condition{1, func(int) literal { return l }})
	}
	return all
}

// excluding says that a condition holds only together with l.
func excluding(condition, l literal) clause {
	c := l.clause(exclusion, never(condition, l.not()))
	c.excluded = &condition
	return c
}

// never says that a and b do not hold together. It reads the same from either side.
func never(a, b literal) string {
	if a.signals[0] > b.signals[0] {
		a, b = b, a
	}
	isDenial := func(l literal) bool { return l.relation == "!" || l.relation == "!=" }
	switch {
	case isDenial(a) && isDenial(b):
		return fmt.Sprintf("G(%v | %v)", a.not(), b.not())
	case isDenial(a):
		return fmt.Sprintf("G(%v -> %v)", b, a.not())
	case isDenial(b):
		return fmt.Sprintf("G(%v -> %v)", a, b.not())
	}
	return fmt.Sprintf("G !(%v & %v)", a, b)
}

// timings are about how long the event that l denies may last, and the rest after it.
func (v vocabulary) timings(l literal) []ladder {
	event := l.not()
	rest := func(trigger string) ladder {
		return ladder{v.longest, func(rung int) clause {
			if steps := v.longest - rung; steps > 1 {
				return l.clause(resting, fmt.Sprintf("G(%s -> G[1:%d]%s)", trigger, steps, l.operand()))
			}
			return l.clause(resting, fmt.Sprintf("G(%s -> %s)", trigger, l.next()))
		}}
	}
	lasting := ladder{v.longest, func(rung int) clause {
		return l.clause(resting, fmt.Sprintf("G F[0:%d]%s", rung+1, l.operand()))
	}}
	calm := ladder{v.longest, func(rung int) clause {
		return l.clause(resting, fmt.Sprintf("G F G[0:%d]%s", v.longest-rung, l.operand()))
	}}
	return []ladder{rest(event.String()), calm, lasting, rest(event.String() + " & " + event.not().next())}
}

// bounds are about numbers near an end of the range at which l pins a number, and about their changes.
func (l literal) bounds() (shapes []ladder) {
	if l.binder != "" && l.Boolean && l.relation == "!" {
		sum := "(sum" + strings.TrimPrefix(l.binder, "all") + l.text + ")"
		return []ladder{{len(l.signals) - 1, func(rung int) clause {
			return clause{text: fmt.Sprintf("G(%s <= %d)", sum, rung+1), cost: exclusion, root: &l}
		}}}
	}
	if !l.isNumber() || l.relation != "=" || !l.isExtreme() {
		return nil
	}
	near := func(rung int) literal {
		if l.value == fmt.Sprint(l.Min) {
			return literal{l.term, "<=", fmt.Sprint(l.Min + rung + 1)}
		}
		return literal{l.term, ">=", fmt.Sprint(l.Max - rung - 1)}
	}
	change := func(format string) func(int) clause {
		return func(rung int) clause { return l.clause(bound, fmt.Sprintf(format, l.text, rung+1)) }
	}
	rungs := l.Max - l.Min - 1
	return []ladder{
		{rungs, func(rung int) clause { return l.clause(initialValue, near(rung).String()) }},
		{rungs, func(rung int) clause { return l.clause(fairness, "G F"+near(rung).operand()) }},
		{rungs, func(rung int) clause { return l.clause(bound, "G"+near(rung).operand()) }},
		{rungs, change("G(abs(next(%s) - %[1]s) <= %d)")},
	}
}
