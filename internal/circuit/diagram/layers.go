package diagram

import "github.com/ltlfplus/obligo/bdd"

// A Layer has the moves of some states, and goes before the layers that follow it
// and before the strategy's own relation.
type Layer struct{ Where, Moves bdd.Func }

// A LayerSlot is embedded in a game.Arena under an unexported name. Through it, this
// module lets the default solver of a weak game keep layers apart, where one
// relation would be far larger.
type LayerSlot struct{ layers *[]Layer }

func (s *LayerSlot) slot() *LayerSlot { return s }

type slotted interface{ slot() *LayerSlot }

// CollectLayers has the solvers of arena append to layers, or to none if that is nil.
func CollectLayers(arena slotted, layers *[]Layer) { arena.slot().layers = layers }

// LayersOf returns what CollectLayers was last given.
func LayersOf(arena slotted) *[]Layer { return arena.slot().layers }
