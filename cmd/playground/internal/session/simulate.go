package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A Run is what came of the user's moves.
type Run struct {
	// Steps has the value of every signal at each step.
	Steps [][]int `json:"steps"`
	// Variables has that of every variable.
	Variables [][]int `json:"variables"`
	// Next has the inputs of the coming step, if the environment plays and moves first.
	Next []int `json:"next"`
	// Note says which rule is broken, or would be, and Lines where it stands.
	Note  string `json:"note"`
	Lines []int  `json:"lines"`
	// BrokenAt is the step that broke a rule, or -1.
	BrokenAt int `json:"brokenAt"`
	// Over says that the user has lost.
	Over bool `json:"over"`
	// State is that of the picture, and Edge the last one taken or -1.
	State int `json:"state"`
	Edge  int `json:"edge"`
}

// simulate plays from the start each time, so a step back needs nothing of its own.
func (s *Session) simulate(moves [][]int) (*Run, error) {
	r := &Run{Steps: [][]int{}, Variables: [][]int{}, Lines: []int{}, BrokenAt: -1, Edge: -1}
	for _, move := range moves {
		if err := checkMove(s.strategy.reads, move); err != nil {
			return nil, err
		}
	}
	play := s.playController
	if s.controller != nil {
		play = s.playEnvironment
	}
	if err := play(r, moves); err != nil {
		return nil, err
	}
	if s.picture != nil {
		r.State, r.Edge = s.picture.follow(moves[:len(r.Steps)])
	}
	return r, nil
}

func checkMove(signals []contract.Signal, move []int) error {
	if len(move) != len(signals) {
		return fmt.Errorf("a move has %d values, not %d", len(signals), len(move))
	}
	for i, signal := range signals {
		if move[i] < signal.Min || move[i] > signal.Max {
			return fmt.Errorf("%s must be from %d to %d", signal.Name, signal.Min, signal.Max)
		}
	}
	return nil
}

// playEnvironment has the user set the inputs of the controller.
func (s *Session) playEnvironment(r *Run, moves [][]int) error {
	run, wires := s.controller.Start(), s.strategy.Start()
	for step, inputs := range moves {
		outputs := make([]int, len(s.strategy.sets))
		if err := run.StepValues(inputs, outputs); err != nil && !errors.As(err, new(*contract.BrokenAssumption)) {
			return err
		}
		if broken := run.Broken(); broken != nil {
			s.noteBreaks(r, step, broken)
		}
		s.strategy.step(wires, inputs)
		if r.Note == "" && wires.GoalReached() {
			r.Note = fmt.Sprintf("Step %d reaches the goal.", step)
		}
		r.Steps = append(r.Steps, slices.Concat(inputs, outputs))
		s.noteVariables(r, run.Variables())
	}
	return nil
}

func (s *Session) noteVariables(r *Run, values contract.Values) {
	row := []int{}
	for _, v := range s.rules.Variables() {
		row = append(row, values[v.Name])
	}
	r.Variables = append(r.Variables, row)
}

// noteBreaks tells of the last step that broke rules.
func (s *Session) noteBreaks(r *Run, step int, broken []contract.Rule) {
	var names []string
	r.BrokenAt, r.Lines = step, nil
	for _, rule := range broken {
		kind := "the guarantee "
		if rule.Assumption {
			kind = "the assumption "
		} else if rule.Interlock {
			kind = "the interlock "
		}
		names, r.Lines = append(names, kind+rule.Name), append(r.Lines, rule.Line)
	}
	sequel := "From there on nothing is guaranteed."
	if s.typed {
		sequel = "The controller keeps its interlocks, and as many guarantees as it can."
	}
	r.Note = fmt.Sprintf("Step %d breaks %s. %s", step, strings.Join(names, " and "), sequel)
}

// playController has the user set the outputs against the counter-strategy.
func (s *Session) playController(r *Run, moves [][]int) error {
	run, watch := s.strategy.Start(), s.monitor.Start()
	var states []string
	for step, outputs := range moves {
		states = append(states, stateOf(run))
		r.Steps = append(r.Steps, slices.Concat(s.strategy.step(run, outputs), outputs))
		verdict, err := watch.StepValues(r.Steps[step])
		if err != nil {
			return err
		}
		s.noteVariables(r, watch.Variables())
		if verdict.Status == synth.Violated {
			r.BrokenAt, r.Over = step, true
			s.blame(r, fmt.Sprintf("Step %d breaks", step), verdict.Rules)
			return nil
		}
	}
	// A goal that is put off breaks at no step, but a play that has come round can go on so.
	if loop := slices.Index(states, stateOf(run)); loop >= 0 {
		s.blameLoop(r, loop)
	}
	if !s.moore {
		r.Next = s.strategy.step(run, lowest(s.strategy.reads))
	}
	return nil
}

func (s *Session) blameLoop(r *Run, loop int) {
	var lasso ltlfplus.Lasso
	signals := s.rules.Signals()
	for step, values := range r.Steps {
		if step < loop {
			lasso.Prefix = append(lasso.Prefix, letter(signals, values))
		} else {
			lasso.Loop = append(lasso.Loop, letter(signals, values))
		}
	}
	repeated := fmt.Sprintf("steps %d to %d", loop, len(r.Steps)-1)
	if len(lasso.Loop) == 1 {
		repeated = fmt.Sprintf("step %d", loop)
	}
	s.blame(r, "If you repeat "+repeated+" for ever, so does the environment, and that breaks", s.rules.Explain(lasso).Broken)
}

func (s *Session) blame(r *Run, lead string, names []string) {
	if r.Note = lead + " " + strings.Join(names, ", ") + "."; len(names) == 0 {
		r.Note = lead + " the specification."
	}
	for _, rule := range s.rules.Rules() {
		if !rule.Assumption && slices.Contains(names, rule.Name) {
			r.Lines = append(r.Lines, rule.Line)
		}
	}
}
