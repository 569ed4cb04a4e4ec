package game

import (
	"errors"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A Definition makes a variable stand for a conjunction of functions of the
// latches, inputs and outputs.
type Definition struct {
	Var       bdd.Var
	Conjuncts []bdd.Func
}

// NewFactoredArena is [NewArena] for latches that may also read defined
// variables. The arena is the same as with the conjunctions in their place, but
// [Arena.CPre] multiplies in one conjunct at a time while it quantifies. That pays
// for a few large conjunctions, such as all the rules of one player, with
// conjuncts of some thousand nodes. It adds variables to m.
func NewFactoredArena(m *bdd.Manager, layout Layout, definitions []Definition) (*Arena, error) {
	a, err := newArena(m, layout, definitions)
	if err != nil {
		return nil, err
	}
	if len(definitions) > 0 {
		first, second := a.own, a.opposing
		if a.timing == Mealy {
			first, second = second, first
		}
		a.factors = newFactors(a.transitions, definitions, first.vars, second.vars)
	}
	if err := m.Err(); err != nil {
		return nil, err
	}
	return a, nil
}

func checkDefinitions(m *bdd.Manager, definitions []Definition, hasRole map[bdd.Var]bool) error {
	for _, d := range definitions {
		for _, f := range d.Conjuncts {
			if f.Manager() != m || slices.ContainsFunc(f.Support(), func(v bdd.Var) bool { return !hasRole[v] }) {
				return errors.New("a definition is not made of functions of the inputs, outputs and latches")
			}
		}
	}
	return nil
}

// factors quantifies a step in two stages. What the second mover has no say in
// stays a variable while that player's move is quantified.
type factors struct {
	step          bdd.Substitution // with the stages' variables for the definitions
	first, second *diagram.Quantifier
	next          []bdd.Func    // what step puts in
	stages        []diagram.Cut // what the stages' variables stand for
	// whole gives the function of each defined variable.
	whole func() map[bdd.Var]bdd.Func
}

// smallFactor is the size up to which a conjunction is better built into the latches.
const smallFactor = 100

func newFactors(t *transitions, definitions []Definition, first, second []bdd.Var) *factors {
	m := t.m
	f := &factors{first: diagram.NewQuantifier(m, first), second: diagram.NewQuantifier(m, second)}
	fresh := m.NewVarsAbove(slices.Repeat(m.Order()[:1], 2*len(definitions))...)
	meanings, parts := map[bdd.Var]bdd.Func{}, map[bdd.Var][]bdd.Func{}
	var defined []bdd.Var
	for k, d := range definitions {
		defined = append(defined, d.Var)
		stages := diagram.SplitByReading(d.Conjuncts, second)
		meanings[d.Var] = m.True()
		for stage, q := range []*diagram.Quantifier{f.first, f.second} {
			conjuncts, v := stages[stage], fresh[stage*len(definitions)+k]
			for _, conjunct := range conjuncts {
				parts[d.Var] = append(parts[d.Var], conjunct.Keep())
			}
			if len(conjuncts) == 0 || len(conjuncts) == 1 && conjuncts[0].Size() <= smallFactor {
				meanings[d.Var] = meanings[d.Var].And(m.And(conjuncts...))
			} else {
				meanings[d.Var] = meanings[d.Var].And(m.Var(v))
				q.Define(v, conjuncts)
				f.stages = append(f.stages, diagram.Cut{Var: v, Conjuncts: conjuncts})
			}
		}
	}
	f.next = t.nextGiven(meanings)
	f.step = t.substitution(f.next)
	f.second.NoteLatches(f.next)
	f.whole = func() map[bdd.Var]bdd.Func {
		whole := map[bdd.Var]bdd.Func{}
		for _, v := range defined {
			whole[v] = m.And(parts[v]...)
		}
		return whole
	}
	return f
}

func (t *transitions) nextGiven(meanings map[bdd.Var]bdd.Func) []bdd.Func {
	next, given := slices.Clone(t.written), t.m.Substitution(meanings)
	for i := range next {
		next[i] = next[i].Compose(given)
	}
	return next
}

func (f *factors) cpre(target Set, timing Timing) Set {
	into := target.Compose(f.step)
	if timing == Mealy {
		return f.first.Exists(f.second.Exists(into).Not()).Not()
	}
	return f.first.Exists(f.second.Exists(into.Not()).Not())
}

// newImage returns the successor relation, whatever the players do. It adds variables to the manager.
func (t *transitions) newImage() *diagram.Image {
	if t.factors == nil {
		return diagram.NewImage(t.m, t.latches, t.written, t.letters)
	}
	return diagram.NewImage(t.m, t.latches, t.factors.next, t.letters, t.factors.stages...)
}
