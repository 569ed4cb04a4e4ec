package phrase

import (
	"fmt"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// demand adds the duties of a rule that asks for e at each step at which trigger holds.
func (w *writer) demand(written *tree.Expr, outer *scope, trigger *program.Expr) {
	e, s := w.unfolded(written, outer)
	switch {
	case e.Kind == tree.Binder && e.Text == "all":
		scopes, _ := w.instances(e, s)
		for _, inner := range scopes {
			w.demand(e.Args[1], inner, trigger)
		}
	case e.Kind == tree.Choice:
		when := w.truth(e.Args[0], s)
		w.demand(e.Args[1], s, program.And(trigger, when))
		w.demand(e.Args[2], s, program.And(trigger, program.Not(when)))
	case e.Kind != tree.Logical || !w.demandLogical(e, s, trigger):
		w.require(program.Or(program.Not(trigger), w.truth(written, outer)))
	}
}

// demandLogical reports whether e has one of the shapes that people write most.
func (w *writer) demandLogical(e *tree.Expr, s *scope, trigger *program.Expr) bool {
	from, to, bounded := w.bounds(e, s)
	switch delay := ahead(trigger); {
	case e.Op == syntax.And:
		for _, arg := range e.Args {
			w.demand(arg, s, trigger)
		}
	case e.Op == syntax.Implies:
		w.demand(e.Args[1], s, program.And(trigger, w.truth(e.Args[0], s)))
	case e.Op == syntax.Always && trigger.Same(program.Not(w.after(1))):
		w.demand(e.Args[0], s, program.Truth(true))
	case e.Op == syntax.Always:
		w.demand(e.Args[0], s, w.once(trigger))
	case e.Op == syntax.Eventually:
		w.respond(e, trigger, w.truth(e.Args[0], s))
	case e.Op == syntax.Until, e.Op == syntax.WeakUntil:
		w.persist(e, trigger, w.truth(e.Args[0], s), w.truth(e.Args[1], s))
	case e.Op == syntax.AlwaysWithin && bounded && delay <= from && from <= delay+1:
		w.sustain(e, w.due(trigger, delay), w.truth(e.Args[0], s), from-delay, to-delay)
	case e.Op == syntax.EventuallyWithin && bounded && delay <= from && from < to:
		w.hurry(e, w.due(trigger, from), w.truth(e.Args[0], s), to-from)
	default:
		return false
	}
	return true
}

// due returns a condition as it is judged so many steps later. A step that breaks the rule lets it start afresh.
func (w *writer) due(condition *program.Expr, delay int) *program.Expr {
	e := w.onceStarted(delayed(condition, delay), delay)
	if delay == 1 && w.duty.Alarm != nil {
		return program.And(e, program.Not(delayed(w.duty.Alarm, 1)))
	}
	return e
}

func (w *writer) require(holds *program.Expr) {
	duty := w.duty
	duty.Holds = w.recent(program.Not(w.due(program.Not(holds), ahead(holds))))
	w.Duties = append(w.Duties, duty)
}

// state returns an element for what the operator e of the rule at hand remembers. Its note takes the rule's name.
// A rule with one index from 0 gets an array.
func (w *writer) state(e *tree.Expr, suffix, note string, t model.Type) program.Element {
	r := w.duty.Rule
	if indices := r.Origin.Indices; len(indices) == 1 && indices[0].Values == nil {
		scopes, _ := w.instances(r.Origin.Statement.Indices[0], nil)
		if w.arrays[e] == nil && len(scopes) > 0 && scopes[0].value.Min == 0 {
			name, _, _ := strings.Cut(r.Name, "[")
			w.arrays[e] = w.program.Declare(program.Field{Name: name + suffix, Note: fmt.Sprintf(note, name), Type: t, Lengths: []int{len(scopes)}})
		}
		if element := (program.Element{Field: w.arrays[e], Place: int(indices[0].Number)}); w.isFree(element, t) {
			return element
		}
	}
	return w.declare(r.Name+suffix, fmt.Sprintf(note, r.Name), t)
}

// quoteRule is quote for an operator of the rule at hand. It names the instance, since the text has only the index's name.
func (w *writer) quoteRule(e *tree.Expr) string {
	if r := w.duty.Rule; len(r.Origin.Indices) > 0 {
		return w.quote(e) + " in " + r.Name
	}
	return w.quote(e)
}

// isFree reports whether an element of an array exists, has the type t, and has no definition. A define may bring one operator into several rules.
func (w *writer) isFree(e program.Element, t model.Type) bool {
	_, taken := w.Definitions[e]
	return !taken && e.Field != nil && e.Field.Max == t.Max && 0 <= e.Place && e.Place < e.Field.Lengths[0]
}

// respond follows "trigger -> F response".
func (w *writer) respond(e *tree.Expr, trigger, response *program.Expr) {
	if trigger.Unsayable || response.Unsayable {
		return
	}
	delay := max(ahead(trigger), ahead(response))
	pending := w.state(e, " pending", "whether %s waits for its goal", program.Boolean)
	w.define(pending, program.And(program.Or(pending.Read(1), delayed(trigger, delay)), program.Not(delayed(response, delay))), w.quoteRule(e))
	if w.duty.Rule.Role == model.Guarantee {
		w.goals = append(w.goals, pending.Read(1))
	}
}

// persist follows "trigger -> kept W release", and the same with U.
func (w *writer) persist(e *tree.Expr, trigger, kept, release *program.Expr) {
	open := w.state(e, " open", "whether %s waits for its release", program.Boolean)
	applies := program.And(program.Or(open.Read(1), trigger), program.Not(release))
	w.define(open, program.And(applies, program.Not(w.duty.Alarm)), w.quoteRule(e))
	w.requireNow(applies, kept)
	if e.Op == syntax.Until && w.duty.Rule.Role == model.Guarantee {
		w.goals = append(w.goals, open.Read(1))
	}
}

// sustain follows "trigger -> G[from:to] kept", where from is 0 or 1.
func (w *writer) sustain(e *tree.Expr, trigger, kept *program.Expr, from, to int) {
	left := w.state(e, " left", "for how many more steps %s applies", model.Type{Max: to})
	w.define(left, program.If(w.duty.Alarm, number(0), program.If(trigger, number(to), plus(left.Read(1), -1))), w.quoteRule(e))
	w.requireNow(program.Or(isPositive(left.Read(1)), program.And(trigger, program.Truth(from == 0))), kept)
}

// hurry follows "trigger -> F[0:steps] response".
func (w *writer) hurry(e *tree.Expr, trigger, response *program.Expr, steps int) {
	waited := w.state(e, " waited", "for how many steps %s has waited", model.Type{Max: steps})
	waits := program.And(program.Or(isPositive(waited.Read(1)), trigger), program.Not(response), program.Not(w.duty.Alarm))
	w.define(waited, program.If(waits, plus(waited.Read(1), 1), number(0)), w.quoteRule(e))
	w.requireNow(program.Compare(program.Equal, waited.Read(1), number(steps)), response)
}

// requireNow is require for a condition that a named value has already delayed.
func (w *writer) requireNow(applies, kept *program.Expr) {
	if holds := program.Or(program.Not(applies), kept); ahead(holds) == 0 {
		w.require(holds)
	}
}
