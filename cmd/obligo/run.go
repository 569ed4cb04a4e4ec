package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// readRules is readSpec for the commands that work on a trace.
func (c *command) readRules(ctx context.Context) (*contract.Contract, error) {
	switch {
	case c.trace == "":
		return nil, fmt.Errorf("%s needs -trace FILE", c.name)
	case c.trace == "-" && (c.spec == "-" || c.controller == "-"):
		return nil, errors.New("only one file can be standard input")
	}
	in, err := c.readSpec(ctx)
	if err != nil {
		return nil, err
	}
	return in.asContract()
}

func (c *command) play(ctx context.Context) (status, error) {
	rules, err := c.readRules(ctx)
	if err != nil {
		return badInput, err
	}
	signals := rules.Signals()
	inputs := len(slices.DeleteFunc(slices.Clone(signals), func(s contract.Signal) bool { return !s.Input }))
	p := c.showProgress("solving")
	step, err := c.driver(ctx, rules)
	if p.stop(); errors.Is(err, contract.ErrUnrealizable) {
		c.notef("obligo: the specification is UNREALIZABLE, so there is nothing to run; obligo check says why\n")
		return no, nil
	} else if err != nil {
		return badInput, err
	}
	given, s := signals[:inputs], yes
	if c.shield {
		given = signals
	}
	err = c.write(func(w io.Writer) error {
		out := bufio.NewWriter(w)
		err := c.withTrace(ctx, given, out.Flush, func(t *trace) error {
			record := recordCSV
			if c.format == "vcd" {
				record = recordVCD
			}
			r, values := record(out, signals), make([]int, len(signals))
			defer r.end()
			for {
				if err := t.read(values); errors.Is(err, io.EOF) {
					return nil
				} else if err != nil {
					return err
				}
				if err := step(values[:inputs], values[inputs:]); err != nil && s == yes {
					s = no
					c.notef("%s:%d: %v\n", t.name, t.number, err)
				}
				r.step(values)
			}
		})
		return errors.Join(err, out.Flush())
	})
	return s, err
}

// driver returns what sets each step's outputs. Its only error is a broken assumption.
func (c *command) driver(ctx context.Context, rules *contract.Contract) (func(inputs, outputs []int) error, error) {
	switch {
	case c.shield && c.controller != "":
		return nil, errors.New("give either -shield or -controller")
	case c.patience >= 0 && !c.shield:
		return nil, errors.New("-patience is for -shield")
	case c.shield:
		return c.shielded(ctx, rules)
	}
	var controller *contract.Controller
	var err error
	if c.controller == "" {
		controller, err = rules.Synthesize(ctx)
	} else if wires, _, readErr := c.readStrategy(ctx); readErr != nil {
		err = readErr
	} else if controller, err = rules.Bind(ctx, wires); err != nil {
		err = placed(c.controller, err)
	}
	if err != nil {
		return nil, err
	}
	return controller.Start().StepValues, nil
}

func (c *command) shielded(ctx context.Context, rules *contract.Contract) (func(inputs, outputs []int) error, error) {
	shield, err := rules.Shield(ctx)
	if err != nil {
		return nil, err
	}
	guard, signals, step := shield.Start(), rules.Signals(), 0
	if c.patience >= 0 {
		guard = shield.StartBounded(c.patience)
	}
	return func(inputs, outputs []int) error {
		proposed := slices.Clone(outputs)
		_, err := guard.StepValues(inputs, outputs)
		for i, s := range signals[len(inputs):] {
			if outputs[i] != proposed[i] {
				c.notef("step %d: the shield corrects %s from %s to %s\n", step, s.Name, s.Format(proposed[i]), s.Format(outputs[i]))
			}
		}
		step++
		return err
	}, nil
}

func (c *command) monitor(ctx context.Context) (status, error) {
	rules, err := c.readRules(ctx)
	if err != nil {
		return badInput, err
	}
	monitor, err := rules.Monitor(ctx)
	if err != nil {
		return badInput, err
	}
	var verdict contract.Verdict
	watch, signals, steps := monitor.Start(), rules.Signals(), 0
	err = c.withTrace(ctx, signals, func() error { return nil }, func(t *trace) (err error) {
		for values := make([]int, len(signals)); verdict.Status == synth.Open; steps++ {
			if err = t.read(values); err == nil {
				verdict, err = watch.StepValues(values)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil && !errors.Is(err, io.EOF) {
		return badInput, err
	}
	s, detail, blamed := yes, fmt.Sprintf("step %d", verdict.Step), strings.Join(verdict.Rules, ", ")
	switch {
	case verdict.Status == synth.Open:
		detail = fmt.Sprintf("nothing is decided after %d steps", steps)
	case verdict.Status == synth.Violated && blamed == "":
		s, detail = no, detail+" leaves no way to meet all the rules together"
	case verdict.Status == synth.Violated:
		s, detail = no, detail+" breaks "+blamed
	case blamed != "":
		detail += " breaks the assumption " + blamed + ", so nothing more is promised"
	}
	_, err = fmt.Fprintf(c.stdout, "%s\n%s\n", strings.ToUpper(verdict.Status.String()), detail)
	return s, err
}
