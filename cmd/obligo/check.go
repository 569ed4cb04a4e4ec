package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth/contract"
)

func (c *command) check(ctx context.Context) (status, error) {
	in, err := c.readSpec(ctx)
	if err != nil {
		return badInput, err
	}
	report, err := c.examine(ctx, in)
	if err != nil {
		return badInput, err
	}
	s, verdict := no, "UNREALIZABLE"
	if report.Realizable {
		verdict = "REALIZABLE"
	}
	if report.Realizable && len(report.Findings) == 0 {
		s = yes
	}
	_, err = io.WriteString(c.stdout, verdict+"\n"+findings(in.name, report))
	return s, err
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
