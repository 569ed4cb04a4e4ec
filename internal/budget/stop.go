package budget

import (
	"context"
	"errors"
)

type stopped struct{ err error }

// Stop ends the computation, up to the nearest Catch or Run, with err.
func Stop(err error) { panic(stopped{err}) }

// IsExhausted reports whether err says that the user's memory or time ran out.
func IsExhausted(err error) bool {
	return errors.Is(err, ErrMemory) || errors.Is(err, context.DeadlineExceeded)
}

// Check stops the computation if err is not nil.
func Check(err error) {
	if err != nil {
		Stop(err)
	}
}

// Recover, when deferred, stores in *err the error that stopped the computation.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case stopped:
		*err = r.err
	default:
		panic(r)
	}
}

// Amend, when deferred, changes the error that stops the computation.
func Amend(change func(error) error) {
	switch r := recover().(type) {
	case nil:
	case stopped:
		Stop(change(r.err))
	default:
		panic(r)
	}
}

// Catch runs f and returns the error that stopped it, if any.
func Catch(f func()) (err error) {
	defer Recover(&err)
	f()
	return nil
}

// Run is the edge of a public function: it runs f under the budgets of ctx.
func Run[T any](ctx context.Context, f func(*Meter) T) (result T, err error) {
	if err := ctx.Err(); err != nil {
		return result, err
	}
	defer Recover(&err)
	return f(New(ctx)), nil
}
