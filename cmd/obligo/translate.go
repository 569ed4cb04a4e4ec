package main

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/dwa/dela"
)

type automaton interface {
	States() int
	WriteHOA(context.Context, io.Writer) error
	WriteDOT(context.Context, io.Writer) error
}

func (c *command) translate(ctx context.Context) (status, error) {
	start := time.Now()
	in, err := c.readInput(ctx)
	if err != nil {
		return badInput, err
	}
	var a automaton
	p := c.showProgress("translating")
	if in.finite {
		a, err = dfa.Translate(ctx, in.Formula.Body())
	} else {
		a, err = dwa.Translate(ctx, in.Formula)
	}
	if errors.Is(err, dwa.ErrNotWeak) {
		a, err = dela.Translate(ctx, in.Formula)
	}
	if p.stop(); err != nil {
		return badInput, err
	}
	if c.stats {
		c.notef("time: %v\nstates: %d\n", time.Since(start).Round(time.Microsecond), a.States())
	}
	return yes, c.write(func(w io.Writer) error {
		if c.format == "dot" {
			return a.WriteDOT(ctx, w)
		}
		return a.WriteHOA(ctx, w)
	})
}
