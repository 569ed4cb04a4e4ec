package project

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A sample has a digit for each step of each signal that is not 0 throughout. Those of level count from 15.
type sample map[string]string

func (s sample) meets(t *testing.T, rules string) bool {
	c, err := contract.Parse(context.Background(), "", "input request\ninput level: 15..24\noutput on\noutput x, y: 0..1\n"+rules)
	check(t, err)
	monitor, err := c.FiniteMonitor(context.Background())
	check(t, err)
	watch, verdict := monitor.Start(), contract.Verdict{}
	for step := range s["on"] {
		values := contract.Values{"level": 15, "x": 0, "y": 0}
		for name, digits := range s {
			values[name] += int(digits[min(step, len(digits)-1)] - '0')
		}
		verdict, err = watch.Step(values)
		check(t, err)
	}
	return verdict.Status == synth.Satisfied
}

func TestRecipesSayWhatTheyPromise(t *testing.T) {
	ones, zeros := func(n int) string { return strings.Repeat("1", n) }, func(n int) string { return strings.Repeat("0", n) }
	bouncing := "0" + ones(9) + "0" + ones(10) + zeros(9) + "1" + zeros(10)
	goodAndBad := map[string][2]sample{
		"Least":      {{"on": "0" + ones(30) + "0"}, {"on": "0" + ones(29) + "0"}},
		"Greatest":   {{"on": ones(30) + "0"}, {"on": ones(31) + "0"}},
		"Deadline":   {{"request": "10", "on": zeros(30) + "1"}, {"request": "10", "on": zeros(31) + "1"}},
		"Debounce":   {{"request": bouncing, "on": zeros(20) + ones(20) + "0"}, {"request": bouncing, "on": zeros(20) + ones(21)}},
		"Hysteresis": {{"level": "3236763", "on": "0111000"}, {"level": "3236763", "on": "0111100"}},
		"Rising":     {{"request": "1101", "on": "1001"}, {"request": "1101", "on": "1101"}},
		"A request":  {{"request": "10", "on": "0010"}, {"request": "10", "on": "0000"}},
		"A map":      {{"x": "01", "y": "01", "on": "00"}, {"x": "01", "on": "00"}},
	}
	_, table, _ := strings.Cut(sources(t)["docs/contracts.md"], "| To say |")
	for title, samples := range goodAndBad {
		row := regexp.MustCompile(`(?m)^\| ` + title + ".*? \\| `(.*)` \\|").FindStringSubmatch(table)
		if row == nil {
			t.Fatalf("there is no recipe %q", title)
		}
		rules := strings.NewReplacer("`<br>`", "\n", `\|`, "|").Replace(row[1])
		if good, bad := samples[0].meets(t, rules), samples[1].meets(t, rules); !good || bad {
			t.Errorf("%s: the good trace meets it: %v; the bad one: %v", rules, good, bad)
		}
	}
}
