package contract_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// This file evaluates variables over their values, straight from the manual.

// A row has the values at one step of the signals i, p and o, and then of the variables u and v.
type row [5]int

const (
	columnI, columnP, columnO, firstVariable = 0, 1, 2, 3
	columnNames                              = "ipouv"
)

// A reading is an expression, and its value at a step of a trace. Truth is 0 or 1.
type reading struct {
	text string
	at   func(trace []row, step int) int
}

func (r reading) looksAhead() bool { return strings.Contains(r.text, "next") }

// A vocabulary says what a reading may use.
type vocabulary struct {
	ahead int  // how many columns may stand under next
	past  bool // prev and past operators
}

func column(c, shift int) reading {
	text := columnNames[c : c+1]
	if c == columnP {
		text = "(p + 0)"
	}
	text = fmt.Sprintf(map[int]string{-1: "prev(%s)", 0: "%s", 1: "next(%s)"}[shift], text)
	return reading{text, func(trace []row, step int) int {
		if step+shift < 0 {
			return 0 // the least value
		}
		return trace[step+shift][c]
	}}
}

func (v vocabulary) column(t *rapid.T) reading {
	c, shifts := rapid.IntRange(0, len(row{})-1).Draw(t, "column"), []int{0, 0}
	if c < v.ahead {
		shifts = append(shifts, 1)
	}
	if v.past {
		shifts = append(shifts, -1)
	}
	return column(c, rapid.SampledFrom(shifts).Draw(t, "shift"))
}

// test returns a condition that the ranges alone do not decide.
func (v vocabulary) test(t *rapid.T, depth int) reading {
	if v.past && depth > 0 && rapid.Bool().Draw(t, "temporal") {
		return drawPast(t, vocabulary{past: true}.test(t, depth-1), vocabulary{past: true}.test(t, 0))
	}
	a, n, equal := v.column(t), rapid.IntRange(0, 1).Draw(t, "n"), rapid.Bool().Draw(t, "equal")
	text := fmt.Sprintf("%s %s %d", a.text, map[bool]string{true: "=", false: "!="}[equal], n)
	return reading{text, func(trace []row, step int) int {
		return bit((a.at(trace, step) == n) == equal && (step > 0 || !strings.Contains(text, "prev")))
	}}
}

func drawPast(t *rapid.T, f, g reading) reading {
	// since looks for a step, so far back, at which the goal has a value, with the other true ever since.
	since := func(meanwhile, goal reading, value, from, to int) func([]row, int) int {
		return func(trace []row, step int) int {
			for back := 0; back <= min(to, step); back++ {
				if back >= from && goal.at(trace, step-back) == value {
					return 1
				}
				if meanwhile.at(trace, step-back) == 0 {
					break
				}
			}
			return 0
		}
	}
	always := reading{"true", func([]row, int) int { return 1 }}
	never := func(from, to int) func([]row, int) int {
		return func(trace []row, step int) int { return 1 - since(always, f, 0, from, to)(trace, step) }
	}
	const ever = 1000
	operators := []reading{
		{"O($f)", since(always, f, 1, 0, ever)}, {"H($f)", never(0, ever)},
		{"Y($f)", since(always, f, 1, 1, 1)}, {"WY($f)", never(1, 1)}, {"prev($f)", since(always, f, 1, 1, 1)},
		{"O[1:2]($f)", since(always, f, 1, 1, 2)}, {"H[1:9]($f)", never(1, 9)}, {"H[2:]($f)", never(2, ever)},
		{"(($g) S ($f))", since(g, f, 1, 0, ever)}, {"(($g) S[2:11] ($f))", since(g, f, 1, 2, 11)}, {"(($g) S[1:] ($f))", since(g, f, 1, 1, ever)},
		{"first", func(_ []row, step int) int { return bit(step == 0) }},
	}
	r := operators[rapid.IntRange(0, len(operators)-1).Draw(t, "operator")]
	return reading{strings.NewReplacer("$f", f.text, "$g", g.text).Replace(r.text), r.at}
}

func (v vocabulary) number(t *rapid.T, depth int) reading {
	if depth == 0 {
		return v.column(t)
	}
	a, b, c := v.number(t, depth-1), v.number(t, depth-1), v.test(t, 2)
	combined := func(format string, value func(a, b, c int) int) reading {
		return reading{strings.NewReplacer("$a", a.text, "$b", b.text, "$c", c.text).Replace(format), func(trace []row, step int) int {
			at := func(r reading, name string) int {
				if !strings.Contains(format, name) { // it may look further than the trace goes
					return 0
				}
				return r.at(trace, step)
			}
			return value(at(a, "$a"), at(b, "$b"), at(c, "$c"))
		}}
	}
	shapes := []reading{
		combined("(if $c then $a + 1 else 0)", func(a, _, c int) int { return c * (a + 1) }),
		combined("(if $c then $a else $b)", func(a, b, c int) int { return c*a + (1-c)*b }),
		combined("min($a + ($c), 2)", func(a, _, c int) int { return min(a+c, 2) }),
		combined("abs($a - $b)", func(a, b, _ int) int { return max(a-b, b-a) }),
		combined("($a - ($c))", func(a, _, c int) int { return a - c }),
	}
	return shapes[rapid.IntRange(0, len(shapes)-1).Draw(t, "shape")]
}

// A memory is a variable that has the values from 0 to top.
type memory struct {
	first, top int
	update     reading
}

// drawMemories declares u and v, in either order. Only v may read the next value of the other.
func drawMemories(t *rapid.T, past bool) (memories [2]memory, text string) {
	var lines []string
	for k := range memories {
		m := memory{top: rapid.IntRange(1, 2).Draw(t, "top")}
		m.first = rapid.IntRange(0, m.top).Draw(t, "first")
		m.update = vocabulary{firstVariable + k, past}.number(t, rapid.IntRange(0, 2).Draw(t, "depth"))
		update := m.update.text
		if rapid.Bool().Draw(t, "abbreviated") {
			lines, update = append(lines, fmt.Sprintf("define update%d = %s\n", k, update)), fmt.Sprint("update", k)
		}
		lines = append(lines, fmt.Sprintf("var %c: 0..%d = %d becomes %s\n", columnNames[firstVariable+k], m.top, m.first, update))
		memories[k] = m
	}
	return memories, strings.Join(rapid.Permutation(lines).Draw(t, "order"), "")
}

// remember fills in the variables of the last row, and returns the ranges that this step is seen to break.
func remember(memories [2]memory, trace []row) (broken []string) {
	step := len(trace) - 1
	for k, m := range memories {
		trace[step][firstVariable+k] = m.first
		if step > 0 {
			trace[step][firstVariable+k] = max(0, min(m.update.at(trace, step-1), m.top))
		}
	}
	for k, m := range memories {
		if known := step - bit(m.update.looksAhead()); known >= 0 {
			if n := m.update.at(trace, known); n < 0 || n > m.top {
				broken = append(broken, fmt.Sprintf("range of %c", columnNames[firstVariable+k]))
			}
		}
	}
	return broken
}

func sortedNames(rules []contract.Rule) (names []string) {
	for _, r := range rules {
		names = append(names, r.Name)
	}
	slices.Sort(names)
	return names
}

func TestVariablesFollowTheirUpdates(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		memories, text := drawMemories(t, true)
		// The signals w and x are told what u and v should be.
		c := parse(t, "input i: 0..2\ninput p\noutput o: 0..1\noutput w, x: 0..2\nguarantee told: G(u = w & v = x)\n"+text)
		m, err := c.FiniteMonitor(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		w, trace := m.Start(), []row(nil)
		for range 14 {
			n := rapid.IntRange(0, 11).Draw(t, "signals")
			trace = append(trace, row{n % 3, n / 3 % 2, n / 6})
			want := remember(memories, trace)
			if _, err := w.StepValues(trace[len(trace)-1][:]); err != nil || !slices.Equal(sortedNames(w.Broken()), want) {
				t.Fatalf("%v\non %v it breaks %v and not %v: %v", c, trace, sortedNames(w.Broken()), want, err)
			}
		}
	})
}

// A duty has the rules of one player: one that is safety, and a goal to reach again and again.
type duty struct{ premise, conclusion, goal reading }

func drawDuty(t *rapid.T, keyword string) (d duty, text string) {
	d = duty{vocabulary{}.test(t, 0), vocabulary{ahead: len(row{})}.test(t, 0), vocabulary{}.test(t, 0)}
	free := reading{"true", func([]row, int) int { return 1 }}
	if rapid.Bool().Draw(t, "no safety") {
		d.conclusion = free
	}
	if rapid.Bool().Draw(t, "no goal") {
		d.goal = free
	}
	return d, fmt.Sprintf("%s G(%s -> %s)\n%[1]s G F %[4]s\n", keyword, d.premise.text, d.conclusion.text, d.goal.text)
}

func (d duty) isBrokenAtTheEndOf(trace []row) bool {
	step := len(trace) - 1 - bit(d.conclusion.looksAhead())
	return step >= 0 && d.premise.at(trace, step) == 1 && d.conclusion.at(trace, step) == 0
}

// A board is a game whose positions are rows.
type board struct {
	memories          [2]memory
	assumed, promised duty
	moore             bool
}

// forces reports whether the controller can make the step after the trace end in set, or be the environment's fault.
func (b board) forces(trace []row, set map[row]bool) bool {
	good := func(inputs, output int) bool {
		longer := append(slices.Clip(trace), row{columnI: inputs / 2, columnP: inputs % 2, columnO: output})
		inRange := remember(b.memories, longer) == nil
		return b.assumed.isBrokenAtTheEndOf(longer) || inRange && !b.promised.isBrokenAtTheEndOf(longer) && set[longer[len(trace)]]
	}
	forAllInputs := func(holds func(int) bool) bool {
		return !slices.ContainsFunc([]int{0, 1, 2, 3, 4, 5}, func(inputs int) bool { return !holds(inputs) })
	}
	if b.moore {
		return forAllInputs(func(in int) bool { return good(in, 0) }) || forAllInputs(func(in int) bool { return good(in, 1) })
	}
	return forAllInputs(func(in int) bool { return good(in, 0) || good(in, 1) })
}

func (b board) fixpoint(start bool, member func(set map[row]bool) func(r row) bool) map[row]bool {
	set := map[row]bool{}
	for n := range 3 * 2 * 2 * 3 * 3 {
		if r := (row{n % 3, n / 3 % 2, n / 6 % 2, n / 12 % 3, n / 36}); r[firstVariable] <= b.memories[0].top && r[firstVariable+1] <= b.memories[1].top {
			set[r] = start
		}
	}
	for {
		next, isMember := map[row]bool{}, member(set)
		for r := range set {
			next[r] = isMember(r)
		}
		if maps.Equal(next, set) {
			return set
		}
		set = next
	}
}

func (b board) isWon() bool {
	return b.forces(nil, b.fixpoint(true, func(z map[row]bool) func(row) bool {
		y := b.fixpoint(false, func(y map[row]bool) func(row) bool {
			x := b.fixpoint(true, func(x map[row]bool) func(row) bool {
				return func(r row) bool {
					at := []row{r}
					return b.promised.goal.at(at, 0) == 1 && b.forces(at, z) || b.forces(at, y) || b.assumed.goal.at(at, 0) == 0 && b.forces(at, x)
				}
			})
			return func(r row) bool { return x[r] }
		})
		return func(r row) bool { return y[r] }
	}))
}

func TestContractsWithVariablesAgreeWithAnExplicitSolver(t *testing.T) {
	verdicts, timingMatters := map[bool]int{}, 0
	arbitrary.Check(t, 120, func(t *rapid.T) {
		memories, variables := drawMemories(t, false)
		assumed, assumptions := drawDuty(t, "assume")
		promised, guarantees := drawDuty(t, "guarantee")
		won := map[string]bool{}
		for _, timing := range []string{"mealy", "moore"} {
			want := board{memories, assumed, promised, timing == "moore"}.isWon()
			c := parse(t, "input i: 0..2\ninput p\noutput o: 0..1\ntiming "+timing+"\n"+variables+assumptions+guarantees)
			controller, err := c.Synthesize(context.Background())
			if realizable(t, c) != want || (err == nil) != want || !want && !errors.Is(err, contract.ErrUnrealizable) {
				t.Fatalf("%v\nshould be realizable: %v; got %v", c, want, err)
			}
			if want {
				if err := synth.Verify(context.Background(), c.Spec(), controller.Wires()); err != nil {
					t.Fatalf("%v\n%v", c, err)
				}
				checkVariablesOfARun(t, controller, memories)
			}
			won[timing] = want
			verdicts[want]++
		}
		timingMatters += bit(won["mealy"] != won["moore"])
	})
	if verdicts[true] < 40 || verdicts[false] < 40 || timingMatters == 0 {
		t.Errorf("the verdicts are lopsided: %v, and the timing matters for %d", verdicts, timingMatters)
	}
}

func checkVariablesOfARun(t *rapid.T, controller *contract.Controller, memories [2]memory) {
	run, trace := controller.Start(), []row(nil)
	for step := range 8 {
		n := rapid.IntRange(0, 5).Draw(t, "inputs")
		outputs, _ := run.Step(contract.Values{"i": n / 2, "p": n % 2}) // an assumption may break
		trace = append(trace, row{n / 2, n % 2, outputs["o"]})
		remember(memories, trace)
		want := contract.Values{"u": trace[step][firstVariable], "v": trace[step][firstVariable+1]}
		if len(outputs) != 1 || !maps.Equal(run.Variables(), want) {
			t.Fatalf("%v\non %v it has %v and %v", controller.Contract(), trace, outputs, run.Variables())
		}
	}
}

func TestAWideVariableCostsNoMoreThanAnOutput(t *testing.T) {
	for _, c := range []struct{ update, rest string }{
		{"if take then level else v", "input take\noutput alarm\nguarantee G(alarm -> level > v)\nguarantee G(level > v + 100 -> alarm | X level <= v | take)"},
		{"v + level / 16 - drain", "output drain: 0..8191\nguarantee G(next(drain) <= drain + 4000)\nguarantee G F v < 5000"},
		{"max(level - 5, 0)", "output rose\nguarantee G(rose -> level > v)\nguarantee G(level > v + 9 -> rose | X rose)"},
		{"level", "output rose\nguarantee G(rose -> level > v)\nguarantee G(level > v + 9 -> rose | X rose)"},
	} {
		work := func(declaration string) int64 {
			text := "input level: 0..65535\n" + fmt.Sprintf(declaration, c.update) + "\n" + c.rest
			result, err := synth.Synthesize(context.Background(), parse(t, text).Spec(), synth.WithoutStrategy())
			if err != nil || !result.Realizable {
				t.Fatalf("%s\ngot %+v, %v", text, result, err)
			}
			return result.Stats.Work
		}
		variable, output := work("var v: 0..65535 = 0 becomes %s"), work("output v: 0..65535\nguarantee v = 0 & G(next(v) = %s)")
		if variable > 2*output {
			t.Errorf("%s: the work is %d, and for an output %d", c.update, variable, output)
		}
	}
}
