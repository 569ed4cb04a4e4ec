package contract

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/synth"
)

// stateFormat has the version that Run.MarshalText writes. Every one stays readable.
const stateFormat = "obligo contract run 1\nsteps %d\nbroken %d %d %q\ncontroller %q\nassumptions %q %q\n"

// A state holds the circuit that watches the assumptions too, since a later
// release may build another from the same rules.
type state struct {
	steps                   int64
	broken                  BrokenAssumption
	wires, watched, watcher []byte
}

func (s state) text() []byte {
	text := fmt.Appendf(nil, strings.ReplaceAll(stateFormat, "%q", "%+q"), s.steps, s.broken.Step, s.broken.Line, s.broken.Rule, s.wires, s.watched, s.watcher)
	return fmt.Appendf(text, "check %d\n", crc32.ChecksumIEEE(text))
}

// MarshalText returns the state of r, with its count of steps and any broken
// assumption, on the terms of [synth.Run.MarshalText].
func (r *Run) MarshalText() ([]byte, error) {
	s := state{steps: r.steps, broken: BrokenAssumption{Step: -1}}
	if r.broken != nil {
		s.broken = *r.broken
	}
	var errs [3]error
	s.wires, errs[0] = r.wires.MarshalText()
	s.watched, errs[1] = r.watched.MarshalText()
	s.watcher, errs[2] = r.watcher.MarshalText()
	return s.text(), errors.Join(errs[:]...)
}

// UnmarshalText puts r, which must come from [Controller.Start], into a saved
// state, on the terms of [synth.Run.UnmarshalText]. It also refuses the state of
// a contract with other assumptions.
func (r *Run) UnmarshalText(text []byte) error {
	saved := strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")) + "\n"
	if header, _, _ := strings.Cut(stateFormat, "steps"); !strings.HasPrefix(saved, header) {
		return errors.New("the text is no state of a contract's run in a version that this release knows")
	} else if r.wires == nil {
		return errors.New("a state can be restored only into a run from Controller.Start")
	}
	var s state
	watched := new(synth.Controller)
	_, err := fmt.Sscanf(saved, stateFormat, &s.steps, &s.broken.Step, &s.broken.Line, &s.broken.Rule, &s.wires, &s.watched, &s.watcher)
	if err != nil || string(s.text()) != saved || watched.UnmarshalText(s.watched) != nil {
		return errors.New("the state is damaged")
	}
	if !behaveAlike(watched, r.watched) {
		return errors.New("the state is that of a contract with other signals or assumptions")
	}
	watcher := watched.Start()
	if err := watcher.UnmarshalText(s.watcher); err != nil {
		return err
	}
	if err := r.wires.UnmarshalText(s.wires); err != nil {
		return err
	}
	if r.watched, r.watcher, r.steps, r.broken = watched, watcher, s.steps, nil; s.broken.Step >= 0 {
		r.broken = &s.broken
	}
	return nil
}

func behaveAlike(a, b *synth.Controller) bool {
	if a.Equal(b) {
		return true
	}
	if !slices.Equal(a.Inputs(), b.Inputs()) || !slices.Equal(a.Outputs(), b.Outputs()) {
		return false
	}
	const memory = 1 << 30 // a forged state must not take it all
	alike, _ := budget.Run(budget.WithLimit(context.Background(), memory), func(meter *budget.Meter) bool {
		return modelcheck.Equivalent(meter, machineOf(a), machineOf(b))
	})
	return alike
}
