package contract_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func TestAContractHeldByValueIsSaved(t *testing.T) {
	type settings struct{ Rules contract.Contract }
	text := example(t, "breaker")
	saved, err := json.Marshal(settings{*parse(t, text)})
	var loaded settings
	if err := errors.Join(err, json.Unmarshal(saved, &loaded)); err != nil || loaded.Rules.String() != text {
		t.Errorf("saved %s: %v", saved, err)
	}
}

func TestWithoutAStrategyThereIsOnlyAVerdict(t *testing.T) {
	for name, want := range map[string]error{"lift": nil, "conflict": contract.ErrUnrealizable} {
		written := parse(t, example(t, name))
		for _, c := range []*contract.Contract{written, dressed(t, written.Spec())} {
			if controller, err := c.Synthesize(context.Background(), synth.WithoutStrategy()); controller != nil || !errors.Is(err, want) {
				t.Errorf("%s: got %v and %v", name, controller, err)
			}
		}
	}
}

func TestABrokenAssumptionDoesNotBindAgain(t *testing.T) {
	// The step with r and without ok breaks the assumption, though a later ok mends its formula.
	if !realizable(t, parse(t, "input r, ok\noutput g\nassume A(G(r -> F ok))\nguarantee G(g <-> r) & G(g -> ok)")) {
		t.Error("the controller is blamed for a step that the environment broke")
	}
	recovered := 0
	arbitrary.Check(t, 600, func(t *rapid.T) {
		f, trace := arbitrary.Mixed("a", "b").Draw(t, "f"), arbitrary.Trace("a", "b", "g").Draw(t, "trace")
		c := parse(t, fmt.Sprintf("input a, b\noutput g\nassume A(%v)\nguarantee G g", f))
		safety, assumed, guaranteed := c.Spec().Formula.Body(), true, true
		for step, letter := range trace {
			prefix := trace[:step+1]
			recovered += bit(!assumed && f.Holds(prefix))
			assumed, guaranteed = assumed && f.Holds(prefix), guaranteed && letter["g"]
			if want := !assumed || guaranteed; safety.Holds(prefix) != want {
				t.Fatalf("%v\n%v should be %v of %v", c, safety, want, prefix)
			}
		}
	})
	if recovered < 30 {
		t.Errorf("a formula held again at only %d steps", recovered)
	}
}
