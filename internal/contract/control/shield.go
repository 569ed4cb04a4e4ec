package control

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/engine/shield"
)

// SolveForShield is Solve without any wishes, since the proposer has those.
func SolveForShield(meter *budget.Meter, c *meaning.Contract) *Win {
	if s := solved(meter, c, nil); s != nil {
		return &Win{s: s}
	}
	return nil
}

// Shield returns the moves from which a controller would choose by its wishes.
func (w *Win) Shield() *shield.Shield {
	s := w.s
	t := s.newChooser()
	t.foreseeRestarts(s.rules())
	winning := t.winning(s.m.True())
	progress := t.progressing(winning)
	recovering := t.recoveringAlways()
	// A controller that has to cheat is due to do so when it cannot make progress, and a proposer may.
	winning = winning.Exists(s.outputSet).IfElse(winning, recovering)
	progress = progress.Exists(s.outputSet).IfElse(progress, recovering)
	s.restart()
	return shield.New(s.circuit.Builder, t.wires, winning, progress, t.moved)
}
