// Obligo synthesizes controllers from contracts, LTL and LTLf+, translates formulas
// to automata, and verifies controllers.
//
// Usage:
//
//	obligo synth     [flags] [SPEC]    decide, then print a controller
//	obligo check     [flags] [SPEC]    decide, and say what is wrong with the specification
//	obligo translate [flags] [SPEC]    print a deterministic automaton
//	obligo verify    -controller FILE [flags] [SPEC]
//	obligo run       -trace FILE [flags] [SPEC]    feed inputs to a controller or a shield
//	obligo monitor   -trace FILE [flags] [SPEC]    judge a trace
//
// SPEC's extension names its logic: .contract, .ltlfplus, .ltlf, .ppltlplus, .ppltl,
// .ltl or .tlsf; "-" is standard input. "obligo COMMAND -h" lists a command's flags.
//
// The exit status is 0 for realizable or verified, 1 for unrealizable, refuted,
// violated, a finding or a broken assumption, 2 for bad input or usage, 3 if a
// budget ran out, and 130 after an interrupt.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget/pages"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/dot"
	"github.com/ltlfplus/obligo/synth/hoa"
)

const usage = `Usage:
  obligo synth     [flags] [SPEC]    decide, then print a controller
  obligo check     [flags] [SPEC]    decide, and say what is wrong with the specification
  obligo translate [flags] [SPEC]    print a deterministic automaton
  obligo verify    -controller FILE [flags] [SPEC]
  obligo run       -trace FILE [flags] [SPEC]    feed inputs to a controller or a shield
  obligo monitor   -trace FILE [flags] [SPEC]    judge a trace

SPEC is a .contract, .ltlfplus, .ltlf, .ppltlplus, .ppltl, .ltl or .tlsf file, or - for standard input.
"obligo COMMAND -h" lists a command's flags.

Exit status: 0 realizable or verified, 1 unrealizable, refuted or broken, 2 bad input, 3 a budget ran out.
`

// A status is an exit status.
type status int

const (
	yes         status = 0
	no          status = 1
	badInput    status = 2
	exhausted   status = 3
	interrupted status = 130
)

// A command is one call of the program.
type command struct {
	flags
	stdin          io.Reader
	stdout, stderr io.Writer
	terminal       bool   // stderr is one
	activity       string // the last that took long
	read           *input // the specification, once it has been read
	limitHeap      func(bytes int64)
}

func main() {
	pages.UseHuge()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt kills
	info, err := os.Stderr.Stat()
	c := &command{
		stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr,
		terminal: err == nil && info.Mode()&os.ModeCharDevice != 0, limitHeap: tuneCollector,
	}
	os.Exit(int(c.run(ctx, os.Args[1:])))
}

// tuneCollector has Go free outgrown tables before the process outgrows its budget.
func tuneCollector(budget int64) {
	const overhead = 64 << 20
	debug.SetMemoryLimit(budget + overhead)
}

func (c *command) run(ctx context.Context, args []string) status {
	if len(args) == 0 {
		c.notef("%s", usage)
		return badInput
	}
	var action func(context.Context) (status, error)
	switch args[0] {
	case "synth":
		action = c.synth
	case "run":
		action = c.play
	case "monitor":
		action = c.monitor
	case "check":
		action = c.check
	case "translate":
		action = c.translate
	case "verify":
		action = c.verify
	case "help", "-h", "-help", "--help":
		_, err := io.WriteString(c.stdout, usage)
		return c.finish(yes, err)
	default:
		c.notef("obligo: there is no command %q\n%s", args[0], usage)
		return badInput
	}
	if err := c.parse(args[0], args[1:], c.stdout); errors.Is(err, flag.ErrHelp) {
		return yes
	} else if err != nil {
		return c.finish(badInput, err)
	}
	if c.timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, c.timeout)
		defer cancel()
	}
	if c.limitHeap != nil && c.memory > 0 {
		c.limitHeap(int64(c.memory))
	}
	return c.finish(action(bdd.WithMemoryLimit(ctx, int64(c.memory))))
}

func (c *command) finish(s status, err error) status {
	switch {
	case err == nil:
		return s
	case errors.Is(err, context.Canceled):
		c.notef("obligo: interrupted\n")
		return interrupted
	case errors.Is(err, context.DeadlineExceeded):
		c.notef("obligo: the time budget of %v ran out%s\n", c.timeout, c.where(err))
		return exhausted
	case errors.Is(err, bdd.ErrMemory):
		first, rest, _ := strings.Cut(c.where(err)+"\n", "\n")
		c.notef("obligo: the memory budget of %v ran out%s; -memory raises it\n%s", &c.memory, first, rest)
		return exhausted
	case errors.As(err, new(*contract.Error)): // each of its lines starts with its place
		c.notef("%v\n", err)
		return badInput
	case isTooLarge(err):
		c.notef("obligo: %v; -format aiger and -format go have no such limit\n", err)
		return exhausted
	}
	c.notef("obligo: %v\n", err)
	return badInput
}

func isTooLarge(err error) bool {
	return errors.Is(err, hoa.ErrTooLarge) || errors.Is(err, dot.ErrTooLarge)
}

// notef writes to standard error, where a failure to write cannot be reported.
func (c *command) notef(format string, args ...any) { _, _ = fmt.Fprintf(c.stderr, format, args...) }
