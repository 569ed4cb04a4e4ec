package race

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Solve decides t by a race of two engines, of which the challenger may only read the
// terms. It reports whether that one won.
func (r Rules) Solve(favourite, challenger problem.Engine, setting problem.Setting, t term.Term) (outcome problem.Outcome, upset bool) {
	restore := setting.Terms.Checkpoint()
	outcome, upset = Run(setting.Terms.Meter, r, func() problem.Outcome { return favourite(setting, t) }, func(fork *budget.Meter) func() problem.Outcome {
		view := setting
		view.Terms = setting.Terms.View(fork)
		return func() problem.Outcome { return challenger(view, t) }
	})
	if upset { // how far the favourite came depends on the clock, and must not show
		restore()
	}
	return outcome, upset
}
