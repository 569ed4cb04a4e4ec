package tree_test

import (
	"context"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

func parse(t *testing.T, text string) *tree.File {
	t.Helper()
	f, err := budget.Run(context.Background(), func(meter *budget.Meter) *tree.File {
		f := tree.Parse(meter, "", text)
		f.StopIfFaulty()
		return f
	})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return f
}

// shape writes e with each operator in front of its operands.
func shape(e *tree.Expr) string {
	head := map[tree.Kind]string{tree.Index: "at", tree.Interval: "range", tree.Set: "set", tree.List: "list"}[e.Kind]
	switch {
	case e.Kind == tree.Logical && e.From != nil && e.To == nil:
		head = e.Text + ":" + shape(e.From) + ":"
	case e.Kind == tree.Logical && e.From != nil:
		head = e.Text + ":" + shape(e.From) + ":" + shape(e.To)
	case e.Kind == tree.Logical:
		head = e.Op.String()
	case e.Kind == tree.Binder:
		head = e.Text + ":" + e.Variable
	case head == "":
		head = e.Text
	}
	if len(e.Args) == 0 {
		return head
	}
	for _, arg := range e.Args {
		head += " " + shape(arg)
	}
	return "(" + head + ")"
}

// shapes returns the keyword and the body of each statement that has one.
func shapes(f *tree.File) string {
	var all []string
	for _, st := range f.Statements {
		if st.Body != nil {
			all = append(all, string(st.Keyword)+" "+shape(st.Body))
		}
	}
	return strings.Join(all, "; ")
}

func TestExpressionsGroupAsTheManualSays(t *testing.T) {
	for text, want := range map[string]string{
		"G x + 1 * y < 3 & a":            "(& (G (< (+ x (* 1 y)) 3)) a)",
		"0 <= x < y <= 9 | a":            "(| (& (<= 0 x) (< x y) (<= y 9)) a)",
		"(x < y) < a":                    "(< (< x y) a)",
		"!x - 1 in 2..y + 1 & a":         "(& (! (in (- x 1) (range 2 (+ y 1)))) a)",
		"x in {1, y} -> a":               "(-> (in x (set 1 y)) a)",
		"x = if a then 1 else y + 1":     "(= x (if a 1 (+ y 1)))",
		"if a then a else a & a":         "(if a a (& a a))",
		"a U[1:x] a S[2:] a & a":         "(& (U:1:x a (S:2: a a)) a)",
		"all i in 0..1: v[i][x] | a":     "(all:i (range 0 1) (| (at (at v i) x) a))",
		"-min(x, y) * abs(next(x)) >= 0": "(>= (* (- (min x y)) (abs (next x))) 0)",
	} {
		if got := shapes(parse(t, "input a, v[2][2], x, y\nassume "+text)); got != "assume "+want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

func TestDeclaredNamesWinOverNewKeywords(t *testing.T) {
	for text, want := range map[string]string{
		"input if, then, var\nassume G(if & then ->\nvar)":                 "assume (G (-> (& if then) var))",
		"input type, interlock\nassume !\ntype &\ninterlock":               "assume (& (! type) interlock)",
		"input var, x\nassume\nvar U[1:2] x":                               "assume (U:1:2 var x)",
		"input in, becomes, else\nassume G in U F becomes | else":          "assume (| (U (G in) (F becomes)) else)",
		"input if\nassume if - 1 = 0":                                      "assume (= (- if 1) 0)",
		"input if[2]\nassume if[0]":                                        "assume (at if 0)",
		"define min(a) = a\nassume min(1)":                                 "define a; assume (min 1)",
		"input all\nassume all\nvar in 0..1: var = 0":                      "assume (all:var (range 0 1) (= var 0))",
		"input any\nassume any\ninterlock in 0..1: any":                    "assume (any:interlock (range 0 1) any)",
		"input min, if\nassume if if then min(min, 1) = 0 else if":         "assume (if if (= (min min 1) 0) if)",
		"input var, interlock\nvar v = 0 becomes var\ninterlock interlock": "var var; interlock interlock",
	} {
		if got := shapes(parse(t, text)); got != want {
			t.Errorf("%s\nis %s", text, got)
		}
	}
}

func TestARewrittenFileKeepsItsLines(t *testing.T) {
	f := parse(t, "const n = 1 +\n 2 # three\nconst t = [n, 2]\n")
	if got, want := f.Rewritten(map[string]int{"n": -4}, "moore"), "const n = -4\n # three\nconst t = [n, 2]\n\ntiming moore\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyNearWordsAreSuggested(t *testing.T) {
	for word, want := range map[string]string{"flor": "floor", "DOOR": "door", "dorr": "door", "odor": "door", "x": "", "ceiling": ""} {
		got := tree.Suggestion(word, []string{"floor", "door", "y"})
		if want == "" && got != "" || want != "" && !strings.Contains(got, `"`+want+`"`) {
			t.Errorf("%s: got %q", word, got)
		}
	}
}
