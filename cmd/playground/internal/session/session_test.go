package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth/contract"
)

func (s *Session) last(request Request) (last Update) {
	s.Handle(request, func(u Update) { last = u })
	return last
}

func sources() *rapid.Generator[Source] {
	return rapid.Custom(func(t *rapid.T) Source {
		timing := rapid.SampledFrom([]string{"moore", "mealy"}).Draw(t, "timing")
		if rapid.Bool().Draw(t, "plain") {
			return Source{"ltl", arbitrary.LTL("a", "x", "b").Draw(t, "f").String(), "a b", timing}
		}
		atoms := rapid.SampledFrom([]string{"a", "n < 1", "n = 2", "n > 0", "e = mid", "e != high", "x", "k = n", "k > 1", "next(k) != k"})
		text := "timing " + timing + "\ninput n: -1..3, e: {low, mid, high}, a\noutput k: 0..2, x\n"
		for _, kind := range rapid.SliceOfN(rapid.SampledFrom([]string{"guarantee", "guarantee", "assume"}), 1, 3).Draw(t, "rules") {
			shape := rapid.SampledFrom([]string{"G(%s -> X %s)", "G(%s -> F %s)", "G(%s <-> %s)", "G F(%s & %s)"}).Draw(t, "shape")
			text += kind + " " + fmt.Sprintf(shape, atoms.Draw(t, "p"), atoms.Draw(t, "q")) + "\n"
		}
		return Source{Language: "contract", Text: text}
	})
}

// holds reads a label as a rule of a contract with the same signals.
func holds(t *rapid.T, label string, signals []contract.Signal, values []int) bool {
	text := ""
	for _, s := range signals {
		switch text += "input " + s.Name; {
		case s.Values != nil:
			text += ": {" + strings.Join(s.Values, ", ") + "}"
		case !s.Boolean:
			text += fmt.Sprintf(": %d..%d", s.Min, s.Max)
		}
		text += "\n"
	}
	c, err := contract.Parse(context.Background(), "", text+"guarantee "+strings.NewReplacer("always", "true", "nothing to set", "true").Replace(label))
	if err != nil {
		t.Fatal(err)
	}
	return c.Spec().Formula.Holds(ltlfplus.Lasso{Loop: []ltlf.Letter{letter(signals, values)}})
}

func TestRunsFollowThePictureAndTheUserAlwaysLoses(t *testing.T) {
	var pictures, breaches, loops int
	arbitrary.Check(t, 200, func(t *rapid.T) {
		var s Session
		source := sources().Draw(t, "source")
		solved := s.last(Request{Solve: &source})
		if solved.Board == nil {
			t.Fatalf("%s: %s", source.Text, solved.Failure)
		}
		var moves [][]int
		for run := s.last(Request{}).Run; !run.Over && len(moves) < 6; {
			before, move := run, rapid.SampledFrom(allMoves(s.strategy.reads)).Draw(t, "move")
			moves = append(moves, move)
			answer := s.last(Request{Simulate: moves})
			if run = answer.Run; answer.Failure != "" {
				t.Fatalf("%s: %s", source.Text, answer.Failure)
			}
			step := run.Steps[len(moves)-1]
			set := step[len(move):]
			if !solved.Board.Realizable {
				if set = step[:len(step)-len(move)]; !s.moore && !slices.Equal(before.Next, set) {
					t.Fatalf("the environment announced %v, and set %v", before.Next, set)
				}
				if run.Over {
					breaches++
				} else if run.Note != "" {
					loops++
				}
				if s.typed && run.Note != "" && len(run.Lines) == 0 {
					t.Fatalf("%s: no rule is shown for %q", source.Text, run.Note)
				}
			}
			if s.picture == nil {
				continue
			}
			pictures++
			for i, edge := range s.picture.Edges {
				if edge.From == before.State && holds(t, strings.Join(edge.When, " | "), s.strategy.reads, move) != (i == run.Edge) {
					t.Fatalf("%v takes edge %d, and edge %d is %v", move, run.Edge, i, edge)
				}
			}
			if edge := s.picture.Edges[run.Edge]; !holds(t, edge.Sets, s.strategy.sets, set) {
				t.Fatalf("the edge %v sets %v", edge, set)
			}
		}
	})
	if pictures < 200 || breaches < 20 || loops < 20 {
		t.Errorf("the samples had only %d steps in pictures, %d breaches and %d loops", pictures, breaches, loops)
	}
}

func TestAGoalThatIsPutOffIsBlamedOnItsRule(t *testing.T) {
	var s Session
	s.last(Request{Solve: &Source{Language: "contract", Text: "input free\noutput go\nguarantee waits: G(go -> free)\nguarantee goes: G F go"}})
	run := s.last(Request{Simulate: [][]int{{0}, {0}, {0}}}).Run
	if run.Over || !strings.HasSuffix(run.Note, "for ever, so does the environment, and that breaks goes.") || !slices.Equal(run.Lines, []int{4}) {
		t.Errorf("got %+v", run)
	}
}

func TestBadRequestsFail(t *testing.T) {
	var s Session
	for _, c := range []struct {
		request Request
		want    string
	}{
		{Request{Download: "go"}, "nothing has been solved"},
		{Request{Solve: &Source{"ltl", "a", `"a`, "moore"}}, "in the list of inputs"},
		{Request{Solve: &Source{"ltl", "a", "b .outputs: c", "moore"}}, "inputs"},
		{Request{Solve: &Source{"ltl", "a", "", ""}}, "timing"},
		{Request{Solve: &Source{"tlsf", "INFO", "", ""}}, "has errors"},
		{Request{Solve: &Source{"ltlf", "F(x & X[!] x)", "a", "moore"}}, ""},
		{Request{Simulate: [][]int{{2}}}, "a must be from 0 to 1"},
		{Request{Simulate: [][]int{{}}}, "a move has 1 values"},
		{Request{Download: "exe"}, "no format"},
	} {
		if got := s.last(c.request).Failure; !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%+v fails with %q, want %q", c.request, got, c.want)
		}
	}
	if note := s.last(Request{Simulate: [][]int{{0}, {0}, {0}}}).Run.Note; note != "Step 1 reaches the goal." {
		t.Errorf("the note is %q", note)
	}
}
