package session

import (
	"fmt"
	"testing"
)

func TestASimulationShowsTheVariablesToEitherPlayer(t *testing.T) {
	const counter = "input a\noutput x\nvar n: 0..2 = 0 becomes if x then 0 else n + 1\n"
	for _, c := range []struct{ rules, variables, note string }{
		{"", "[[0] [1] [2] [0]]", ""},
		{"guarantee G(x -> a)", "[[0] [1] [2]]", "Step 2 breaks range of n."},
		{"guarantee G(x -> a)\nguarantee G(n < 2)", "[[0] [1] [2]]", "Step 2 breaks range of n, line 5."},
	} {
		var s Session
		solved := s.last(Request{Solve: &Source{Language: "contract", Text: counter + c.rules}})
		if solved.Board == nil || len(solved.Board.Signals) != 2 || len(solved.Board.Variables) != 1 {
			t.Fatalf("got %+v", solved)
		}
		run := s.last(Request{Simulate: [][]int{{0}, {0}, {0}, {0}}}).Run
		if fmt.Sprint(run.Variables) != c.variables || run.Note != c.note {
			t.Errorf("%q: got %+v", c.rules, run)
		}
	}
}

func TestAGoalAboutAVariableIsSeenToBePutOff(t *testing.T) {
	var s Session
	s.last(Request{Solve: &Source{Language: "contract", Text: `input a
output x
var seen = false becomes a & x
var rested = true becomes !seen
guarantee calm: G F rested
guarantee sees: G F seen`}})
	run := s.last(Request{Simulate: [][]int{{1}, {1}, {1}, {1}}}).Run
	if fmt.Sprint(run.Lines) != "[6]" {
		t.Errorf("got %+v", run)
	}
}
