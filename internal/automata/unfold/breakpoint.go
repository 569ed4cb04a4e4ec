package unfold

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Buchi returns a deterministic Büchi automaton of t, the operand of a
// term.Buchi. Its propositions keep their numbers.
//
// It is Miyano and Hayashi's breakpoint construction. A state is what remains
// of t, and what is owed: those of its co-safety parts that have been open since
// the last accepting state. A state accepts if nothing is owed, and its successor
// owes all that is open then. For G F f nothing need be remembered but the debt,
// and the automaton of F f starts again each time it is settled.
func Buchi(terms *term.Store, t term.Term) *automaton.Automaton {
	return automaton.Transient(terms.Meter, func() *automaton.Automaton {
		t = terms.Unrolled(t)
		props := terms.Props(t)
		slices.Sort(props)
		t = terms.Spread(t)
		return automaton.Minimize(terms.Meter, newBreakpoint(New(terms, t, props)).explore(t))
	})
}

// A breakpoint holds both halves of a state in one diagram, below the variable
// `owed`. An unbounded subformula has a variable for each sign in which it
// occurs, so that states are monotone in them, and the safety parts can be dropped.
type breakpoint struct {
	*reading
	owed             dd.Ref
	later, now       map[term.Term]dd.Ref
	unfolding, debts *dd.Substitution
}

func newBreakpoint(u *Unfolder) *breakpoint {
	d, selector := u.Diagrams, u.Diagrams.NewVar()
	b := &breakpoint{reading: u.reading(dd.True), owed: d.Var(selector), later: map[term.Term]dd.Ref{}, now: map[term.Term]dd.Ref{}}
	b.unfolding = d.NewSubstitution(func(v uint32) dd.Ref {
		if v == selector {
			return b.owed
		}
		return b.unfold(u.meaning[v])
	})
	b.debts = d.NewSubstitution(func(v uint32) dd.Ref {
		if u.terms.Rank(u.meaning[v]).Least > 1 {
			return dd.True
		}
		return d.Var(v)
	})
	return b
}

func (b *breakpoint) explore(t term.Term) *automaton.Automaton {
	d, e := b.Diagrams, automaton.NewExplorer[dd.Ref](b.terms.Meter)
	open := func(remainder dd.Ref) dd.Ref { return d.Compose(remainder, b.debts) }
	remainder, debt := dd.True, dd.True
	if b.terms.Op(t) == term.Often {
		debt = b.encode(b.terms.Till(term.True, b.terms.Arg(t)))
	} else {
		remainder = b.encode(t)
	}
	state := func(memories, remainder, debt dd.Ref) dd.Ref {
		if remainder == dd.False {
			return dd.False
		}
		return d.And(memories, d.If(b.owed, debt, remainder))
	}
	halves := func(state dd.Ref) (memories, remainder, debt dd.Ref) {
		literals, rest := b.splitMemories(state)
		return b.cube(literals), d.Restrict(rest, b.owed.Not()), d.Restrict(rest, b.owed)
	}
	carrying := b.converter(e, func(f dd.Ref) dd.Ref { return state(halves(f)) })
	renewing := b.converter(e, func(f dd.Ref) dd.Ref {
		memories, remainder, debt := halves(f)
		return state(memories, remainder, d.And(debt, open(remainder)))
	})
	return e.Run(state(b.noMemories(t), remainder, dd.True), func(f dd.Ref) (automaton.Ref, bool) {
		memories, remainder, owing := halves(f)
		if owing != dd.True {
			return carrying(b.advance(f, b.unfolding)), false
		}
		return renewing(b.advance(state(memories, remainder, debt), b.unfolding)), true
	})
}

// signed evaluates the Boolean structure of t without moving a negation onto an unbounded leaf.
func (b *breakpoint) signed(t term.Term, memo map[term.Term]dd.Ref, bounded, leaf func(term.Term) dd.Ref) dd.Ref {
	f, ok := memo[t]
	switch {
	case ok:
		return f
	case b.terms.Lookahead(t) != term.Unbounded:
		f = bounded(t)
	case b.terms.Op(t) == term.And:
		var operands []dd.Ref
		for _, arg := range b.terms.Junction(t) {
			operands = append(operands, b.signed(arg, memo, bounded, leaf).NotIf(t.Negated()))
		}
		f = b.Diagrams.AndAll(operands, nil).NotIf(t.Negated())
	default:
		f = leaf(t)
	}
	memo[t] = f
	return f
}

// encode returns the state in which t must hold from the next letter on.
func (b *breakpoint) encode(t term.Term) dd.Ref {
	return b.signed(t, b.later, b.Unfolder.encode, func(t term.Term) dd.Ref {
		v, rank := b.Diagrams.Var(b.newVar(t)), b.terms.Rank(t)
		if b.terms.Op(t) != term.Till || b.terms.Lookahead(b.terms.Arg(t)) != term.Unbounded || min(rank.Least, rank.Greatest) > 1 {
			return v
		}
		if t.Negated() { // as in encodeLeaf
			return b.Diagrams.And(v, b.encode(b.terms.Arg(t).Not()))
		}
		return b.Diagrams.Or(v, b.encode(b.terms.Arg(t)))
	})
}

// unfold returns t as a function of this letter and of what must hold after it.
func (b *breakpoint) unfold(t term.Term) dd.Ref {
	return b.signed(t, b.now, b.reading.now, func(t term.Term) dd.Ref {
		d, args := b.Diagrams, b.terms.Junction(t)
		switch {
		case b.terms.Op(t) == term.Later:
			return b.encode(args[0])
		case t.Negated():
			return d.And(b.unfold(args[1]), d.Or(b.unfold(args[0]), b.encode(t)))
		}
		return d.Or(b.unfold(args[1]), d.And(b.unfold(args[0]), b.encode(t)))
	})
}
