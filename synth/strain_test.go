package synth_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A fuse is a context that is cancelled once it has been asked often enough.
// It counts the questions that follow, which a prompt stop keeps few.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// endless returns calls that no budget in these tests lets finish.
func endless(t *testing.T) map[string]func(context.Context) error {
	hard, _ := family(t, "deadline", 40, 0)
	slow, _ := family(t, "counter_forced", 60, 0)
	_, _, lazy := solve(t, synth.Spec{Formula: ltlfplus.A(ltlf.Always(ltlf.Prop("add"))), Outputs: slow.Outputs})
	calls := map[string]func(context.Context) error{
		"verify":  func(ctx context.Context) error { return synth.Verify(ctx, slow, lazy) },
		"monitor": func(ctx context.Context) error { _, err := synth.NewMonitor(ctx, hard.Formula); return err },
		"core":    func(ctx context.Context) error { _, err := synth.Core(ctx, hard); return err },
	}
	for _, r := range routes() {
		calls[r.name] = func(ctx context.Context) error { _, err := synth.Synthesize(ctx, hard, r.opts...); return err }
	}
	return calls
}

func TestCancellationEndsEveryPhase(t *testing.T) {
	before := runtime.NumGoroutine()
	for name, call := range endless(t) {
		for _, polls := range []int64{0, 1, 3, 10, 40, 400} {
			ctx := &fuse{Context: context.Background()}
			ctx.left.Store(polls)
			if err := call(ctx); !errors.Is(err, context.Canceled) || ctx.left.Load() < -4 {
				t.Errorf("%s after %d polls: %v, and %d more polls", name, polls, err, -ctx.left.Load())
			}
		}
	}
	// A goroutine that has signalled its end may still be on its way out.
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if runtime.Gosched(); tries > 1e7 {
			t.Fatalf("%d goroutines were left behind", runtime.NumGoroutine()-before)
		}
	}
}

func TestMemoryBudgetEndsEveryPhase(t *testing.T) {
	t.Parallel()
	for name, call := range endless(t) {
		limits := []int64{1, 1 << 14, 1 << 19, 4 << 20}
		if name == "verify" {
			limits = limits[:2] // it counts to 2^60 in little memory
		}
		for _, limit := range limits {
			if err := call(bdd.WithMemoryLimit(context.Background(), limit)); !errors.Is(err, bdd.ErrMemory) {
				t.Errorf("%s in %d bytes: %v", name, limit, err)
			}
		}
	}
}

// Polishing may run out of memory and be given up. What it had computed by then must not be used.
func TestAnyMemoryBudgetGivesAnErrorOrAWinner(t *testing.T) {
	t.Parallel()
	for name, n := range map[string]int{"arbiter": 8, "gr1_arbiter": 5, "fair_arbiter": 3, "past_chain": 20, "rover": 12} {
		spec, _ := family(t, name, n, 0)
		for _, wishes := range []synth.Option{{}, synth.WithPreferences(ltlf.Prop(spec.Outputs[0]))} {
			for limit, solved := int64(1<<14), 0; solved < 8; limit += limit / 6 {
				result, err := synth.Synthesize(bdd.WithMemoryLimit(context.Background(), limit), spec, wishes)
				if errors.Is(err, bdd.ErrMemory) {
					continue
				} else if solved++; err != nil || !result.Realizable {
					t.Fatalf("%s in %d bytes: %+v, %v", name, limit, result, err)
				}
				verify(t, fmt.Sprint(name, " in ", limit, " bytes"), spec, result.Controller)
			}
		}
	}
}

func TestConcurrentCallsGiveTheSameBytes(t *testing.T) {
	spec, _ := family(t, "deadline", 10, 0)
	for _, cores := range arbitrary.Dealt([]int{1, 2}, 1, 2) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		var results [2]*synth.Result
		var errs [2]error
		var group sync.WaitGroup
		for i := range results {
			group.Add(1)
			go func() {
				defer group.Done()
				results[i], errs[i] = synth.Synthesize(context.Background(), spec)
			}()
		}
		if group.Wait(); errors.Join(errs[:]...) != nil {
			t.Fatal(errs)
		}
		aag := formats()[0]
		if a, b := results[0], results[1]; a.Stats.Work != b.Stats.Work || !a.Controller.Equal(b.Controller) || !bytes.Equal(aag.save(t, a.Controller), aag.save(t, b.Controller)) {
			t.Errorf("on %d cores the results differ: %+v and %+v", cores, a.Stats, b.Stats)
		}
	}
}

func TestSteppingDoesNotAllocate(t *testing.T) {
	spec, _ := family(t, "arbiter", 4, 0)
	_, _, c := solve(t, spec)
	monitor, err := synth.NewMonitor(context.Background(), spec.Formula)
	if err != nil {
		t.Fatal(err)
	}
	run, watch := c.Start(), monitor.Start()
	inputs, outputs, letter := []bool{true, true, true, true}, make([]bool, 4), make([]bool, 8)
	if n := testing.AllocsPerRun(100, func() { run.StepBits(inputs, outputs); watch.StepBits(letter) }); n != 0 || watch.Status() != synth.Open {
		t.Errorf("%v allocations a step, with the status %v", n, watch.Status())
	}
}

func TestIllFormedSpecificationsAreNamed(t *testing.T) {
	p := ltlfplus.E(ltlf.Prop("p"))
	deep := ltlf.Prop("p")
	for range 1 << 18 {
		deep = ltlf.Next(deep)
	}
	for want, spec := range map[string]synth.Spec{
		"no formula":                            {},
		`"p" is neither an input nor an output`: {Formula: p},
		`"p" is both an input and an output`:    {Formula: p, Inputs: []string{"p"}, Outputs: []string{"p"}},
		`"p" is declared twice`:                 {Formula: p, Inputs: []string{"p", "p"}},
		"neither Moore nor Mealy":               {Formula: p, Inputs: []string{"p"}, Timing: game.Timing(5)},
		"future operator stands under a past":   {Formula: ltlfplus.E(ltlf.Once(ltlf.Next(ltlf.Prop("p")))), Inputs: []string{"p"}},
		"nested more than":                      {Formula: ltlfplus.E(deep), Inputs: []string{"p"}},
	} {
		if _, err := synth.Synthesize(context.Background(), spec); !errors.Is(err, synth.ErrSpec) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an ErrSpec with %q", err, want)
		}
	}
}

func TestVerifyRefusesAControllerWithOtherNames(t *testing.T) {
	spec := synth.Spec{Formula: ltlfplus.E(ltlf.Iff(ltlf.Prop("i"), ltlf.Prop("o"))), Inputs: []string{"i"}, Outputs: []string{"o"}, Timing: game.Mealy}
	_, _, c := solve(t, spec)
	for want, other := range map[string]synth.Spec{
		`sets "o"`:               spec.Dual(),
		`reads "i"`:              {Formula: ltlfplus.True(), Outputs: []string{"o"}},
		`not set the output "p"`: {Formula: ltlfplus.E(ltlf.Prop("p")), Inputs: []string{"i"}, Outputs: []string{"o", "p"}},
	} {
		if err := synth.Verify(context.Background(), other, c); !errors.Is(err, synth.ErrSpec) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an ErrSpec with %q", err, want)
		}
	}
}

func TestASpecSurvivesJSON(t *testing.T) {
	const saved = `{"Formula":"A(F(last \u0026 (\"door open\" | Y b)))","Inputs":["b"],"Outputs":["door open"],"Timing":"Mealy"}`
	body := ltlf.Or(ltlf.Prop("door open"), ltlf.Yesterday(ltlf.Prop("b")))
	want := synth.Spec{Formula: ltlfplus.A(body), Inputs: []string{"b"}, Outputs: []string{"door open"}, Timing: game.Mealy}
	fresh, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{saved, string(fresh)} {
		var got synth.Spec
		if err := json.Unmarshal([]byte(text), &got); err != nil || !cmp.Equal(want, got) {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{`{"Formula":"A("}`, `{"Timing":"soon"}`} {
		if err := json.Unmarshal([]byte(text), new(synth.Spec)); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}
