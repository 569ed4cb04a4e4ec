package hoa

import (
	"strings"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// label reads a label in brackets, if there is one.
func (f *file) label() (w circuit.Wire, ok bool) {
	if f.Token.Text != "[" {
		return circuit.False, false
	}
	w = f.Group("]")
	f.checkProp(f.highestProp)
	return w, true
}

func (f *file) checkProp(prop number) {
	if prop.value >= len(f.props) {
		f.Failf(prop.at, "there is no proposition %d; AP: declares %d, numbered from 0", prop.value, len(f.props))
	}
}

// Infix implements scan.Grammar.
func (f *file) Infix(t scan.Token) scan.Binding {
	switch t.Text {
	case "|":
		return scan.Binding{Level: scan.Loosest, Assoc: scan.Chain}
	case "&":
		return scan.Binding{Level: scan.Loosest + 1, Assoc: scan.Chain}
	}
	return scan.Binding{}
}

// Combine implements scan.Grammar. Balanced gates keep the diagrams on the way small.
func (f *file) Combine(operator scan.Token, operands []circuit.Wire) circuit.Wire {
	if len(operands) == 1 {
		return operands[0]
	}
	f.meter.Tick(1)
	left, right := f.Combine(operator, operands[:len(operands)/2]), f.Combine(operator, operands[len(operands)/2:])
	if operator.Text == "&" {
		return f.labels.And(left, right)
	}
	return f.labels.Or(left, right)
}

// Operand implements scan.Grammar.
func (f *file) Operand() circuit.Wire {
	switch f.meter.Tick(2); {
	case f.Accept("t"):
		return circuit.True
	case f.Accept("f"):
		return circuit.False
	case f.Accept("!"):
		return f.Nested(scan.Tightest).Not()
	case f.Token.Text == "(":
		return f.Group(")")
	case strings.HasPrefix(f.Token.Text, "@"):
		w, ok := f.aliases[f.Token.Text]
		if !ok {
			f.Failf(f.Token.Offset, "the alias %v has not been defined", f.Token)
		}
		f.Next()
		return w
	}
	// An alias may stand before AP:, so the range is checked later.
	prop := f.integer("the number of a proposition, an alias, t or f")
	if prop.value > f.highestProp.value {
		f.highestProp = prop
	}
	return f.labels.Input(prop.value)
}

// letter returns the implicit label of the edge with that index: its bits, the lowest first.
func (f *file) letter(index int) circuit.Wire {
	w := circuit.True
	for prop := range f.props {
		f.meter.Tick(1)
		w = f.labels.And(w, f.labels.Input(prop).NotIf(index>>prop&1 == 0))
	}
	return w
}
