package contract

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/diagnose"
	"github.com/ltlfplus/obligo/internal/engine/problem"
)

// A Phase is a part of the work on a contract.
type Phase string

// The phases, in the order in which they come.
const (
	Deciding  Phase = "deciding"
	Building  Phase = "building the controller"
	Verifying Phase = "verifying"
)

// A BudgetError says where the time or the memory ran out in [Contract.Synthesize],
// [Contract.Shield] or [Controller.Verify].
type BudgetError struct {
	// Phase is Building only for a contract that is known to be realizable.
	Phase Phase
	// Rules and Signals name the few that cost most, the costliest first. That is an
	// estimate, from the memory and the arithmetic that each rule needs.
	Rules, Signals []string
	// Advice says what might help.
	Advice string
	// Err wraps context.DeadlineExceeded or bdd.ErrMemory.
	Err error
}

// Error starts with the text of Err.
func (e *BudgetError) Error() string {
	text := fmt.Sprintf("%v while %s", e.Err, e.Phase)
	if e.Phase == Building {
		text += "\nthe specification is realizable"
	}
	if slices.ContainsFunc(e.Rules, func(rule string) bool { return strings.ContainsAny(rule, "(&|") }) { // formulas
		text += "\nthe costliest rules:\n    " + strings.Join(e.Rules, "\n    ")
	} else if e.Rules != nil {
		text += "\nthe costliest rules: " + strings.Join(e.Rules, ", ")
	}
	if e.Signals != nil {
		text += "\nthe costliest signals: " + strings.Join(e.Signals, ", ")
	}
	return text + "\nwhat might help: " + e.Advice
}

// Unwrap returns Err.
func (e *BudgetError) Unwrap() error { return e.Err }

const trySmall = "a small controller, without wishes and recovery (-small, WithSmallCircuit)"

// placed returns err, as a BudgetError if a budget ran out. The hints lead its advice.
func (c *Contract) placed(err error, phase Phase, hints ...string) error {
	if !budget.IsExhausted(err) {
		return err
	}
	var late *problem.LateError
	if c.plain && errors.As(err, &late) {
		if !late.Realizable() {
			return ErrUnrealizable
		}
		phase, err = Building, late.Err
	}
	costs := diagnose.CostsOf(c.rules(), c.plain)
	advice := strings.Join(slices.Concat(hints, costs.Advice, []string{"a larger budget"}), "; ")
	return &BudgetError{Phase: phase, Rules: costs.Rules, Signals: costs.Signals, Advice: advice, Err: err}
}
