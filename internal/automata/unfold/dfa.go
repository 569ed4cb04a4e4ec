package unfold

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// DFA returns the minimal DFA of t, which rejects the empty trace. Its
// propositions keep their numbers.
//
// It unfolds only the temporal leaves, and combines their automata by products
// that are minimized at once, which keeps the intermediate ones small.
func DFA(terms *term.Store, t term.Term) *automaton.Automaton {
	return automaton.Transient(terms.Meter, func() *automaton.Automaton {
		t = terms.Unrolled(t)
		props := terms.Props(t)
		slices.Sort(props)
		tr := &translator{Unfolder: New(terms, t, props), meter: terms.Meter, memo: map[term.Term]*automaton.Automaton{}}
		a := tr.translate(t)
		if a.Accepting[0] {
			a = automaton.Minimize(tr.meter, a.WithFreshInitial(tr.meter, false))
		}
		return a
	})
}

// A translator's automata are minimal, and may or may not accept the empty trace.
type translator struct {
	*Unfolder
	meter *budget.Meter
	memo  map[term.Term]*automaton.Automaton
}

func (tr *translator) translate(t term.Term) *automaton.Automaton {
	if t.Negated() {
		return tr.translate(t.Not()).Flipped()
	}
	a := tr.memo[t]
	if a != nil {
		return a
	}
	switch args := tr.terms.Args(t); {
	case tr.terms.Lookahead(t) <= 1:
		a = tr.explore(t)
	case tr.terms.Op(t) == term.And:
		a = tr.intersect(tr.groupNear(args))
	case tr.terms.Op(t) == term.Xor:
		a = tr.product(tr.translate(args[0]), tr.translate(args[1]), automaton.Xor)
	case tr.terms.Op(t) == term.Next && !tr.terms.HasPast(t):
		a = tr.postponed(tr.translate(args[0]))
	default:
		a = tr.temporal(t)
	}
	tr.memo[t] = a
	return a
}

// postponed returns the automaton of X[!] f from that of f.
func (tr *translator) postponed(a *automaton.Automaton) *automaton.Automaton {
	return automaton.Transient(tr.meter, func() *automaton.Automaton {
		const first, second = -2, -1
		e := automaton.NewExplorer[int](tr.meter)
		transitions := e.Copier(a, e.Leaf)
		return automaton.Minimize(tr.meter, e.Run(first, func(state int) (automaton.Ref, bool) {
			if state == first {
				return e.Leaf(second), false
			}
			return transitions(a.Roots[max(state, 0)]), state != second && a.Accepting[state]
		}))
	})
}

// groupNear joins the conjuncts that look at most one step ahead: they are
// cheaper to unfold together than to multiply.
func (tr *translator) groupNear(conjuncts []term.Term) []term.Term {
	near, far := tr.terms.SplitByLookahead(conjuncts, 1)
	if len(near) == 0 {
		return far
	}
	return append(far, tr.terms.And(near...))
}

// temporal distributes G over a conjunction, and F over a disjunction.
func (tr *translator) temporal(t term.Term) *automaton.Automaton {
	body, ok := tr.terms.AsAlways(t.Not())
	if !ok {
		return tr.explore(t)
	}
	parts := tr.groupNear(tr.terms.Conjuncts(body))
	if len(parts) == 1 {
		return tr.explore(t)
	}
	for i, part := range parts {
		parts[i] = tr.terms.Always(part)
	}
	return tr.intersect(parts).Flipped()
}

func (tr *translator) product(a, b *automaton.Automaton, op automaton.Operator) *automaton.Automaton {
	return automaton.Transient(tr.meter, func() *automaton.Automaton {
		return automaton.Minimize(tr.meter, automaton.Product(tr.meter, a, b, op))
	})
}

// explore unfolds t as a whole. A DFA state is a diagram that starts at `more`:
// where that is false it tells whether the state accepts.
func (tr *translator) explore(t term.Term) *automaton.Automaton {
	d, e := tr.Diagrams, automaton.NewExplorer[dd.Ref](tr.meter)
	convert := tr.converter(e, func(state dd.Ref) dd.Ref { return state })
	return automaton.Minimize(tr.meter, e.Run(d.And(tr.more, tr.Initial(tr.terms.Spread(t))), func(state dd.Ref) (automaton.Ref, bool) {
		return convert(tr.step(d.Restrict(state, tr.more), tr.more)), d.Restrict(state, tr.more.Not()) != dd.False
	}))
}
