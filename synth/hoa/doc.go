// Package hoa saves and loads controllers as Mealy machines in the Hanoi
// Omega-Automata format, which Spot and other synthesis tools use.
//
// The header controllable-AP lists the outputs; the other propositions are the
// inputs. An edge's label is a condition on the inputs together with the values
// of the outputs. The states in which an LTLf goal has been reached have the
// name "obligo:goal".
//
// The format lists states, of which a circuit can have exponentially many, so
// it has limits. Larger controllers can be saved as AIGER or as Go source.
//
// # Names
//
// A name is written as a Go string literal, as by [strconv.Quote]. On reading,
// Go's escapes are resolved, and a backslash that starts none stands for itself.
package hoa

import "github.com/ltlfplus/obligo/internal/automata/tabulate"

// The limits on a controller. [Write] counts before it minimizes.
const (
	// MaxStates, 65,536, bounds the states that are written or read.
	MaxStates = tabulate.MaxStates
	// MaxEdges, 1,048,576, bounds the edges of all states together.
	MaxEdges = tabulate.MaxEdges
)

// ErrTooLarge is wrapped by the error for a controller that breaks [MaxStates] or
// [MaxEdges], that has a state whose decision diagram needs more than 16,384 nodes,
// or whose conversion takes more than 2^27 elementary steps, which is some
// seconds. A file may have 256 MiB.
var ErrTooLarge = tabulate.ErrTooLarge
