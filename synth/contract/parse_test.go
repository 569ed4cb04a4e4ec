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
		"guarantee G x < 2":                                          "guarantee G(x < 2)",
		"guarantee !x = 1 & a":                                       "guarantee (!(x == 1)) && a",
		"guarantee x + 1 * y - n ≤ -y % 3":                           "guarantee ((x + (1 * y)) - 2) <= ((-y) % 3)",
		"guarantee GFa":                                              "guarantee [] <> a",
		"guarantee F[n-1..n] a":                                      "guarantee F[1:2] a",
		"guarantee next(a)":                                          "guarantee X a",
		"guarantee prev(!a) | 0":                                     "guarantee Y !a | false",
		"guarantee all i in 0..1: v[i] | a":                          "guarantee (v[0] | a) & (v[1] | a)",
		"guarantee any i in 1..0: v[i]":                              "guarantee false",
		"guarantee (sum i in 0..1: x > i) = 1":                       "guarantee (x > 0) + (x > 1) = 1",
		"guarantee up(x)\ndefine up(p) = next(p) > p":                "guarantee next(x) > x",
		"define at(w, i) = w[i]\nguarantee at(v, n)":                 "guarantee v[2]",
		"guarantee r[i in 0..1]:\n\tv[i] # c\n /* d */":              "guarantee v[0]\n  guarantee v[1]",
		"guarantee 0 < x <= next(y)":                                 "guarantee 0 < x & x <= next(y)",
		"guarantee G x in 1..n & a":                                  "guarantee G(x >= 1 & x <= 2) & a",
		"guarantee !m in {on}":                                       "guarantee m = off",
		"guarantee if a then b else v[0] & v[1]":                     "guarantee a & b | !a & v[0] & v[1]",
		"guarantee if a then X b else G b":                           "guarantee (a -> X b) & (!a -> G b)",
		"guarantee m = if a then on else off":                        "guarantee a <-> m = on",
		"guarantee all i in 0..2: if i = 0 then a else v[i - 1]":     "guarantee a & v[0] & v[1]",
		"type T = 1..n\nguarantee any i in T: x = i":                 "guarantee x > 0",
		"type M = {off, on}\nguarantee any k in M: m = k & k != off": "guarantee m = on",
		"const t = [[1, 0], [0, n],]\nguarantee t[a][b] = x":         "guarantee x = (!a & !b) + 2 * (a & b)",
		"guarantee a U[1:n] b":                                       "guarantee a & X(b | a & X b)",
		"guarantee X[2](a S[1:n] b)":                                 "guarantee X X(a & Y(b | a & Y b))",
		"guarantee G[n:] a":                                          "guarantee X X G a",
		"guarantee X[3] O[n:] a":                                     "guarantee X X X(Y Y a | Y Y Y a)",
		"guarantee on = m":                                           "guarantee m = on",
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
		"guarantee G(m = of)":                              `5:17: "of" is not declared; did you mean "off"?`,
		"garantee a":                                       `did you mean "guarantee"?`,
		"guarantee x":                                      `5:11: expected a Boolean, but "x" is an integer`,
		"guarantee v":                                      "give it an index",
		"guarantee m = 1":                                  "one of {off, on} cannot be compared with an integer",
		"guarantee a = x":                                  "a Boolean cannot be compared with an integer",
		"guarantee m < on":                                 "have no order",
		"input k: {on, up}\nguarantee k = m":               "one of {on, up} cannot be compared with one of {off, on}",
		"input k: {up}\nguarantee m = up":                  `"up" is not one of {off, on}`,
		"guarantee v[x + 1]":                               `the index could be 3, but "v" has the indices 0..2`,
		"guarantee v[-1]":                                  "the index is -1",
		"guarantee a[0]":                                   "only an array has an index",
		"guarantee x / y = 0":                              `"y" changes from step to step`,
		"guarantee x % (n - 2) = 0":                        "must be positive",
		"guarantee 0 < x > 2":                              "comparisons do not chain",
		"guarantee x = y = 1":                              "comparisons do not chain",
		"guarantee x < 1.5":                                "5:15: numbers are whole",
		"guarantee if a then b":                            `expected "else"`,
		"guarantee x = if a then 1 else on":                "5:15: the branches must have one type",
		"guarantee if x then a else b":                     "5:14: expected a Boolean",
		"guarantee abs(x, y) = 1":                          "takes 1 argument, not 2",
		"guarantee min(m, 1) = 1":                          "5:15: expected an integer",
		"guarantee m in 0..1":                              "cannot be compared",
		"guarantee x in {on}":                              "cannot be compared",
		"guarantee x in n":                                 `5:16: "n" is no type`,
		"guarantee x in 1":                                 `expected ".."`,
		"type T = 0..1\nguarantee x = T":                   `6:15: "T" is a type`,
		"type T = T":                                       "in terms of itself",
		"type T = 1..0":                                    "is empty",
		"const t = [[1, 2], [3]]":                          "5:20: expected a list of 2",
		"const t = [1, [2]]":                               "5:15: expected a number",
		"const t = [x]":                                    "a constant is needed",
		"const t = [t[0]]":                                 "in terms of itself",
		"const t = [1, 2]\nguarantee t[x] = 1":             "6:13: the index could be 2",
		"const t = [[1]]\nguarantee t[0] = 1":              `the array "t" cannot be compared`,
		"const t = [" + strings.Repeat("0,", 1<<16) + "0]": "limit of 65536",
		"input k[100][100]":                                "limit of 4096",
		"var k: 0..2 becomes 1":                            `5:13: expected "=" and the first value`,
		"var k = false":                                    `expected "becomes"`,
		"var k = 2 becomes k":                              "give it a range",
		"var k: 0..2 = 3 becomes k":                        "5:15: the first value 3",
		"var k: 0..2 = x becomes k":                        "a constant is needed",
		"var k: 0..2 = 0 becomes a":                        `5:25: "k" is an integer, but this is a Boolean`,
		"var k: {up} = up becomes on":                      `"on" is not one of {up}`,
		"var k[2] = false becomes a":                       "names its index",
		"var k[i in 1..2] = false becomes a":               "numbers from 0",
		"var k = false becomes F a":                        "may look one step ahead",
		"var k = false becomes next(next(a))":              "may look one step ahead",
		"var k = false becomes next(k)":                    `5:5: the next value of "k" depends on itself`,
		"var k = false becomes next(l)\nvar l = false becomes !next(k)": "depends on itself",
		"var k = false becomes prev(O next(a))":                         "next may not stand under",
		"var k = false becomes next(O k)":                               "depends on itself",
		"var a = false becomes b":                                       "declared twice",
		"interlock G F a":                                               "needs a deadline",
		"guarantee a U[2:1] b":                                          "must be in order",
		"guarantee F[0:1000001] a":                                      "from 0 to 1000000",
		"guarantee x' = x":                                              "next(x)",
		"guarantee a;":                                                  `without ";"`,
		"guarantee a guarantee b":                                       "must start a line",
		"guarantee a &\nguarantee b":                                    `6:1: expected an expression, found "guarantee"`,
		"guarantee sum i in 0..2: v[i] <= 1":                            "put it in parentheses",
		"define p = q\ndefine q = !p":                                   "in terms of itself",
		"define p(i) = v[i]\nguarantee p":                               "takes 1 arguments, not 0",
		"input a":                                                       "declared twice; the first is on line 2",
		"input k: {x}":                                                  "is also a name",
		"input k: 3..1":                                                 "is empty",
		"input k: bool":                                                 "a Boolean has no type",
		"assume r: a\nguarantee r: b":                                   "two rules called",
		"guarantee A(a) & b":                                            "must stand inside A, E, AE or EA",
		"guarantee G A(a)":                                              "a quantifier may not stand under",
		"guarantee O F a":                                               "stands under a past one",
		"guarantee F[2:1] a":                                            "must be in order",
		"prefer next(x) = x":                                            "a wish is about one step",
		"timing moore\ntiming mealy":                                    "given twice",
		"input k[5000]":                                                 "limit of 4096",
		"input k: 0..9999999999":                                        "limit of 2147483647",
		"input k: 0..2000000000\nassume k*k>0":                          "limit of 2^56",
		"input k[4096], l[4096]: 0..2000000":                            "more wires than the limit",
		"guarantee all i in 0..9999999: a":                              "more than the limit",
		"guarantee " + strings.Repeat("(", 1e5):                         "deeper than the limit",
		"guarantee x" + strings.Repeat("+0", 1e5) + "=1":                "deeper than the limit",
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
	for _, name := range []string{"lift", "boiler", "arbiter", "conflict", "strict", "vacuous", "breaker", "maze", "warehouse"} {
		f.Add(example(f, name))
	}
	f.Add(signals + "define d(p, q) = p / 2 % 3 * -q\nguarantee r[i in 0..n]: A(v[i]) -> EA(d(x, y) = i) | E(X[!] G[1:n!] m = on)")
	f.Add(signals + "var t[i in 0..n]: 0..3 = i becomes if next(v[i]) & O t[i] > 0 then min(t[i] + 1, 3) else abs(prev(x) - y)\ninterlock G(a -> b U[1:9] 0 < t[x] <= 2)")
	f.Add("type M = {if, in}\ninput var, then[2][1]: M\noutput min\nguarantee r[k in M]: var in {k} S[2:] min |\nvar = if min then if else in")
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
