package bdd

import (
	"context"
	"fmt"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// maxPrintedNodes bounds the nodes that String spells out, each as often as it
// is reached. A longer formula tells a reader less than its size does.
const maxPrintedNodes = 16

// String returns a short text for people to read: a formula such as
// "x0 & (x1 | !x2)", in which x0 is variable 0, or for a larger function only
// its size, as in "<diagram of 500 nodes>". It works for the zero Func and after
// the manager has failed, and adds nothing to [Manager.Work].
func (f Func) String() string {
	switch {
	case f.m == nil:
		return "<zero Func>"
	case f.m.err != nil:
		return "<failed manager>"
	case f.nodesLeft(maxPrintedNodes) < 0:
		return fmt.Sprintf("<diagram of %d nodes>", f.unmeteredSize())
	}
	formula, _ := f.formula()
	return formula
}

// nodesLeft subtracts the nodes of f, unfolded into a tree, from allowed. It stops below zero.
func (f Func) nodesLeft(allowed int) int {
	_, low, high, ok := f.Branches()
	if !ok || allowed < 0 {
		return allowed
	}
	return high.nodesLeft(low.nodesLeft(allowed - 1))
}

// unmeteredSize is Size outside the budgets. Counted work steers reordering and
// ends attempts, and a line printed for debugging must do neither.
func (f Func) unmeteredSize() (nodes int) {
	view := *f.m.store
	view.Meter = budget.New(context.Background())
	view.Walk([]dd.Ref{f.ref}, func(dd.Ref) { nodes++ })
	return nodes
}

// formula spells out f, and reports whether its outermost operator is |.
func (f Func) formula() (text string, isSum bool) {
	top, low, high, ok := f.Branches()
	if !ok {
		return fmt.Sprint(f.IsTrue()), false
	}
	on, off := defaultName(top), "!"+defaultName(top)
	switch {
	case low.IsFalse():
		return product(on, high), false
	case high.IsFalse():
		return product(off, low), false
	case high.IsTrue():
		rest, _ := low.formula()
		return on + " | " + rest, true
	case low.IsTrue():
		rest, _ := high.formula()
		return off + " | " + rest, true
	}
	return product(on, high) + " | " + product(off, low), true
}

func product(literal string, f Func) string {
	if f.IsTrue() {
		return literal
	}
	factor, isSum := f.formula()
	if isSum {
		factor = "(" + factor + ")"
	}
	return literal + " & " + factor
}

func defaultName(v Var) string { return fmt.Sprintf("x%d", v) }
