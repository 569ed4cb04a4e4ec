package dot_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/dot"
)

var ctx = context.Background()

// rendered returns the text that Graphviz shows for what write writes.
func rendered(t *testing.T, write func(context.Context, io.Writer) error) string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var source, warnings strings.Builder
	if err := write(ctx, &source); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("dot", "-Tsvg")
	command.Stdin, command.Stderr = strings.NewReader(source.String()), &warnings
	svg, err := command.Output()
	if err != nil || strings.Contains(warnings.String(), "Warning:") {
		t.Fatalf("%v: %s in\n%.2000s", err, &warnings, &source)
	}
	var picture struct {
		Caption []string `xml:"g>text"`
		Labels  []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(svg, &picture); err != nil {
		t.Fatal(err)
	}
	return strings.Join(append(picture.Labels, picture.Caption...), " ")
}

func drawing(m *circuit.Machine) func(context.Context, io.Writer) error {
	return func(ctx context.Context, w io.Writer) error {
		return dot.Write(ctx, w, (*synth.Controller)(circuit.WrapMachine(m)))
	}
}

func TestNamesAreShownAsInFormulas(t *testing.T) {
	names := append(arbitrary.AwkwardNames(), "&lt;", `\N`, "<b>", strings.Repeat(`\门`, 1000))
	for _, moore := range []bool{false, true} {
		shape := arbitrary.Shape{Inputs: []string{"i", "j"}, Outputs: names, Latches: 1, Gates: 9, Goal: true, Moore: moore}
		shown := rendered(t, drawing(arbitrary.Machine(3, shape)))
		for _, name := range names {
			if !strings.Contains(shown, ltlf.Prop(name).String()) {
				t.Errorf("%.40q is not shown", name)
			}
		}
	}
}

func TestAutomataAreDrawn(t *testing.T) {
	parity := ltlf.False()
	for i := range 12 {
		parity = ltlf.Xor(parity, ltlf.Prop(fmt.Sprint("p", i)))
	}
	finite, err := dfa.Translate(ctx, ltlf.Until(ltlf.Prop("door open"), parity))
	if err != nil {
		t.Fatal(err)
	}
	weak, err := dwa.E(ctx, finite)
	if err != nil {
		t.Fatal(err)
	}
	for _, shown := range []string{rendered(t, finite.WriteDOT), rendered(t, weak.WriteDOT)} {
		if !strings.Contains(shown, `"door open"`) || !strings.Contains(shown, "@f0 = ") {
			t.Errorf("a name or the caption is missing from %.500s", shown)
		}
	}
}

func TestTooLargeIsRefusedBeforeWriting(t *testing.T) {
	b := circuit.NewBuilder(budget.New(ctx))
	m := &circuit.Machine{Inputs: arbitrary.Names("i", 30), Outputs: arbitrary.Names("o", 30)}
	for i := range m.Inputs {
		m.Drivers = append(m.Drivers, b.Input(i))
	}
	m.Circuit = b.Nodes
	var file strings.Builder
	if err := drawing(m)(ctx, &file); !errors.Is(err, dot.ErrTooLarge) || file.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, file.Len())
	}
}
