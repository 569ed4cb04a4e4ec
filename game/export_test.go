package game

import "github.com/ltlfplus/obligo/internal/engine/gameoption"

// EagerSqueeze is the default weak solver without the head start that small games never outlast.
func EagerSqueeze() Solver { return squeeze{} }

// WithEveryLayerApart keeps layers apart as is done once merging has blown up.
func WithEveryLayerApart() Option {
	return Option(gameoption.New(func(g *Game) { g.strategy.apart = true }))
}

// Successors returns the states that some step leads to.
func (a *Arena) Successors(states Set) Set { return a.newImage().Of(states) }
