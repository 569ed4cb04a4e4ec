package session

import (
	"fmt"
	"slices"
	"testing"
)

func TestASimulationCarriesOnAfterABadSample(t *testing.T) {
	var s Session
	s.last(Request{Solve: &Source{Language: "contract", Text: `input a, b
output x, y
assume alone: G !(a & b)
interlock apart: G !(x & y)
guarantee left: G(a -> x)
guarantee right: G(b -> y)`}})
	run := s.last(Request{Simulate: [][]int{{1, 0}, {1, 1}, {0, 1}}}).Run
	const note = "Step 1 breaks the assumption alone and the guarantee right. The controller keeps its interlocks, and as many guarantees as it can."
	if run.Over || run.BrokenAt != 1 || run.Note != note || !slices.Equal(run.Lines, []int{3, 6}) || fmt.Sprint(run.Steps) != "[[1 0 1 0] [1 1 1 0] [0 1 0 1]]" {
		t.Errorf("got %+v", run)
	}
}
