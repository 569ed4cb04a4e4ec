package problem

import (
	"errors"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A LateError is a budget that ran out after the game was decided, while the winner's strategy was being built.
type LateError struct {
	Winner Player
	Err    error
}

func (e *LateError) Error() string {
	if e.Realizable() {
		return e.Err.Error() + ", after the specification was found realizable"
	}
	return e.Err.Error() + ", after the specification was found unrealizable"
}

func (e *LateError) Unwrap() error { return e.Err }

// Realizable gives the verdict to callers who cannot name this type.
func (e *LateError) Realizable() bool { return e.Winner == System }

// HasWon returns err as a LateError, if it is a budget that ran out. It is for budget.Amend.
func (p Player) HasWon(err error) error {
	if !budget.IsExhausted(err) {
		return err
	}
	return &LateError{Winner: p, Err: Undecided(err)}
}

// Undecided undoes HasWon, for a game whose winner need not be that of the whole.
func Undecided(err error) error {
	if late := (*LateError)(nil); errors.As(err, &late) {
		return late.Err
	}
	return err
}
