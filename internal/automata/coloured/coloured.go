// Package coloured builds explicit deterministic Emerson-Lei automata: the
// product of a formula's components, each of which contributes one colour.
package coloured

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// An Automaton accepts a run if the colours that it sees infinitely often satisfy Condition.
type Automaton struct {
	*automaton.Automaton
	Colours   [][]int // of each state, in increasing order
	Count     int     // of all colours
	Condition Condition
}

// A Condition is a conjunction of operands, or else says that Colour is seen
// infinitely often. It may be negated.
type Condition struct {
	Operands []Condition
	Colour   int
	Negated  bool
}

func (c Condition) notIf(negate bool) Condition {
	c.Negated = c.Negated != negate
	return c
}

func (c Condition) conjuncts() []Condition {
	if c.Operands == nil || c.Negated {
		return []Condition{c}
	}
	return c.Operands
}

// shifted returns c with every colour larger by offset.
func (c Condition) shifted(offset int) Condition {
	c.Colour, c.Operands = c.Colour+offset, slices.Clone(c.Operands)
	for i, operand := range c.Operands {
		c.Operands[i] = operand.shifted(offset)
	}
	return c
}

// Holds reports whether c is true if exactly the colours in seen are.
func (c Condition) Holds(seen []bool) bool {
	if c.Operands == nil {
		return seen[c.Colour] != c.Negated
	}
	return slices.ContainsFunc(c.Operands, func(o Condition) bool { return !o.Holds(seen) }) == c.Negated
}

// String returns c as HOA writes it.
func (c Condition) String() string {
	leaf, connective := "Inf(", " & "
	if c.Negated {
		leaf, connective = "Fin(", " | "
	}
	if c.Operands == nil {
		return leaf + strconv.Itoa(c.Colour) + ")"
	}
	texts := make([]string, len(c.Operands))
	for i, o := range c.Operands {
		if texts[i] = o.notIf(c.Negated).String(); o.Operands != nil {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, connective)
}

// Translate returns the automaton of the quantified formula t. Its propositions
// keep their numbers.
func Translate(terms *term.Store, t term.Term) *Automaton {
	tr := translator{terms, map[term.Term]*Automaton{}}
	return tr.of(t)
}

type translator struct {
	*term.Store
	memo map[term.Term]*Automaton
}

func (tr translator) of(t term.Term) *Automaton {
	if t.Negated() {
		complement := *tr.of(t.Not())
		complement.Condition = complement.Condition.notIf(true)
		return &complement
	}
	a := tr.memo[t]
	switch args := tr.Args(t); {
	case a != nil:
	case tr.IsObligation(t):
		a = buchi(weak.Translate(tr.Store, t))
	case tr.Op(t) == term.Xor:
		a = tr.of(tr.Or(tr.And(args[0], args[1].Not()), tr.And(args[0].Not(), args[1])))
	case tr.Op(t) == term.And:
		a = tr.of(tr.And(slices.DeleteFunc(slices.Clone(args), func(t term.Term) bool { return !tr.IsObligation(t) })...))
		for _, operand := range slices.DeleteFunc(slices.Clone(args), tr.IsObligation) {
			a = intersection(tr.Meter, a, tr.of(operand)).simplified(tr.Meter)
		}
	case tr.Op(t) == term.Recurs:
		a = buchi(unfold.DFA(tr.Store, args[0])).simplified(tr.Meter)
	default:
		tr.Blaming(t, func() { a = buchi(unfold.Buchi(tr.Store, args[0])).simplified(tr.Meter) })
	}
	tr.memo[t] = a
	return a
}

func buchi(b *automaton.Automaton) *Automaton {
	a, marked := &Automaton{Automaton: b, Colours: make([][]int, len(b.Roots)), Count: 1}, []int{0}
	for state, accepting := range b.Accepting {
		if accepting {
			a.Colours[state] = marked
		}
	}
	return a
}

// simplified keeps products small: many parts of a normal form are obligations after all.
func (a *Automaton) simplified(meter *budget.Meter) *Automaton {
	if minimal := a.Weak(meter); minimal != nil {
		return buchi(minimal)
	}
	return a.reduced(meter)
}

func intersection(meter *budget.Meter, a, b *Automaton) *Automaton {
	if len(a.Roots) == 1 && a.Count == 1 && a.Condition.Holds([]bool{len(a.Colours[0]) > 0}) {
		return b
	}
	product, pairs := automaton.Pairs(meter, a.Automaton, b.Automaton)
	colours := budget.Resize[[]int](meter, nil, len(pairs))
	for state, pair := range pairs {
		meter.Tick(1 + a.Count/8)
		colours[state] = slices.Clone(a.Colours[pair[0]])
		for _, colour := range b.Colours[pair[1]] {
			colours[state] = append(colours[state], a.Count+colour)
		}
		meter.Hold(8 * int64(len(colours[state])))
	}
	condition := Condition{Operands: slices.Concat(a.Condition.conjuncts(), b.Condition.shifted(a.Count).conjuncts())}
	return &Automaton{product, colours, a.Count + b.Count, condition}
}
