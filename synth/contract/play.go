package contract

import (
	"github.com/ltlfplus/obligo/internal/contract/diagnose"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Play is a run in the values of a contract.
type Play struct {
	// Signals are those that matter to it, inputs first. The variables of a conflict follow.
	Signals []Signal
	// Steps has the value of each of Signals at each step.
	Steps [][]int
	// Loop is the step that follows the last one, again and again. It is -1 if
	// nothing matters after the last step.
	Loop int
	// Broken names the guarantees that the play breaks, or the assumptions that a controller makes fail.
	Broken []string
	// Trace is Steps for all of [Contract.Signals], as a monitor reads them.
	Trace [][]int

	dooms bool   // the last step does not break those, but leaves no way to meet them
	aside string // says that an earlier step breaks other rules
}

// String returns p as a table with a row for each step, and a line that says how it
// ends. It fits 40 rows and 100 columns with room for an indent: stretches in which
// nothing changes but counting are folded, and a table that is too wide is turned or split.
func (p *Play) String() string {
	play := diagnose.Play{Steps: p.Steps, Loop: p.Loop, Broken: p.Broken, Dooms: p.dooms, Aside: p.aside}
	for _, s := range p.Signals {
		play.Signals = append(play.Signals, model.Signal{Name: s.Name, Input: s.Input, Type: model.Type{Boolean: s.Boolean, Values: s.Values}})
	}
	return play.String()
}

// Explain returns a run over the wires, such as that of a [synth.Refutation], in
// the values of c. It ends at the step that first breaks a safety guarantee, if one does.
func (c *Contract) Explain(run ltlfplus.Lasso) *Play { return playOf(diagnose.Explain(c.rules(), run)) }

func playOf(p *diagnose.Play) *Play {
	if p == nil {
		return nil
	}
	return &Play{Signals: signalsOf(p.Signals), Steps: p.Steps, Loop: p.Loop, Broken: p.Broken, Trace: p.Trace, dooms: p.Dooms, aside: p.Aside}
}
