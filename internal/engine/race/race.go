// Package race runs two ways to one answer side by side. The winner is the one that counts
// less work, whichever ends first, so the outcome is the same in every run and
// on any number of cores.
package race

import (
	"errors"
	"math"
	"runtime"
	"sync/atomic"

	"github.com/ltlfplus/obligo/internal/budget"
)

// Rules are those of a race between a favourite, which mostly ends sooner, and a
// challenger. The two are compared by cost, which is work with the challenger's weighted.
type Rules struct {
	// The challenger starts when the favourite has done HeadStart of work, and gets
	// a quarter of the memory that is free by then.
	HeadStart int64
	// Stamina is the work after which the challenger gives up.
	Stamina int64
	// Handicap weighs the challenger's work, so that a favourite that wins seldom
	// has to wait until the challenger has done as much.
	Handicap int64
}

var errBeaten = errors.New("the other way needed less work")

// A pace keeps the challenger from running ahead. It cannot win before the
// favourite has done as much, and on one core would only take time from it.
type pace struct {
	reached atomic.Int64
	changed chan struct{}
}

func newPace() *pace { return &pace{changed: make(chan struct{}, 1)} }

// set tells the challenger how far the favourite has come.
func (p *pace) set(cost int64) {
	p.reached.Store(cost)
	select {
	case p.changed <- struct{}{}:
	default:
	}
}

// lead is the cost by which the challenger may run ahead. More wastes time where it
// loses, and less leaves it behind when it is about to win.
const lead = 1 << 18

// await blocks the challenger until the favourite has nearly reached its cost.
func (p *pace) await(cost int64) {
	for p.reached.Load() < cost-lead {
		<-p.changed
	}
}

// A lane is one runner's attempt.
type lane[T any] struct {
	outcome T
	err     error
	// cost is that of the finished attempt, and until then beyond reach.
	cost atomic.Int64
}

func (l *lane[T]) run(runner func() T, cost func() int64) {
	l.err = budget.Catch(func() { l.outcome = runner() })
	if l.err == nil {
		l.cost.Store(cost())
	}
}

// beats returns the error that stops the other runner, if l has finished for less than its cost.
func (l *lane[T]) beats(cost int64) error {
	if l.cost.Load() < cost {
		return errBeaten
	}
	return nil
}

// Run returns the winner's result, and reports whether that is the challenger's, which is an upset.
// The favourite runs on the caller's goroutine and counts on meter. So does enter, which is given
// the challenger's meter and returns the challenger.
func Run[T any](meter *budget.Meter, r Rules, runFavourite func() T, enter func(*budget.Meter) func() T) (outcome T, upset bool) {
	var favourite, challenger lane[T]
	favourite.cost.Store(math.MaxInt64)
	challenger.cost.Store(math.MaxInt64)
	start, outerPoll := meter.Work(), meter.OnPoll
	cost := func() int64 { return meter.Work() - start }

	var fork *budget.Meter
	done, pace := make(chan struct{}), newPace()
	challenge := func() {
		fork = meter.Fork(meter.Free() / 4)
		runChallenger := enter(fork)
		cost := func() int64 { return r.HeadStart + r.Handicap*fork.Work() }
		fork.OnPoll = func() error {
			if fork.Work() > r.Stamina {
				return budget.ErrWork
			}
			pace.await(cost())
			return favourite.beats(cost())
		}
		go func() {
			defer close(done)
			challenger.run(runChallenger, cost)
		}()
	}
	meter.OnPoll = func() error {
		if fork == nil && cost() >= r.HeadStart {
			challenge()
		}
		pace.set(cost())
		if runtime.GOARCH == "wasm" {
			runtime.Gosched() // nothing preempts a goroutine there
		}
		if outerPoll != nil {
			budget.Check(outerPoll())
		}
		return challenger.beats(cost())
	}
	favourite.run(runFavourite, cost)
	meter.OnPoll = outerPoll
	pace.set(math.MaxInt64)
	if fork == nil && errors.Is(favourite.err, budget.ErrMemory) {
		challenge()
	}
	if fork != nil {
		<-done
		meter.Join(fork)
	}

	// How far the loser came depends on the clock, and must not show.
	winner := &favourite
	upset = fork != nil && challenger.cost.Load() < favourite.cost.Load()
	if upset {
		winner = &challenger
	}
	budget.Check(winner.err)
	meter.Rewind(start + winner.cost.Load())
	return winner.outcome, upset
}
