package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
)

// A Runner runs tool after tool on each instance, so that a ratio compares
// runs made under the same conditions.
type Runner struct {
	Tools  []Tool
	Limits Limits
	Jobs   int // how many series run side by side
	// Translate says that the tools give no verdict: exit status 0 is success.
	Translate bool
	// Keep is a directory in which inputs and outputs stay; without it they are removed.
	Keep string
}

// Run passes each row to record as soon as it is known, one at a time. It stops
// at the first error, which a tool's failure is not.
func (r Runner) Run(ctx context.Context, work []Series, record func(Row) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	queue := make(chan Series, len(work))
	for _, series := range work {
		queue <- series
	}
	close(queue)

	var recording sync.Mutex
	recordAlone := func(row Row) error {
		recording.Lock()
		defer recording.Unlock()
		return record(row)
	}
	var jobs sync.WaitGroup
	for range max(r.Jobs, 1) {
		jobs.Add(1)
		go func() {
			defer jobs.Done()
			for series := range queue {
				if err := r.runSeries(ctx, series, recordAlone); err != nil {
					stop(err)
					return
				}
			}
		}()
	}
	jobs.Wait()
	return context.Cause(ctx)
}

func (r Runner) runSeries(ctx context.Context, series Series, record func(Row) error) error {
	failures := map[string]int{} // consecutive, by tool
	givenUp := func(t Tool) bool { return series.Patience > 0 && failures[t.Name] >= series.Patience }
	count := func(row Row) error {
		switch row.Status {
		case Solved:
			failures[row.Tool] = 0
		case Timeout, OutOfMemory, Failed:
			failures[row.Tool]++
		}
		return record(row)
	}
	for _, instance := range series.Instances {
		if err := r.runInstance(ctx, instance, givenUp, count); err != nil {
			return fmt.Errorf("%s: %w", instance.Name, err)
		}
	}
	return nil
}

func (r Runner) runInstance(ctx context.Context, instance Instance, givenUp func(Tool) bool, record func(Row) error) (err error) {
	dir, err := os.MkdirTemp(r.Keep, filepath.Base(instance.Name)+"-")
	if err != nil {
		return err
	}
	if r.Keep == "" {
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	in := newInputs(ctx, instance, dir)
	judge := judge{known: instance.Expected}
	for i, tool := range r.Tools {
		row := Row{Status: Skipped}
		if !givenUp(tool) {
			if row, err = r.runTool(ctx, tool, in, filepath.Join(dir, fmt.Sprintf("output%d.txt", i+1))); err != nil {
				return err
			}
		}
		row.Group, row.Instance, row.Size, row.Tool = instance.Group, instance.Name, instance.Size, tool.Name
		if err := record(judge.check(row)); err != nil {
			return err
		}
	}
	return nil
}

func (r Runner) runTool(ctx context.Context, tool Tool, in *inputs, output string) (Row, error) {
	command, err := tool.command(in)
	if errors.Is(err, errUnsupported) {
		return Row{Status: Unsupported, Detail: err.Error()}, nil
	} else if err != nil {
		return Row{}, err
	}
	m, err := measure(ctx, order{command, output, r.Limits})
	if err != nil {
		return Row{}, err
	}
	row := Row{Status: m.Exceeded, Seconds: m.Wall.Seconds(), PeakBytes: m.PeakBytes}
	if m.Exceeded != "" {
		return row, nil
	}
	a, err := readAnswer(output)
	row.Status, row.Verdict, row.States = Solved, a.verdict, a.states
	// Synthesis tools tell unrealizability by their exit status, so theirs is no failure.
	if r.Translate && m.Failure != "" || !r.Translate && a.verdict == "" {
		row.Status, row.Detail = Failed, "no answer: "+m.Failure+" "+a.lastLine
	}
	return row, err
}

// A judge checks the verdicts on one instance: against the known one, or else
// against the first that it is shown.
type judge struct {
	known Verdict
	first Row
}

func (j *judge) check(row Row) Row {
	switch {
	case row.Verdict == "", row.Verdict == j.known:
	case j.known != "":
		row.Status, row.Detail = Wrong, "it is known to be "+string(j.known)
	case j.first.Verdict == "":
		j.first = row
	case j.first.Verdict != row.Verdict:
		row.Status, row.Detail = Disputed, j.first.Tool+" says "+string(j.first.Verdict)
	}
	return row
}
