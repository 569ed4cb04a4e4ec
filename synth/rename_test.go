package synth_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
)

func reading(names []string) *synth.Controller {
	return (*synth.Controller)(circuit.WrapMachine(arbitrary.Machine(1, arbitrary.Shape{Inputs: names})))
}

func TestRenamed(t *testing.T) {
	for _, c := range []struct{ found, declared, want string }{
		{"Req_1 Req_0 clk", "Req[0] Req[1]", "Req[1] Req[0] clk"},
		{`req_0 REQ[1] Req2 Req_3_ \Req(4)`, "Req[0] Req[1] Req[2] Req[3] Req[4]", "Req[0] Req[1] Req[2] Req[3] Req[4]"},
		{"r[0]", "r_0", "r_0"},
		{"r_0 r[0]", "r[0]", "r_0 r[0]"},
		{"r_0 R_0", "R[0] r[0]", "r[0] R[0]"},
		{"a_b_0 ab_0", "ab[0] a_b[0]", "a_b[0] ab[0]"},
		{"a r0", "A a r_0", "a r_0"},
		{"one two", "one[0] two[0] two[1]", "one[0] two"},
		{"a1_1 x", "a[11] x'", "a1_1 x"},
		{"req", "Req REQ", `the controller's "req" is ambiguous: it could be "Req" or "REQ"`},
		{"r_0 r.0", "r[0]", `"r[0]" is ambiguous: it could be the controller's "r_0" or "r.0"`},
	} {
		original := reading(strings.Fields(c.found))
		renamed, err := original.Renamed(synth.Spec{Inputs: strings.Fields(c.declared)})
		if err != nil && (!errors.Is(err, synth.ErrSpec) || !strings.HasSuffix(err.Error(), c.want)) {
			t.Errorf("%s: got %v, want %s", c.found, err, c.want)
		}
		if err == nil && strings.Join(renamed.Inputs(), " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.found, renamed.Inputs(), c.want)
		}
		if got := strings.Join(original.Inputs(), " "); got != c.found {
			t.Errorf("the original %s became %s", c.found, got)
		}
	}
}

func TestRenamingKeepsExactNamesAndMergesNone(t *testing.T) {
	names := rapid.SliceOfNDistinct(rapid.StringMatching(`[aA](_0|\[0\]|0|\[1\]|_1)?`), 0, 5, rapid.ID)
	arbitrary.Check(t, 500, func(t *rapid.T) {
		found, declared := names.Draw(t, "found"), names.Draw(t, "declared")
		c, err := reading(found).Renamed(synth.Spec{Outputs: declared})
		if err != nil {
			t.Skip("ambiguous")
		}
		got := c.Inputs()
		for i, name := range found {
			if slices.Index(got, got[i]) != i || slices.Contains(declared, name) && got[i] != name {
				t.Fatalf("got %v", got)
			}
		}
	})
}

func TestVerifyMatchesNamesLoosely(t *testing.T) {
	f, err := ltlfplus.Parse("A(G(Req[1] <-> Ack))")
	if err != nil {
		t.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"Req[0]", "Req[1]"}, Outputs: []string{"Ack"}, Timing: game.Mealy}
	for driver, want := range map[string]string{"2": `reads "clk"`, "4": "", "6": "loses the run"} {
		c, err := aiger.Read(context.Background(), strings.NewReader("aag 3 3 0 1 0\n2\n4\n6\n"+driver+"\ni0 clk\ni1 req_1\ni2 req_0\no0 ack\n"))
		if err != nil {
			t.Fatal(err)
		}
		if err := synth.Verify(context.Background(), spec, c); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("driven by %s: got %v, want %q", driver, err, want)
		}
	}
}
