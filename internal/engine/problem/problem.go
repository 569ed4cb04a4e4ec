// Package problem is the language that the engines and the preprocessor share:
// a game on a formula, and its outcome with the winner's strategy.
package problem

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Player is one side of a game.
type Player bool

// The players.
const (
	System      Player = true
	Environment Player = false
)

// Opponent returns the other player.
func (p Player) Opponent() Player { return !p }

// Goal returns what p wants of a play that the system wins if it satisfies t.
// It is its own inverse.
func (p Player) Goal(t term.Term) term.Term { return t.NotIf(p == Environment) }

// A Setting is all of a problem but its formula.
type Setting struct {
	Terms *term.Store
	// Inputs is the number of the environment's propositions, which come first.
	Inputs int
	// First moves first in every step.
	First Player
	// VerdictOnly says that no strategy will be asked for.
	VerdictOnly bool
	// Unpolished says that the first circuit that wins will do.
	Unpolished bool
}

// These trade the time of a call against the size of its circuit.
const (
	// basePolish, some tens of milliseconds, is given to every game. Small ones repay it best.
	basePolish = 200_000
	// Polishing may take twice a game's work up to about largePolish, and a sixteenth of it beyond.
	largePolish = 2_000_000
)

// Polish returns the work that may go into a smaller circuit, for a game that took so much.
func (s Setting) Polish(spent int64) int64 {
	if s.Unpolished {
		return 0
	}
	return basePolish + min(2*spent, largePolish+spent/16)
}

// Owner returns the player who sets a proposition.
func (s Setting) Owner(prop int) Player { return prop >= s.Inputs }

// An Outcome says who wins, and how.
type Outcome struct {
	Winner   Player
	Strategy Strategy
}

// A Strategy adds itself to a circuit whose inputs are labelled by proposition,
// and enters in drivers the wire of each proposition that it sets, which is called
// that proposition's driver; the others are false. Latches may read any proposition,
// but drivers only the opponent's.
type Strategy func(b *circuit.Builder, drivers map[int]circuit.Wire)

// Idle is the strategy of a player who wins whatever happens.
func Idle(*circuit.Builder, map[int]circuit.Wire) {}

// Finished returns the strategy that sets each of props to its wire of c.
func Finished(c circuit.Circuit, props []int, wires []circuit.Wire) Strategy {
	return func(b *circuit.Builder, drivers map[int]circuit.Wire) {
		for i, w := range b.Include(c, wires, b.Input) {
			drivers[props[i]] = w
		}
	}
}

// An Engine decides the game of a quantified formula.
type Engine func(Setting, term.Term) Outcome
