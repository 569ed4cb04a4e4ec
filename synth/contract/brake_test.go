package contract_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

const brakeWithin = `
output speed: 0..150
guarantee begin: speed = 120
guarantee gently: G(next(speed) - speed <= 10 & speed - next(speed) <= 10)
guarantee slowed: F[0:%d] speed <= 20
`

func BenchmarkBrake(b *testing.B) {
	for _, deadline := range []int{9, 10, 1000, 10_000} {
		b.Run(fmt.Sprint(deadline), func(b *testing.B) {
			c, err := contract.Parse(context.Background(), "brake.contract", fmt.Sprintf(brakeWithin, deadline))
			if err != nil {
				b.Fatal(err)
			}
			for range b.N {
				_, err := c.Synthesize(context.Background())
				if (err == nil) != (deadline >= 10) {
					b.Fatal(err)
				}
			}
		})
	}
}

const lateWindow = "input ping\noutput pong\nguarantee G(ping -> F[%d:%d] pong)"

func BenchmarkStartingAMonitor(b *testing.B) {
	for _, window := range [][2]int{{300, 1000}, {30_000, 100_000}} {
		b.Run(fmt.Sprint(window[1]), func(b *testing.B) {
			for range b.N {
				watch(b, parse(b, fmt.Sprintf(lateWindow, window[0], window[1])))
			}
		})
	}
}

// judgeRows has a ping at every seventh step and a pong at every 70,000th, and returns the last verdict.
func judgeRows(w *contract.Watch, rows int) (verdict contract.Verdict) {
	values := make([]int, 2)
	for step := range rows {
		values[0], values[1] = bit(step%7 == 0), bit(step%70_000 == 0)
		verdict, _ = w.StepValues(values)
	}
	return verdict
}

func BenchmarkAMillionRows(b *testing.B) {
	m, err := parse(b, fmt.Sprintf(lateWindow, 30_000, 100_000)).Monitor(context.Background())
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		if verdict := judgeRows(m.Start(), 1_000_000); verdict.Status != synth.Open {
			b.Fatal(verdict)
		}
	}
}

func TestALongWindowIsJudgedWithoutAllocation(t *testing.T) {
	w := watch(t, parse(t, fmt.Sprintf(lateWindow, 30_000, 100_000)))
	var verdict contract.Verdict
	// Each of the two calls has a whole number of periods, and may allocate its row.
	if allocations := testing.AllocsPerRun(1, func() { verdict = judgeRows(w, 140_000) }); allocations > 1 || verdict.Status != synth.Open {
		t.Errorf("got %v after %v allocations", verdict, allocations)
	}
}
