package ltlf_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
)

func parse(t rapid.TB, text string, opts ...ltlf.ParseOption) ltlf.Formula {
	t.Helper()
	f, err := ltlf.Parse(text, opts...)
	if err != nil {
		t.Fatalf("%.100q: %v", text, err)
	}
	return f
}

var spellings = map[string][]string{
	"a & b":                      {"a&b", "a && b", `a /\ b`, "a ∧ b", "((a) & (b))", "a\n&\r\nb\n", "a # x\n& /* y /* z */ */ b // w", "\uFEFFa\u00A0& b", "\xFF\xFEa\x00&\x00b\x00"},
	"a | b":                      {"a || b", `a \/ b`, "a∨b"},
	"!a":                         {"~a", "¬a", "! a"},
	"a -> b":                     {"a->b", "a => b", "a --> b", "a → b", "a ⇒ b"},
	"a <-> b":                    {"a <=> b", "a <--> b", "a ↔ b", "a ⇔ b"},
	"a xor b":                    {"a ^ b", "a ⊕ b", "a ⊻ b"},
	"true":                       {"tt", "TRUE", "True", "1", "⊤"},
	"false":                      {"ff", "FALSE", "False", "0", "⊥"},
	"last":                       {"X false", "Xfalse", "WX ff"},
	"first":                      {"start", "WY false"},
	"X a":                        {"WX a", "wX a", "N a", "Xa", "X(a)", "○a"},
	"X[!] a":                     {"X[!]a", "X [!] a", "Ⓧa"},
	"WY a":                       {"Z a", "Z(a)"},
	"Z & wX":                     {`"Z" & "wX"`},
	"X[2] a":                     {"X[2]a", "X [ 2 ] a", "WX[2] a", "wX[2](a)"},
	"X[2!] a":                    {"X[!2] a"},
	`"X[2]" U a`:                 {"X[2] U a"},
	"G F[1:3] a":                 {"GF[1..3] a", "G F[1,3]a", "□◇[1 : 3] a"},
	"G[2:2!] a":                  {"G[!2] a"},
	"X[2] F a":                   {"F[2:] a"},
	"O[0:1] H[1:2] Y[3] WY[1] a": {"O[0,1] H[1..2] Y[3] Z[1] a"},
	"Y a":                        {"Y[!] a", "Y(a)"},
	"a R b":                      {"a V b", "(a)R(b)"},
	"a W b":                      {"(a)W b"},
	"a M b":                      {"a M(b)"},
	"G F a":                      {"GFa", "GF a", "GF(a)", "G Fa", "[]<>a", "□◇a"},
	"G F req":                    {"GFreq"},
	"G X[!] p1":                  {"GX[!]p1"},
	"G R[1]":                     {"G(R[1])"},
	"F req[3]":                   {`F "req[3]"`, "F(req[3])"},
	`"door open"`:                {`"door\x20open"`},
	"Grant & Go":                 {`"Grant" & "Go"`},
	"COUNTER_0 | GO":             {`"COUNTER_0" | "GO"`},
	`"A" U B`:                    {"A U B"},
}

func TestSpellings(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range append(texts, want) {
			if got := parse(t, text).String(); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestDeclaredNamesWin(t *testing.T) {
	names := []ltlf.ParseOption{ltlf.WithNames("F", "GFa", "a", "start"), {}, ltlf.WithNames("R", "Grant", "tt", "req")}
	for text, want := range map[string]string{
		"F(F & GFa & start)": `F("F" & "GFa" & "start")`,
		"F F":                `F "F"`,
		"G R":                `G "R"`,
		"R R R":              `"R" R "R"`,
		"FGa":                "F G a",
		"Freq":               "F req",
		"GGrant":             "G Grant",
		"XGFa":               `X "GFa"`,
		"tt | true":          `"tt" | true`,
	} {
		if got := parse(t, text, names...).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	checkRefusal(t, "a & Gb", `1:5: the proposition "Gb" is not declared`, names...)
	checkRefusal(t, "a", "1:1: the proposition", ltlf.WithNames())
}

func TestPrecedence(t *testing.T) {
	for _, c := range []struct{ text, spot, lydia string }{
		{"!a & F b | c", "((!a) & (F b)) | c", ""},
		{"a | b xor c & d", "a | (b xor (c & d))", ""},
		{"a -> b -> c", "a -> (b -> c)", ""},
		{"G a U b -> c", "((G a) U b) -> c", ""},
		{"a <-> b -> c", "a <-> (b -> c)", ""},
		{"a & b U c", "a & (b U c)", "(a & b) U c"},
		{"a R b | c", "(a R b) | c", "a R (b | c)"},
		{"a U b U c", "a U (b U c)", "(a U b) U c"},
		{"a S b S c", "a S (b S c)", "(a S b) S c"},
		{"a R b U c", "a R (b U c)", "(a R b) U c"},
		{"a -> b <-> c", "a -> (b <-> c)", "(a -> b) <-> c"},
	} {
		var warnings []string
		warn := ltlf.WithWarnings(func(w *ltlf.SyntaxError) { warnings = append(warnings, w.Message) })
		ambiguous := c.lydia != ""
		if !ambiguous {
			c.lydia = c.spot
		}
		for dialect, want := range []string{ltlf.Spot: c.spot, ltlf.Lydia: c.lydia} {
			if got := parse(t, c.text, warn, ltlf.WithDialect(ltlf.Dialect(dialect))); !got.Equal(parse(t, want, warn)) {
				t.Errorf("%s in dialect %d: got %v, want %s", c.text, dialect, got, want)
			}
		}
		if len(warnings) > 0 {
			t.Errorf("%s: needless warnings %q", c.text, warnings)
		}
		got := parse(t, c.text, warn)
		if !got.Equal(parse(t, c.spot)) || ambiguous != (len(warnings) == 1) || ambiguous && !strings.Contains(warnings[0], c.spot) {
			t.Errorf("%s: got %v with warnings %q", c.text, got, warnings)
		}
	}
}

func TestWarnsWhereDialectsDiffer(t *testing.T) {
	operators := rapid.SliceOfN(rapid.SampledFrom([]string{"&", "|", "xor", "->", "U", "R", "W", "M"}), 1, 5)
	arbitrary.Check(t, 500, func(t *rapid.T) {
		text, warnings := "a "+strings.Join(operators.Draw(t, "operators"), " a ")+" a", 0
		spot := parse(t, text, ltlf.WithWarnings(func(*ltlf.SyntaxError) { warnings++ }))
		if same := spot.Equal(parse(t, text, ltlf.WithDialect(ltlf.Lydia))); same != (warnings == 0) || warnings > 1 {
			t.Fatalf("%s: %d warnings", text, warnings)
		}
	})
}

func checkRoundTrip(t rapid.TB, f ltlf.Formula) {
	quiet := ltlf.WithWarnings(func(w *ltlf.SyntaxError) { t.Errorf("%v: %v", f, w) })
	for i, opt := range []ltlf.ParseOption{quiet, ltlf.WithDialect(ltlf.Lydia), ltlf.WithNames(f.Props()...)} {
		if g := parse(t, f.String(), opt); !g.Equal(f) {
			t.Errorf("with option %d, %v came back as %v", i, f, g)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	awkward := rapid.OneOf(rapid.String(), rapid.StringMatching(`[GFXUAab1]{1,3}(\[1\])?`),
		rapid.SampledFrom([]string{"true", "false", "last", "first", "1", "xor", "WX", "a\r\n\"\\", "\xFF"}))
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		checkRoundTrip(t, formulas.Draw(t, "f"))
		checkRoundTrip(t, arbitrary.Mixed(awkward.Draw(t, "p"), awkward.Draw(t, "q")).Draw(t, "g"))
	})
}

func checkRefusal(t *testing.T, text, want string, opts ...ltlf.ParseOption) {
	t.Helper()
	_, err := ltlf.Parse(text, opts...)
	var fault *ltlf.SyntaxError
	if !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
		t.Errorf("%.40q: got %v, want %s", text, err, want)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		" # nothing":                  "1:11: the text holds no formula",
		"a &":                         "1:4: expected a formula, found the end",
		"a\r\n& é $":                  "2:5: unexpected character '$'",
		"a b":                         `1:3: expected an operator, found "b"`,
		"G(a & (b)":                   `1:10: expected an operator or the ")" that closes the "(" at 1:2`,
		"a)":                          `1:2: ")" closes no parenthesis`,
		"a & G":                       `1:5: the operator "G" has no operand`,
		"U a":                         `1:1: expected a formula, found the operator "U"`,
		"X[1:2] a":                    `1:1: "X[1:2]" takes one number`,
		"F[3:2] a":                    "1:1: the bounds of \"F[3:2]\" are in the wrong order",
		"H[1:2!] a":                   "has no strong form",
		"G[0:99999999999999999999] a": "above the limit of 1000000",
		"a U[0:1000001] b":            "above the limit of 1000000",
		"a U[3:2] b":                  "in the wrong order",
		"a R[0:2] b":                  "takes no bounds",
		"F('door is open')":           `as in "door is open"`,
		"F(tank 1)":                   `as in "tank 1"`,
		"F(door-is-open)":             `1:7: unexpected character '-'; a name that has it goes in quotation marks, as in "door-is-open"`,
		"G(x=1)":                      `as in "x=1"`,
		"F “door”":                    "straight double quotation marks",
		"G a # one\n F b":             "2:2: expected an operator, found \"F\"; a text is one formula",
		"a AND b":                     "write a & b",
		"(a) T (b)":                   "write !(!a S !b)",
		"G NOT(a)":                    "write !a",
		"a | 2b":                      `1:5: "2b" starts with a digit`,
		"A(a)":                        `1:1: the quantifier "A" belongs to LTLf+`,
		"G(O(a U b))":                 `1:7: the future operator "U" may not stand under the past operator "O"`,
		`a & "b`:                      "1:5: the quotation mark is never closed",
		"a /* b":                      "1:3: the comment is never closed",
		"a & \xE9":                    "1:5: byte 0xE9 is not valid UTF-8",
	} {
		checkRefusal(t, text, want)
	}
}

func conjunction(terms int) string {
	names := make([]string, terms)
	for i := range names {
		names[i] = "p" + strconv.Itoa(i)
	}
	return strings.Join(names, " & ")
}

func TestLimits(t *testing.T) {
	for _, piece := range []string{"(", "!", "X", "X ", "a U ", "a xor ", "a -> "} {
		checkRefusal(t, strings.Repeat(piece, 1e6)+"a", "deeper than the limit of 10000")
	}
	checkRefusal(t, conjunction(ltlf.MaxProps+1), "more propositions than the limit")
	checkRoundTrip(t, parse(t, strings.Repeat("X(", ltlf.MaxNesting)+"a"+strings.Repeat(")", ltlf.MaxNesting)))

	text := conjunction(100_000)
	flat := parse(t, text)
	if len(flat.Operands()) != 100_000 || flat.String() != text {
		t.Error("a flat conjunction changed")
	}
	if diff := cmp.Diff(strings.Split(text, " & ")[:5], flat.Simplify().Props()[:5]); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkParseConjunction(b *testing.B) {
	for _, terms := range []int{1000, 10_000, 100_000} {
		text := conjunction(terms)
		b.Run(strconv.Itoa(terms), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for range b.N {
				parse(b, text)
			}
		})
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range spellings {
		f.Add(texts[0])
		f.Add(texts[len(texts)-1])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, opt := range []ltlf.ParseOption{{}, ltlf.WithDialect(ltlf.Lydia), ltlf.WithNames("a", "b", "F", "U", "last", "Xa")} {
			formula, err := ltlf.Parse(text, opt)
			if fault := new(ltlf.SyntaxError); err == nil {
				checkRoundTrip(t, formula)
			} else if !errors.As(err, &fault) {
				t.Fatalf("an error of type %T: %v", err, err)
			}
		}
	})
}
