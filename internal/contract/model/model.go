// Package model gives the names of a contract their meanings, checks the types,
// and expands it. Out come signals, variables, and rules as formulas over wires.
package model

import (
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A Model is an expanded contract. It is immutable.
type Model struct {
	Timing     game.Timing
	TimingLine int
	// Signals has the inputs first, and Inputs counts them.
	Signals   []Signal
	Inputs    int
	Variables []Variable
	// Rules has the assumptions, then the interlocks, then the guarantees. Each
	// role starts with the rules of its ranges, and goes on in the order of the text.
	Rules []*Rule
	// Wishes have no future operator.
	Wishes []*Rule
	// Written is what the names of the text stand for. A plain specification has none.
	Written Written
}

// A Role says whose a rule is.
type Role uint8

// The roles.
const (
	Assumption Role = iota
	Interlock
	Guarantee
	Wish
)

// A Rule is one instance of a statement, or says that something keeps to its range.
type Rule struct {
	Name string
	Line int
	Role Role
	// Formula is LTL, or else has quantifiers throughout. No future operator stands under a past one.
	Formula *syntax.Node
	// Signals lists those that it mentions, also through variables.
	Signals []int
	IsRange bool
	// Origin is empty for the rule of a range.
	Origin Origin
}

// A Variable has a value at each step, which the signals so far determine.
type Variable struct {
	// Signal has its name and type. Its wires hold the value at this step; or, if
	// that depends on this step's signals, the value at the step before.
	Signal
	// Memory says what each wire is, as Y or WY of a formula.
	Memory []*syntax.Node
	// Bits are its value minus Min at this step, least significant first.
	Bits   []*syntax.Node
	Origin Origin
}

// Of returns the rules that have a role.
func (m *Model) Of(role Role) (rules []*Rule) {
	for _, r := range m.Rules {
		if r.Role == role {
			rules = append(rules, r)
		}
	}
	return rules
}

// Wires returns the names of the wires of the inputs, of the outputs and of the variables.
func (m *Model) Wires() (inputs, outputs, memory []string) {
	for _, v := range m.Variables {
		memory = append(memory, v.Wires...)
	}
	return WiresOf(m.Signals[:m.Inputs]), WiresOf(m.Signals[m.Inputs:]), memory
}
