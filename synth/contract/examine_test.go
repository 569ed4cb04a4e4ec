package contract_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// examined returns all parts of an examination as one report, with the first play.
func examined(t rapid.TB, c *contract.Contract, opts ...contract.ExamineOption) *contract.Report {
	whole := &contract.Report{}
	for part, err := range c.Examine(context.Background(), opts...) {
		if err != nil {
			t.Fatalf("%v\n%v", c, err)
		}
		whole.Realizable, whole.Findings = part.Realizable, append(whole.Findings, part.Findings...)
		if whole.Play == nil {
			whole.Play = part.Play
		}
	}
	return whole
}

func textsOf(report *contract.Report, kind contract.Kind) (texts []string) {
	for _, f := range report.Findings {
		if f.Kind == kind {
			texts = append(texts, f.Text)
		}
	}
	return texts
}

func TestTheBestSuggestions(t *testing.T) {
	for text, want := range map[string]string{
		"input go\noutput on\nguarantee !on\nguarantee G(go -> on)":                                                   "!go",
		"input blocked\noutput open\nguarantee G(blocked -> open)\nguarantee G F !open":                               "G F !blocked",
		"input a, b\noutput x\nguarantee G(a -> x)\nguarantee G(b -> !x)":                                             "G !(a & b)",
		"input r[3]\noutput g[3]\nguarantee all i in 0..2: G(r[i] -> g[i])\nguarantee G((sum i in 0..2: g[i]) <= 1)":  "G((sum i in 0..2: r[i]) <= 1)",
		"input load: 0..99\noutput power: 0..40\nguarantee G(power >= load)":                                          "G(load <= 40)",
		"input x: 0..20\noutput y: 0..20\nguarantee G(y = x & abs(next(y) - y) <= 3) & G F y = 20\nassume G F x = 20": "G(abs(next(x) - x) <= 3)",
		"input job\noutput run\nguarantee G(job -> run)\nguarantee G(run -> G[1:3] !run)":                             "G(job -> G[1:3] !job)",
		"input a, b\noutput x, y\nguarantee G(a -> x) & G F !x\nguarantee G(b -> y) & G F !y":                         "G F(!a & !b)",
		"input req\noutput ack\nguarantee G(ack -> req & Y req) & G(req -> F ack) & G(ack -> X !ack)\nassume G F req": "G F G[0:1] req; assume G(req & !ack -> next(req))",
		"input i\noutput o\nguarantee G(i -> o)\nguarantee G !o":                                                      "G !i",
	} {
		got := textsOf(examined(t, parse(t, text)), contract.Suggestion)
		if !strings.HasPrefix(strings.Join(got, "; ")+";", "assume "+want+";") {
			t.Errorf("%s\n got %q\nwant %s", text, got, want)
		}
	}
}

func TestABanInDisguiseIsNotSuggested(t *testing.T) {
	// Under the assumption, "G(load >= 41 -> fault)" would only be a roundabout bound.
	c := parse(t, "input load: 0..99\ninput fault\noutput power: 0..40\nassume G !fault\nguarantee G(power >= load | fault)")
	if got := textsOf(examined(t, c), contract.Suggestion); !slices.Equal(got, []string{"assume G(load <= 40)"}) {
		t.Errorf("got %q", got)
	}
}

func TestWhatIsSaidOfAConflict(t *testing.T) {
	const io = "input i, j\noutput o, p\n"
	for text, want := range map[string]string{
		io + "guarantee a: G o\nguarantee b: F !o":                     "no assumption can help: a and b contradict each other in every environment",
		io + "assume a: G F i\nguarantee b: G(i -> o) & G !o":          "no assumption can help: no run meets a and b",
		io + "interlock a: G(i -> o)\ninterlock b: G(j -> !o)":         "no assumption can help: the interlocks",
		io + "output n: 0..7\nguarantee a: n = 0 & G(next(n) = n + i)": "a: this guarantee cannot be met, even alone, within the range of n",
		io + "output n: 0..7\nguarantee a: G F n = 9":                  "within the range of n",
		io + "var n: 0..3 = 0 becomes n + i\nguarantee G(o <-> n = 3)": "range of n: this guarantee cannot be met",
		// The earliest loss comes first, and then the fewest rules.
		io + "guarantee late: G(Y Y i -> false)\nguarantee a: G(j -> o)\nguarantee b: G(j -> !o)":                        "a: this guarantee cannot be met together with b",
		io + "guarantee G(i -> o)\nguarantee G(o -> p)\nguarantee G !p\nguarantee a: G(j -> !o)\nguarantee b: G(j -> o)": "together with b",
	} {
		if got := fmt.Sprint(examined(t, parse(t, text)).Findings); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAllConflicts(t *testing.T) {
	c := parse(t, "input i\noutput o, p\nguarantee a: G(i -> o)\nguarantee b: G(Y i -> p)\nguarantee c: G !o\nguarantee d: G !p")
	var got []string
	for part := range c.Examine(context.Background(), contract.WithAllConflicts()) {
		if part.Play != nil {
			got = append(got, summary(part, nil)+fmt.Sprint(" in ", len(part.Play.Steps)))
		}
	}
	if want := []string{"false; 3 conflict a; 5 conflict c in 1", "false; 4 conflict b; 6 conflict d in 2"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// An expiring context ends after so many looks at it, which is the same moment in every run.
type expiring struct {
	context.Context
	looks *int
}

func (e expiring) Err() error {
	if *e.looks--; *e.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestWhatIsKnownStandsWhenTheBudgetEnds(t *testing.T) {
	c := parse(t, "input up\noutput n: 0..200\noutput a, b\nguarantee G(a <-> !b)\nguarantee n = 0\nguarantee G(next(n) = n + up)\nguarantee G(n < 150 | a & b)")
	seen := tally{}
	for allowed := 1; seen["advice cut"] == 0 && allowed < 1<<16; allowed += 1 + allowed/2 {
		looks, text := allowed, ""
		for part, err := range c.Examine(expiring{context.Background(), &looks}) {
			if err != nil && !errors.Is(err, context.DeadlineExceeded) {
				t.Fatal(err)
			}
			text += fmt.Sprintln(part, err)
		}
		switch {
		case strings.Contains(text, "may not be minimal") && strings.HasSuffix(text, "exceeded\n"):
			seen["conflict cut"]++
		case strings.Contains(text, "budget ran out") && !strings.Contains(text, "exceeded"):
			seen["advice cut"]++
		}
	}
	seen.require(t, 1, "conflict cut", "advice cut")
}

func checkFits(t rapid.TB, play *contract.Play) {
	const heading, indent = 1, 4
	lines := strings.Split(play.String(), "\n")
	if len(lines)+heading > 40 || slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line)+indent > 100 }) {
		t.Errorf("this does not fit:\n%v", play)
	}
}

func TestEveryPlayFits(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		name := func() string { return strings.Repeat("é", among(t, 1, 3, 9, 30, 200)) }
		play := &contract.Play{Steps: make([][]int, among(t, 1, 2, 9, 40, 150))}
		play.Loop = rapid.IntRange(-1, len(play.Steps)-1).Draw(t, "loop")
		for i := range among(t, 0, 2, 12, 60) {
			play.Signals, play.Broken = append(play.Signals, contract.Signal{Name: name(), Input: i < 5}), append(play.Broken, name())
			modulus, factor := among(t, 1, 2, 7, 1000, 1<<30), among(t, 1, 7919)
			for step := range play.Steps {
				play.Steps[step] = append(play.Steps[step], step*factor%modulus)
			}
		}
		checkFits(t, play)
	})
}

func TestCountingIsFolded(t *testing.T) {
	const want = `step  up  |  n
0     1   |  0
...   and so on
100   1   |  100
step 100 breaks low`
	c := parse(t, "input up\nvar n: 0..200 = 0 becomes min(n + up, 200)\nguarantee low: G(n < 100)")
	if report, err := c.Check(context.Background()); err != nil || report.Play.String() != want || len(report.Play.Steps) != 101 {
		t.Errorf("got %v\n%v", err, report.Play)
	}
}

// replayed returns what is wrong with a play of a conflict, as a monitor sees it.
func replayed(t rapid.TB, c *contract.Contract, play *contract.Play) error {
	w, steps := watch(t, c), play.Trace
	if play.Loop >= 0 {
		steps = slices.Concat(steps, steps[play.Loop:])
	}
	for step, values := range steps {
		if _, err := w.StepValues(values); err != nil {
			return err
		}
		broken := slices.DeleteFunc(w.Broken(), func(r contract.Rule) bool { return r.Assumption })
		var want []string
		if play.Loop < 0 && step == len(steps)-1 {
			want = play.Broken
		}
		if !slices.Equal(namesOf(broken), want) {
			return fmt.Errorf("step %d breaks %v", step, namesOf(broken))
		}
	}
	return nil
}

func TestPlaysAreRunsThatBreakTheContract(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 300, func(t *rapid.T) {
		c, g := drawGame(t)
		if g.Winning[0] {
			return
		}
		report, err := c.Check(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		play := report.Play
		if strings.Contains(play.String(), "outside this conflict") {
			seen["aside"]++
			return
		}
		if err := replayed(t, c, play); err != nil {
			t.Fatalf("%s%v\n%v", g.Text, play, err)
		}
		// The explicit game follows the play, with the loop twice.
		at, steps, unmet := 0, play.Trace, g.Goals
		if play.Loop >= 0 {
			steps = slices.Concat(steps, steps[play.Loop:], steps[play.Loop:])
		}
		for step, values := range steps {
			place := func(all [][]int, pair []int) int {
				return slices.IndexFunc(all, func(other []int) bool { return slices.Equal(other, pair) })
			}
			next := g.Steps[at][place(g.Inputs, values[:2])][place(g.Outputs, values[2:])]
			if next.Broken&g.Assumptions != 0 && g.Interlocked[0] {
				t.Fatalf("%s%v\nstep %d breaks an assumption", g.Text, play, step)
			}
			if at = next.To; step >= len(steps)-(len(play.Trace)-play.Loop) {
				unmet &= g.Open[at]
			}
		}
		if play.Loop < 0 {
			seen["finite"]++
			return
		}
		seen["lasso"]++
		isMet := func(name string) bool { return !slices.Contains(unmet.Names(), name) }
		if unmet&g.Assumptions != 0 || slices.ContainsFunc(play.Broken, isMet) {
			t.Fatalf("%s%v\nleaves %v unmet", g.Text, play, unmet.Names())
		}
	})
	seen.require(t, 5, "finite", "lasso")
}

// checkIsACure has the general solver, which the search does not lean on, agree that a suggestion is one.
func checkIsACure(t rapid.TB, c *contract.Contract, suggestion string) {
	mended := parse(t, c.String()+"\n"+suggestion)
	warn := contract.WithWarnings(func(f contract.Finding) { t.Errorf("%v\n%s", mended, f.Text) })
	if _, err := mended.Synthesize(context.Background(), warn, synth.WithoutStrategy()); err != nil || !realizable(t, mended) {
		t.Fatalf("%v\n%v", mended, err)
	}
	if report, err := mended.Check(context.Background()); err != nil || textsOf(report, contract.Unsatisfiable) != nil {
		t.Fatalf("%v\n%v %v", mended, report, err)
	}
	declarations := slices.DeleteFunc(strings.Split(c.String(), "\n"), func(line string) bool {
		return !strings.HasPrefix(line, "input") && !strings.HasPrefix(line, "output") && !strings.HasPrefix(line, "timing")
	})
	if realizable(t, parse(t, strings.Join(declarations, "\n")+"\n"+suggestion+"\nguarantee G F false")) {
		t.Fatalf("a controller can make %q fail", suggestion)
	}
}

func TestSuggestionsAreCures(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 70, func(t *rapid.T) {
		c, g := drawGame(t)
		if g.Winning[0] {
			return
		}
		report := examined(t, c)
		for _, suggestion := range textsOf(report, contract.Suggestion) {
			seen["suggested"]++
			checkIsACure(t, c, suggestion)
		}
		isHopeless := !g.Interlocked[0] || !fairStates(g, g.Assumptions|g.Interlocks|g.Guarantees, 0)[0]
		if isHopeless {
			seen["hopeless"]++
		}
		if strings.Contains(fmt.Sprint(textsOf(report, contract.Note)), "no assumption can help") != isHopeless {
			t.Fatalf("%sgot %v", g.Text, report.Findings)
		}
	})
	seen.require(t, 2, "suggested", "hopeless")
}
