// Package choice holds what the options of package synth choose, so that package contract can read them too.
package choice

import (
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Choices has a field for each option.
type Choices struct {
	Solver    game.Solver
	Forward   bool
	Product   uint8
	Threshold int
	// Plain turns preprocessing off.
	Plain       bool
	VerdictOnly bool
	Progress    func(Stats)
	// Sensible asks for a controller that follows Wishes, if there are any, rather than a small one.
	Sensible bool
	Wishes   []*syntax.Node

	// Small asks for a contract's controller without wishes and recovery.
	Small bool
	// Warn hears of each assumption that a contract's controller must be able to make fail.
	Warn func(rule string, line int)
}

// Stats has the fields of synth.Stats.
type Stats struct {
	Work, Memory                int64
	SymbolicGames, ForwardGames int
}

// An Option is the opaque form of a change to Choices; synth.Option is defined as one.
type Option struct{ apply func(*Choices) }

// New returns the option that makes a change.
func New(change func(*Choices)) Option { return Option{change} }

// Of returns what options choose.
func Of[O ~struct{ apply func(*Choices) }](options []O) Choices {
	const defaultThreshold = 256
	c := Choices{Threshold: defaultThreshold}
	for _, option := range options {
		if apply := Option(option).apply; apply != nil {
			apply(&c)
		}
	}
	return c
}

// IsDefault reports whether c leaves the engine as it is, and has no wishes that would need checking.
func (c Choices) IsDefault() bool {
	return c.Solver == nil && !c.Forward && c.Product == 0 && !c.Plain && c.Wishes == nil
}
