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

func TestANarrowModelExplainsDefinitionsAndEachAlarmIsProvedAlone(t *testing.T) {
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
	x.book = phrase.Of(meter, d)
	x.narrow()
	x.explainAll()
	x.explainAlarmsAlone()
	x.assemble()
	sources := map[string]string{}
	for _, a := range d.Deciding {
		sources[a.Target.Field.Name] = a.Note + a.Cases[len(a.Cases)-1].Note
		if a.Cases[0].Value.Op == program.Cells {
			sources[a.Target.Field.Name] = "tables"
			if a.Target.Field == d.Broken {
				t.Errorf("the alarm of %s comes from tables", d.Rules[a.Target.Element().Place])
			}
		}
	}
	for field, want := range map[string]string{"count": "counts", "low": "var low", "pump": "tables", "rare left": "for G[1:5] !fault"} {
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

// The alarms must be right for any circuit, even one that sets codes which are no values.
func TestAnAlarmIsProvedAloneOnlyIfTheOutputsKeepTheirRanges(t *testing.T) {
	rules := replay.Synthesized(t, "input a\noutput n: 0..2\nguarantee low: G(a -> n != 2)").Contract()
	for text, want := range map[string]int{"G(n = 2 * a)": 1, "G(n = 3 * a)": 0} {
		bound, err := rules.Bind(context.Background(), replay.Synthesized(t, "input a\noutput n: 0..3\nguarantee "+text).Wires())
		if err != nil {
			t.Fatal(err)
		}
		c, _ := (*runtime.Handle[contract.Contract])(bound).Parts()
		meter := budget.New(context.Background())
		d := program.NewDraft(meter, c)
		x := &explainer{Draft: d, meter: meter, book: phrase.Of(meter, d), explained: map[program.Element]program.Assignment{}}
		if x.explainAlarmsAlone(); len(x.explained) != want {
			t.Errorf("%s: %d alarms are explained", text, len(x.explained))
		}
	}
}
