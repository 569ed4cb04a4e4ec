package synth

import (
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlf"
)

// An Option changes how [Synthesize] works. Only a faulty solver changes a verdict. Of two
// options for the same choice, the later one holds. The zero Option changes nothing.
type Option struct{ apply func(*config) }

type config struct {
	solver      game.Solver
	forward     bool
	product     Product
	threshold   int
	plain       bool
	verdictOnly bool
	progress    func(Stats)
	sensible    bool
	wishes      []ltlf.Formula
}

func configure(opts []Option) *config {
	c := &config{threshold: 256}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(c)
		}
	}
	return c
}

// WithoutStrategy asks for the verdict alone, which is faster.
func WithoutStrategy() Option { return Option{func(c *config) { c.verdictOnly = true }} }

// WithPreferences asks for a sensible controller rather than a small one. It does
// no work for a goal that is met, and takes a shortest way to the one that it
// pursues. Among the moves that do so it takes the best by the wishes, the first
// of which counts most. They never change the verdict.
//
// A wish is about one step and may look at the past; a future operator in it is
// an [ErrSpec]. Where the formula is more than goals under assumptions, as with
// "F G" in a guarantee, the wishes still count, but the controller may take detours.
func WithPreferences(wishes ...ltlf.Formula) Option {
	return Option{func(c *config) { c.sensible, c.wishes = true, slices.Clone(wishes) }}
}

// WithoutPreprocessing hands the formula to the solver as it is. By default it is
// first simplified and split into independent parts, propositions whose best value
// is plain are removed, and a win with the first letter is looked for.
func WithoutPreprocessing() Option { return Option{func(c *config) { c.plain = true }} }

// WithSolver solves the symbolic game with s: one of package game, or your own.
// Preprocessing may call it for several games, or for none. A solver of your own
// is trusted: if it is wrong, so is the verdict, and only [Verify] will tell.
//
// The default, which a nil s restores, takes the cheapest symbolic solver that
// is sound, and on a hard obligation gives the forward solver a short try beside it.
func WithSolver(s game.Solver) Option {
	return Option{func(c *config) { c.solver, c.forward = s, false }}
}

// WithForwardSolver solves an obligation on the fly, one explicit state at a
// time. That suits deep, narrow games. It builds no arena, so [WithProduct] has
// no effect on it. It and [WithSolver] are the same choice.
func WithForwardSolver() Option { return Option{func(c *config) { c.solver, c.forward = nil, true }} }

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
func WithProduct(p Product) Option { return Option{func(c *config) { c.product = p }} }

// WithThreshold sets the number of states up to which [Incremental] keeps
// products explicit. The default is 256, and the least 1.
func WithThreshold(states int) Option {
	return Option{func(c *config) { c.threshold = max(states, 1) }}
}

// WithProgress has report called, on the caller's goroutine, about every
// millisecond of symbolic work. It must return quickly.
func WithProgress(report func(Stats)) Option { return Option{func(c *config) { c.progress = report }} }
