package tlsf_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

func checkRefusal(t testing.TB, text, want string) {
	t.Helper()
	file, err := tlsf.Parse(context.Background(), text)
	var fault *ltlf.SyntaxError
	if file != nil || !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q from\n%.300s", err, want, text)
	}
}

var faults = []struct{ text, want string }{
	{"", `1:1: expected "INFO"`},
	{"INFO { TITLE: \"t\" } MAIN {}", "1:1: the INFO section has no SEMANTICS"},
	{"INFO { SEMANTICS: Mealy,Moore }", "1:19: SEMANTICS must name exactly one"},
	{"INFO { SEMANTICS: mealy }", "1:19: expected Mealy, Moore, Strict or Finite"},
	{"INFO { TARGET: Finite }", "1:16: expected Mealy or Moore"},
	{"INFO { TAGS: TAGS: }", "1:14: TAGS is given twice"},
	{"INFO { TITLE: t }", "1:15: expected a text"},
	{"INFO { AUTHOR: t }", "1:8: expected TITLE"},
	{finiteInfo + "MAIN { INPUTS { a; }", "2:6: the brace is never closed"},
	{finiteInfo + "MAIN {} MAIN", "2:9: expected the end"},
	{finiteInfo + "MAIN { GOALS {} }", "2:8: expected INPUTS"},
	{finiteInfo + "GLOBAL { INPUTS {} }", "2:10: expected PARAMETERS"},
	{finiteInfo + "MAIN { INPUTS { a b } }", `2:19: expected ";" before "b"`},
	{finiteInfo + "MAIN { INPUTS { a } OUTPUTS { a } }", `2:31: "a" is already declared at 2:17`},
	{finiteInfo + "MAIN { INPUTS { a[0-1] } }", "2:17: the width -1"},
	{finiteInfo + "MAIN { INPUTS { a[SIZEOF a] } }", `2:26: the width of a bus depends on "a"`},
	{withGoal("", "a && é"), `4:6: "é" is not declared`},
	{withGoal("", "a ^ b"), `4:3: unexpected character '^'`},
	{withGoal("", "a || otherwise"), "4:6: otherwise may stand only in a guard"},
	{withGoal("", "&&[p IN {a, b}, q IN {a, b}] (p != q -> !(p && q))"), `4:33: "!=" meets the same signal on both sides`},
	{withGoal("f(x) = x > 0 : a  b  x < 0 : c", "a"), `expected ";" before "b"`},
	{withGoal("f(x) = x == s : a", "f(r)"), "a guard must be true or false"},
	{withGoal("", "a b"), `4:3: expected ";"`},
	{withGoal("", "(a U"), `5:1: expected an expression`},
	{withGoal("", "r[3]"), `4:1: the bus "r" has 3 wires and none with the index 3`},
	{withGoal("", "G r"), "4:3: expected a formula, found a bus"},
	{withGoal("", "a[0]"), "4:1: expected a bus, found a formula"},
	{withGoal("", "r == two"), "have 3 and 2 bits"},
	{withGoal("", "a == 1"), "4:3: expected a formula, found a number"},
	{withGoal("", "1 IN {1, a}"), "4:6: expected a"},
	{withGoal("", "r[1 / 0]"), "4:5: division by zero"},
	{withGoal("", "r[99999999999999999999]"), "4:3: the number"},
	{withGoal(fmt.Sprint("m = ", math.MaxInt), "r[m + 1]"), `4:5: the result of "+" is too large`},
	{withGoal(fmt.Sprint("m = ", math.MaxInt), "r[m * 2]"), `4:5: the result of "*" is too large`},
	{withGoal(fmt.Sprint("m = ", math.MaxInt), "r[0 - m - 2]"), `4:9: the result of "-" is too large`},
	{withGoal("", "r[MIN {}]"), "4:3: the empty set has no MIN"},
	{withGoal("", "1 IN {1, 1 .. 2}"), "must differ"},
	{withGoal("", "1 IN {1 .. 2}"), "4:9: a range starts with two"},
	{withGoal("", "1 IN CAP[i IN {}] {1}"), "at least one set"},
	{withGoal("", "&&[i] a"), "4:4: expected a range"},
	{withGoal("", "X[0-1] a"), "is negative"},
	{withGoal("", "F[2] a"), `4:4: expected ":"`},
	{withGoal("", "G Y X a"), "4:3: a future operator may not stand under"},
	{withGoal("", "a ~ b"), "4:3: a pattern may stand only in a guard"},
	{withGoal("f(p) = p ~ 1 : a", "f(a)"), "a pattern consists of"},
	{withGoal("f(x) = x", "f(a, b)"), `4:1: "f" takes 1 arguments, not 2`},
	{withGoal("f(x, x) = x", "a"), "two arguments"},
	{withGoal("f(x) = x > 0 : a", "f(0)"), `4:1: no guard of "f" holds`},
	{withGoal("f(x) = x : a", "f(b)"), "must be true or false, but this one is b"},
	{withGoal("f(x) = x : a g = 1", "a"), `expected ";" before "g"`},
	{withGoal("m = n; n = m", "r[m]"), `"m" is defined by itself`},
	{withGoal("enum e = P: 0 Q: 10", "a"), "has 2 bits, but the first has 1"},
	{withGoal("enum e = P: 02", "a"), "expected a pattern"},
	{withGoal("enum e = P: 0", "a == e"), "is an enumeration"},
}

func TestFaults(t *testing.T) {
	for _, c := range faults {
		checkRefusal(t, c.text, c.want)
	}
}

func excesses() []struct{ name, text, want string } {
	const steps, depth, nesting = "limit of 5000000 steps", "deeper than the limit of 50000", "deeper than the limit of 10000"
	return []struct{ name, text, want string }{
		{"parentheses", withGoal("", strings.Repeat("(", 1e6)), nesting},
		{"negations", withGoal("", strings.Repeat("!", 1e6)), nesting},
		{"bound", withGoal("", "X[1000000000] a"), nesting},
		{"bounds", withGoal("", "X[9000] X[9000] a"), nesting},
		{"bus", finiteInfo + "MAIN { INPUTS { a[1000000000] } }", "limit of 131072"},
		{"buses", finiteInfo + "MAIN { INPUTS { a[131072]; b } }", "limit of 131072"},
		{"recursion", withGoal("f(n) = f(n + 1)", "f(0)"), depth},
		{"guards", withGoal("f(n) = &&[i IN {n}] f(i) : true", "f(0)"), depth},
		{"sum", withGoal("", "r[0"+strings.Repeat("+0", 1e5)+"]"), depth},
		{"doubling", withGoal("f(n) = n == 0 : a otherwise : f(n - 1) && f(n - 1)", "f(60)"), steps},
		{"range", withGoal("", "&&[0 <= i < 1000000000] a"), steps},
		{"ranges", withGoal("", "&&[0 <= i < 1000, 0 <= j < 1000000] a"), steps},
		{"set", withGoal("", "0 IN {0, 1 .. 1000000000}"), steps},
		{"operators", withGoal("", "&&[0 <= i < 100000] X[9000] a"), steps},
	}
}

func TestLimits(t *testing.T) {
	for _, c := range excesses() {
		t.Run(c.name, func(t *testing.T) { checkRefusal(t, c.text, c.want) })
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range excesses() {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for range b.N {
				checkRefusal(b, c.text, c.want)
			}
		})
	}
}

func TestLargeButOrdinary(t *testing.T) {
	for _, goal := range []string{"a" + strings.Repeat(" && a", 99_999), strings.Repeat("a;", 100_000), "&&[0 <= i < 100000] a"} {
		if got := len(parse(t, withGoal("", goal)).Spec.Formula.Body().Operands()); got != 100_000 {
			t.Errorf("%.20s: got %d operands", goal, got)
		}
	}
	shared := withGoal("f(p, n) = n == 0 : p otherwise : f(p && X p, n - 1)", "f(a, 100)")
	if got := parse(t, strings.Replace(shared, "Finite,", "", 1)).Spec.Formula.Op(); got != ltlfplus.OpA {
		t.Errorf("a formula that shares 2^100 leaves became %v", got)
	}
}

// A fuse is a context that is cancelled once it has been asked a number of times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestBudgets(t *testing.T) {
	for phase, goal := range map[string]string{
		"parsing":   strings.Repeat("a && ", 100_000) + "?",
		"expansion": "&&[0 <= i < 500000] !a",
	} {
		text := withGoal("", goal)
		if _, err := tlsf.Parse(&fuse{context.Background(), 5}, text); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled during %s: got %v", phase, err)
		}
		if _, err := tlsf.Parse(budget.WithLimit(context.Background(), 1<<20), text); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("out of memory during %s: got %v", phase, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(arbiter)
	for _, c := range expansions {
		f.Add(withGoal(c.definitions, c.goal))
	}
	for _, c := range faults {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := tlsf.Parse(&fuse{context.Background(), 20}, text)
		var fault *ltlf.SyntaxError
		var outside *ltlfplus.FragmentError
		if errors.As(err, &fault) || errors.As(err, &outside) || errors.Is(err, context.Canceled) {
			return
		}
		if err != nil {
			t.Fatalf("an error of type %T: %v", err, err)
		}
		declared := map[string]bool{}
		for _, name := range append(file.Spec.Inputs, file.Spec.Outputs...) {
			if declared[name] {
				t.Errorf("%s is declared twice", name)
			}
			declared[name] = true
		}
		for _, name := range file.Spec.Formula.Props() {
			if !declared[name] {
				t.Errorf("%s is not declared", name)
			}
		}
	})
}
