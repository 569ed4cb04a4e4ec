package tlsf_test

import (
	"context"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

const finiteInfo = "INFO { SEMANTICS: Finite,Moore }\n"

// withGoal returns a file with definitions on line 2 and goal on line 4.
func withGoal(definitions, goal string) string {
	return finiteInfo + "GLOBAL { DEFINITIONS { " + definitions + " } }\n" +
		"MAIN { INPUTS { a; b; c; d } OUTPUTS { r[3]; s[3]; two[2]; one[1] } GUARANTEE {\n" + goal + "\n} }"
}

func parse(t *testing.T, text string, opts ...tlsf.Option) *tlsf.File {
	t.Helper()
	file, err := tlsf.Parse(context.Background(), text, opts...)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return file
}

func checkBody(t *testing.T, text, want string) {
	t.Helper()
	f, err := ltlf.Parse(want)
	if err != nil {
		t.Fatal(err)
	}
	if got := parse(t, text).Spec.Formula; !got.Equal(ltlfplus.E(f)) {
		t.Errorf("got %v, want E(%v) from\n%s", got, f, text)
	}
}

var expansions = []struct{ definitions, goal, want string }{
	{"", "a && b U c", "(a & b) U c"},
	{"", "a || b && !c -> d <-> a", "(a | (b & !c)) -> (d <-> a)"},
	{"", "a -> b W c U d R a", "(((a -> b) W c) U d) R a"},
	{"", "a | b & c && d || a", "a | (b & c & d) | a"},
	{"", "a | 1 < |{1, 2}| | r[|{1}|]", "a | true | r[1]"},
	{"f(v) = 0 IN v : a | b | c  |v| > 1 : a | |v| > 2 | d  |v| == 1 : b", "f({0}) U f({1, 2}) U f({1})", "(a | b | c) U (a | false | d) U b"},
	{"f(v) = 0 IN v : 0  |v|", "r[f({1, 2})]", "r[2]"},
	{"", "a U b U c", "a U (b U c)"},
	{"", "a W b W c", "a W (b W c)"},
	{"", "a R b R c", "(a R b) R c"},
	{"", "NOT a AND b OR c IMPLIES d EQUIV a", "((!a & b) | c) -> (d <-> a)"},
	{"", "G F a && X[!] X b", "G F a & X[!] X b"},
	{"", "G(a -> Y b S O H c)", "G((a -> Y b) S O H c)"},
	{"", "G(a T b)", "G !(!a S !b)"},
	{"", "a && O b", "a & b"},
	{"", "a /* x /* nested */ y */ && // z\n b;;", "a & b"},

	{"", "X[0] a && X[2] b && X[!2] c && X[1+1!] d", "a & X X b & X[!] X[!] c & X[!] X[!] d"},
	{"", "G[1:2] a", "X(a & X a)"},
	{"", "F[0:2] a", "a | X(a | X a)"},
	{"", "F[!1:2] a && G[0:1!] b", "X[!](a | X[!] a) & (b & X[!] b)"},
	{"", "G[2:1] a -> F[2:1] a || b", "true -> false | b"},
	{"", "F(Y[2] a && O[0:1] b && H[1:2] c)", "F(Y Y a & (b | Y b) & Y(c & Y c))"},

	{"", "&&[0 <= i < 3] r[i] || a", "(r[0] & r[1] & r[2]) | a"},
	{"", "||[0 < i <= 2] X r[i]", "X r[1] | X r[2]"},
	{"", "AND[0 <= i < 3, i < j < 3] (r[i] -> s[j])", "(r[0] -> s[1]) & (r[0] -> s[2]) & (r[1] -> s[2])"},
	{"", "FORALL[i IN {0}] EXISTS[j <- {2, 1, 2}] OR[k ELEM {i}] r[j+k]", "r[1] | r[2]"},
	{"", "&&[0 <= i < 0] a U ||[i IN {}] a", "true U false"},
	{"", "&&[p IN {b, a, r[0], b}] F p", "F a & F b & F r[0]"},
	{"", "||[v IN {s, r}] v[0]", "r[0] | s[0]"},
	{"i = 2", "&&[0 <= i < i] r[i] && r[i]", "(r[0] & r[1]) & r[2]"},

	{"", "r == s", "(r[0] <-> s[0]) & (r[1] <-> s[1]) & (r[2] <-> s[2])"},
	{"", "a != one", "!(a <-> one[0])"},
	{"", "a == b && r[0] != s[1]", "(a <-> b) & !(r[0] <-> s[1])"},
	{"", "X a EQ true U (a && b) /= X c", "X(a <-> true) U !((a & b) <-> X c)"},
	{"f(x, y) = x == y", "f(a, F b)", "a <-> F b"},
	{"", "&&[p IN {a, b}] p == c", "(a <-> c) & (b <-> c)"},
	{"", "&&[0 <= i < 2] r[i] == r[1]", "(r[0] <-> r[1]) & (r[1] <-> r[1])"},
	{"", "&&[0 <= i < 2] (i != 1 -> r[i])", "(true -> r[0]) & (false -> r[1])"},
	{"f(x, y) = x == y : c otherwise : d", "f(a, a) U f(a, b)", "c U d"},
	{"f(x) = (||[p IN {a, b}] p == x) <-> x != d : c otherwise : d", "f(b) U f(c)", "c U d"},
	{"enum e = P: 01 Q: 1*, 00", "two == P U Q != two", "(!two[0] & two[1]) U !(two[0] | (!two[0] & !two[1]))"},
	{"enum e = ON: 1 OFF: 0", "a == OFF", "!a"},

	{"m = n - 1; n = SIZEOF r", "r[m]", "r[2]"},
	{"f(a, b) = b U a; g() = c", "f(b, a) && g()", "(a U b) & c"},
	{"f(v, i) = i == 0 : v[0] otherwise : v[i] U f(v, i - 1)", "f(r, 2)", "r[2] U r[1] U r[0]"},
	{"f(i) = otherwise : a  i > 1 : b  i > 0 : c", "f(0) U f(1) U f(2)", "a U c U b"},
	{"f(p) = p ~ X q : q  otherwise : a  p ~ F q : G q", "f(F b) U f(b)", "G b U a"},
	{"f(i) = i > 0 : a  b", "f(1) U f(0)", "a U b"},
	{"f(i) = otherwise : a  b", "f(0)", "b"},
	{"f(v) = &&[p IN v] (p ~ X _) : a  b", "f({X c, X d}) U f({X c, d})", "a U b"},
	{"f(i) = i > 0 && 1 / i == 1 : a  i >= 0 : b  i >= 0 : c", "f(0) && f(1)", "b & a"},
	{"f(n) = n > 5 : a &&[0 < i < n] (i < 2) : b otherwise : c", "f(2) && f(3)", "b & c"},
	{"f(p) = p ~ x U y : y  p ~ !X _ : b  p ~ true : c  otherwise : p", "f(a U d) && f(!X a) && f(true) && f(!a)", "d & b & c & !a"},
	{"f(p) = p ~ x && y : f(x) U y otherwise : p", "f(a && b && c)", "(a U b) U c"},
	{"f(p) = p ~ x || y || z : z U x otherwise : p", "f((a || b) || c) && f(a || b)", "(c U a) & (a | b)"},
	{"f(p) = p ~ x T y : y U x otherwise : p", "f(a T b)", "b U a"},
	{"f(p) = p ~ a && F b : b otherwise : a", "f(c && d)", "a"},
	{"x' = a; @y = b", "x' && @y", "a & b"},
	{"f(H, O) = H[O] && G H[0]; T = 1; g(H) = H", "f(r, T) && F H g(a)", "(r[1] & G r[0]) & F H a"},
}

func TestExpansion(t *testing.T) {
	for _, c := range expansions {
		checkBody(t, withGoal(c.definitions, c.goal), c.want)
	}
}

func TestNumbersAndSets(t *testing.T) {
	for _, fact := range []string{
		"1 + 2 * 3 == 7", "7 - 2 - 1 == 4", "12 / 6 / 2 == 4", "12 / 2 * 3 == 2", "7 % 4 == 3",
		"(0 - 7) / 2 == 0 - 4", "(0 - 7) % 3 == 2", "7 % (0 - 3) == 0 - 2",
		"1 PLUS 2 MUL 3 MINUS 8 DIV 4 EQ 12 MOD 7",
		"1 < 2", "!(2 < 2)", "2 <= 2", "3 > 2", "!(2 > 2)", "2 >= 2", "!(1 >= 2)", "1 != 2", "1 /= 2",
		"1 LE 2 && 2 LEQ 2 && 3 GE 2 && 2 GEQ 2 && 1 NEQ 2", "(1 < 2) <-> (2 < 3)", "2 < 1 -> a",
		"SIZEOF r - 1 == 2", "|{1, 1, 2}| == 2", "SIZE {} == 0", "MIN {3, 1, 2} == 1", "MAX {3, 1, 2} == 3",
		"+[1 <= i <= 4] i == 10", "SUM[i IN {}] i == 0", "*[1 <= i <= 4] i == 24", "PROD[i IN {2, 3}] (i + 1) == 12",
		"{0, 2 .. 7} == {6, 4, 2, 0}", "{5, 3..0} == {1, 3, 5}", "{3, 4 .. 2} == {}", "{1} != {1, 2}",
		"{1} (+) {2} (*) {2, 3} == {1, 2}", `{1, 2, 3} (\) {1, 2} (-) {2} == {2, 3}`,
		"{1} CUP {2, 3} CAP {1, 2, 3} SETMINUS {3} == {1, 2}",
		"(+)[0 <= i < 2] {i, i + 1} == {0, 1, 2}", "(*)[0 <= i < 2] {i, i + 1} == {1}", "CUP[i IN {}] {i} == {}",
		"2 IN {1, 2}", "!(3 IN {1, 2})", "{1} IN {{1}, {2}}", "(a U b) IN {c, a U b}", "!((a U b) IN {a U c})",
		"P == P", "P != Q", "(1 < 2 && 2 < 3) == true", "a == a", "a != b", "(a U b) != (b U a)",
	} {
		checkBody(t, withGoal("enum e = P: 0 Q: 1; verdict = "+fact+" : a otherwise : b", "verdict"), "a")
	}
}

func TestSections(t *testing.T) {
	const signals = "INPUTS { i; p; r; s; m; g; h }"
	const all = "INITIALLY { i } PRESET { p } REQUIRE { r } ASSERT { s } ASSUME { m } GUARANTEE { g; h }"
	for _, c := range []struct{ semantics, sections, want string }{
		{"Moore,Finite", all, "i -> p & (G r & m -> G s & (g & h))"},
		{"Finite, Strict, Mealy", all, "i -> p & (s W !r) & (G r & m -> g & h)"},
		{"Finite,Moore", "GUARANTEES { g } REQUIREMENTS { r } INVARIANTS { s } ASSUMPTIONS { m } GUARANTEE { h }", "G r & m -> G s & (g & h)"},
		{"Finite,Strict,Moore", "ASSERT { s }", "G s"},
		{"Finite,Moore", "ASSUME { m } GUARANTEE { }", "true"},
	} {
		checkBody(t, "INFO { SEMANTICS: "+c.semantics+" } MAIN { "+signals+c.sections+" }", c.want)
	}
}

func TestTypedBusesKeepToTheirValues(t *testing.T) {
	checkBody(t, finiteInfo+`GLOBAL { DEFINITIONS { enum some = P: 1* Q: 01; enum full = ON: 1 OFF: 0 } }
		MAIN { INPUTS { some i; full f } OUTPUTS { some o } }`,
		"G(i[0] | (!i[0] & i[1])) -> G(o[0] | (!o[0] & o[1]))")
}

func TestSignalsSpelledLikeOperators(t *testing.T) {
	checkBody(t, finiteInfo+"MAIN { INPUTS { G; H[2]; S; SUM[1] } GUARANTEE { G(G U H[1]); G !S && G G && SUM[0] } }",
		`G("G" U "H[1]") & (G !"S" & G "G" & SUM[0])`)
}

const arbiter = `INFO {
  TITLE:       "Scutellà's \"arbiter\""
  DESCRIPTION: "two
lines in C:\new"
  SEMANTICS:   Mealy
  TARGET:      Moore
  TAGS:        safety, "two words"
}
GLOBAL { PARAMETERS { n = 1; m = n + 1; } DEFINITIONS { k = 0 } }
MAIN {
  INPUTS { r[n]; unused }
  OUTPUTS { g[m]; }
  ASSERT { &&[0 <= i < n] (r[i] -> X g[i]); }
} // no newline follows`

func TestFile(t *testing.T) {
	formula, err := ltlfplus.Parse("A(G(r[0] -> X g[0]))")
	if err != nil {
		t.Fatal(err)
	}
	want := &tlsf.File{
		Title: `Scutellà's "arbiter"`, Description: "two\nlines in C:\\new", Tags: []string{"safety", "two words"},
		Spec: synth.Spec{Formula: formula, Inputs: []string{"r[0]", "unused"}, Outputs: []string{"g[0]", "g[1]"}, Timing: game.Mealy},
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + arbiter)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, text := range []string{arbiter, "\uFEFF" + arbiter, strings.ReplaceAll(arbiter, "\n", "\r\n"), string(wide)} {
		if diff := cmp.Diff(want, parse(t, text)); diff != "" {
			t.Errorf("%q: %s", text[:12], diff)
		}
	}
}

func TestTargetIsKeptApartFromTheTiming(t *testing.T) {
	for info, want := range map[string][2]game.Timing{
		"SEMANTICS: Mealy":               {game.Mealy, game.Mealy},
		"SEMANTICS: Moore":               {game.Moore, game.Moore},
		"TARGET: Moore SEMANTICS: Mealy": {game.Mealy, game.Moore},
		"SEMANTICS: Moore TARGET: Mealy": {game.Moore, game.Mealy},
	} {
		file := parse(t, "INFO { "+info+" } MAIN {}")
		if got := [2]game.Timing{file.Spec.Timing, file.Target}; got != want {
			t.Errorf("%s: got %v, want %v", info, got, want)
		}
	}
}

func TestParameters(t *testing.T) {
	file := parse(t, arbiter, tlsf.WithParameter("n", 7), tlsf.Option{}, tlsf.WithParameter("n", 2))
	if diff := cmp.Diff([]string{"g[0]", "g[1]", "g[2]"}, file.Spec.Outputs); diff != "" {
		t.Error(diff)
	}
	for _, name := range []string{"missing", "k", "r"} {
		_, err := tlsf.Parse(context.Background(), arbiter, tlsf.WithParameter(name, 1))
		if err == nil || !strings.Contains(err.Error(), `no parameter "`+name+`"`) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestResponseRules(t *testing.T) {
	file, err := tlsf.Parse(context.Background(), "INFO { SEMANTICS: Mealy } MAIN { INPUTS { r; g } ASSERT { g; r -> F g } }")
	if err != nil || file.Spec.Formula.String() != "A(G g) & LTL(G(r -> F g))" {
		t.Errorf("got %v, %v", file, err)
	}
}
