// Package unfold derives automata from LTLf formulas one letter at a time.
//
// A state is a diagram over variables that mean "this subformula holds from
// the next letter on". Substituting each variable's one-step unfolding gives
// the transitions: the propositions lie on top, and the successor states hang
// below them, already merged by propositional equivalence.
//
// For a formula with past operators, a state is conjoined with a cube that
// says what each past subformula remembers.
package unfold

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// An Unfolder holds the diagrams of the subformulas of one formula. From the
// top, its variables are the propositions, `more`, the memories of past
// operators, and the subformulas.
type Unfolder struct {
	Diagrams *dd.Store
	terms    *term.Store

	props    []int
	propVar  map[int]uint32
	more     dd.Ref // the trace goes on after this letter
	memory   map[term.Term]uint32
	meaning  map[uint32]term.Term
	lastPast uint32

	encoding term.Fold[dd.Ref]
	readings map[dd.Ref]*reading
}

// New returns an unfolder for root, with props, which include root's, in that order.
// Root must have no timed operator: see term.Store.Unrolled.
func New(terms *term.Store, root term.Term, props []int) *Unfolder {
	d := dd.NewStore(terms.Meter)
	u := &Unfolder{
		Diagrams: d, terms: terms, props: props, propVar: make(map[int]uint32, len(props)),
		memory: map[term.Term]uint32{}, meaning: map[uint32]term.Term{}, readings: map[dd.Ref]*reading{},
	}
	for _, prop := range props {
		u.propVar[prop] = d.NewVar()
	}
	u.more = d.Var(d.NewVar())
	for _, t := range u.pastTerms(root) {
		u.memory[t] = u.newVar(t)
	}
	u.lastPast = uint32(d.Vars() - 1)
	u.encoding = Boolean(d, u.encodeLeaf)
	return u
}

// Boolean returns the fold that builds diagrams from those of the leaves.
func Boolean(d *dd.Store, leaf func(term.Term) dd.Ref) term.Fold[dd.Ref] {
	and := func(fs []dd.Ref) dd.Ref { return d.AndAll(fs, nil) }
	return term.Fold[dd.Ref]{Leaf: leaf, Not: dd.Ref.Not, And: and, Xor: d.Xor}
}

func (u *Unfolder) newVar(t term.Term) uint32 {
	v := u.Diagrams.NewVar()
	u.meaning[v] = t
	return v
}

// IsState reports whether f lies below the propositions.
func (u *Unfolder) IsState(f dd.Ref) bool { return int(u.Diagrams.Level(f)) >= len(u.props) }

// PropAt returns the proposition that f, which is not a state, tests first.
func (u *Unfolder) PropAt(f dd.Ref) int { return u.props[u.Diagrams.Level(f)] }

// Initial returns the state in which t must hold from the first letter on.
func (u *Unfolder) Initial(t term.Term) dd.Ref {
	return u.Diagrams.And(u.encode(t), u.noMemories(t))
}

// Accepts returns the letters on which a trace may end, from state.
func (u *Unfolder) Accepts(state dd.Ref) dd.Ref { return u.step(state, dd.False) }

// Onward returns the transitions of state for a letter that is not the last.
func (u *Unfolder) Onward(state dd.Ref) dd.Ref { return u.step(state, dd.True) }

func (u *Unfolder) encode(t term.Term) dd.Ref { return u.encoding.Of(u.terms, t) }

func (u *Unfolder) encodeLeaf(t term.Term) dd.Ref {
	v := u.Diagrams.Var(u.newVar(t))
	// b implies a U b. Without saying so, p1 U (p2 U ...) has 2^n states.
	if u.terms.Op(t) == term.Until && u.terms.Lookahead(u.terms.Arg(t)) == term.Unbounded {
		return u.Diagrams.Or(v, u.encode(u.terms.Arg(t)))
	}
	return v
}

// A reading unfolds subformulas for one value of `more`, or for both at once.
type reading struct {
	*Unfolder
	goesOn       dd.Ref
	fold         term.Fold[dd.Ref]
	substitution *dd.Substitution
}

func (u *Unfolder) reading(goesOn dd.Ref) *reading {
	r := u.readings[goesOn]
	if r == nil {
		r = &reading{Unfolder: u, goesOn: goesOn}
		r.fold = Boolean(u.Diagrams, r.leaf)
		r.substitution = u.Diagrams.NewSubstitution(func(v uint32) dd.Ref { return r.now(u.meaning[v]) })
		u.readings[goesOn] = r
	}
	return r
}

func (r *reading) now(t term.Term) dd.Ref { return r.fold.Of(r.terms, t) }

func (r *reading) next(t term.Term) dd.Ref {
	if r.goesOn == dd.False {
		return dd.False
	}
	return r.Diagrams.And(r.goesOn, r.encode(t))
}

func (r *reading) leaf(t term.Term) dd.Ref {
	d, args := r.Diagrams, r.terms.Args(t)
	switch r.terms.Op(t) {
	case term.Next, term.Later:
		return r.next(args[0])
	case term.Until:
		return d.Or(r.now(args[1]), d.And(r.now(args[0]), r.next(t)))
	case term.Final:
		return d.If(r.goesOn, r.next(t), r.now(args[0]))
	case term.Yesterday:
		return d.Var(r.memory[t])
	case term.Since:
		return d.Or(r.now(args[1]), d.And(r.now(args[0]), d.Var(r.memory[t])))
	}
	return d.Var(r.propVar[t.Prop()])
}

func (u *Unfolder) step(state, goesOn dd.Ref) dd.Ref {
	r := u.reading(goesOn)
	return r.advance(state, r.substitution)
}

func (r *reading) advance(state dd.Ref, unfolding *dd.Substitution) dd.Ref {
	memories, state := r.splitMemories(state)
	transitions := r.Diagrams.Compose(state, unfolding)
	if len(memories) > 0 {
		return r.remember(transitions, memories)
	}
	return transitions
}

// converter returns a function that copies transitions into e, with key(s) for each state s.
func (u *Unfolder) converter(e *automaton.Explorer[dd.Ref], key func(dd.Ref) dd.Ref) func(dd.Ref) automaton.Ref {
	converted := map[dd.Ref]automaton.Ref{}
	var convert func(dd.Ref) automaton.Ref
	convert = func(f dd.Ref) automaton.Ref {
		r, ok := converted[f]
		if ok {
			return r
		}
		if u.IsState(f) {
			r = e.Leaf(key(f))
		} else {
			lo, hi := u.Diagrams.Branches(f)
			r = e.Node(int32(u.PropAt(f)), convert(lo), convert(hi))
		}
		u.terms.Meter.Hold(24)
		converted[f] = r
		return r
	}
	return convert
}
