package race

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
)

// worker takes so much work and memory, and then does more that does not count. A
// slow one yields often, so that the clock and the count disagree.
func worker(work int, bytes int64, slow bool, more ...int) Runner[int] {
	return func(meter *budget.Meter, arrive func()) int {
		defer meter.Mark()()
		tick := func(work int) {
			for range work {
				if meter.Tick(1 << 10); slow {
					runtime.Gosched()
				}
			}
		}
		tick(work)
		meter.Hold(bytes)
		for _, work := range more {
			arrive()
			tick(work)
		}
		return work
	}
}

func TestTheCountDecidesAndNotTheClock(t *testing.T) {
	const memory, endless = 1 << 20, 1 << 30
	for name, c := range map[string]struct {
		favourite, challenger Runner[int]
		winner                int
		work                  int64
		err                   error
	}{
		"within the head start":     {worker(50, 0, true), worker(0, 0, false), 50, 50, nil},
		"a slow favourite":          {worker(2000, 0, true), worker(2000/handicap, 0, false), 2000, 2000, nil},
		"a slow challenger":         {worker(2200, 0, false), worker(330, 0, true), 330, 100 + 330*handicap, nil},
		"an endless favourite":      {worker(endless, 0, false), worker(10, 0, true), 10, 100 + 10*handicap, nil},
		"an endless challenger":     {worker(500, 0, true), worker(endless, 0, false), 500, 500, nil},
		"a favourite that goes on":  {worker(200, 0, false, 5000), worker(100, 0, false), 200, 5200, nil},
		"a challenger that goes on": {worker(2000, 0, false), worker(10, 0, true, 5000), 10, 100 + 5010*handicap, nil},
		"a greedy favourite":        {worker(1, 2*memory, false), worker(10, 0, false), 10, 100 + 10*handicap, nil},
		"a greedy challenger":       {worker(500, memory/2, false), worker(1, memory/2, false), 500, 500, nil},
		"the budget is shared":      {worker(500, memory-memory/8, false), worker(1, memory/2, false), 0, 0, budget.ErrMemory},
	} {
		var winner int
		work, err := budget.Run(budget.WithLimit(context.Background(), memory), func(meter *budget.Meter) int64 {
			winner = Race[int]{c.favourite, c.challenger, 100 << 10}.Run(meter)
			return meter.Work() >> 10
		})
		if winner != c.winner || work != c.work || !errors.Is(err, c.err) {
			t.Errorf("%s: the winner is the one with %d, after %d work with error %v", name, winner, work, err)
		}
	}
}
