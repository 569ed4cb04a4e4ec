package dfa

import (
	"context"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
)

// A Symbolic is a deterministic finite automaton whose states are the values
// of its latches. All latches are false in the initial state.
//
// Its fields are the caller's to use. Like their manager, they belong to one
// goroutine at a time.
type Symbolic struct {
	// Manager owns the variables and functions. It fails when the context of [TranslateSymbolic] ends.
	Manager *bdd.Manager
	// Props has the variable of each proposition of the formula.
	Props map[string]bdd.Var
	// Latches are the variables of the state.
	Latches []bdd.Var
	// Next has the next value of each of Latches, as a function of the latches
	// and the propositions.
	Next []bdd.Func
	// Accepting is the set of accepting states, a function of the latches.
	Accepting bdd.Func
}

// TranslateSymbolic returns an automaton with the language of [Translate],
// without building the DFA of the whole formula. It splits f at its Boolean
// operators, and G over &, and encodes a small automaton for each part. The
// cost is about the sum of theirs.
func TranslateSymbolic(ctx context.Context, f ltlf.Formula) (*Symbolic, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *Symbolic {
		names := f.Props()
		terms, t := term.Import(meter, anchored(f), names, true)
		b := circuit.NewBuilder(meter)
		accepting := b.Delay(latch.New(terms, b, b.Input).Accepts(t))
		system := diagram.Encode(meter, b.Nodes, []circuit.Wire{accepting}, diagram.Hints{})
		s := &Symbolic{system.Manager, make(map[string]bdd.Var, len(names)), system.Latches, system.Next, system.Roots[0]}
		for i, v := range system.Inputs {
			s.Props[names[system.Labels[i]]] = v
		}
		for _, name := range names {
			if _, ok := s.Props[name]; !ok {
				s.Props[name] = s.Manager.NewVar()
			}
		}
		budget.Check(s.Manager.Err())
		return s
	})
}

// Accepts reports whether trace leads to an accepting state. For each letter it
// follows one path in the diagram of each latch. The answer means nothing once
// the manager has failed.
func (s *Symbolic) Accepts(trace []ltlf.Letter) bool {
	values, next := map[bdd.Var]bool{}, make([]bool, len(s.Next))
	value := func(v bdd.Var) bool { return values[v] }
	for _, letter := range trace {
		for name, v := range s.Props {
			values[v] = letter[name]
		}
		for i, f := range s.Next {
			next[i] = f.Eval(value)
		}
		for i := range min(len(next), len(s.Latches)) {
			values[s.Latches[i]] = next[i]
		}
	}
	return s.Accepting.Eval(value)
}
