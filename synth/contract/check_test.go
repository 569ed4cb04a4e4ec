package contract_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

func summary(report *contract.Report, err error) string {
	if err != nil {
		return err.Error()
	}
	parts := []string{fmt.Sprint(report.Realizable)}
	for _, f := range report.Findings {
		parts = append(parts, fmt.Sprintf("%d %s %s", f.Line, f.Kind, f.Name))
	}
	return strings.Join(parts, "; ")
}

func TestFindings(t *testing.T) {
	const io = "input i\noutput o\n"
	for text, want := range map[string]string{
		example(t, "lift"):     "true",
		example(t, "boiler"):   "true",
		example(t, "arbiter"):  "true",
		example(t, "conflict"): "false; 8 conflict heats; 10 conflict airs; 11 conflict saves",
		example(t, "vacuous"):  "true; 5 vacuous physics; 6 vacuous fills",
		example(t, "strict"):   "false; 8 conflict predicts",

		io + "timing moore\nguarantee r: G(i <-> o)":                           "false; 3 timing ; 4 conflict r",
		io + "input v[2], w[2]\noutput k: 0..5\nguarantee G(i & v[1] -> o)":    "true; 3 unused v[0]; 3 unused w; 4 unused k",
		io + "assume p: G F i\nassume q: F o | !o\nassume r: F G !i":           "true; 3 unsatisfiable p; 5 unsatisfiable r",
		io + "input k: 0..2\nassume r: F(k != 0 & k != 1 & k != 2 & i & o)":    "true; 4 unsatisfiable r",
		io + "guarantee r: F i & G !i\nguarantee o":                            "false; 3 unsatisfiable r; 3 conflict r",
		io + "assume r: G(o -> F i)\nguarantee G F(i & o)":                     "true",
		io + "assume r: G !(i & o)\nguarantee G(i -> o & !o) | G(o & X !o)":    "true; 3 vacuous r",
		io + "timing moore\nassume r: G(i -> o)\nguarantee G(i -> o) & G F !o": "true",
		// The only output that breaks an assumption here is no value of its signal.
		io + "output k: 0..2\nassume r: G(k * k != 9)\nguarantee s: G(o & i)": "false; 5 conflict s",
	} {
		if got := summary(parse(t, text).Check(context.Background())); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestThePlayPutsOffDefeat(t *testing.T) {
	report, err := parse(t, "input rain\noutput level: 0..3\noutput mode: {idle, busy}\n"+
		"guarantee starts: level = 0\nguarantee fills: G(next(level) = level + rain & mode = busy)").Check(context.Background())
	if err != nil || len(report.Play.Steps) != 5 || report.Play.Loop != -1 || !strings.HasSuffix(report.Play.String(), "step 4 breaks fills") ||
		!strings.Contains(report.Play.String(), "3      busy") {
		t.Errorf("got %v, %v", report.Play, err)
	}
}

func TestFindingsWithoutAContract(t *testing.T) {
	for text, want := range map[string]string{
		"G F i ->\n G(i -> F o) &\n G(j -> p) &\n G !o": "false; 2 conflict G(i -> F o); 4 conflict G !o",
		"G F i &\n G F o -> G(j <-> X p) & F G !i":      "true; 2 vacuous G F o",
		"G i & F !i -> G(o & p)":                        "true; 1 unused j; 1 unsatisfiable G i; 1 unsatisfiable F !i",
		"G(i -> F o) & G(j <-> X p)":                    "true",
	} {
		f, err := ltlfplus.ParseLTL(text)
		if err != nil {
			t.Fatal(err)
		}
		spec := synth.Spec{Formula: f, Inputs: []string{"i", "j"}, Outputs: []string{"o", "p"}, Timing: game.Mealy}
		if got := summary(dressed(t, spec).Check(context.Background())); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
	file, err := tlsf.Parse(context.Background(), "INFO { SEMANTICS: Finite,Moore }\nMAIN { INPUTS { i } OUTPUTS { o }\nGUARANTEE {\nF o;\ni <-> o; } }")
	if err != nil {
		t.Fatal(err)
	}
	if got := summary(dressed(t, file.Spec).Check(context.Background())); got != "false; 1 timing ; 5 conflict i <-> o" {
		t.Errorf("got %s", got)
	}
}

func BenchmarkController(b *testing.B) {
	for name, parameter := range map[string]contract.Option{"lift": contract.WithParameter("top", 31), "arbiter": contract.WithParameter("n", 32)} {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				if _, err := parse(b, example(b, name), parameter).Synthesize(context.Background()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func dressed(t rapid.TB, spec synth.Spec) *contract.Contract {
	c, err := contract.FromSpec(spec)
	if err != nil {
		t.Fatal(err)
	}
	return c
}
