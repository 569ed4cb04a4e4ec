package contract_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A kit has all that is made from a contract and can be shared.
type kit struct {
	controller      *contract.Controller
	shield          *contract.Shield
	monitor, finite *contract.Monitor
}

func kitOf(c *contract.Contract) (k kit, err error) {
	var errs [4]error
	k.controller, errs[0] = c.Synthesize(context.Background())
	k.shield, errs[1] = c.Shield(context.Background())
	k.monitor, errs[2] = c.Monitor(context.Background())
	k.finite, errs[3] = c.FiniteMonitor(context.Background())
	return k, errors.Join(errs[:]...)
}

// transcript tells all that k does on some inputs, of which a few are bad.
func (k kit) transcript() (text string) {
	run, guard, watch, finite := k.controller.Start(), k.shield.StartBounded(1), k.monitor.Start(), k.finite.Start()
	random := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		inputs, outputs, proposed := []int{random.IntN(2), random.IntN(5) / 4, random.IntN(4)}, []int{0}, []int{random.IntN(2)}
		text += fmt.Sprintln(run.StepValues(inputs, outputs), outputs, namesOf(run.Broken()), run.Variables())
		text += fmt.Sprintln(guard.StepValues(inputs, proposed))
		text += fmt.Sprintln(watch.StepValues(slices.Concat(inputs, proposed)))
		text += fmt.Sprintln(finite.StepValues(slices.Concat(inputs, outputs)))
	}
	state, err := run.MarshalText()
	return text + fmt.Sprintln(string(state), err, k.controller.Start().UnmarshalText(state))
}

func TestConcurrentRunsGuardsAndWatchesAgree(t *testing.T) {
	saved, _ := loadSaved(t, "v3", "gate.json")
	shared, err := kitOf(saved.Contract())
	if err != nil {
		t.Fatal(err)
	}
	transcripts := make([]string, 6)
	var group sync.WaitGroup
	for i := range transcripts {
		group.Add(1)
		go func() {
			defer group.Done()
			k, err := shared, error(nil)
			if i%3 == 0 {
				k, err = kitOf(saved.Contract())
			}
			if err != nil {
				t.Error(err)
				return
			}
			transcripts[i] = k.transcript()
		}()
	}
	group.Wait()
	if len(slices.Compact(transcripts)) != 1 {
		t.Errorf("the goroutines saw different things:\n%s\n%s", transcripts[0], transcripts[1])
	}
}
