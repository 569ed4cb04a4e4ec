package synth

import (
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/engine/choice"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// An Option changes how [Synthesize] works. Only a faulty solver changes a verdict. Of two
// options for the same choice, the later one holds. The zero Option changes nothing.
type Option choice.Option

type config choice.Choices

func option(change func(*choice.Choices)) Option { return Option(choice.New(change)) }

func configure(opts []Option) *config {
	c := config(choice.Of(opts))
	return &c
}

// WithoutStrategy asks for the verdict alone, which is faster.
func WithoutStrategy() Option { return option(func(c *choice.Choices) { c.VerdictOnly = true }) }

// WithPreferences asks for a sensible controller rather than a small one. It does
// no work for a goal that is met, and takes a shortest way to the one that it
// pursues. Among the moves that do so it takes the best by the wishes, the first
// of which counts most. They never change the verdict.
//
// A wish is about one step and may look at the past; a future operator in it is
// an [ErrSpec]. Where the formula is more than goals under assumptions, as with
// "F G" in a guarantee, the wishes still count, but the controller may take detours.
func WithPreferences(wishes ...ltlf.Formula) Option {
	trees := make([]*syntax.Node, len(wishes))
	for i, wish := range wishes {
		trees[i] = syntax.Handle(wish).Node()
	}
	return option(func(c *choice.Choices) { c.Sensible, c.Wishes = true, trees })
}

// WithoutPreprocessing hands the formula to the solver as it is. By default it is
// first simplified and split into independent parts, propositions whose best value
// is plain are removed, and a win with the first letter is looked for.
func WithoutPreprocessing() Option { return option(func(c *choice.Choices) { c.Plain = true }) }

// WithSolver solves the symbolic game with s: one of package game, or your own.
// Preprocessing may call it for several games, or for none. A solver of your own
// is trusted: if it is wrong, so is the verdict, and only [Verify] will tell.
//
// The default, which a nil s restores, takes the cheapest symbolic solver that
// is sound, and on a hard obligation gives the forward solver a short try beside it.
func WithSolver(s game.Solver) Option {
	return option(func(c *choice.Choices) { c.Solver, c.Forward = s, false })
}

// WithForwardSolver solves an obligation on the fly, one explicit state at a
// time. That suits deep, narrow games. It builds no arena, so [WithProduct] has
// no effect on it. It and [WithSolver] are the same choice.
func WithForwardSolver() Option {
	return option(func(c *choice.Choices) { c.Solver, c.Forward = nil, true })
}

// A Product is a way to build the arena of the symbolic game.
type Product uint8

const (
	// Leafwise, the default, splits each component at its Boolean operators and
	// takes the symbolic product of the leaves' small automata.
	Leafwise Product = iota
	// Componentwise minimizes the automaton of each component of an obligation,
	// and takes their symbolic product. It is the paper's first construction.
	Componentwise
	// Incremental multiplies and minimizes those automata in a balanced tree, and
	// turns symbolic above a threshold. It is the paper's second construction.
	Incremental
)

// WithProduct chooses how the arena is built.
func WithProduct(p Product) Option { return option(func(c *choice.Choices) { c.Product = uint8(p) }) }

// WithThreshold sets the number of states up to which [Incremental] keeps
// products explicit. The default is 256, and the least 1.
func WithThreshold(states int) Option {
	return option(func(c *choice.Choices) { c.Threshold = max(states, 1) })
}

// WithProgress has report called, on the caller's goroutine, about every
// millisecond of symbolic work. It must return quickly.
func WithProgress(report func(Stats)) Option {
	var inner func(choice.Stats)
	if report != nil {
		inner = func(s choice.Stats) { report(Stats(s)) }
	}
	return option(func(c *choice.Choices) { c.Progress = inner })
}
