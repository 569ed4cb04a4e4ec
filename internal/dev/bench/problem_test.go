package bench

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func randomLetters(random *rand.Rand, props []string) []ltlf.Letter {
	letters := make([]ltlf.Letter, 1+random.IntN(3))
	for i := range letters {
		letters[i] = ltlf.Letter{}
		for _, name := range props {
			letters[i][name] = random.IntN(2) == 0
		}
	}
	return letters
}

func TestNotationsKeepTheMeaning(t *testing.T) {
	extra, err := ltlfplus.Parse("E(a M X b) xor A((a W b) xor X[!] c)")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 0))
	for _, c := range append(corpus.Problems(t), corpus.Problem{Formula: extra}) {
		p := newProblem(synth.Spec{Formula: c.Formula})
		parse := ltlfplus.Parse
		text, err := p.lydiaFuture()
		if err != nil {
			parse = ltlfplus.ParsePast
			text, err = p.lydiaPast()
		}
		if err != nil {
			t.Fatalf("%v: %v", c.Formula, err)
		}
		for _, lacking := range []string{" W ", " M ", "xor"} {
			if strings.Contains(text, lacking) {
				t.Fatalf("%s has %q", text, lacking)
			}
		}
		back, err := parse(text, ltlf.WithDialect(ltlf.Lydia))
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for range 20 {
			props := c.Formula.Props()
			if l := (ltlfplus.Lasso{Prefix: randomLetters(random, props), Loop: randomLetters(random, props)}); back.Holds(l) != c.Formula.Holds(l) {
				t.Fatalf("%s and %v differ on %v", text, c.Formula, l)
			}
		}
	}
}

func TestMonaProgram(t *testing.T) {
	for formula, want := range map[string]string{
		"a U !b":       "(ex1 x1: x0 <= x1 & (~(x1 in P_b)) & all1 x2: (x0 <= x2 & x2 < x1) => (x2 in P_a))",
		"a R b":        "(all1 x1: x0 <= x1 => (x1 in P_b) | ex1 x2: (x0 <= x2 & x2 < x1) & (x2 in P_a))",
		"X a -> F b":   "((all1 x1: x1 = x0 + 1 => (x1 in P_a)) => (ex1 x1: x0 <= x1 & (x1 in P_b)))",
		"G(a <-> Y b)": "(all1 x1: x0 <= x1 => ((x1 in P_a) <=> (ex1 x2: x1 = x2 + 1 & (x2 in P_b))))",
	} {
		f, err := ltlf.Parse(formula)
		if err != nil {
			t.Fatal(err)
		}
		want = "m2l-str;\nvar2 P_a, P_b;\nex1 x0: x0 = 0 & " + want + ";\n"
		if got := monaProgram(syntax.Handle(f).Node()); got != want {
			t.Errorf("%s:\n got %s\nwant %s", formula, got, want)
		}
	}
}

func TestPlaceholdersOfTLSF(t *testing.T) {
	for _, c := range []struct{ semantics, guarantee, placeholder, want string }{
		{"Finite,Moore", "G(r -> X[!] g)", "{formula}", "G(r -> (X[!](g)))"},
		{"Finite,Moore", "r W g", "{ltlf}", "r W g"},
		{"Finite,Moore", "r W g", "{lydia}", "E(g R (r | g))"},
		{"Finite,Moore", "r", "{part}", ".inputs: r\n.outputs: g h"},
		{"Finite,Moore", "r", "{outs}", "g,h"},
		{"Finite,Moore", "r", "{system-first}", "1"},
		{"Finite,Mealy", "r", "{timing}", "mealy"},
		{"Finite,Moore", "r", "{ltl}", "{ltl} cannot be written: the formula was not written in LTL"},
		{"Finite,Moore", "r", "{lydia-past}", "{lydia-past} cannot be written: the formula is not pure past"},
		{"Mealy", "(G r) -> G X g", "{ltl}", "(G(r)) -> (G(X(g)))"},
		{"Mealy", "(g R r) -> G h", "{lydia}", "(E(!(g R r))) | (A(G(h)))"},
		{"Mealy", "true", "{lydia}", "A(tt)"},
		{"Mealy", "F(r && X g)", "{ltl}", "F(r & (X(g)))"},
		{"Moore", "G(r <-> g)", "{ltl}", "G((X(r)) <-> g)"},
		{"Mealy", "G g", "{mona}", "{mona} cannot be written: the formula is not a single LTLf goal"},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "spec.tlsf")
		text := `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: ` + c.semantics + " TARGET: " + strings.TrimPrefix(c.semantics, "Finite,") +
			" } MAIN { INPUTS { r; } OUTPUTS { g; h; } GUARANTEES { " + c.guarantee + "; } }"
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		got, err := newInputs(context.Background(), Instance{path: path}, dir).value(c.placeholder)
		if err != nil {
			got = err.Error()
		} else if content, err := os.ReadFile(got); err == nil {
			got = strings.TrimSpace(string(content))
		}
		if got != c.want {
			t.Errorf("%s of %s under %s:\n got %s\nwant %s", c.placeholder, c.guarantee, c.semantics, got, c.want)
		}
	}
}

func TestAwkwardNamesAreReplaced(t *testing.T) {
	for _, name := range []string{"HREADY", "bus[0]", "end"} {
		formula := ltlfplus.E(ltlf.Until(ltlf.Prop("p0"), ltlf.Prop(name)))
		p := newProblem(synth.Spec{Formula: formula, Inputs: []string{name}, Outputs: []string{"p0"}})
		if got := p.formula.String() + partition(p.inputs, p.outputs); got != "E(p1 U p0).inputs: p0\n.outputs: p1\n" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
