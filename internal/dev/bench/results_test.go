package bench

import (
	"encoding/xml"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func sized(tool string, size int, status Status, seconds float64) Row {
	return Row{Group: "a<b", Instance: strconv.Itoa(size), Size: size, Tool: tool, Status: status, Seconds: seconds, PeakBytes: int64(size) << 20}
}

func sample() *Results {
	return Collect([]Row{
		sized("us", 2, Timeout, 20), sized("us", 2, Solved, 0.1), sized("us", 4, Solved, 0.5), sized("us", 8, Solved, 1),
		sized("p", 2, Solved, 0.2), sized("p", 4, Solved, 16), sized("p", 8, Timeout, 20),
		sized("q", 2, Solved, 0.4), sized("q", 4, Solved, 2), sized("q", 8, Skipped, 0),
	})
}

func TestSummary(t *testing.T) {
	results := sample()
	if err := results.AddBest("best", []string{"p", "q"}); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"| a<b | us | 3 of 3 | 8 | 1.6 | 1 | 8 |  |  |  |",
		"| a<b | p | 2 of 3 | 4 | 16.2 | 16 | 4 | 8 (2) | > 20 | 1 timeout |",
		"| a<b | q | 2 of 3 | 4 | 2.4 | 2 | 4 | 4 (2) | 4 | 1 skipped |",
		"| a<b | best | 2 of 3 | 4 | 2.2 | 2 | 4 | 2.83 (2) | 4 | 1 timeout |",
	}
	if diff := cmp.Diff(want, lines(must(results.Markdown("")))[2:]); diff != "" {
		t.Error(diff)
	}
	if _, err := results.Markdown("nobody"); err == nil {
		t.Error("an unknown base was accepted")
	}
}

func TestFailureOfTheBaseIsNotHidden(t *testing.T) {
	table := must(Collect([]Row{sized("us", 2, Timeout, 20), sized("p", 2, Solved, 3)}).Markdown("us"))
	if !strings.Contains(table, "us fails") {
		t.Error(table)
	}
}

func TestDisputesAcrossRuns(t *testing.T) {
	rows := []Row{{Tool: "p", Status: Solved, Verdict: Realizable}, {Tool: "q", Status: Solved, Verdict: Unrealizable}}
	if got := Collect(rows).Unsound(); len(got) != 2 {
		t.Errorf("disputed: %v", got)
	}
	rows[1].Status = Wrong
	if got := Collect(rows).Unsound(); len(got) != 1 || got[0].Tool != "q" {
		t.Errorf("wrong: %v", got)
	}
}

// curvesOf returns the points of each curve in the panels of svg.
func curvesOf(t *testing.T, svg string) (curves []string) {
	var picture struct {
		Curves []struct {
			Points string `xml:"points,attr"`
		} `xml:"g>polyline"`
	}
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil || strings.Contains(svg, "NaN") {
		t.Fatalf("%v in %s", err, svg)
	}
	for _, curve := range picture.Curves {
		curves = append(curves, curve.Points)
	}
	return curves
}

func TestPlots(t *testing.T) {
	// Sizes 2 to 8 span the width, and 0.1 s to 100 s the height.
	if curves := curvesOf(t, sample().FamilyPlot()); len(curves) != 3 || curves[2] != "58.0,184.0 164.0,147.7 270.0,132.0" {
		t.Errorf("family curves: %q", curves)
	}
	folders := Collect([]Row{
		{Group: "f", Instance: "slow", Status: Solved, Seconds: 10}, {Group: "f", Instance: "fast", Status: Solved, Seconds: 1},
		{Group: "unsolved", Status: Timeout, Seconds: 20},
	})
	if curves := curvesOf(t, folders.CactusPlot()); len(curves) != 1 || curves[0] != "164.0,184.0 270.0,28.0" {
		t.Errorf("cactus curves: %q", curves)
	}
	if sample().CactusPlot() != "" || folders.FamilyPlot() != "" {
		t.Error("a plot has groups of the other kind")
	}
}
