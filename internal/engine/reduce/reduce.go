// Package reduce makes games smaller before an engine sees them. Every
// reduction is written once, for either player, and carries the winner's
// strategy back to the formula that it was given.
package reduce

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Before returns engine with the reductions in front of it.
func Before(engine problem.Engine) problem.Engine {
	return func(setting problem.Setting, t term.Term) problem.Outcome {
		return (&reducer{Setting: setting, engine: engine}).solve(t, maxDepth)
	}
}

// Merged returns t with fewer components. Unlike the reductions, that keeps every move.
func Merged(setting problem.Setting, t term.Term) term.Term {
	return (&reducer{Setting: setting}).merged(t)
}

// maxDepth bounds how many reductions follow one another. Each is a pass over
// the formula, and a long chain of small gains would take quadratic time.
const maxDepth = 16

// A reducer tries the reductions in turn, and leaves the rest to its engine.
type reducer struct {
	problem.Setting
	engine problem.Engine
}

// A reduction decides t with the help of solve, or declines.
type reduction func(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool)

// inParts marks a reduction that solves games whose winner need not be that of t, so that no error gives theirs as the verdict.
func inParts(reduce reduction) reduction {
	return func(t term.Term, solve func(term.Term) problem.Outcome) (problem.Outcome, bool) {
		defer budget.Amend(problem.Undecided)
		return reduce(t, solve)
	}
}

// solve decides t with at most depth reductions, one after the other.
func (r *reducer) solve(t term.Term, depth int) problem.Outcome {
	if t.IsConstant() {
		return problem.Outcome{Winner: t == term.True, Strategy: problem.Idle}
	}
	smaller := func(t term.Term) problem.Outcome { return r.solve(t, depth-1) }
	// As the depth runs out, the reductions that can go on and on are dropped first.
	reductions := []reduction{r.fixPolarities, r.substituteDefinitions, r.dropAnnouncement, inParts(r.split), inParts(r.firstStep)}
	for _, reduce := range reductions[max(0, len(reductions)-depth):] {
		outcome, ok := reduce(t, smaller)
		if ok {
			return outcome
		}
	}
	t = r.merged(t)
	if t.IsConstant() {
		return r.solve(t, 0)
	}
	return r.engine(r.Setting, t)
}

func players() []problem.Player { return []problem.Player{problem.System, problem.Environment} }
