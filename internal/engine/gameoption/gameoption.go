// Package gameoption is the inside of game.Option, so that the engines can have an option that users do not see.
package gameoption

import "github.com/ltlfplus/obligo/bdd"

// An Option changes a Game, or asks for layers. game.Option is defined as one.
type Option[Game any] struct {
	change    func(*Game)
	eachLayer func(where, moves bdd.Func)
}

// New returns the option that makes a change.
func New[Game any](change func(*Game)) Option[Game] { return Option[Game]{change: change} }

// WithLayers lets the default solver of a weak game give its strategy in layers,
// where one relation would be far larger than they are together. game.Solve then calls
// each for every layer, and the solution has no Strategy. Otherwise it does not call each.
//
// A state has the moves of the first layer whose where holds it, and that of the
// last holds all states. The diagrams are valid like those of the solution.
func WithLayers[Game any](each func(where, moves bdd.Func)) Option[Game] {
	return Option[Game]{eachLayer: each}
}

// Apply makes the change of o, if it has one, and returns what it gives layers to, or nil.
func (o Option[Game]) Apply(g *Game) (eachLayer func(where, moves bdd.Func)) {
	if o.change != nil {
		o.change(g)
	}
	return o.eachLayer
}
