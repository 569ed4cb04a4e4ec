package control

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/engine/shield"
)

// Shield returns the moves from which a controller would choose by its wishes, or nil if it loses.
func Shield(meter *budget.Meter, c *meaning.Contract) *shield.Shield {
	s := solved(meter, c, nil)
	if s == nil {
		return nil
	}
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
