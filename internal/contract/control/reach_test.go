package control

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
)

func TestAConfinedDuelEndsLikeAFreeOne(t *testing.T) {
	settled := 0
	arbitrary.Check(t, 300, func(t *rapid.T) {
		drawn, meter := explicit.Draw(t), budget.New(context.Background())
		c := meaning.Of(tree.Parse(meter, "", drawn.Text), model.Settings{})
		trial := NewTrial(meter, c, c.Rules)
		last, solve := math.MaxInt, (*duel).solve
		if steps := rapid.IntRange(0, 5).Draw(t, "steps"); steps < 3 {
			last, solve = steps, func(d *duel) { d.attract(steps) }
		}
		free := trial.all.newDuel(trial.all.m.True())
		solve(free)
		if last == math.MaxInt && free.isLost() == drawn.Solve().Winning[0] {
			t.Fatalf("%sis lost: %v", drawn.Text, free.isLost())
		}
		// The meter looks at its limit only now and then, so the search is cut short by starting close to that.
		meter.Rewind(meter.Work())
		meter.Tick(1)
		meter.Tick(rapid.IntRange(3000, 4095).Draw(t, "head start"))
		confined := trial.confine(trial.all, last, rapid.SampledFrom([]int64{0, explorerWork}).Draw(t, "work"), solve)
		if confined == nil {
			return
		}
		settled++
		if confined.isLost() != free.isLost() || last < math.MaxInt && free.isLost() && len(confined.stages) != len(free.stages) {
			t.Fatalf("%sis lost: %v after %d stages, but confined %v after %d", drawn.Text, free.isLost(), len(free.stages), confined.isLost(), len(confined.stages))
		}
	})
	if settled < 100 {
		t.Errorf("only %d duels were settled", settled)
	}
}
