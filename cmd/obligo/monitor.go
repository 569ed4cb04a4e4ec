package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// grace is how long a pipe is read on after the verdict, for what else is worth knowing. It may never end.
const grace = time.Second

// A hearing is a monitor at work on a trace.
type hearing struct {
	*command
	rules *contract.Contract
	watch *contract.Watch
	// whole judges all of the trace beside it, for a plain LTLf goal. Otherwise it is nil.
	whole *contract.Watch

	steps                 int
	verdict, wholeVerdict contract.Verdict
	// out gets each break at once under -all. Otherwise those worth naming wait in breaks, and named has their rules.
	out    *bufio.Writer
	breaks []string
	named  map[string]bool
}

func (c *command) monitor(ctx context.Context) (status, error) {
	in, rules, err := c.readRules(ctx, c.readWatched)
	if err != nil {
		return badInput, err
	}
	build := rules.Monitor
	if c.end {
		build = rules.FiniteMonitor
	}
	c.read = &in
	p := c.showProgress("building the monitor")
	monitor, err := build(ctx)
	p.stop()
	if err != nil {
		return badInput, err
	}
	h := &hearing{command: c, rules: rules, watch: monitor.Start(), named: map[string]bool{}, out: bufio.NewWriter(c.stdout)}
	if in.finite && !c.end {
		if whole, err := rules.FiniteMonitor(ctx); err == nil { // the verdict does not need it
			h.whole = whole.Start()
		}
	}
	c.activity = ""
	if err := h.hear(ctx, in.contract != nil); err != nil {
		return badInput, errors.Join(err, h.out.Flush())
	}
	if c.end && h.steps == 0 {
		return badInput, errors.New("the trace has no step, and LTLf says nothing of an empty one")
	}
	if h.verdict.Status == synth.Satisfied && h.wholeVerdict.Status == synth.Violated {
		c.notef("obligo: warning: step %d reaches the goal, but the whole trace does not satisfy the formula; -end judges a finished log\n", h.verdict.Step)
	}
	s := yes
	if h.verdict.Status == synth.Violated {
		s = no
	}
	lines := slices.Concat([]string{strings.ToUpper(h.verdict.Status.String()), h.detail()}, h.breaks)
	_, _ = fmt.Fprintln(h.out, strings.Join(lines, "\n")) // Flush has the error
	return s, h.out.Flush()
}

// readWatched is readSpec where it does not matter who sets which signal.
func (c *command) readWatched(ctx context.Context) (input, error) {
	in, err := c.readInput(ctx)
	if err == nil && in.Inputs == nil && in.Outputs == nil {
		in.Outputs = in.Formula.Props()
	}
	return in, err
}

// hear reads the trace for as long as it can matter. What follows a final verdict cannot be an error.
func (h *hearing) hear(ctx context.Context, beyondRange bool) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	signals, decided := h.rules.Signals(), false
	needsAll := h.end || h.all || slices.ContainsFunc(h.rules.Rules(), func(r contract.Rule) bool { return r.Interlock })
	err := h.withTrace(ctx, signals, h.out.Flush, func(t *trace) error {
		t.beyondRange = beyondRange
		values := make([]int, len(signals))
		for {
			if err := t.read(values); err != nil {
				return err
			}
			if err := h.step(values); err != nil {
				return err
			}
			switch status := h.verdict.Status; {
			case status == synth.Violated && !h.all && !h.end:
				return nil
			case status == synth.Open, needsAll, decided:
			case h.whole == nil && (h.verdict.Rules == nil || !beyondRange):
				return nil
			default:
				decided = true
				if !t.ends {
					defer time.AfterFunc(grace, cancel).Stop()
				}
			}
		}
	})
	if decided || errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (h *hearing) step(values []int) (err error) {
	if h.verdict, err = h.watch.StepValues(values); err != nil {
		return err
	}
	if h.whole != nil {
		h.wholeVerdict, _ = h.whole.StepValues(values) // the other has taken them
	}
	for _, rule := range h.watch.Broken() {
		excused := h.verdict.Status == synth.Satisfied && !rule.Assumption
		if h.all {
			_, err = fmt.Fprintln(h.out, breaking(h.steps, rule))
		} else if excused && !h.named[rule.Name] {
			h.breaks, h.named[rule.Name] = append(h.breaks, breaking(h.steps, rule)), true
		}
	}
	h.steps++
	return err
}

func (h *hearing) detail() string {
	v, blamed := h.verdict, strings.Join(h.verdict.Rules, ", ")
	place := fmt.Sprintf("step %d", v.Step)
	if h.end && int(v.Step) == h.steps-1 {
		place = fmt.Sprintf("the trace, which ends with step %d,", v.Step)
	}
	switch {
	case v.Status == synth.Open:
		return fmt.Sprintf("nothing is decided after %d steps", h.steps)
	case v.Status == synth.Violated && blamed == "":
		return place + " leaves no way to meet all the rules together"
	case v.Status == synth.Violated:
		return place + " breaks " + blamed
	case len(v.Rules) > 1:
		return place + " breaks the assumptions " + blamed + ", so nothing more is promised"
	case blamed != "":
		return place + " breaks the assumption " + blamed + ", so nothing more is promised"
	case h.end:
		return place + " meets all the rules"
	}
	return place
}
