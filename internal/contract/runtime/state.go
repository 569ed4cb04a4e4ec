package runtime

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/synth"
)

// stateFormats has every version, from 1. In the first, the circuit watches the
// assumptions alone, and means something only up to its first alarm.
var stateFormats = []string{
	"obligo contract run 1\nsteps %d\nbroken %d %d %q\ncontroller %q\nassumptions %q %q\n",
	"obligo contract run 2\nsteps %d\nbroken %d %d %q\ncontroller %q\nrules %q %q\n",
}

// A state holds the circuit that watches the rules too, since a later release may build another from them.
type state struct {
	format                  string
	steps                   int64
	first                   Break
	wires, watched, watcher []byte
}

func (s state) text() []byte {
	text := fmt.Appendf(nil, strings.ReplaceAll(s.format, "%q", "%+q"), s.steps, s.first.Step, s.first.Line, s.first.Rule, s.wires, s.watched, s.watcher)
	return fmt.Appendf(text, "check %d\n", crc32.ChecksumIEEE(text))
}

// Save returns the state of r, in version 1 if it was restored from that.
func (r *Run) Save() ([]byte, error) {
	s := state{format: stateFormats[len(stateFormats)-1], steps: r.Steps, first: Break{Step: -1}}
	if r.firstOnly {
		s.format = stateFormats[0]
	}
	if r.First != nil {
		s.first = *r.First
	}
	var errs [3]error
	s.wires, errs[0] = r.wires.MarshalText()
	s.watched, errs[1] = r.watched.MarshalText()
	s.watcher, errs[2] = r.watcher.MarshalText()
	return s.text(), errors.Join(errs[:]...)
}

// tidied undoes what editors do to a text: other line ends, spaces around lines, empty lines and a byte-order mark.
func tidied(text string) string {
	var tidy strings.Builder
	for _, line := range strings.FieldsFunc(strings.TrimPrefix(text, "\uFEFF"), func(r rune) bool { return r == '\r' || r == '\n' }) {
		if line = strings.TrimSpace(line); line != "" {
			tidy.WriteString(line + "\n")
		}
	}
	return tidy.String()
}

// Restore puts r into a saved state. After an error, r is unchanged.
func (r *Run) Restore(text []byte) error {
	saved := tidied(string(text))
	version := 1 + slices.IndexFunc(stateFormats, func(format string) bool {
		header, _, _ := strings.Cut(format, "steps")
		return strings.HasPrefix(saved, header)
	})
	if version == 0 {
		return errors.New("the text is no state of a contract's run in a version that this release knows")
	}
	if r.wires == nil {
		return errors.New("a state can be restored only into a run from Controller.Start")
	}
	s, watched := state{format: stateFormats[version-1]}, new(synth.Controller)
	_, err := fmt.Sscanf(saved, s.format, &s.steps, &s.first.Step, &s.first.Line, &s.first.Rule, &s.wires, &s.watched, &s.watcher)
	if err != nil || string(s.text()) != saved || watched.UnmarshalText(s.watched) != nil {
		return errors.New("the state is damaged")
	}
	if !r.controller.isWatchedBy(watched, version == 1) {
		return errors.New("the state is that of a contract with other signals or rules")
	}
	watcher := watched.Start()
	if err := watcher.UnmarshalText(s.watcher); err != nil {
		return err
	}
	if err := r.wires.UnmarshalText(s.wires); err != nil {
		return err
	}
	r.watched, r.watcher, r.firstOnly, r.Steps, r.First = watched, watcher, version == 1, s.steps, nil
	if s.first.Step >= 0 {
		r.First = &s.first
	}
	clear(r.alarms)
	clear(r.beyond)
	return nil
}

// isWatchedBy reports whether a saved circuit behaves as the alarms of c do, up to the first
// alarm. Two ways to write or compile a rule may differ in how it starts afresh after that.
func (c *Controller) isWatchedBy(saved *synth.Controller, firstOnly bool) bool {
	if saved.Equal(c.Alarms) {
		return true
	}
	ours, theirs := *MachineOf(c.Alarms), MachineOf(saved)
	rules := len(c.Contract.Alarmed)
	if firstOnly {
		rules = len(c.Contract.Assumptions)
		ours.Outputs, ours.Drivers = ours.Outputs[:rules], ours.Drivers[:rules]
	}
	if !slices.Equal(ours.Inputs, theirs.Inputs) || !slices.Equal(ours.Outputs, theirs.Outputs) {
		return false
	}
	const memory = 1 << 30 // a forged state must not take it all
	alike, _ := budget.Run(budget.WithLimit(context.Background(), memory), func(meter *budget.Meter) bool {
		return modelcheck.Equivalent(meter, untilTheFirstAlarm(meter, &ours, rules), untilTheFirstAlarm(meter, theirs, rules))
	})
	return alike
}

// untilTheFirstAlarm returns m with all its outputs false after a step at which one of the first rules is true.
func untilTheFirstAlarm(meter *budget.Meter, m *circuit.Machine, rules int) *circuit.Machine {
	b := circuit.NewBuilder(meter)
	outputs, over := b.Include(m.Circuit, m.Drivers, b.Input), b.Latch()
	ended := over
	for i, output := range outputs {
		if i < rules {
			ended = b.Or(ended, output)
		}
		outputs[i] = b.And(output, over.Not())
	}
	b.SetNext(over, ended)
	return &circuit.Machine{Inputs: m.Inputs, Outputs: m.Outputs, Circuit: b.Nodes, Drivers: outputs}
}
