package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// Limits bound one run. Memory is that resident in the tool's process group,
// and is measured and limited on Linux only.
type Limits struct {
	Time  time.Duration
	Bytes int64
}

// An order tells a supervisor what to run.
type order struct {
	Command []string
	Output  string // the file for both output streams
	Limits  Limits
}

// A measurement is a supervisor's reply.
type measurement struct {
	Exceeded  Status // Timeout, OutOfMemory or nothing
	Failure   string // why the tool did not exit with status 0
	Wall      time.Duration
	PeakBytes int64
}

const supervisorArgument = "-supervise-one-run"

// SuperviseIfAsked must be called first in a program that uses a [Runner].
//
// Linux counts the peak memory of a parent into that of its child, and the
// harness grows with the formulas it converts. So each tool is started by a
// fresh copy of the program, which stays at a few megabytes. In such a copy,
// SuperviseIfAsked does that work and exits.
func SuperviseIfAsked() {
	if len(os.Args) != 2 || os.Args[1] != supervisorArgument {
		return
	}
	if err := supervise(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// measure has a supervisor carry out o.
func measure(ctx context.Context, o order) (m measurement, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	var reply, complaint bytes.Buffer
	supervisor := exec.CommandContext(ctx, self, supervisorArgument)
	supervisor.Stdout, supervisor.Stderr = &reply, &complaint
	isolate(supervisor) // an interrupt must not end it before it has ended the tool
	lifeline, err := supervisor.StdinPipe()
	if err != nil {
		return m, err
	}
	supervisor.Cancel = lifeline.Close
	if err := supervisor.Start(); err != nil {
		return m, err
	}
	if err := errors.Join(json.NewEncoder(lifeline).Encode(o), supervisor.Wait()); err != nil {
		return m, fmt.Errorf("running %s: %w %s", o.Command[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return m, json.Unmarshal(reply.Bytes(), &m)
}

// supervise carries out one order. It ends the tool when lifeline closes, so
// that no tool outlives the harness.
func supervise(lifeline io.Reader, reply io.Writer) error {
	var o order
	if err := json.NewDecoder(lifeline).Decode(&o); err != nil {
		return err
	}
	output, err := os.Create(o.Output)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), o.Limits.Time)
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, lifeline) // an error closes it as well
		cancel()
	}()
	tool := exec.Command(o.Command[0], o.Command[1:]...)
	tool.Stdout, tool.Stderr = output, output
	return errors.Join(json.NewEncoder(reply).Encode(watch(ctx, tool, o.Limits.Bytes)), output.Close())
}

// watch runs tool until it ends, ctx does, or it holds more than limit bytes.
func watch(ctx context.Context, tool *exec.Cmd, limit int64) measurement {
	isolate(tool)
	start := time.Now()
	if err := tool.Start(); err != nil {
		return measurement{Failure: err.Error()}
	}
	ended := make(chan measurement)
	go func() {
		var m measurement
		if err := tool.Wait(); err != nil {
			m.Failure = err.Error()
		}
		m.Wall = time.Since(start)
		ended <- m
	}()

	poll := time.NewTicker(100 * time.Millisecond)
	defer poll.Stop()
	var sampled int64
	var exceeded Status
	for deadline := ctx.Done(); ; {
		select {
		case <-deadline:
			exceeded, deadline = Timeout, nil
			killGroup(tool.Process)
		case <-poll.C:
			if sampled = max(sampled, residentInGroup(tool.Process)); sampled > limit {
				killGroup(tool.Process)
			}
		case m := <-ended:
			killGroup(tool.Process) // whatever it left running
			m.Exceeded, m.PeakBytes = exceeded, max(sampled, peakResident(tool.ProcessState))
			if m.PeakBytes > limit {
				m.Exceeded = OutOfMemory
			}
			return m
		}
	}
}
