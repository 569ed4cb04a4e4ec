// Package latch turns formulas into the latch form of their automata: a circuit
// with one next-state function for each latch.
//
// No large DFA is built. A formula is split at its Boolean operators, and G
// over & (compiler.go). Each part then takes the cheapest of these forms:
//
//   - The history (value.go) holds the last letters, and a latch or a timer for each
//     past operator. All parts share it.
//   - A window (window.go) judges a part that looks a few steps ahead that many
//     steps late, from the history alone.
//   - An obligation circuit (obligation.go, disjunction.go) follows what a part with
//     long bounds still owes, mostly with timers (timer.go). It also serves nested
//     operators whose automaton would be large (nested.go).
//   - A leaf (leaf.go, shape.go, encode.go) is any other temporal part. It gets a
//     small explicit automaton, whose state is kept in binary.
//
// From these come the acceptance condition of a game (condition.go), the watcher
// of one safety rule (watch.go), and the verdicts that need no game (evident.go).
package latch

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Compiler adds the automata of formulas to a circuit.
type Compiler struct {
	terms *term.Store
	b     *circuit.Builder
	prop  func(int) circuit.Wire

	// patient says that the caller cares only whether an E ever gets its prefix, and
	// not at which step. A leaf may then run a few steps late, which makes it smaller: see shape.
	patient bool
	// frugal says that gates matter more than states: see Frugal.
	frugal bool

	accepts       map[query]circuit.Wire          // the answers so far
	values        map[moment]circuit.Wire         // the history
	delays        map[circuit.Wire]circuit.Wire   // the latch that delays a wire
	lines         map[circuit.Wire][]circuit.Wire // a wire, and then its delays
	graces        map[term.Term]int               // the results of grace
	withoutChoice map[term.Term]bool              // the results of choiceless
	automata      map[string]*automaton.Automaton // by shape
	cases         func(term.Term) []term.Term     // see term.Store.Cases
	settles       func(term.Term) bool            // see term.Store.Settling
	positions     []circuit.Wire                  // the results of reached
	conjunctions  []circuit.Wire                  // candidates for Condition.Rules
}

// New returns a compiler that reads proposition p from the wire prop(p).
func New(terms *term.Store, b *circuit.Builder, prop func(int) circuit.Wire) *Compiler {
	return &Compiler{
		terms: terms, b: b, prop: prop, positions: []circuit.Wire{circuit.True},
		automata: map[string]*automaton.Automaton{}, cases: terms.Cases(), settles: terms.Settling(),
		accepts: map[query]circuit.Wire{}, values: map[moment]circuit.Wire{}, delays: map[circuit.Wire]circuit.Wire{},
		lines: map[circuit.Wire][]circuit.Wire{}, graces: map[term.Term]int{}, withoutChoice: map[term.Term]bool{},
	}
}

// Patient returns c, whose conditions from now on may notice some steps late that
// a component is settled. That changes no infinite run's acceptance.
func (c *Compiler) Patient() *Compiler {
	c.patient = true
	return c
}

// A query asks whether the trace up to and including this step's letter
// satisfies t at a position. The answer counts only once the trace is that long.
type query struct {
	t        term.Term
	position int
	// unbroken says that the answer matters only while it has always been yes,
	// as under A. The automaton then need not remember a failure.
	unbroken bool
	// patient says that the answer changes at most once, and may do so a few steps late.
	patient bool
}

// about returns q for an operand that is read at the same position.
func (q query) about(t term.Term) query {
	q.t = t
	return q
}

// Accepts returns the wire that tells whether the trace up to and including
// this step's letter satisfies t.
func (c *Compiler) Accepts(t term.Term) circuit.Wire { return c.answer(query{t: t}) }

// Exists returns a latch that turns true, for good, after a prefix that satisfies t.
func (c *Compiler) Exists(t term.Term) circuit.Wire { return c.settled(t, false) }

// settled is Exists, but may turn true some steps late if patient is set.
func (c *Compiler) settled(t term.Term, patient bool) circuit.Wire {
	found := c.answer(query{t: t.Not(), unbroken: true, patient: patient && c.settles(t)}).Not()
	settled := c.b.Latch()
	c.b.SetNext(settled, c.b.Or(settled, found))
	return settled
}

func (c *Compiler) answer(q query) circuit.Wire {
	w, ok := c.accepts[q]
	if !ok {
		c.b.Meter.Tick(4)
		w = c.compile(q)
		c.accepts[q] = w
	}
	return w
}

// compile picks the form of q's term by its root.
func (c *Compiler) compile(q query) circuit.Wire {
	t, s := q.t, c.terms
	if body, ok := s.AsAlways(t); ok {
		return c.always(body, q)
	}
	switch op := s.Op(t); {
	case op == term.Constant:
		return circuit.Constant(t == term.True)
	case op == term.Final:
		return c.value(s.Arg(t), 0).NotIf(t.Negated())
	case op == term.Next && t.Negated():
		return c.b.Or(c.reached(q.position+1).Not(), c.answer(query{t: s.Arg(t).Not(), position: q.position + 1, unbroken: q.unbroken, patient: q.patient}))
	case s.Lookahead(t) <= 1 && op != term.Next:
		return c.window([]term.Term{t}, q, true)
	case s.Is(t, term.And):
		return c.conjunction(q)
	case s.Bound(t) > 0, op == term.Until && s.Args(t)[0] != term.True && s.HasTimedFuture(t):
		if !c.endsOnThePresent(t) && c.endsOnThePresent(t.Not()) {
			break // the negation is the one with timers
		}
		return c.tracked(t, trigger{c.at(q.position), single}, q.unbroken)
	case op == term.Until && s.Args(t)[0] != term.True:
		return c.leaf(q)
	case op == term.Xor:
		a, b := query{t: s.Args(t)[0], position: q.position}, query{t: s.Args(t)[1], position: q.position}
		return c.b.Xor(c.answer(a), c.answer(b)).NotIf(t.Negated())
	}
	return c.answer(query{t: t.Not(), position: q.position, patient: q.patient}).Not() // F, |, X[!]
}

// conjunction compiles each operand, with one window for all that look at most a step ahead.
func (c *Compiler) conjunction(q query) circuit.Wire {
	near, far := c.terms.SplitByLookahead(c.terms.Args(q.t), 1)
	all := c.window(near, q, true)
	var invariants []term.Term // one window serves them all
	var timed []term.Term
	for _, t := range far {
		switch body, ok := c.terms.AsAlways(t); {
		case ok && c.terms.Lookahead(body) <= 1:
			invariants = append(invariants, body)
		case ok && c.terms.HasTimedFuture(body):
			timed = append(timed, c.terms.Conjuncts(body)...)
		default:
			all = c.b.And(all, c.answer(q.about(t)))
		}
	}
	for _, body := range c.sharingTimers(timed) {
		all = c.b.And(all, c.answer(q.about(c.terms.Always(body))))
	}
	return c.b.And(all, c.answer(q.about(c.terms.Always(c.terms.And(invariants...)))))
}

// always compiles G body, one conjunct at a time.
func (c *Compiler) always(body term.Term, q query) circuit.Wire {
	near, far := c.terms.SplitByLookahead(c.rules(body), 1)
	all := circuit.True
	var timed []term.Term
	for _, t := range far {
		part := q.about(c.terms.Always(t))
		c.terms.Inherit(part.t, q.t)
		_, nested := c.terms.AsAlways(t)
		_, stillAlways := c.terms.AsAlways(part.t)
		switch {
		case nested:
			part.t = t
			all = c.b.And(all, c.answer(part))
		case !stillAlways: // the store has simplified the G away
			all = c.b.And(all, c.answer(part))
		case c.terms.HasTimedFuture(t):
			timed = append(timed, t)
		case c.terms.Lookahead(t) == term.Unbounded || c.hasSmallAutomaton(part.t, c.terms.Lookahead(t)):
			all = c.b.And(all, c.leaf(part))
		default:
			near = append(near, t)
		}
	}
	if len(timed) > 0 {
		all = c.b.And(all, c.tracked(c.terms.And(timed...), trigger{c.reached(q.position), lasting}, q.unbroken))
	}
	return c.b.And(all, c.window(near, q, false))
}

// rules returns the conjuncts of the body of a G, with a -> b & c split as well.
func (c *Compiler) rules(body term.Term) (rules []term.Term) {
	for _, violation := range c.cases(body.Not()) {
		rules = append(rules, c.terms.Conjuncts(violation.Not())...)
	}
	return c.sharingTimers(rules)
}
