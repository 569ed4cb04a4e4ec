// Package session is all that the playground knows of specifications. It has no
// part of the browser in it, and web/protocol.d.ts repeats its messages for the page.
package session

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A Request asks for one of three things.
type Request struct {
	// Memory is the budget in bytes.
	Memory int64 `json:"memory"`
	// Solve is a specification, which the other two then refer to.
	Solve *Source `json:"solve"`
	// Simulate has the values that the user has set at each step.
	Simulate [][]int `json:"simulate"`
	// Download is a format.
	Download string `json:"download"`
}

// An Update is part of the answer to a request.
type Update struct {
	Progress string `json:"progress,omitempty"`
	Failure  string `json:"failure,omitempty"`
	Verdict  string `json:"verdict,omitempty"`
	Marks    []Mark `json:"marks,omitempty"`
	// Play shows how the environment wins.
	Play  string `json:"play,omitempty"`
	Board *Board `json:"board,omitempty"`
	Run   *Run   `json:"run,omitempty"`
	File  *File  `json:"file,omitempty"`
}

// A Mark is an error, a warning or a finding at a line.
type Mark struct {
	Line   int    `json:"line"`
	Column int    `json:"column"` // 0 for the whole line
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	// Rules are the others of a conflict, each with its name as its text.
	Rules []Mark `json:"rules,omitempty"`
}

// A Board is what the simulator shows of the winner's strategy.
type Board struct {
	Realizable bool     `json:"realizable"`
	Signals    []Signal `json:"signals"`
	Variables  []Signal `json:"variables"`
	Latches    int      `json:"latches"`
	Gates      int      `json:"gates"`
	// Picture is nil unless the strategy is small.
	Picture *Picture `json:"picture"`
}

// A Signal is a contract.Signal, as far as the page needs it.
type Signal struct {
	Name    string   `json:"name"`
	Input   bool     `json:"input"`
	Boolean bool     `json:"boolean"`
	Min     int      `json:"min"`
	Max     int      `json:"max"`
	Values  []string `json:"values"`
}

// A Session holds the specification that was solved last. The zero Session holds none.
type Session struct {
	rules *contract.Contract
	typed bool // it was written as a contract
	moore bool
	// strategy is the winner's. With it come a controller, or else a monitor of the user's play.
	strategy   *strategy
	controller *contract.Controller
	monitor    *contract.Monitor
	picture    *Picture
}

// Handle answers a request, in as many updates as it takes.
func (s *Session) Handle(request Request, report func(Update)) {
	ctx := bdd.WithMemoryLimit(context.Background(), request.Memory)
	var answer Update
	var err error
	switch {
	case request.Solve != nil:
		*s = Session{}
		answer.Board, err = s.solve(ctx, *request.Solve, report)
	case s.strategy == nil:
		err = errors.New("nothing has been solved")
	case request.Download != "":
		answer.File, err = s.download(ctx, request.Download)
	default:
		answer.Run, err = s.simulate(request.Simulate)
	}
	if err != nil {
		answer = Update{Failure: explain(err), Marks: faults(err)}
	}
	report(answer)
}

func explain(err error) string {
	switch {
	case errors.Is(err, bdd.ErrMemory):
		return "the memory budget ran out"
	case faults(err) != nil:
		return "the specification has errors"
	}
	return err.Error()
}

// solve reports the verdict and the findings first, as a strategy can take far longer.
func (s *Session) solve(ctx context.Context, source Source, report func(Update)) (*Board, error) {
	rules, err := source.read(ctx, func(warning Mark) { report(Update{Marks: []Mark{warning}}) })
	if err != nil {
		return nil, err
	}
	spec := rules.Spec()
	result, err := synth.Synthesize(ctx, spec, synth.WithoutStrategy(), progress("Deciding", report))
	if err != nil {
		return nil, err
	}
	report(Update{Verdict: map[bool]string{true: "Realizable", false: "Unrealizable"}[result.Realizable], Progress: "Looking for mistakes"})
	examine(ctx, rules, report)
	winner, err := s.build(ctx, rules, result.Realizable, progress("Building the strategy", report))
	if err != nil {
		return nil, err
	}
	s.rules, s.typed, s.moore = rules, source.Language == "contract", spec.Timing == game.Moore
	s.strategy = newStrategy(winner, rules.Signals(), result.Realizable)
	report(Update{Progress: "Drawing"})
	s.picture = draw(s.strategy)
	board := &Board{Realizable: result.Realizable, Signals: shown(rules.Signals()), Variables: shown(rules.Variables()), Picture: s.picture}
	board.Latches, board.Gates = winner.Size()
	return board, nil
}

func shown(signals []contract.Signal) []Signal {
	list := []Signal{}
	for _, s := range signals {
		list = append(list, Signal{s.Name, s.Input, s.Boolean, s.Min, s.Max, s.Values})
	}
	return list
}

// build returns the winner's strategy, and keeps what the simulator needs with it.
func (s *Session) build(ctx context.Context, rules *contract.Contract, realizable bool, progress synth.Option) (_ *synth.Controller, err error) {
	if realizable {
		if s.controller, err = rules.Synthesize(ctx, progress); err != nil {
			return nil, err
		}
		return s.controller.Wires(), nil
	}
	result, err := synth.Synthesize(ctx, rules.Spec(), progress)
	if err != nil {
		return nil, err
	}
	s.monitor, err = rules.Monitor(ctx)
	return result.CounterStrategy, err
}

// progress reports the start of a phase, and then its work some times a second.
func progress(phase string, report func(Update)) synth.Option {
	report(Update{Progress: phase})
	last := time.Now()
	return synth.WithProgress(func(stats synth.Stats) {
		if time.Since(last) > 200*time.Millisecond {
			last = time.Now()
			report(Update{Progress: fmt.Sprintf("%s: %.1f million steps, %d MB", phase, float64(stats.Work)/1e6, stats.Memory>>20)})
		}
	})
}

// examine reports each finding as it comes. A conflict is one mark, however many rules it has.
func examine(ctx context.Context, rules *contract.Contract, report func(Update)) {
	for part, err := range rules.Examine(ctx) {
		if err != nil {
			report(Update{Marks: []Mark{{Line: 1, Kind: "warning", Text: "the search for mistakes did not finish: " + explain(err)}}})
			return
		}
		var update Update
		for i, f := range part.Findings {
			if f.Kind == contract.Conflict && i > 0 {
				update.Marks[0].Rules = append(update.Marks[0].Rules, Mark{Line: f.Line, Kind: string(f.Kind), Text: f.Name})
			} else {
				update.Marks = append(update.Marks, Mark{Line: f.Line, Kind: string(f.Kind), Text: f.Text})
			}
		}
		if part.Play != nil {
			update.Play = part.Play.String()
		}
		if part.Play != nil && !part.Realizable {
			update.Progress = "Looking for an assumption that helps"
		}
		report(update)
	}
}
