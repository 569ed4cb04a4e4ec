package session

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/part"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

// A Source is a specification as the user has typed it.
type Source struct {
	// Language is contract, tlsf, ltl, ltlfplus or ltlf.
	Language string `json:"language"`
	Text     string `json:"text"`
	// Inputs and Timing are for a bare formula, whose other propositions are outputs.
	Inputs string `json:"inputs"`
	Timing string `json:"timing"`
}

func (s Source) read(ctx context.Context, warn func(Mark)) (*contract.Contract, error) {
	switch s.Language {
	case "contract":
		return contract.Parse(ctx, "", s.Text)
	case "tlsf":
		file, err := tlsf.Parse(ctx, s.Text)
		if err != nil {
			return nil, err
		}
		if file.Target != file.Spec.Timing {
			warn(Mark{Line: 1, Kind: "warning", Text: fmt.Sprintf("TARGET is %v, but the verdict follows SEMANTICS, which is %v", file.Target, file.Spec.Timing)})
		}
		return contract.FromSpec(file.Spec)
	}
	spec, err := s.readFormula(func(w *ltlf.SyntaxError) {
		warn(Mark{Line: w.Line, Column: w.Column, Kind: "warning", Text: w.Message})
	})
	if err != nil {
		return nil, err
	}
	return contract.FromSpec(spec)
}

func (s Source) readFormula(warn func(*ltlf.SyntaxError)) (spec synth.Spec, err error) {
	var misplaced []string
	spec.Inputs, misplaced, err = part.Parse(".inputs:\n" + s.Inputs)
	if fault := (*ltlf.SyntaxError)(nil); errors.As(err, &fault) {
		return spec, fmt.Errorf("in the list of inputs: %s", fault.Message)
	} else if misplaced != nil {
		return spec, errors.New("the list of inputs has outputs in it")
	}
	if err := spec.Timing.UnmarshalText([]byte(s.Timing)); err != nil {
		return spec, err
	}
	opts := []ltlf.ParseOption{ltlf.WithSomeNames(spec.Inputs...), ltlf.WithWarnings(warn), ltlf.WithHints(warn)}
	switch s.Language {
	case "ltl":
		spec.Formula, err = ltlfplus.ParseLTL(s.Text, opts...)
	case "ltlfplus":
		spec.Formula, err = ltlfplus.Parse(s.Text, opts...)
	case "ltlf":
		var goal ltlf.Formula
		if goal, err = ltlf.Parse(s.Text, opts...); err == nil {
			spec.Formula = ltlfplus.E(goal)
		}
	default:
		err = fmt.Errorf("there is no language %q", s.Language)
	}
	if err == nil {
		spec.Outputs = slices.DeleteFunc(spec.Formula.Props(), func(name string) bool { return slices.Contains(spec.Inputs, name) })
	}
	return spec, err
}

// faults returns the places in the text that err is about.
func faults(err error) (marks []Mark) {
	var all []*ltlf.SyntaxError
	if many := (*contract.Error)(nil); errors.As(err, &many) {
		all = many.Faults
	} else if one := (*ltlf.SyntaxError)(nil); errors.As(err, &one) {
		all = append(all, one)
	}
	for _, fault := range all {
		marks = append(marks, Mark{Line: fault.Line, Column: fault.Column, Kind: "error", Text: fault.Message})
	}
	return marks
}
