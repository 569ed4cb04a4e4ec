package phrase

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// maxDelay bounds how far a phrase looks back, since each step takes a further value.
const maxDelay = 32

func isOfAStep(e *program.Expr) bool { return e.Op == program.Value && e.Field.Entries == nil }

// delayed returns e as it is read so many steps later.
func delayed(e *program.Expr, steps int) *program.Expr {
	if steps == 0 {
		return e
	}
	return e.Rewritten(func(part *program.Expr) *program.Expr {
		if !isOfAStep(part) {
			return part
		}
		return program.Read(part.Field, part.Back+steps, part.Args...)
	})
}

func ahead(e *program.Expr) (steps int) {
	e.Walk(func(part *program.Expr) { steps = max(steps, -part.Back) })
	return steps
}

// atom makes a comparison false while a prev in it looks back to before the first step.
func (w *writer) atom(comparison func() *program.Expr) *program.Expr {
	outer := w.behind
	w.behind = 0
	e := comparison()
	e, w.behind = w.onceStarted(e, w.behind), outer
	return e
}

// after holds once so many steps are over.
func (w *writer) after(steps int) *program.Expr {
	return w.Started.Read(steps)
}

// atTheStart returns e in the first so many steps, when all that lies as far back is zero.
func atTheStart(e *program.Expr, steps int) *program.Expr {
	return e.Rewritten(func(part *program.Expr) *program.Expr {
		if isOfAStep(part) && part.Back >= steps {
			return program.Like(part, 0)
		}
		return part
	})
}

// startingWith returns e, but initial at the first step.
func (w *writer) startingWith(initial, e *program.Expr) *program.Expr {
	if first := atTheStart(e, 1); first.IsConstant() && initial.IsConstant() && first.Min == initial.Min {
		return e
	}
	return program.If(program.Not(w.after(1)), initial, e)
}

// onceStarted returns e, but false for the first so many steps.
func (w *writer) onceStarted(e *program.Expr, steps int) *program.Expr {
	if steps == 0 || atTheStart(e, steps).Is(false) {
		return e
	}
	return program.And(w.after(steps), e)
}

// recent returns e with a named value for each that lies more than one step back.
func (w *writer) recent(e *program.Expr) *program.Expr {
	return e.Rewritten(func(part *program.Expr) *program.Expr {
		if !isOfAStep(part) || part.Back < 2 {
			return part
		}
		if part.Back > maxDelay || slices.ContainsFunc(part.Args, func(index *program.Expr) bool { return !index.IsConstant() }) {
			return unknown()
		}
		earlier, t := delayed(part, -1), part.Field.Type
		t.Min, t.Max = min(t.Min, 0), max(t.Max, 0)
		name := fmt.Sprintf("%s %d ago", nameOf(part), earlier.Back)
		return delayed(w.remember(name, "an earlier value", t, earlier, func(_, e *program.Expr) *program.Expr { return e }), 1)
	})
}

// nameOf returns a short name for what e is about.
func nameOf(e *program.Expr) string {
	switch {
	case e.Op == program.Value && len(e.Args) > 0 && e.Args[0].IsConstant():
		return fmt.Sprint(e.Field.Name, " ", e.Args[0].Min)
	case e.Op == program.Value:
		return e.Field.Name
	case e.Op == program.Negation:
		return "not " + nameOf(e.Args[0])
	case len(e.Args) > 0:
		return nameOf(e.Args[0])
	}
	return "it"
}

// remember returns a named value that next computes from its own last value and from e.
// If e looks ahead, so does the result. The same name and e give the same value.
func (w *writer) remember(name, note string, t model.Type, e *program.Expr, next func(last, e *program.Expr) *program.Expr) *program.Expr {
	if e.Unsayable {
		return unknown()
	}
	delay := ahead(e)
	e = delayed(e, delay)
	key := fmt.Sprint(name, t.Max, e.Key)
	if w.named[key] == nil {
		element := w.declare(name, note, t)
		w.named[key] = element.Read(0)
		w.define(element, next(element.Read(1), e), w.quote(w.operator))
	}
	return delayed(w.named[key], -delay)
}

func (w *writer) shifted(e *tree.Expr, s *scope) *program.Expr {
	outer := w.behind
	w.behind = 0
	v := w.value(e.Args[0], s)
	if e.Text == "prev" {
		w.behind++
	}
	w.behind = max(w.behind, outer)
	switch {
	case e.Text != "prev":
		return delayed(v, -1)
	case v.Boolean:
		return w.onceStarted(delayed(v, 1), 1)
	}
	return delayed(v, 1)
}

// bounds returns those of a bounded operator, if it has two.
func (w *writer) bounds(e *tree.Expr, s *scope) (from, to int, ok bool) {
	if e.From == nil || e.To == nil {
		return 0, 0, false
	}
	a, b := w.value(e.From, s), w.value(e.To, s)
	return int(a.Min), int(b.Min), a.IsConstant() && b.IsConstant()
}

// quote returns the start of e's text, as the note of a value that serves it.
func (w *writer) quote(e *tree.Expr) string {
	const room = 80
	if e == nil {
		return ""
	}
	text := []rune(tree.Text(w.meter, e))
	if len(text) > room {
		text = append(text[:room], []rune("...")...)
	}
	return "for " + string(text)
}

// temporal returns the phrase of an operator that looks back, or a bounded way ahead.
func (w *writer) temporal(e *tree.Expr, s *scope, args []*program.Expr) *program.Expr {
	w.operator = e
	defer func() { w.operator = nil }()
	p := args[0]
	from, to, ok := w.bounds(e, s)
	if !e.Op.Bounded() {
		from, to = 1, 1
	} else if !ok {
		return unknown()
	}
	switch e.Op {
	case syntax.Next, syntax.StrongNext, syntax.NextN, syntax.StrongNextN:
		return delayed(p, -from)
	case syntax.Yesterday, syntax.YesterdayN:
		return w.onceStarted(delayed(p, from), from)
	case syntax.WeakYesterday, syntax.WeakYesterdayN:
		return program.Not(w.onceStarted(delayed(program.Not(p), from), from))
	case syntax.Once:
		return w.once(p)
	case syntax.Historically:
		return program.Not(w.once(program.Not(p)))
	case syntax.Since:
		return w.since(p, args[1])
	case syntax.OnceWithin:
		return delayed(w.lately(p, to-from+1), from)
	case syntax.HistoricallyWithin:
		return program.Not(delayed(w.lately(program.Not(p), to-from+1), from))
	case syntax.AlwaysWithin, syntax.StrongAlwaysWithin:
		return delayed(w.throughout(p, to-from+1), -to)
	case syntax.EventuallyWithin, syntax.StrongEventuallyWithin:
		return program.Not(delayed(w.throughout(program.Not(p), to-from+1), -to))
	}
	return unknown()
}

func (w *writer) once(p *program.Expr) *program.Expr {
	return w.remember("once "+nameOf(p), "whether that has ever held", program.Boolean, p, func(last, p *program.Expr) *program.Expr { return program.Or(last, p) })
}

func (w *writer) since(p, q *program.Expr) *program.Expr {
	if ahead(p) > 0 || ahead(q) > 0 {
		return unknown()
	}
	name := nameOf(p) + " since " + nameOf(q)
	return w.remember(name, "whether the one has held since the other", program.Boolean, program.Compare(program.Equal, p, q), func(last, _ *program.Expr) *program.Expr {
		return program.Or(q, program.And(last, p))
	})
}

func plus(e *program.Expr, n int) *program.Expr {
	if n < 0 {
		return program.Arithmetic(program.Minus, e, number(-n))
	}
	return program.Arithmetic(program.Plus, e, number(n))
}

func number(n int) *program.Expr { return program.Number(int64(n)) }

func isPositive(e *program.Expr) *program.Expr { return program.Compare(program.Greater, e, number(0)) }

// lately says that p has held at one of the last so many steps, this one included.
func (w *writer) lately(p *program.Expr, steps int) *program.Expr {
	return isPositive(w.remember(nameOf(p)+" lately", "counts down from when that last held", model.Type{Max: steps}, p, func(last, p *program.Expr) *program.Expr {
		return program.If(p, number(steps), plus(last, -1))
	}))
}

// throughout says that p has held at all of them.
func (w *writer) throughout(p *program.Expr, steps int) *program.Expr {
	held := w.remember(nameOf(p)+" steps", "for how many steps in a row that has held", model.Type{Max: steps}, p, func(last, p *program.Expr) *program.Expr {
		return program.If(p, plus(last, 1), number(0))
	})
	return program.Compare(program.Equal, held, number(steps))
}
