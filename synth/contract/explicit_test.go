package contract_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// This file solves small contracts over their values, straight from the manual.

// A valuation has the values of the input i, the Boolean input p, and the output o.
type valuation struct {
	i, p, o int
	exists  bool
}

// A window is the previous, the present and the next step.
type window [3]valuation

// A condition says whether it can still be true, and still be false. Both are
// possible for an atom that waits for the next step.
type condition struct {
	text string
	eval func(window) (canHold, canFail bool)
}

func drawAtom(t *rapid.T, shifts []int) condition {
	var used []int
	operand := func() (string, func(window) int) {
		name, shift := rapid.SampledFrom([]string{"o", "i", "o", "(p + 0)"}).Draw(t, "signal"), rapid.SampledFrom(shifts).Draw(t, "shift")
		used = append(used, shift)
		return fmt.Sprintf([]string{"prev(%s)", "%s", "next(%s)"}[shift], name), func(w window) int {
			return map[string]int{"i": w[shift].i, "o": w[shift].o, "(p + 0)": w[shift].p}[name]
		}
	}
	leftText, left := operand()
	rightText, right := "0", func(window) int { return 0 }
	if rapid.Bool().Draw(t, "two signals") {
		rightText, right = operand()
	}
	offset, operator := rapid.IntRange(-1, 2).Draw(t, "offset"), rapid.SampledFrom([]string{"!=", "<=", "=", ">"}).Draw(t, "operator")
	return condition{fmt.Sprintf("%s %s %s + %d", leftText, operator, rightText, offset), func(w window) (bool, bool) {
		if slices.Contains(used, 2) && !w[2].exists {
			return true, true
		}
		a, b := left(w), right(w)+offset
		holds := map[string]bool{"!=": a != b, "<=": a <= b, "=": a == b, ">": a > b}[operator] && (w[0].exists || !slices.Contains(used, 0))
		return holds, !holds
	}}
}

func drawCondition(t *rapid.T, shifts ...int) condition {
	a, b := drawAtom(t, shifts), drawAtom(t, shifts)
	operator := rapid.SampledFrom([]string{"", "->", "|", "&", "<->"}).Draw(t, "connective")
	if operator == "" {
		return a
	}
	return condition{"(" + a.text + " " + operator + " " + b.text + ")", func(w window) (bool, bool) {
		at, af := a.eval(w)
		bt, bf := b.eval(w)
		switch operator {
		case "->":
			return af || bt, at && bf
		case "|":
			return at || bt, af && bf
		case "&":
			return at && bt, af || bf
		}
		return at && bt || af && bf, at && bf || af && bt
	}}
}

func (c condition) holds(w window) bool { holds, _ := c.eval(w); return holds }

// A side has the rules of one player: at first, always, and as responses.
type side struct {
	first, always []condition
	responses     [][2]condition
}

func drawSide(t *rapid.T, keyword string, text *strings.Builder) (s side) {
	for range rapid.IntRange(0, 3).Draw(t, "rules") {
		switch kind := rapid.IntRange(0, 4).Draw(t, "kind"); {
		case kind == 4:
			s.first = append(s.first, drawCondition(t, 1))
			fmt.Fprintf(text, "%s %s\n", keyword, s.first[len(s.first)-1].text)
		case kind < 2 || len(s.responses) == 2:
			s.always = append(s.always, drawCondition(t, 1, 2, 1, 2, 0))
			fmt.Fprintf(text, "%s G %s\n", keyword, s.always[len(s.always)-1].text)
		default:
			trigger, goal := drawCondition(t, 1, 1, 0), drawCondition(t, 1, 1, 0)
			s.responses = append(s.responses, [2]condition{trigger, goal})
			fmt.Fprintf(text, "%s G(%s -> F %s)\n", keyword, trigger.text, goal.text)
		}
	}
	return s
}

// step reports whether the safety rules are still kept after the step w[2], and which responses are open.
func (s side) step(w window, open [2]bool) (kept bool, _ [2]bool) {
	now := window{w[1], w[2]}
	kept = !slices.ContainsFunc(s.always, func(c condition) bool { return !c.holds(now) || w[1].exists && !c.holds(w) }) &&
		(w[1].exists || !slices.ContainsFunc(s.first, func(c condition) bool { return !c.holds(now) }))
	for k, r := range s.responses {
		open[k] = (open[k] || r[0].holds(now)) && !r[1].holds(now)
	}
	return kept, open
}

type position struct {
	before, last     valuation
	assumed, granted [2]bool // the open responses
}

const won, lost = -1, -2

// A solution is a game over values. Position 0 is the initial one.
type solution struct {
	inputs, outputs []valuation
	moore           bool
	moves           [][][]int // by position, first mover's choice and second mover's
	winning         []bool
}

// solveExplicitly lists the positions, and evaluates the three nested fixpoints on them.
func solveExplicitly(inputs, outputs []valuation, environment, system side, moore bool) solution {
	positions, number := []position{{}}, map[position]int{{}: 0}
	var moves [][][]int
	for len(moves) < len(positions) {
		p, first, second := positions[len(moves)], inputs, outputs
		if moore {
			first, second = outputs, inputs
		}
		table := make([][]int, len(first))
		for k, a := range first {
			for _, b := range second {
				w := window{p.before, p.last, {a.i + b.i, a.p + b.p, a.o + b.o, true}}
				assumed, assumedOpen := environment.step(w, p.assumed)
				guaranteed, grantedOpen := system.step(w, p.granted)
				next := position{w[1], w[2], assumedOpen, grantedOpen}
				if _, ok := number[next]; !ok && assumed && guaranteed {
					number[next], positions = len(positions), append(positions, next)
				}
				table[k] = append(table[k], map[[2]bool]int{{true, true}: number[next], {true, false}: lost, {false, true}: won, {false, false}: won}[[2]bool{assumed, guaranteed}])
			}
		}
		moves = append(moves, table)
	}
	forces := func(p int, set []bool) bool {
		return moore == slices.ContainsFunc(moves[p], func(replies []int) bool {
			return !slices.ContainsFunc(replies, func(q int) bool { return (q == won || q >= 0 && set[q]) != moore })
		})
	}
	fixpoint := func(start bool, step func(set []bool) func(p int) bool) []bool {
		set := slices.Repeat([]bool{start}, len(positions))
		for before := []bool(nil); !slices.Equal(before, set); {
			before = slices.Clone(set)
			member := step(before)
			for p := range set {
				set[p] = member(p)
			}
		}
		return set
	}
	winning := fixpoint(true, func(z []bool) func(int) bool {
		var ys [2][]bool
		for j := range ys {
			ys[j] = fixpoint(false, func(y []bool) func(int) bool {
				var xs [2][]bool
				for i := range xs {
					xs[i] = fixpoint(true, func(x []bool) func(int) bool {
						return func(p int) bool {
							return !positions[p].granted[j] && forces(p, z) || forces(p, y) || positions[p].assumed[i] && forces(p, x)
						}
					})
				}
				return func(p int) bool { return xs[0][p] || xs[1][p] }
			})
		}
		return func(p int) bool { return ys[0][p] && ys[1][p] }
	})
	return solution{inputs, outputs, moore, moves, winning}
}

// drawContract returns a small contract, and the explicit solver's solution.
func drawContract(t *rapid.T) (string, solution) {
	var b strings.Builder
	lo, top := rapid.IntRange(-1, 1).Draw(t, "lo"), rapid.IntRange(1, 2).Draw(t, "top")
	fmt.Fprintf(&b, "input i: %d..%d\ninput p\noutput o: 0..%d\n", lo, lo+2, top)
	var inputs, outputs []valuation
	for k := range 6 {
		inputs = append(inputs, valuation{i: lo + k/2, p: k % 2})
	}
	for o := range top + 1 {
		outputs = append(outputs, valuation{o: o})
	}
	moore := rapid.Bool().Draw(t, "moore")
	if moore {
		b.WriteString("timing moore\n")
	}
	environment, system := drawSide(t, "assume", &b), drawSide(t, "guarantee", &b)
	return b.String(), solveExplicitly(inputs, outputs, environment, system, moore)
}

func TestSmallContractsAgreeWithAnExplicitSolver(t *testing.T) {
	verdicts := map[bool]int{}
	arbitrary.Check(t, 300, func(t *rapid.T) {
		text, solved := drawContract(t)
		want := solved.winning[0]
		verdicts[want]++
		c := parse(t, text)
		result, err := synth.Synthesize(context.Background(), c.Spec())
		if err != nil || result.Realizable != want {
			t.Fatalf("%s\ngot %+v, %v", text, result, err)
		}
		side, winner := c.Spec(), result.Controller
		if !want {
			side, winner = side.Dual(), result.CounterStrategy
		}
		if err := synth.Verify(context.Background(), side, winner); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		checkConflict(t, c, want)
		if want {
			checkVerified(t, c, synthesize(t, c))
		}
	})
	if verdicts[true] < 60 || verdicts[false] < 60 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

// checkConflict checks that the guarantees blamed are unrealizable, and not without any one.
func checkConflict(t *rapid.T, c *contract.Contract, want bool) {
	report, err := c.Check(context.Background())
	if err != nil || report.Realizable != want || (report.Play == nil) != want || !want && len(report.Play.Broken) == 0 {
		t.Fatalf("%v\ngot %+v, %v", c, report, err)
	}
	var blamed []int
	for _, f := range report.Findings {
		if f.Kind == contract.Conflict {
			blamed = append(blamed, f.Line)
		}
	}
	for _, spared := range append(blamed, 0) {
		lines := strings.Split(c.String(), "\n")
		for i, line := range lines {
			if strings.HasPrefix(line, "guarantee") && (i+1 == spared || !slices.Contains(blamed, i+1)) {
				lines[i] = ""
			}
		}
		if realizable(t, parse(t, strings.Join(lines, "\n"))) != (spared != 0 || want) {
			t.Fatalf("%v\nthe lines %v are no minimal conflict", c, blamed)
		}
	}
}
