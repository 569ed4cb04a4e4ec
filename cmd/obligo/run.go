package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ltlfplus/obligo/synth/contract"
)

// readRules is readInput for the commands that work on a trace.
func (c *command) readRules(ctx context.Context, read func(context.Context) (input, error)) (input, *contract.Contract, error) {
	switch {
	case c.trace == "":
		return input{}, nil, fmt.Errorf("%s needs -trace FILE", c.name)
	case c.trace == "-" && (c.spec == "-" || c.controller == "-"):
		return input{}, nil, errors.New("only one file can be standard input")
	}
	in, err := read(ctx)
	if err != nil {
		return in, nil, err
	}
	rules, err := in.asContract()
	return in, rules, err
}

// A driver sets each step's outputs. The only error of a step is the first broken assumption.
type driver interface {
	StepValues(inputs, outputs []int) error
	Broken() []contract.Rule
	Variables() contract.Values
}

func (c *command) play(ctx context.Context) (status, error) {
	in, rules, err := c.readRules(ctx, c.readSpec)
	if err != nil {
		return badInput, err
	}
	p := c.showProgress("solving")
	d, err := c.driver(ctx, in.name, rules)
	p.stop()
	if errors.Is(err, contract.ErrUnrealizable) {
		c.notef("obligo: the specification is UNREALIZABLE, so there is nothing to run; obligo check says why\n")
		return no, nil
	} else if err != nil {
		return badInput, err
	}
	r := &player{command: c, driver: d, signals: rules.Signals(), status: yes}
	r.inputs = len(slices.DeleteFunc(rules.Signals(), func(s contract.Signal) bool { return !s.Input }))
	given := r.signals[:r.inputs]
	if c.shield {
		given = r.signals
	}
	if c.variables {
		r.shown = rules.Variables()
	}
	err = c.write(func(w io.Writer) error {
		out := bufio.NewWriter(w)
		err := c.withTrace(ctx, given, out.Flush, func(t *trace) error {
			t.beyondRange = in.contract != nil
			return r.feed(t, out)
		})
		return errors.Join(err, out.Flush())
	})
	return r.status, err
}

// A player feeds a trace to a driver.
type player struct {
	*command
	driver  driver
	signals []contract.Signal
	inputs  int
	shown   []contract.Signal // the variables that follow them in the record
	status  status
}

func (p *player) feed(t *trace, out *bufio.Writer) error {
	record := recordCSV
	if p.format == "vcd" {
		record = recordVCD
	}
	r, values := record(out, slices.Concat(p.signals, p.shown)), make([]int, len(p.signals)+len(p.shown))
	defer r.end()
	for step := 0; ; step++ {
		if err := t.read(values); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if p.driver.StepValues(values[:p.inputs], values[p.inputs:len(p.signals)]) != nil {
			p.status = no
		}
		for _, rule := range p.driver.Broken() {
			p.notef("%s:%d: %s\n", t.name, t.number, breaking(step, rule))
		}
		if p.shown != nil {
			variables := p.driver.Variables()
			for i, v := range p.shown {
				values[len(p.signals)+i] = variables[v.Name]
			}
		}
		r.step(values)
	}
}

func breaking(step int, rule contract.Rule) string {
	if rule.Assumption {
		return fmt.Sprintf("step %d breaks the assumption %s", step, rule.Name)
	}
	return fmt.Sprintf("step %d breaks %s", step, rule.Name)
}

func (c *command) driver(ctx context.Context, file string, rules *contract.Contract) (driver, error) {
	switch {
	case c.shield && c.controller != "":
		return nil, errors.New("give either -shield or -controller")
	case c.patience >= 0 && !c.shield:
		return nil, errors.New("-patience is for -shield")
	case c.shield:
		return c.shielded(ctx, rules)
	case c.controller == "":
		controller, err := rules.Synthesize(ctx, c.warnings(file))
		if err != nil {
			return nil, err
		}
		return controller.Start(), nil
	}
	wires, _, err := c.readStrategy(ctx)
	if err != nil {
		return nil, err
	}
	controller, err := rules.Bind(ctx, wires)
	if err != nil {
		return nil, placed(c.controller, err)
	}
	return controller.Start(), nil
}

// A corrector is a guard that names each of its corrections.
type corrector struct {
	*contract.Guard
	command *command
	signals []contract.Signal
	steps   int
}

func (c *command) shielded(ctx context.Context, rules *contract.Contract) (driver, error) {
	shield, err := rules.Shield(ctx)
	if err != nil {
		return nil, err
	}
	guard := shield.Start()
	if c.patience >= 0 {
		guard = shield.StartBounded(c.patience)
	}
	return &corrector{Guard: guard, command: c, signals: rules.Signals()}, nil
}

func (c *corrector) StepValues(inputs, outputs []int) error {
	proposed := slices.Clone(outputs)
	_, err := c.Guard.StepValues(inputs, outputs)
	for i, s := range c.signals[len(inputs):] {
		if outputs[i] != proposed[i] {
			c.command.notef("step %d: the shield corrects %s from %s to %s\n", c.steps, s.Name, s.Format(proposed[i]), s.Format(outputs[i]))
		}
	}
	c.steps++
	return err
}
