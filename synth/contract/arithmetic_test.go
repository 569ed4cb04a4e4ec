package contract_test

import (
	"context"
	"fmt"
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

func TestArithmeticAgreesWithGo(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		var variables []term
		text, values := "input table[4]: -20..10\n", []int{-20, -10, 0, 10}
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
