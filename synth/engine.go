package synth

import (
	"fmt"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/forward"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/race"
	"github.com/ltlfplus/obligo/internal/engine/reduce"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
)

const (
	// headStart is the work, some 50 ms, within which the symbolic engine decides
	// most games. They are spared a second goroutine.
	headStart = 1 << 20
	// stamina bounds the forward solver in a race. It wins soon, where the first
	// steps of a huge arena decide the game, or hardly ever.
	stamina = 1 << 22
	// handicap is how many times its work counts.
	handicap = 6
)

// engine returns the engine that c asks for. It counts its games in stats.
func (c *config) engine(stats *Stats) problem.Engine {
	backward := symbolic.Engine{Construction: c.construction(), Solver: c.Solver}.Solve
	engine := func(setting problem.Setting, t term.Term) (outcome problem.Outcome) {
		byForward := c.Forward
		switch {
		case c.Forward:
			outcome = forward.Solve(setting, t)
		case c.Solver == nil && setting.Terms.IsObligation(t):
			outcome, byForward = race.Rules{HeadStart: headStart, Stamina: stamina, Handicap: handicap}.Solve(backward, forward.Solve, setting, t)
		default:
			outcome = backward(setting, t)
		}
		if byForward {
			stats.ForwardGames++
		} else {
			stats.SymbolicGames++
		}
		return outcome
	}
	if c.Plain {
		return engine
	}
	return reduce.Before(engine)
}

func (c *config) construction() symbolic.Construction {
	if Product(c.Product) == Leafwise {
		switch c.Solver.(type) {
		case nil, game.EmersonLei, game.GR1:
			return symbolic.Coloured
		}
		return symbolic.Leafwise
	}
	threshold := c.Threshold
	if Product(c.Product) == Componentwise {
		threshold = 0
	}
	return func(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition {
		return latch.Weak(weak.Build(terms, t, b, b.Input, threshold))
	}
}

// admit refuses by the class of the formula as written, so that the refusal
// does not depend on what preprocessing happens to leave of it.
func (c *config) admit(f ltlfplus.Formula) error {
	if Product(c.Product) > Incremental {
		return fmt.Errorf("there is no product %d", Product(c.Product))
	}
	widest, who := ltlfplus.Reactivity, "this solver"
	switch c.Solver.(type) {
	case game.Buchi:
		widest = ltlfplus.Recurrence
	case game.CoBuchi:
		widest = ltlfplus.Persistence
	case game.SafeReach, game.SCC:
		widest = ltlfplus.Obligation
	}
	if c.Forward {
		widest = ltlfplus.Obligation
	} else if Product(c.Product) != Leafwise {
		widest, who = ltlfplus.Obligation, "this product"
	}
	if widest == ltlfplus.Reactivity {
		return nil
	}
	if class := f.Class(); class > ltlfplus.Obligation && class != widest {
		return fmt.Errorf("%w: AE or EA makes this a %v formula, and %s goes no further than %v", game.ErrObjective, class, who, widest)
	}
	return nil
}
