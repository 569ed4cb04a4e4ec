// Package race runs two ways to one result side by side. The winner is the one that
// counts less work, whichever ends first, so the outcome is the same in every run
// and on any number of cores.
package race

import (
	"errors"
	"math"
	"sync/atomic"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Runner computes a result under a meter. It may call arrive before it returns,
// and what it does after that does not count in the race.
type Runner[T any] func(meter *budget.Meter, arrive func()) T

// A Race is a runner made of two, which share nothing that they change.
type Race[T any] struct {
	// Favourite runs on the caller's goroutine.
	Favourite Runner[T]
	// Challenger starts when the favourite has done HeadStart of work, and gets
	// a quarter of the memory that is free by then.
	Challenger Runner[T]
	HeadStart  int64
}

// handicap weighs the challenger's work. On one core a race thus costs half as
// much again as the favourite's part in it.
const handicap = 2

var errBeaten = errors.New("the other engine needed less work")

// A pace keeps the challenger from running ahead. It cannot win before the
// favourite has done as much, and on one core would only take time from it.
type pace struct {
	reached atomic.Int64
	changed chan struct{}
}

func newPace() *pace { return &pace{changed: make(chan struct{}, 1)} }

func (p *pace) set(cost int64) {
	p.reached.Store(cost)
	select {
	case p.changed <- struct{}{}:
	default:
	}
}

func (p *pace) await(cost int64) {
	const lead = 1 << 18 // so that the challenger is not behind when it is about to win
	for p.reached.Load() < cost-lead {
		<-p.changed
	}
}

// A lane is one runner's attempt.
type lane[T any] struct {
	result T
	err    error
	// cost is that at which it arrived, and until then beyond reach.
	cost atomic.Int64
}

func newLane[T any]() *lane[T] {
	l := &lane[T]{}
	l.cost.Store(math.MaxInt64)
	return l
}

func (l *lane[T]) run(runner Runner[T], meter *budget.Meter, cost func() int64) {
	arrive := func() { l.cost.Store(cost()) }
	if l.err = budget.Catch(func() { l.result = runner(meter, arrive) }); l.err == nil {
		arrive()
	}
}

func (l *lane[T]) beats(cost int64) error {
	if l.cost.Load() < cost {
		return errBeaten
	}
	return nil
}

// Run returns the winner's result, and counts the winner's work on meter.
func (r Race[T]) Run(meter *budget.Meter) T {
	favourite, challenger := newLane[T](), newLane[T]()
	start, outerPoll := meter.Work(), meter.OnPoll
	cost := func() int64 { return min(meter.Work()-start, favourite.cost.Load()) }

	var fork *budget.Meter
	done, pace := make(chan struct{}), newPace()
	challenge := func() {
		fork = meter.Fork(meter.Free() / 4)
		cost := func() int64 { return min(r.HeadStart+handicap*fork.Work(), challenger.cost.Load()) }
		fork.OnPoll = func() error {
			pace.await(cost())
			return favourite.beats(cost())
		}
		go func() {
			defer close(done)
			challenger.run(r.Challenger, fork, cost)
		}()
	}
	meter.OnPoll = func() error {
		if fork == nil && cost() >= r.HeadStart && favourite.cost.Load() == math.MaxInt64 {
			challenge()
		}
		pace.set(meter.Work() - start)
		if outerPoll != nil {
			budget.Check(outerPoll())
		}
		return challenger.beats(cost())
	}
	favourite.run(r.Favourite, meter, cost)
	meter.OnPoll = outerPoll
	pace.set(math.MaxInt64)
	if fork == nil && errors.Is(favourite.err, budget.ErrMemory) && favourite.cost.Load() == math.MaxInt64 {
		challenge()
	}
	if fork != nil {
		<-done
		meter.Join(fork)
	}

	winner := favourite
	if challenger.cost.Load() < favourite.cost.Load() {
		winner = challenger
		// How far the loser came depends on the clock, and must not show.
		meter.Rewind(start + r.HeadStart + handicap*fork.Work())
	}
	budget.Check(winner.err)
	return winner.result
}
