// Bench measures obligo and other tools side by side.
//
//	go run ./internal/dev/cmd/bench run -o rows.tsv -family arbiter:8,16,32 \
//		-tool 'obligo=obligo synth -realizability {spec}'
//	go run ./internal/dev/cmd/bench report -families families.svg rows.tsv
//
// Either mode explains its flags with -h. The exit status is 1 if a verdict is
// wrong or disputed, and 2 for any other error.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"syscall"

	"github.com/ltlfplus/obligo/internal/dev/bench"
)

var errUnsound = errors.New("FALSE VERDICT")

func main() {
	bench.SuperviseIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := dispatch(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "bench:", err)
	if errors.Is(err, errUnsound) {
		os.Exit(1)
	}
	os.Exit(2)
}

func dispatch(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	switch {
	case len(args) > 0 && args[0] == "run":
		return run(ctx, args[1:], stdout, stderr)
	case len(args) > 0 && args[0] == "report":
		return report(args[1:], stdout, stderr)
	}
	return errors.New("usage: bench run [flags], or bench report [flags] ROWS.tsv...; -h lists the flags of each")
}

// unsound returns an error that lists rows, or nil if there are none.
func unsound(rows []bench.Row) error {
	var errs []error
	for _, row := range rows {
		errs = append(errs, fmt.Errorf("%w: %s on %s of %s says %s (%s) %s", errUnsound, row.Tool, row.Instance, row.Group, row.Verdict, row.Status, row.Detail))
	}
	return errors.Join(errs...)
}

// listFlag defines a flag that may be repeated.
func listFlag(flags *flag.FlagSet, name, usage string) *[]string {
	var values []string
	flags.Func(name, usage+"; may be repeated", func(value string) error {
		values = append(values, value)
		return nil
	})
	return &values
}

// patternFlag defines a regular expression that by default matches everything.
func patternFlag(flags *flag.FlagSet, name, usage string) *regexp.Regexp {
	pattern := new(regexp.Regexp)
	flags.TextVar(pattern, name, regexp.MustCompile(""), usage)
	return pattern
}

// parseFile passes the text of a file to parse.
func parseFile[T any](path string, parse func(string) (T, error)) (parsed T, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return parsed, err
	}
	if parsed, err = parse(string(text)); err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return parsed, err
}
