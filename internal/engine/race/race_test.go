package race

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// worker is an engine that takes so much work and memory. A slow one yields
// often, so that the clock and the count disagree.
func worker(work int, bytes int64, slow bool) problem.Engine {
	return func(s problem.Setting, _ term.Term) problem.Outcome {
		defer s.Terms.Meter.Mark()()
		for range work {
			if s.Terms.Meter.Tick(1 << 10); slow {
				runtime.Gosched()
			}
		}
		s.Terms.Meter.Hold(bytes)
		return problem.Outcome{}
	}
}

func TestTheCountDecidesAndNotTheClock(t *testing.T) {
	const memory, endless = 1 << 20, 1 << 30
	for name, c := range map[string]struct {
		favourite, challenger problem.Engine
		upset                 bool
		work                  int64
		err                   error
	}{
		"within the head start": {worker(50, 0, true), worker(0, 0, false), false, 50, nil},
		"a slow favourite":      {worker(2000, 0, true), worker(330, 0, false), false, 2000, nil},
		"a slow challenger":     {worker(2200, 0, false), worker(330, 0, true), true, 2080, nil},
		"an endless favourite":  {worker(endless, 0, false), worker(10, 0, true), true, 160, nil},
		"a tired challenger":    {worker(9000, 0, false), worker(1100, 0, false), false, 9000, nil},
		"an endless challenger": {worker(500, 0, true), worker(endless, 0, false), false, 500, nil},
		"a greedy favourite":    {worker(1, 2*memory, false), worker(10, 0, false), true, 160, nil},
		"a greedy challenger":   {worker(500, memory/2, false), worker(1, memory/2, false), false, 500, nil},
		"the budget is shared":  {worker(500, memory-memory/8, false), worker(1, memory/2, false), false, 0, budget.ErrMemory},
	} {
		var upset bool
		work, err := budget.Run(budget.WithLimit(context.Background(), memory), func(meter *budget.Meter) int64 {
			setting := problem.Setting{Terms: term.NewStore(meter, 0, false)}
			_, upset = Rules{100 << 10, 1000 << 10, 6}.Solve(c.favourite, c.challenger, setting, term.True)
			return meter.Work() >> 10
		})
		if upset != c.upset || work != c.work || !errors.Is(err, c.err) {
			t.Errorf("%s: upset %v after %d work with error %v", name, upset, work, err)
		}
	}
}
