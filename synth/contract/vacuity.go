package contract

import (
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// inRange says that every signal always has one of its values.
func (c *Contract) inRange() *syntax.Node {
	ranges := slices.DeleteFunc(slices.Clone(c.assumptions), func(r *rule) bool { return !r.isRange })
	inputs, _ := parts(ranges)
	return c.strictly(syntax.Constant(true), inputs)
}

// breakableAssumptions returns a minimal set of assumptions that the controller
// can make fail on every run while it keeps its safety guarantees. If there is
// none, it returns those that it wins by breaking in the same move as a guarantee.
func (q *inquiry) breakableAssumptions() []*rule {
	if q.plain != nil {
		return q.breakablePlainAssumptions()
	}
	isOutput := func(signal int) bool { return !q.signals[signal].Input }
	if !slices.ContainsFunc(q.assumptions, func(r *rule) bool { return slices.ContainsFunc(r.signals, isOutput) }) {
		return nil // the environment keeps them without a look at the outputs
	}
	assumed, _ := parts(q.assumptions)
	guaranteed, _ := parts(q.guarantees)
	canBreak := func(rules []*rule) bool {
		return q.realizable(q.specOf(and(q.strictly(assumed, guaranteed), syntax.Negate(holding(rules...)))))
	}
	if canBreak(q.assumptions) {
		return minimal(q.assumptions, canBreak)
	}
	suspects := slices.DeleteFunc(slices.Clone(q.assumptions), func(r *rule) bool {
		return !slices.ContainsFunc(r.signals, isOutput) || !slices.ContainsFunc(r.conjuncts, q.isUpToTheController)
	})
	needsExcuse := func(rules []*rule) bool {
		return !q.realizable(q.specOf(q.formulaExcusedBy(q.excusingLate(rules), q.guarantees)))
	}
	if len(suspects) > 0 && needsExcuse(suspects) {
		return minimal(suspects, needsExcuse)
	}
	return nil
}

// excusingLate returns what keeps the safety assumptions, where the suspects
// count as broken only from the step after the one in which the controller breaks them.
func (q *inquiry) excusingLate(suspects []*rule) *syntax.Node {
	var kept []*syntax.Node
	for _, r := range q.assumptions {
		for _, c := range r.conjuncts {
			switch {
			case c.kept == nil:
			case slices.Contains(suspects, r) && q.isUpToTheController(c):
				kept = append(kept, syntax.Before(c.kept))
			default:
				kept = append(kept, c.kept)
			}
		}
	}
	return and(kept...)
}

// isUpToTheController reports whether the outputs of a step can decide that c is
// broken in that step. Under Moore timing the environment has the last word, if it has any.
func (q *inquiry) isUpToTheController(c conjunct) bool {
	spec := q.specOf(syntax.Constant(true))
	return c.kept != nil && q.hangsOn(c, spec.Outputs) && (q.timing == game.Mealy || !q.hangsOn(c, spec.Inputs))
}

// hangsOn looks for a trace that keeps c, and breaks it if some wires change in its last letter.
func (q *inquiry) hangsOn(c conjunct, wires []string) bool {
	var same []*syntax.Node
	twins := map[string]string{}
	for _, name := range syntax.Props(c.kept) {
		if twins[name] = name; slices.Contains(wires, name) {
			twins[name] = name + "'"
			same = append(same, syntax.New(syntax.Iff, syntax.NewProp(name), syntax.NewProp(twins[name])))
		}
	}
	other := syntax.Renamed(c.kept, func(name string) string { return twins[name] })
	agree := syntax.Before(syntax.New(syntax.Always, and(same...)))
	return q.satisfiable(syntax.New(syntax.Some, and(agree, c.kept, syntax.Negate(other))))
}
