package synth

import (
	"fmt"

	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/reduce"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func (c *config) checkWishes(spec Spec) error {
	for _, wish := range c.Wishes {
		if wish.Kinds&syntax.Future != 0 {
			return fmt.Errorf("%w: the wish %s looks into the future", ErrSpec, syntax.Abbreviate(wish))
		}
	}
	if len(c.Wishes) == 0 {
		return nil
	}
	spec.Formula = ltlfplus.A(ltlf.Formula(syntax.Wrap(syntax.New(syntax.And, c.Wishes...))))
	return spec.Validate()
}

// sensibly leaves the verdict and any counter-strategy to engine. For a controller
// it solves the whole game, since preprocessing chooses moves without regard to wishes.
func (c *config) sensibly(engine problem.Engine) problem.Engine {
	return func(setting problem.Setting, t term.Term) problem.Outcome {
		asking := setting
		if asking.VerdictOnly = true; engine(asking, t).Winner != problem.System {
			return engine(setting, t)
		}
		wishes := make([]term.Term, len(c.Wishes))
		for i, wish := range c.Wishes {
			wishes[i] = setting.Terms.Add(wish)
		}
		return symbolic.Engine{Construction: symbolic.Wishing(wishes), Solver: symbolic.Sensible{}}.Solve(setting, reduce.Merged(setting, t))
	}
}
