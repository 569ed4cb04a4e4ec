package synth

import (
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Spec is a synthesis problem. It can be saved as JSON.
type Spec struct {
	// Formula is what must hold of every run. For a plain LTLf goal, use ltlfplus.E(goal).
	// The zero Formula is refused.
	Formula ltlfplus.Formula

	// Inputs are set by the environment and Outputs by the controller. Every
	// proposition of Formula is in exactly one of them; unused names are allowed.
	Inputs, Outputs []string

	// Timing says who moves first within a step. The default is game.Moore.
	Timing game.Timing
}

// Dual returns the environment's side of s: the formula negated, inputs and
// outputs swapped, and the other timing. Exactly one of s and its dual is
// realizable, and a counter-strategy for s is a controller for the dual.
func (s Spec) Dual() Spec {
	dual := Spec{Inputs: s.Outputs, Outputs: s.Inputs, Timing: game.Moore + game.Mealy - s.Timing}
	if !syntax.PlusHandle(s.Formula).IsZero() {
		dual.Formula = ltlfplus.Formula(syntax.WrapPlus(syntax.Negate(s.tree())))
	}
	return dual
}

// ErrSpec is wrapped by every error about an ill-formed [Spec].
var ErrSpec = errors.New("invalid specification")

func (s Spec) tree() *syntax.Node { return syntax.PlusHandle(s.Formula).Node() }

// props returns all propositions, inputs first. Their indices are the labels
// of the inputs of every circuit built for s.
func (s Spec) props() []string {
	return append(append(make([]string, 0, len(s.Inputs)+len(s.Outputs)), s.Inputs...), s.Outputs...)
}

// Validate returns an error that wraps [ErrSpec] if s is ill-formed. Every function that takes a Spec calls it.
func (s Spec) Validate() error {
	if syntax.PlusHandle(s.Formula).IsZero() {
		return fmt.Errorf("%w: it has no formula", ErrSpec)
	}
	if s.Timing != game.Moore && s.Timing != game.Mealy {
		return fmt.Errorf("%w: timing %d is neither Moore nor Mealy", ErrSpec, s.Timing)
	}
	if err := term.Check(s.tree()); err != nil {
		return fmt.Errorf("%w: %w", ErrSpec, err)
	}
	isInput := make(map[string]bool, len(s.Inputs)+len(s.Outputs))
	for i, name := range s.props() {
		input := i < len(s.Inputs)
		switch before, ok := isInput[name]; {
		case ok && before != input:
			return fmt.Errorf("%w: proposition %q is both an input and an output", ErrSpec, name)
		case ok:
			return fmt.Errorf("%w: proposition %q is declared twice", ErrSpec, name)
		}
		isInput[name] = input
	}
	for _, name := range syntax.Props(s.tree()) {
		if _, ok := isInput[name]; !ok {
			return fmt.Errorf("%w: proposition %q is neither an input nor an output", ErrSpec, name)
		}
	}
	return nil
}
