package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

func logics() []string {
	return []string{"ltlfplus", "ltlf", "ppltlplus", "ppltlfplus", "ppltl", "ltl", "tlsf", "contract"}
}

// An input is a specification as it was read. Its sides are nil if nothing names them.
type input struct {
	synth.Spec
	finite   bool               // Formula is E(f) for a formula f that was given by itself
	name     string             // of its file
	contract *contract.Contract // nil unless it is one
}

func (in input) asContract() (*contract.Contract, error) {
	if in.contract != nil {
		return in.contract, nil
	}
	return contract.FromSpec(in.Spec)
}

func (c *command) readInput(ctx context.Context) (in input, err error) {
	name, text, logic := "-f", "", c.logic
	if c.formula != nil {
		text = *c.formula
	} else if name, text, err = c.readFile(ctx, c.spec); err != nil {
		return in, err
	}
	if extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.spec), ".")); slices.Contains(logics(), extension) {
		logic = cmp.Or(logic, extension)
	}
	if logic == "tlsf" && c.next == "strong" {
		return in, errors.New("in a TLSF file X is weak and X[!] is strong: leave out -next")
	}
	switch logic {
	case "tlsf":
		in, err = c.parseTLSF(ctx, name, text)
	case "contract":
		in, err = c.parseContract(ctx, name, text)
	default:
		in, err = c.parseFormula(ctx, name, text, logic)
	}
	if in.name = name; err == nil && c.semantics != "" {
		err = in.Timing.UnmarshalText([]byte(c.semantics))
	}
	return in, err
}

// readSpec is readInput for the commands that need a partition.
func (c *command) readSpec(ctx context.Context) (input, error) {
	in, err := c.readInput(ctx)
	if err == nil && in.Inputs == nil && in.Outputs == nil && len(in.Formula.Props()) > 0 {
		err = errors.New("there is no partition: give -ins, -outs or -part, or put a .part file beside the specification")
	}
	if err == nil {
		c.read = &in
	}
	return in, err
}

func (c *command) parseTLSF(ctx context.Context, name, text string) (input, error) {
	if c.part != "" || c.ins != nil || c.outs != nil || c.dialect != "" {
		return input{}, errors.New("a TLSF file has its own partition and precedence: leave out -part, -ins, -outs and -dialect")
	}
	var opts []tlsf.Option
	for _, p := range c.parameters {
		opts = append(opts, tlsf.WithParameter(p.name, p.value))
	}
	file, err := tlsf.Parse(ctx, text, opts...)
	if err != nil {
		return input{}, placed(name, err)
	}
	if c.semantics == "" && file.Target != file.Spec.Timing {
		c.notef("%s: warning: TARGET is %v, but the verdict and the controller follow SEMANTICS, which is %v; -semantics chooses\n",
			name, file.Target, file.Spec.Timing)
	}
	return input{Spec: file.Spec, finite: file.Finite}, nil
}

func (c *command) parseContract(ctx context.Context, name, text string) (in input, err error) {
	if c.part != "" || c.ins != nil || c.outs != nil || c.dialect != "" || c.next == "strong" {
		return in, errors.New("a contract has its own signals and syntax: leave out -part, -ins, -outs, -dialect and -next")
	}
	var opts []contract.Option
	for _, p := range c.parameters {
		opts = append(opts, contract.WithParameter(p.name, p.value))
	}
	if in.Timing.UnmarshalText([]byte(c.semantics)) == nil {
		opts = append(opts, contract.WithTiming(in.Timing))
	}
	if in.contract, err = contract.Parse(ctx, name, text, opts...); err == nil {
		in.Spec = in.contract.Spec()
	}
	return in, err
}

func (c *command) parseFormula(ctx context.Context, name, text, logic string) (in input, err error) {
	if len(c.parameters) > 0 {
		return in, errors.New("-param is for contracts and TLSF files only")
	}
	sides, err := c.readPartition(ctx)
	if err != nil {
		return in, err
	}
	var warning *ltlf.SyntaxError
	opts := []ltlf.ParseOption{sides.declaration(), ltlf.WithWarnings(func(w *ltlf.SyntaxError) { warning = w })}
	if c.dialect != "" {
		opts = append(opts, ltlf.WithDialect(map[string]ltlf.Dialect{"spot": ltlf.Spot, "lydia": ltlf.Lydia}[c.dialect]))
	}
	if c.next == "strong" {
		opts = append(opts, ltlf.WithStrongNext())
	}
	hints := ltlf.WithHints(func(h *ltlf.SyntaxError) { c.notef("%s:%d:%d: warning: %s\n", name, h.Line, h.Column, h.Message) })
	if logic == "" && c.name != "translate" {
		// Only LTLf+ knows that a quantifier may be missing. Its errors come again below.
		_, _ = ltlfplus.Parse(text, append(opts, hints)...)
	} else {
		opts = append(opts, hints)
	}
	if in.Formula, in.finite, err = parseLogic(text, logic, opts); err != nil {
		return in, placed(name, err)
	}
	if warning != nil {
		c.notef("%s:%d:%d: warning: %s; -dialect chooses\n", name, warning.Line, warning.Column, warning.Message)
	}
	for _, unused := range sides.suspects(in.Formula.Props()) {
		c.notef("obligo: warning: the formula has no proposition %q; all that are not listed go to the other side\n", unused)
	}
	in.Inputs, in.Outputs = sides.complete(in.Formula.Props())
	return in, nil
}

func parseLogic(text, logic string, opts []ltlf.ParseOption) (f ltlfplus.Formula, finite bool, err error) {
	var plain ltlf.Formula
	switch logic {
	case "ltlfplus":
		f, err = ltlfplus.Parse(text, opts...)
		return f, false, err
	case "ltl":
		f, err = ltlfplus.ParseLTL(text, opts...)
		return f, false, err
	case "ppltlplus", "ppltlfplus":
		f, err = ltlfplus.ParsePast(text, opts...)
		return f, false, err
	}
	switch plain, err = ltlf.Parse(text, opts...); {
	case err != nil && logic == "":
		return parseLogic(text, "ltlfplus", opts)
	case err != nil:
		return f, false, err
	case logic == "ppltl":
		if f, err = ltlfplus.ParsePast(text, append(opts, ltlf.WithHints(nil))...); err != nil || f.Op() == ltlfplus.OpE {
			return f, true, err
		}
	}
	return ltlfplus.E(plain), true, nil
}

// placed puts the name of a text in front of an error in it.
func placed(name string, err error) error {
	if syntax := (*ltlf.SyntaxError)(nil); errors.As(err, &syntax) {
		return fmt.Errorf("%s:%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// readFile reads a file, or standard input for "-". It reads one byte too many
// of a text above the limit, which the parser then refuses.
func (c *command) readFile(ctx context.Context, path string) (name, text string, err error) {
	name, reader := "<stdin>", c.stdin
	var content strings.Builder
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return path, "", err
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil {
			content.Grow(int(min(max(info.Size(), 0), ltlf.MaxSize+1)))
		}
		name, reader = path, file
	}
	// A pipe can block for ever, and must not outlast an interrupt or the time budget.
	done := make(chan error, 1)
	go func() {
		_, err := io.Copy(&content, io.LimitReader(reader, ltlf.MaxSize+1))
		done <- err
	}()
	select {
	case err = <-done:
		return name, content.String(), err
	case <-ctx.Done():
		return name, "", ctx.Err()
	}
}
