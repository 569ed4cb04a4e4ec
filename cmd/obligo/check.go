package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth/contract"
)

// check prints each part of the report as it comes, so that what is known stands if the budget ends.
func (c *command) check(ctx context.Context) (status, error) {
	in, err := c.readSpec(ctx)
	if err != nil {
		return badInput, err
	}
	rules, err := in.asContract()
	if err != nil {
		return badInput, err
	}
	var opts []contract.ExamineOption
	if c.all {
		opts = append(opts, contract.WithAllConflicts())
	}
	s, unsaved := yes, c.output != ""
	progress := c.showProgress("checking")
	defer func() { progress.stop() }()
	for part, err := range rules.Examine(ctx, opts...) {
		if err != nil {
			return badInput, err
		}
		progress.stop()
		_, err = io.WriteString(c.stdout, verdict(part)+findings(in.name, part))
		if err == nil && unsaved && part.Play != nil {
			unsaved, err = false, c.savePlay(rules, part.Play)
		}
		progress = c.showProgress("checking")
		if err != nil {
			return badInput, err
		}
		if !part.Realizable || len(part.Findings) > 0 && !part.Findings[0].Kind.IsAdvice() {
			s = no
		}
	}
	if unsaved {
		c.notef("obligo: warning: there is no play to save in %s\n", c.output)
	}
	return s, nil
}

// verdict returns the line for the first part of a report, which has no findings.
func verdict(part *contract.Report) string {
	switch {
	case len(part.Findings) > 0:
		return ""
	case part.Realizable:
		return "REALIZABLE\n"
	}
	return "UNREALIZABLE\n"
}

func (c *command) savePlay(rules *contract.Contract, play *contract.Play) error {
	c.format = "csv"
	return c.write(func(w io.Writer) error {
		out := bufio.NewWriter(w)
		trace := recordCSV(out, rules.Signals())
		for _, values := range play.Trace {
			trace.step(values)
		}
		trace.end()
		return out.Flush()
	})
}

func (c *command) examine(ctx context.Context, in input) (*contract.Report, error) {
	defer c.showProgress("checking").stop()
	rules, err := in.asContract()
	if err != nil {
		return nil, err
	}
	return rules.Check(ctx)
}

// printConflict is -core for a contract, whose rules have names.
func (c *command) printConflict(ctx context.Context, in input) error {
	report, err := c.examine(ctx, in)
	if err != nil {
		return err
	}
	report.Findings = slices.DeleteFunc(report.Findings, func(f contract.Finding) bool { return f.Kind != contract.Conflict })
	return c.write(func(w io.Writer) error {
		_, err := io.WriteString(w, findings(in.name, report))
		return err
	})
}

func findings(file string, report *contract.Report) string {
	var text strings.Builder
	for _, f := range report.Findings {
		fmt.Fprintf(&text, "%s:%d: %s: %s\n", file, f.Line, f.Kind, f.Text)
	}
	if report.Play != nil {
		winner := map[bool]string{false: "environment", true: "controller"}[report.Realizable]
		fmt.Fprintf(&text, "the %s wins like this:\n%s\n", winner, indented(report.Play.String()))
	}
	return text.String()
}

func indented(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }
