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

import (
	"github.com/ltlfplus/obligo/internal/mealy"
	"github.com/ltlfplus/obligo/internal/text"
)

// The limits on a controller. [Write] counts before it minimizes.
const (
	// MaxStates, 65,536, bounds the states that are written or read.
	MaxStates = mealy.MaxStates
	// MaxEdges, 1,048,576, bounds the edges of all states together.
	MaxEdges = mealy.MaxEdges
	// MaxStateNodes, 16,384, bounds the nodes and leaves in the decision diagram
	// of one state that is written. Each edge of the state is a leaf.
	MaxStateNodes = mealy.MaxStateNodes
	// MaxSteps, 2^27, bounds the elementary steps of converting between a circuit
	// and its states. They are counted alike on every machine, and take seconds.
	// [Read] allows 16 more for each byte of the file.
	MaxSteps = mealy.MaxSteps
	// MaxFileSize, 256 MiB, is the size of the largest file that is read.
	MaxFileSize = text.MaxSize
)

// ErrTooLarge is wrapped by the error for a controller that breaks [MaxStates],
// [MaxEdges], [MaxStateNodes] or [MaxSteps].
var ErrTooLarge = mealy.ErrTooLarge
