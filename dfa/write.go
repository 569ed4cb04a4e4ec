package dfa

import (
	"context"
	"io"

	"github.com/ltlfplus/obligo/internal/automata/render"
)

// WriteHOA writes a in the Hanoi Omega-Automata format. That format knows only
// infinite words, so a appears as a Büchi automaton with its accepting states
// in set 0, and its name says how to read it.
//
// There is one edge for each successor of a state, labelled with a factored
// formula; a long subformula that recurs gets an alias. Each label is about as
// large as its decision diagram. After an error, w may hold part of the text.
func (a *DFA) WriteHOA(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.HOA, render.Automaton(render.DFA, a.named()))
}

// WriteDOT writes a picture of a for Graphviz, on the terms of [DFA.WriteHOA].
// Accepting states have a double border, and a rejecting sink is grey.
func (a *DFA) WriteDOT(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.DOT, render.Automaton(render.DFA, a.named()))
}
