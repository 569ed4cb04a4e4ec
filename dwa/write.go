package dwa

import (
	"context"
	"io"

	"github.com/ltlfplus/obligo/internal/automata/render"
)

// WriteHOA writes a in the Hanoi Omega-Automata format, as a Büchi automaton
// with acceptance on states.
//
// There is one edge for each successor of a state, labelled with a factored
// formula; a long subformula that recurs gets an alias. Each label is about as
// large as its decision diagram. After an error, w may hold part of the text.
func (a *DWA) WriteHOA(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.HOA, render.Automaton(render.DWA, a.named()))
}

// WriteDOT writes a picture of a for Graphviz, on the terms of [DWA.WriteHOA].
// Accepting states have a double border, and a rejecting sink is grey.
func (a *DWA) WriteDOT(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.DOT, render.Automaton(render.DWA, a.named()))
}
