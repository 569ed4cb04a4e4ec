package explain

import (
	"context"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth/contract"
)

func TestANarrowModelExplainsDefinitionsAndLeavesTheAlarmsToTables(t *testing.T) {
	c, _ := (*runtime.Handle[contract.Contract])(replay.Synthesized(t, `input level: 0..100, fault
		output count: 0..9, pump
		var low = false becomes level < 20
		assume slow: G(next(level) <= level + 3)
		assume rare: G(fault -> G[1:5] !fault)
		guarantee counts: count = 0 & G(next(count) = if low then min(count + 1, 9) else 0)
		guarantee G(count = 9 -> F pump)`)).Parts()
	meter := budget.New(context.Background())
	d := program.NewDraft(meter, c)
	x := &explainer{Draft: d, meter: meter, explained: map[program.Element]program.Assignment{}}
	x.narrowTo(narrowed(d, phrase.Of(meter, d)))
	x.explainAll()
	x.assemble()
	sources := map[string]string{}
	for _, a := range d.Deciding {
		sources[a.Target.Field.Name] = a.Note + a.Cases[len(a.Cases)-1].Note
		if a.Cases[0].Value.Op == program.Cells {
			sources[a.Target.Field.Name] = "tables"
		}
	}
	for field, want := range map[string]string{"count": "counts", "low": "var low", "pump": "tables", "broken": "tables"} {
		if sources[field] != want {
			t.Errorf("%s comes from %q, not from %q", field, sources[field], want)
		}
	}
	for _, r := range x.model.readings {
		if r.back == 1 && r.Field.Name == "rare left" {
			t.Error("the model watches an assumption")
		}
	}
}
