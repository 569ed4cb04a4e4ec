package syntax

import "github.com/ltlfplus/obligo/internal/logic/scan"

// A Logic says which operators a text may use.
type Logic uint8

// The logics.
const (
	LTLf      Logic = iota // no quantifier
	LTLfPlus               // quantifiers, over bodies that are Anchored
	PPLTLPlus              // quantifiers, over bodies with no future operator, read AtLast
	Infinite               // no quantifier, and over infinite traces
)

// Settings holds the caller's choices for Parse.
type Settings struct {
	Lydia  bool              // Lydia's precedence in place of Spot's
	Fixed  bool              // the precedence was chosen, so nothing is ambiguous
	Names  map[string]bool   // the declared propositions
	Closed bool              // there are no others
	Strong bool              // a plain X is strong
	Warn   func(*scan.Error) // of precedence
	Hint   func(*scan.Error) // of other likely slips
}

// An Option is the opaque form of a change to Settings, as a Handle is of a tree.
type Option struct{ change func(*Settings) }

// NewOption returns the option that makes change.
func NewOption(change func(*Settings)) Option { return Option{change} }

// Configure returns the settings that options make.
func Configure[O ~struct{ change func(*Settings) }](options []O) Settings {
	var settings Settings
	for _, option := range options {
		if change := Option(option).change; change != nil {
			change(&settings)
		}
	}
	return settings
}
