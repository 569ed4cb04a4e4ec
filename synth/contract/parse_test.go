package contract_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth/contract"
)

func example(t testing.TB, name string) string {
	text, err := os.ReadFile(filepath.Join("..", "..", "examples", name+".contract"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const signals = "const n = 2\ninput a, b, v[3]\noutput x, y: 0..2\noutput m: {off, on}\n"

func TestSpellingsMeanTheSame(t *testing.T) {
	for text, want := range map[string]string{
		"guarantee G x < 2":                             "guarantee G(x < 2)",
		"guarantee !x = 1 & a":                          "guarantee (!(x == 1)) && a",
		"guarantee x + 1 * y - n ≤ -y % 3":              "guarantee ((x + (1 * y)) - 2) <= ((-y) % 3)",
		"guarantee GFa":                                 "guarantee [] <> a",
		"guarantee F[n-1..n] a":                         "guarantee F[1:2] a",
		"guarantee next(a)":                             "guarantee X a",
		"guarantee prev(!a) | 0":                        "guarantee Y !a | false",
		"guarantee all i in 0..1: v[i] | a":             "guarantee (v[0] | a) & (v[1] | a)",
		"guarantee any i in 1..0: v[i]":                 "guarantee false",
		"guarantee (sum i in 0..1: x > i) = 1":          "guarantee (x > 0) + (x > 1) = 1",
		"guarantee up(x)\ndefine up(p) = next(p) > p":   "guarantee next(x) > x",
		"define at(w, i) = w[i]\nguarantee at(v, n)":    "guarantee v[2]",
		"guarantee r[i in 0..1]:\n\tv[i] # c\n /* d */": "guarantee v[0]\n  guarantee v[1]",
		"guarantee on = m":                              "guarantee m = on",
	} {
		equivalent := signals + strings.ReplaceAll(text, "guarantee", "assume") + "\n" + want + "\noutput unused"
		converse := signals + strings.ReplaceAll(want, "guarantee", "assume") + "\n" + text
		for _, source := range []string{equivalent, converse} {
			// With every signal an input, a contract is realizable if it is valid.
			if !realizable(t, parse(t, strings.ReplaceAll(source, "output", "input"))) {
				t.Errorf("%q differs from %q", text, want)
			}
		}
	}
}

func TestDeclaredNamesWin(t *testing.T) {
	c := parse(t,
		"guarantee G(F & next -> X(all | G | E) | F[0:1] last |\noutput = true)\ninput F, next, all, E, G, last\noutput output: {true, U}\n")
	want := `A(G((!("F" & next) | (X(all | "G" | "E") | F[0:1] "last" | !output[0]))))`
	if got := c.Rules()[0].Components[0].String(); strings.NewReplacer("(", "", ")", "").Replace(got) != strings.NewReplacer("(", "", ")", "").Replace(want) {
		t.Errorf("got %s", got)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"guarantee G(m = of)":                            `5:17: "of" is not declared; did you mean "off"?`,
		"garantee a":                                     `did you mean "guarantee"?`,
		"guarantee x":                                    `5:11: expected a Boolean, but "x" is an integer`,
		"guarantee v":                                    "give it an index",
		"guarantee m = 1":                                "one of {off, on} cannot be compared with an integer",
		"guarantee a = x":                                "a Boolean cannot be compared with an integer",
		"guarantee m < on":                               "have no order",
		"input k: {on, up}\nguarantee k = m":             "one of {on, up} cannot be compared with one of {off, on}",
		"input k: {up}\nguarantee m = up":                `"up" is not one of {off, on}`,
		"guarantee v[x + 1]":                             `the index could be 3, but "v" has the indices 0..2`,
		"guarantee v[-1]":                                "the index is -1",
		"guarantee a[0]":                                 "only an array has an index",
		"guarantee x / y = 0":                            `"y" changes from step to step`,
		"guarantee x % (n - 2) = 0":                      "must be positive",
		"guarantee 0 < x > 2":                            "comparisons do not chain",
		"guarantee x' = x":                               "next(x)",
		"guarantee a;":                                   `without ";"`,
		"guarantee a guarantee b":                        "must start a line",
		"guarantee a &\nguarantee b":                     `6:1: expected an expression, found "guarantee"`,
		"guarantee sum i in 0..2: v[i] <= 1":             "put it in parentheses",
		"define p = q\ndefine q = !p":                    "in terms of itself",
		"define p(i) = v[i]\nguarantee p":                "takes 1 arguments, not 0",
		"input a":                                        "declared twice; the first is on line 2",
		"input k: {x}":                                   "is also a name",
		"input k: 3..1":                                  "is empty",
		"input k: bool":                                  "a Boolean has no type",
		"assume r: a\nguarantee r: b":                    "two rules called",
		"guarantee A(a) & b":                             "must stand inside A, E, AE or EA",
		"guarantee G A(a)":                               "a quantifier may not stand under",
		"guarantee O F a":                                "stands under a past one",
		"guarantee F[2:1] a":                             "must be in order",
		"prefer next(x) = x":                             "a wish is about one step",
		"timing moore\ntiming mealy":                     "given twice",
		"input k[5000]":                                  "limit of 4096",
		"input k: 0..9999999999":                         "limit of 2147483647",
		"input k: 0..2000000000\nassume k*k>0":           "limit of 2^56",
		"input k[4096], l[4096]: 0..2000000":             "more wires than the limit",
		"guarantee all i in 0..9999999: a":               "more than the limit",
		"guarantee " + strings.Repeat("(", 1e5):          "deeper than the limit",
		"guarantee x" + strings.Repeat("+0", 1e5) + "=1": "deeper than the limit",
		"define d(p) = p & p\nguarantee " + strings.Repeat("d(", 40) + "a" + strings.Repeat(")", 40): "more than the limit",
	} {
		_, err := contract.Parse(context.Background(), "", signals+text)
		if fault := new(ltlf.SyntaxError); !errors.As(err, &fault) || !strings.Contains(fault.Error(), want) {
			t.Errorf("%.60q: got %.300v, want %s", text, err, want)
		}
	}
}

func TestSeveralFaultsInOnePass(t *testing.T) {
	_, err := contract.Parse(context.Background(), "lift.contract",
		"input\tblocked, call[3\noutput floor: 0..3\nassume G F !blokced\nguarantee floor $ 1\nguarantee call[0]\nguarantee G floor\n")
	want := `lift.contract:2:1: expected "]", found "output"
    output floor: 0..3
    ^
lift.contract:3:13: "blokced" is not declared; did you mean "blocked"?
    assume G F !blokced
                ^
lift.contract:4:17: unexpected character '$'
    guarantee floor $ 1
                    ^
lift.contract:6:13: expected a Boolean, but "floor" is an integer; compare it with something
    guarantee G floor
                ^`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v", err)
	}
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	clean := example(t, "lift")
	windows := strings.ReplaceAll(strings.ReplaceAll(clean, "\n", "\r\n\t"), "  ", "\t")
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(windows)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, text := range []string{"\uFEFF" + clean, windows, string(wide), strings.ReplaceAll(clean, "\n", "\r")} {
		c := parse(t, text)
		if !c.Spec().Formula.Equal(parse(t, clean).Spec().Formula) || c.Rules()[1].Line != 13 {
			t.Errorf("%.40q is read differently", text)
		}
	}
}

func TestAContractPrintsWithItsOptions(t *testing.T) {
	for _, text := range []string{"const n = 1 +\n 1 # two\noutput x[n]\nguarantee x[n-1] # end", "timing mealy\nconst n = 2\noutput x[n]\nguarantee x[n-1]"} {
		c := parse(t, text, contract.WithParameter("n", 5), contract.WithTiming(game.Moore))
		saved, err := json.Marshal(c)
		var loaded contract.Contract
		if err := errors.Join(err, json.Unmarshal(saved, &loaded)); err != nil {
			t.Fatal(err)
		}
		if spec := loaded.Spec(); spec.Formula.String() != "A(x[4])" || spec.Timing != game.Moore || loaded.Rules()[0].Name != "line 4" {
			t.Errorf("%s\nhas %v", &loaded, spec)
		}
	}
	if _, err := contract.Parse(context.Background(), "", example(t, "lift"), contract.WithParameter("tpo", 1)); err == nil || !strings.Contains(err.Error(), `"top"`) {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"lift", "boiler", "arbiter", "conflict", "strict", "vacuous"} {
		f.Add(example(f, name))
	}
	f.Add(signals + "define d(p, q) = p / 2 % 3 * -q\nguarantee r[i in 0..n]: A(v[i]) -> EA(d(x, y) = i) | E(X[!] G[1:n!] m = on)")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(bdd.WithMemoryLimit(context.Background(), 8<<20), 200*time.Millisecond)
		defer cancel()
		c, err := contract.Parse(ctx, "f", text)
		if err == nil {
			if again := parse(t, c.String()); !again.Spec().Formula.Equal(c.Spec().Formula) {
				t.Fatal("it does not parse back")
			}
			_, err = c.Check(ctx)
		} else if report := new(contract.Error); errors.As(err, &report) && report.Error() != "" {
			return
		}
		if err != nil && !errors.Is(err, bdd.ErrMemory) && ctx.Err() == nil {
			t.Fatal(err)
		}
	})
}
