package contract_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth/contract"
	"pgregory.net/rapid"
)

func ExampleBuilder() {
	var b contract.Builder
	call := contract.Inputs(&b, "call", 2, contract.Boolean())
	floor := contract.Output(&b, "floor", contract.Range(0, 1))
	door := contract.Output(&b, "door", contract.OneOf("closed", "open"))

	stays := contract.Equal(contract.Next(floor), floor)
	b.Guarantee("sealed", contract.Always(door.Is("open").Implies(stays)))
	for i := range call.Len() {
		served := contract.All(contract.Equal(floor, contract.Number(i)), door.Is("open"))
		b.Guarantee(fmt.Sprint("serves", i), contract.Always(call.At(i).Implies(contract.Eventually(served))))
	}
	c, err := b.Contract(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(c)
	// Output:
	// input call[2]
	// output floor: 0..1
	// output door: {closed, open}
	// guarantee sealed: G(door = open -> next(floor) = floor)
	// guarantee serves0: G(call[0] -> F(floor = 0 & door = open))
	// guarantee serves1: G(call[1] -> F(floor = 1 & door = open))
}

func ExampleVariable() {
	var b contract.Builder
	heat := contract.Input(&b, "heat", contract.Range(0, 2))
	fan := contract.Output(&b, "fan", contract.Boolean())
	overrun := contract.Table(&b, "overrun", []int{0, 5, 20})

	// The steps for which the fan must still run.
	due := contract.Variable(&b, "due", contract.Range(0, 20), contract.Number(0))
	contract.Becomes(&b, due, overrun.Select(heat).Max(due.Minus(contract.Number(1))))

	b.Interlock("cools", contract.Always(due.In(1, 20).Implies(fan)))
	c, err := b.Contract(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(c)

	controller, err := c.Synthesize(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	run := controller.Start()
	for _, heat := range []int{1, 0, 0} {
		outputs, err := run.Step(contract.Values{"heat": heat})
		fmt.Println(outputs, run.Variables(), err)
	}
	// Output:
	// input heat: 0..2
	// output fan
	// const overrun = [0, 5, 20]
	// var due: 0..20 = 0 becomes max(overrun[heat], due - 1)
	// interlock cools: G(due in 1..20 -> fan)
	// map[fan:0] map[due:0] <nil>
	// map[fan:1] map[due:5] <nil>
	// map[fan:1] map[due:4] <nil>
}

func TestHandlesKeepTheirGrouping(t *testing.T) {
	var b contract.Builder
	p, q := contract.Input(&b, "p", contract.Boolean()), contract.Input(&b, "F", contract.Boolean())
	x, v := contract.Output(&b, "x", contract.Range(-1, 1)), contract.Outputs(&b, "v", 3, contract.Range(0, 4))
	one := contract.Number(1)
	for _, rule := range []contract.Bool{
		x.Minus(x.Minus(contract.Number(-1))).Times(x.Plus(one)).Div(2).Mod(3).AtMost(v.Select(x.Plus(one))),
		contract.Equal(contract.Not(p), contract.Eventually(q)),
		contract.Count(contract.Not(p), contract.Any(p, q), x.Less(contract.Prev(x))).Less(v.At(0)),
		p.Implies(q).Implies(contract.All(p, q).Until(p.Unless(q))),
		contract.Within(1, 2, contract.Throughout(0, 1, p.Since(contract.Once(contract.All(contract.Any()))))),
	} {
		b.Guarantee("", rule)
	}
	built, err := b.Contract(context.Background())
	want := parse(t, `input p, F
		output x: -1..1, v[3]: 0..4
		guarantee (x - (x - -1)) * (x + 1) / 2 % 3 <= v[x + 1]
		guarantee (!p) = (F F)
		guarantee 0 + (!p) + (p | F) + (x < prev(x)) < v[0]
		guarantee (p -> F) -> (p & F) U (p W F)
		guarantee F[1:2] G[0:1](p S O false)`)
	if err != nil || !built.Spec().Formula.Equal(want.Spec().Formula) {
		t.Errorf("got %v%v", built, err)
	}
}

func TestBuilderMistakesAreErrors(t *testing.T) {
	for want, build := range map[string]func(*contract.Builder){
		"is no name":     func(b *contract.Builder) { contract.Input(b, "a\nassume false", contract.Boolean()) },
		"no name: a":     func(b *contract.Builder) { contract.Input(b, "a", contract.OneOf("x, y")) },
		"an expression":  func(b *contract.Builder) { b.Assume("r", contract.Always(contract.Bool{})) },
		`"x | 1" is no`:  func(b *contract.Builder) { b.Assume("r", contract.Input(b, "a", contract.OneOf("x")).Is("x | 1")) },
		"the index is 2": func(b *contract.Builder) { b.Prefer("", contract.Inputs(b, "a", 2, contract.Boolean()).At(2)) },
		`"b" is no value`: func(b *contract.Builder) {
			contract.Input(b, "b", contract.OneOf("x"))
			b.Assume("r", contract.Input(b, "a", contract.OneOf("x")).Is("b"))
		},
		`did you mean "open"?`: func(b *contract.Builder) { b.Assume("r", contract.Input(b, "a", contract.OneOf("open")).Is("opne")) },
		`"y" is no value`:      func(b *contract.Builder) { b.Assume("r", contract.Literal("y").Is("y")) },
		"do not make a table":  func(b *contract.Builder) { contract.Table(b, "t", []int{1, 2, 3}, 2, 2) },
		"not said what v[1] becomes": func(b *contract.Builder) {
			contract.Becomes(b, contract.VariableGrid(b, "v", contract.Boolean(), contract.All(), 2).At(0), contract.Any())
		},
		"said twice what v becomes": func(b *contract.Builder) {
			v := contract.Variable(b, "v", contract.Boolean(), contract.All())
			contract.Becomes(b, v, v)
			contract.Becomes(b, v, v)
		},
		"and a is none": func(b *contract.Builder) {
			contract.Becomes(b, contract.Input(b, "a", contract.Boolean()), contract.Any())
		},
	} {
		var b contract.Builder
		build(&b)
		if _, err := b.Contract(context.Background()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func built(t rapid.TB, b *contract.Builder) *contract.Contract {
	t.Helper()
	c, err := b.Contract(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAReusedExpressionIsNotCopied(t *testing.T) {
	for _, wanted := range []bool{true, false} {
		var b contract.Builder
		p, q := contract.Input(&b, "p", contract.Boolean()), contract.Input(&b, "shared1", contract.Boolean())
		same := p
		for range 60 {
			same = contract.Any(contract.All(same, q), contract.All(same, contract.Not(q)))
		}
		other := p
		if !wanted {
			other = q
		}
		b.Guarantee("", contract.Always(contract.Equal(same, other)))
		c := built(t, &b)
		if len(c.String()) > 10_000 || realizable(t, c) != wanted || realizable(t, parse(t, c.String())) != wanted {
			t.Errorf("%.10000v should be realizable: %v", c, wanted)
		}
	}
}

func TestAnArrayMayBeNamedAsAnOperator(t *testing.T) {
	var b contract.Builder
	f := contract.Outputs(&b, "F", 3, contract.Boolean())
	b.Guarantee("", contract.Within(2, 2, f.At(2)))
	got, want := built(t, &b), parse(t, "output F[3]\nguarantee ◇[2:2] F[2]").Spec().Formula
	if !got.Spec().Formula.Equal(want) || !parse(t, got.String()).Spec().Formula.Equal(want) {
		t.Errorf("got %v", got)
	}
}

func TestTheBuilderSpeaksTheWholeLanguage(t *testing.T) {
	var b contract.Builder
	cell := contract.InputGrid(&b, "cell", contract.Boolean(), 2, 2)
	x := contract.OutputGrid(&b, "x", contract.Range(0, 1), 1, 2)
	cost := contract.Table(&b, "cost", []int{1, -2, 3, 4}, 2, 2)
	mode := contract.VariableGrid(&b, "mode", contract.OneOf("off", "low", "high"), contract.Literal("off"), 2)
	contract.Becomes(&b, mode.At(0), contract.If(cell.At(0, 1), contract.Literal("high"), mode.At(1)))
	contract.Becomes(&b, mode.At(1), contract.Literal("low"))
	p, q := cell.Select(x.At(0, 0), x.At(0, 1)), mode.At(0).In("off", "high")
	b.Interlock("a", contract.Always(cost.Select(x.At(0, 1), contract.Number(1)).Abs().Min(contract.Number(3)).In(1, 2)))
	b.Assume("b", contract.Always(contract.HistoricallyWithin(1, 20, p).Implies(contract.OnceWithin(2, contract.Forever, q))))
	b.Guarantee("c", p.SinceWithin(0, 3, q).UntilWithin(1, contract.Forever, q))
	want := parse(t, `input cell[2][2]
		output x[1][2]: 0..1
		const cost = [[1, -2], [3, 4]]
		var mode[i in 0..1]: {off, low, high} = off becomes if i = 1 then low else if cell[0][1] then high else mode[1]
		define p = cell[x[0][0]][x[0][1]]
		define q = mode[0] in {off, high}
		interlock a: G min(abs(cost[x[0][1]][1]), 3) in 1..2
		assume b: G(H[1:20] p -> O[2:] q)
		guarantee c: (p S[0:3] q) U[1:] q`)
	if got := built(t, &b); !got.Spec().Formula.Equal(want.Spec().Formula) {
		t.Errorf("got %v", got)
	}
}

// awkwardNames are all the words that mean something to the parser.
var awkwardNames = strings.Fields(`if then else in becomes var type interlock min max abs all any sum next prev const input guarantee
	F G X U S W O H Y A E GF Fx x xor true false first last i0 shared1`)

// A workshop draws expressions from handles.
type workshop struct {
	t      *rapid.T
	truths []contract.Bool
	counts []contract.Int
	colour contract.Enum
	values []string
	grid   contract.Grid[contract.Bool]
}

func (w workshop) choose(n int) int { return rapid.IntRange(0, n-1).Draw(w.t, "choice") }

func (w workshop) number(depth int) contract.Int {
	if depth == 0 {
		return w.counts[w.choose(len(w.counts))]
	}
	a, b, f := w.number(depth-1), w.number(0), w.condition(depth-1)
	options := []contract.Int{a, a.Plus(b), b.Minus(a), a.Times(b), a.Mod(3), a.Min(b), b.Max(a), a.Abs(), contract.If(f, a, b), contract.Count(f), contract.Prev(a)}
	return options[w.choose(len(options))]
}

// condition returns a formula about the present and the past.
func (w workshop) condition(depth int) contract.Bool {
	if depth == 0 {
		return w.truths[w.choose(len(w.truths))]
	}
	f, g, a, b := w.condition(depth-1), w.condition(0), w.number(depth-1), w.number(0)
	options := []contract.Bool{
		f, contract.Not(f), contract.All(f, g), g.Implies(f), f.Implies(g), f.Since(g), g.SinceWithin(1, 2, f), contract.HistoricallyWithin(1, contract.Forever, f),
		contract.Once(f), contract.Equal(f, g), contract.Equal(g, f), a.Less(b), b.AtMost(a), a.In(-1, 2), contract.If(g, f, g), contract.If(f, g, f),
		w.colour.In(w.values...), contract.If(f, contract.Literal(w.values[0]), w.colour).Is(w.values[1]), w.grid.Select(a.Mod(2), b.Mod(2)),
	}
	return options[w.choose(len(options))]
}

func (w workshop) rule() contract.Bool {
	f, g := w.condition(w.choose(4)), w.condition(w.choose(2))
	options := []contract.Bool{f, contract.Always(f), contract.Within(1, 2, f), f.Unless(g), f.UntilWithin(0, 2, g), contract.Next(f), contract.Throughout(1, contract.Forever, f)}
	return options[w.choose(len(options))]
}

func TestWhatIsBuiltParsesBack(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		names := rapid.Permutation(awkwardNames).Draw(t, "names")
		var b contract.Builder
		w := workshop{t: t, values: names[:2], grid: contract.InputGrid(&b, names[2], contract.Boolean(), 2, 2)}
		w.colour = contract.Output(&b, names[3], contract.OneOf(w.values...))
		flag := contract.Variable(&b, names[4], contract.Boolean(), contract.All())
		w.truths = []contract.Bool{contract.Input(&b, names[5], contract.Boolean()), flag, w.grid.At(0, 1), w.colour.Is(w.values[0]), contract.Any()}
		w.counts = []contract.Int{contract.Output(&b, names[6], contract.Range(-1, 2)), contract.Number(-2), contract.Table(&b, names[7], []int{4, 5}).At(1)}
		for i := range 3 {
			add := []func(string, contract.Bool){b.Assume, b.Interlock, b.Guarantee}[w.choose(3)]
			add([]string{"", names[i+6]}[w.choose(2)], w.rule())
		}
		counters := contract.VariableGrid(&b, names[8], contract.Range(0, 5), w.counts[2], 2)
		contract.Becomes(&b, flag, w.condition(2))
		contract.Becomes(&b, counters.At(0), w.number(2))
		contract.Becomes(&b, counters.At(1), contract.Next(counters.At(0)))
		c := built(t, &b)
		if again := parse(t, c.String()); !again.Spec().Formula.Equal(c.Spec().Formula) {
			t.Fatalf("%v is read as another contract", c)
		}
	})
}
