// Package race runs two engines side by side. The winner is the one that counts
// less work, whichever ends first, so the outcome is the same in every run and
// on any number of cores.
package race

import (
	"errors"
	"math"
	"runtime"
	"sync/atomic"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Race is an engine made of two: the favourite, which decides most games sooner,
// and a challenger. They are compared by cost, which is work with the challenger's weighted.
type Race struct {
	// Favourite runs on the caller's goroutine.
	Favourite problem.Engine
	// Challenger may only read the terms. It starts when the favourite has done
	// HeadStart of work, and gets a quarter of the memory that is free by then.
	Challenger problem.Engine
	HeadStart  int64
	// Stamina is the work after which the challenger gives up.
	Stamina int64
}

// handicap weighs the challenger's work, so that a favourite that wins seldom
// has to wait until the challenger has done as much.
const handicap = 6

var errBeaten = errors.New("the other engine needed less work")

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

// A lane is one engine's attempt.
type lane struct {
	outcome problem.Outcome
	err     error
	// cost is that of the finished attempt, and until then beyond reach.
	cost atomic.Int64
}

func (l *lane) run(engine problem.Engine, setting problem.Setting, t term.Term, cost func() int64) {
	l.err = budget.Catch(func() { l.outcome = engine(setting, t) })
	if l.err == nil {
		l.cost.Store(cost())
	}
}

// beats returns the error that stops the other engine, if l has finished for less than its cost.
func (l *lane) beats(cost int64) error {
	if l.cost.Load() < cost {
		return errBeaten
	}
	return nil
}

// Solve decides t, and reports whether the challenger won, which is an upset.
func (r Race) Solve(setting problem.Setting, t term.Term) (outcome problem.Outcome, upset bool) {
	var favourite, challenger lane
	favourite.cost.Store(math.MaxInt64)
	challenger.cost.Store(math.MaxInt64)
	meter := setting.Terms.Meter
	start, outerPoll := meter.Work(), meter.OnPoll
	cost := func() int64 { return meter.Work() - start }

	var fork *budget.Meter
	done, pace := make(chan struct{}), newPace()
	challenge := func() {
		fork = meter.Fork(meter.Free() / 4)
		view := setting
		view.Terms = setting.Terms.View(fork)
		cost := func() int64 { return r.HeadStart + handicap*fork.Work() }
		fork.OnPoll = func() error {
			if fork.Work() > r.Stamina {
				return budget.ErrWork
			}
			pace.await(cost())
			return favourite.beats(cost())
		}
		go func() {
			defer close(done)
			challenger.run(r.Challenger, view, t, cost)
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
	restore := setting.Terms.Checkpoint()
	favourite.run(r.Favourite, setting, t, cost)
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
		restore()
	}
	budget.Check(winner.err)
	meter.Rewind(start + winner.cost.Load())
	return winner.outcome, upset
}
