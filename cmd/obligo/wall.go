package main

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/ltlfplus/obligo/synth/contract"
)

// where says what exhausted a budget, as far as that is known: the rest of a line, and further ones.
func (c *command) where(err error) string {
	var wall *contract.BudgetError
	var leaf interface{ Subformula() string }
	var decided interface{ Realizable() bool }
	synthesizing := c.name == "synth" && c.activity == "solving" && !c.realizability && !c.core
	switch {
	case errors.As(err, &wall):
		return strings.TrimPrefix(wall.Error(), wall.Err.Error())
	case synthesizing && errors.As(err, &decided):
		known := " while building the counter-strategy\nthe specification is unrealizable"
		if decided.Realizable() {
			known = " while building the controller\nthe specification is realizable"
		}
		return known + c.costs("-realizability, if the verdict will do")
	case errors.As(err, &leaf):
		return " in the automaton of " + leaf.Subformula() + "\nwhat might help: a simpler form of that subformula, or shorter bounds in it; a larger budget"
	case synthesizing:
		return " while solving" + c.costs("-realizability, since the verdict alone can be far quicker")
	case c.activity == "writing":
		return " while writing"
	case c.activity != "":
		return " while " + c.activity + c.costs("")
	}
	return ""
}

// costs returns the lines of a BudgetError about the specification, with a hint before its advice.
// They are an estimate that needs no solving, so a call that has no time at all gives them.
func (c *command) costs(hint string) string {
	if c.read == nil {
		return ""
	}
	rules, err := c.read.asContract()
	if err != nil {
		return ""
	}
	expired, cancel := context.WithDeadline(context.Background(), time.Time{})
	defer cancel()
	var wall *contract.BudgetError
	if _, err := rules.Shield(expired); !errors.As(err, &wall) {
		return ""
	}
	if hint != "" {
		wall.Advice = hint + "; " + wall.Advice
	}
	_, lines, _ := strings.Cut(strings.TrimPrefix(wall.Error(), wall.Err.Error()), "\n")
	return "\n" + lines
}
