package contract

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/ltlfplus/obligo/internal/contract/diagnose"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Play is a run in the values of a contract.
type Play struct {
	// Signals are those that matter to it, inputs first.
	Signals []Signal
	// Steps has the value of each of Signals at each step.
	Steps [][]int
	// Loop is the step that follows the last one, again and again. It is -1 if
	// nothing matters after the last step.
	Loop int
	// Broken names the guarantees that the play breaks, or the assumptions that a controller makes fail.
	Broken []string

	dooms bool // the last step does not break those, but leaves no way to meet them
}

// String returns p as a table with a row for each step, and a line that says how it ends.
func (p *Play) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	row := func(first string, cell func(i int) string) {
		cells := []string{first}
		for i, s := range p.Signals {
			if i > 0 && s.Input != p.Signals[i-1].Input {
				cells = append(cells, "|")
			}
			cells = append(cells, cell(i))
		}
		_, _ = fmt.Fprintln(table, strings.Join(cells, "\t")) // a Builder does not fail
	}
	row("step", func(i int) string { return p.Signals[i].Name })
	for step, values := range p.Steps {
		row(fmt.Sprint(step), func(i int) string { return p.Signals[i].Format(values[i]) })
	}
	_ = table.Flush()
	last, broken := len(p.Steps)-1, strings.Join(p.Broken, ", ")
	switch {
	case p.dooms:
		return fmt.Sprintf("%safter step %d the environment has no way to meet %s", &text, last, broken)
	case p.Loop < 0:
		fmt.Fprintf(&text, "step %d", last)
	case p.Loop == last:
		fmt.Fprintf(&text, "step %d repeats for ever, which", last)
	default:
		fmt.Fprintf(&text, "steps %d to %d repeat for ever, which", p.Loop, last)
	}
	if broken == "" {
		return strings.TrimSuffix(text.String(), ", which")
	}
	return text.String() + " breaks " + broken
}

// Explain returns a run over the wires, such as that of a [synth.Refutation], in
// the values of c. It ends at the step that first breaks a safety guarantee, if one does.
func (c *Contract) Explain(run ltlfplus.Lasso) *Play { return playOf(diagnose.Explain(c.rules(), run)) }

func playOf(p *diagnose.Play) *Play {
	if p == nil {
		return nil
	}
	return &Play{Signals: signalsOf(p.Signals), Steps: p.Steps, Loop: p.Loop, Broken: p.Broken, dooms: p.Dooms}
}
