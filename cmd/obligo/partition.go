package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth/part"
)

// A partition has nil for a side that was not given.
type partition struct{ inputs, outputs []string }

func (c *command) readPartition(ctx context.Context) (p partition, err error) {
	if c.ins != nil || c.outs != nil {
		if c.part != "" {
			return p, errors.New("give either -part, or -ins and -outs")
		}
		if p.inputs, err = parseList("-ins", c.ins); err == nil {
			p.outputs, err = parseList("-outs", c.outs)
		}
		return p, err
	}
	path := c.part
	if path == "" {
		if c.spec == "" || c.spec == "-" {
			return p, nil
		}
		path = strings.TrimSuffix(c.spec, filepath.Ext(c.spec)) + ".part"
	}
	name, text, err := c.readFile(ctx, path)
	if c.part == "" && errors.Is(err, fs.ErrNotExist) {
		return p, nil
	}
	if err != nil {
		return p, err
	}
	if p.inputs, p.outputs, err = part.Parse(text); err != nil {
		return p, placed(name, err)
	}
	return p, nil
}

// parseList reads names as a partition file has them.
func parseList(flag string, list *string) ([]string, error) {
	if list == nil {
		return nil, nil
	}
	names, _, err := part.Parse(".inputs:\n" + *list)
	if syntax := (*ltlf.SyntaxError)(nil); errors.As(err, &syntax) {
		err = fmt.Errorf("%s:%d:%d: %s", flag, syntax.Line-1, syntax.Column, syntax.Message)
	}
	return names, err
}

// declaration tells the parser the names that are known.
func (p partition) declaration() ltlf.ParseOption {
	names := slices.Concat(p.inputs, p.outputs)
	if p.inputs != nil && p.outputs != nil {
		return ltlf.WithNames(names...)
	}
	return ltlf.WithSomeNames(names...)
}

// suspects returns the unused names of a side that stands alone. If one is a
// typing error, the proposition that was meant silently changes sides.
func (p partition) suspects(props []string) []string {
	if p.inputs != nil && p.outputs != nil {
		return nil
	}
	return without(slices.Concat(p.inputs, p.outputs), props)
}

// without deletes others from names.
func without(names, others []string) []string {
	isOther := make(map[string]bool, len(others))
	for _, name := range others {
		isOther[name] = true
	}
	return slices.DeleteFunc(names, func(name string) bool { return isOther[name] })
}

// complete gives the propositions that one side lacks to a side that is missing.
func (p partition) complete(props []string) (inputs, outputs []string) {
	rest := without(props, slices.Concat(p.inputs, p.outputs))
	switch {
	case p.inputs == nil && p.outputs != nil:
		return rest, p.outputs
	case p.outputs == nil && p.inputs != nil:
		return p.inputs, rest
	}
	return p.inputs, p.outputs
}
