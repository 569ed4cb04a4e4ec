package hoa

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// An acceptance is the grammar of acceptance conditions. Their operators are
// those of labels. An atom is true if the marks alone make it hold on every run.
type acceptance struct{ *file }

// Operand implements scan.Grammar.
func (a acceptance) Operand() circuit.Wire {
	switch a.meter.Tick(2); a.Token.Text {
	case "t", "f", "(":
		return a.file.Operand()
	case "Inf", "Fin":
	default:
		a.Expected("t, f, Inf or Fin")
	}
	infinitely := a.Next().Text == "Inf"
	a.Expect("(")
	complement := a.Accept("!")
	marked := a.marked[a.integer("an acceptance set").value]
	a.Expect(")")
	if infinitely != complement {
		return circuit.Constant(marked == a.edges)
	}
	return circuit.Constant(marked == 0)
}

// condition reads an acceptance condition, and reports whether it plainly accepts every run.
func (f *file) condition() bool {
	f.Grammar = acceptance{f}
	holds := f.Expression(scan.Loosest)
	f.Grammar = f
	return holds == circuit.True
}

// checkAcceptance reads the condition again, now that the marks are known.
func (f *file) checkAcceptance() {
	f.Scanner = f.acceptance
	if at := f.Token.Offset; !f.condition() {
		f.Failf(at, "this automaton is no controller: its acceptance condition is not t")
	}
}
