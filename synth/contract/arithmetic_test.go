package contract_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func parse(t rapid.TB, text string, opts ...contract.Option) *contract.Contract {
	t.Helper()
	c, err := contract.Parse(context.Background(), "", text, opts...)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return c
}

func realizable(t rapid.TB, c *contract.Contract) bool {
	t.Helper()
	result, err := synth.Synthesize(context.Background(), c.Spec(), synth.WithoutStrategy())
	if err != nil {
		t.Fatal(err)
	}
	return result.Realizable
}

// A term is an expression, and its value by Go's arithmetic.
type term struct {
	text  string
	value int64
}

func floorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

func drawTerm(t *rapid.T, variables []term, depth int) term {
	if depth > 0 && rapid.IntRange(0, 2).Draw(t, "family") == 1 {
		return drawSelection(t, variables, depth)
	}
	choice := rapid.IntRange(0, 9).Draw(t, "operator")
	if depth == 0 && choice < 7 || choice == 9 {
		return rapid.SampledFrom(variables).Draw(t, "variable")
	}
	if depth == 0 {
		n := rapid.Int64Range(-40, 40).Draw(t, "constant")
		return term{fmt.Sprint(n), n}
	}
	a, b, divisor := drawTerm(t, variables, depth-1), drawTerm(t, variables, depth-1), rapid.Int64Range(1, 17).Draw(t, "divisor")
	binary := func(operator string, value int64) term { return term{"(" + a.text + operator + b.text + ")", value} }
	switch choice {
	case 0, 1:
		return binary(" - ", a.value-b.value)
	case 2:
		return binary(" * ", a.value*b.value)
	case 3:
		return term{fmt.Sprintf("(%s / %d)", a.text, divisor), floorDiv(a.value, divisor)}
	case 4:
		return term{fmt.Sprintf("(%s %% %d)", a.text, divisor), a.value - divisor*floorDiv(a.value, divisor)}
	case 5:
		return term{"(-" + a.text + ")", -a.value}
	case 6:
		if a.value < b.value {
			return term{"(" + binary(" < ", 0).text + " + 0)", 1}
		}
		return term{"(" + binary(" < ", 0).text + " + 0)", 0}
	case 7:
		return term{fmt.Sprintf("table[%s %% 3 + 1]", a.text), 10 * (a.value - 3*floorDiv(a.value, 3) - 1)}
	}
	return binary(" + ", a.value+b.value)
}

const lookupTables = `const lookup = [[[3, -7], [0, 40]], [[-1, -1], [9, 2]], [[5, 6], [7, -30]]]
type Near = -20..20
`

var lookup = [3][2][2]int64{{{3, -7}, {0, 40}}, {{-1, -1}, {9, 2}}, {{5, 6}, {7, -30}}}

// drawSelection returns a term that picks among its operands, or tests them.
func drawSelection(t *rapid.T, variables []term, depth int) term {
	a, b, c := drawTerm(t, variables, depth-1), drawTerm(t, variables, depth-1), drawTerm(t, variables, 0)
	written := func(format string, value int64) term {
		return term{strings.NewReplacer("$a", a.text, "$b", b.text, "$c", c.text).Replace(format), value}
	}
	either := func(condition bool, then, otherwise int64) int64 {
		if condition {
			return then
		}
		return otherwise
	}
	test := func(format string, holds bool) term { return written("(("+format+") + 0)", either(holds, 1, 0)) }
	mod := func(n, divisor int64) int64 { return n - divisor*floorDiv(n, divisor) }
	x, y, z := a.value, b.value, c.value
	return rapid.SampledFrom([]term{
		written("min($a, $b)", min(x, y)),
		written("max($a, $b, $c)", max(x, y, z)),
		written("abs($a)", max(x, -x)),
		written("(if $a < $c then $b else $a + 1)", either(x < z, y, x+1)),
		written("(if $c = 0 then 7 else if $c > 0 then $a else $b)", either(z == 0, 7, either(z > 0, x, y))),
		written("lookup[$a % 3][$b % 2][$c > 0]", lookup[mod(x, 3)][mod(y, 2)][either(z > 0, 1, 0)]),
		written("lookup[max(0, min($a, 2))][1][abs($c) % 2]", lookup[max(0, min(x, 2))][1][mod(z, 2)]),
		test("$a in $c..$b", z <= x && x <= y),
		test("$a in Near", -20 <= x && x <= 20),
		test("$a % 4 in {1, $c % 4}", mod(x, 4) == 1 || mod(x, 4) == mod(z, 4)),
		test("$a <= $c < $b", x <= z && z < y),
		test("60 > $a >= $b > $c", 60 > x && x >= y && y > z),
		test("if $c > 0 then $a < $b else $a > $b", z > 0 && x < y || z <= 0 && x > y),
	}).Draw(t, "selection")
}

func TestArithmeticAgreesWithGo(t *testing.T) {
	arbitrary.Check(t, 1500, func(t *rapid.T) {
		var variables []term
		text, values := lookupTables+"input table[4]: -20..10\n", []int{-20, -10, 0, 10}
		for _, name := range []string{"x", "y", "z"} {
			lo := rapid.IntRange(-70, 50).Draw(t, "lo")
			hi := lo + rapid.IntRange(0, 40).Draw(t, "span")
			value := rapid.IntRange(lo, hi).Draw(t, name)
			text, values = text+fmt.Sprintf("input %s: %d..%d\n", name, lo, hi), append(values, value)
			variables = append(variables, term{name, int64(value)})
		}
		a, b := drawTerm(t, variables, 3), drawTerm(t, variables, 1)
		if max(a.value, -a.value) > 1<<30 {
			t.Skip("too large to write down")
		}
		wants := []bool{true, false, a.value < b.value, a.value <= b.value, a.value > b.value, a.value >= b.value, a.value != b.value}
		text += fmt.Sprintf("guarantee %s = %d\nguarantee %[1]s == %[3]d\n", a.text, a.value, a.value+1)
		for _, operator := range []string{"<", "<=", ">", ">=", "!="} {
			text += fmt.Sprintf("guarantee %s %s %s\n", a.text, operator, b.text)
		}
		c, letter := parse(t, text), ltlf.Letter{}
		for i, s := range c.Signals() {
			if s.Encode(letter, values[i]); s.Decode(letter) != values[i] {
				t.Fatalf("%v does not hold %d", s, values[i])
			}
		}
		rules := c.Rules()
		for i, rule := range rules[len(rules)-len(wants):] {
			holds := true
			for _, component := range rule.Components {
				holds = holds && component.Body().Holds([]ltlf.Letter{letter})
			}
			if holds != wants[i] {
				t.Fatalf("%s\nwith the values %v, %s is %v", text, values, rule.Name, holds)
			}
		}
	})
}

func TestLargeRangesAreNotListed(t *testing.T) {
	for top, want := range map[int]bool{1000001: true, 1000000: false} {
		c := parse(t, fmt.Sprintf("input a: 0..1000000\noutput b: 0..%d\nguarantee G b = a + 1", top))
		result, err := synth.Synthesize(context.Background(), c.Spec(), synth.WithoutStrategy())
		if err != nil || result.Realizable != want || result.Stats.Work > 200_000 {
			t.Errorf("up to %d: got %+v, %v", top, result, err)
		}
	}
}
