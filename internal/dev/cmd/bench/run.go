package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/ltlfplus/obligo/internal/dev/bench"
	"github.com/ltlfplus/obligo/internal/dev/families"
)

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (err error) {
	flags := flag.NewFlagSet("bench run", flag.ContinueOnError)
	flags.SetOutput(stderr)
	work := workFlags(flags)
	var runner bench.Runner
	flags.Func("tool", "a tool as `name=command`; may be repeated. Placeholders:\n"+strings.TrimRight(bench.PlaceholderHelp(), "\n"), func(text string) error {
		tool, err := bench.ParseTool(text)
		if slices.ContainsFunc(runner.Tools, func(other bench.Tool) bool { return other.Name == tool.Name }) {
			return errors.New("two tools have this name")
		}
		runner.Tools = append(runner.Tools, tool)
		return err
	})
	flags.DurationVar(&runner.Limits.Time, "timeout", 20*time.Second, "the wall time allowed for one run")
	mebibytes := flags.Int64("memory", 4096, "the resident memory allowed for one run, in `MiB` (Linux only)")
	flags.IntVar(&runner.Jobs, "jobs", 1, "how many families or files to run side by side")
	flags.BoolVar(&runner.Translate, "translate", false, "the tools are translators: exit status 0 is success, and no verdict is expected")
	flags.StringVar(&runner.Keep, "keep", "", "keep the tools' inputs and outputs in this `directory`")
	output := flags.String("o", "", "append the rows to this `file` as well as printing them")
	if err := flags.Parse(args); err != nil {
		return err
	}
	runner.Limits.Bytes = *mebibytes << 20
	series, err := work()
	switch {
	case err != nil:
		return err
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case len(series) == 0 || len(runner.Tools) == 0:
		return errors.New("run needs a -tool, and a -family or a -folder")
	case runner.Limits.Time <= 0 || runner.Limits.Bytes <= 0:
		return errors.New("-timeout and -memory must be positive")
	case runner.Keep != "":
		if err := os.MkdirAll(runner.Keep, 0o755); err != nil {
			return err
		}
	}
	if *output != "" {
		var file *os.File
		if file, err = os.OpenFile(*output, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		stdout = io.MultiWriter(file, stdout)
	}
	return printRows(ctx, runner, series, stdout)
}

func printRows(ctx context.Context, runner bench.Runner, series []bench.Series, out io.Writer) error {
	if _, err := fmt.Fprintln(out, bench.Header); err != nil {
		return err
	}
	var suspects []bench.Row
	err := runner.Run(ctx, series, func(row bench.Row) error {
		if row.Status.Unsound() {
			suspects = append(suspects, row)
		}
		_, err := fmt.Fprintln(out, row.TSV())
		return err
	})
	return errors.Join(err, unsound(suspects))
}

// workFlags defines the flags that choose instances. Once they are parsed, the
// function it returns lists the work.
func workFlags(flags *flag.FlagSet) func() ([]bench.Series, error) {
	sized := listFlag(flags, "family", "a family as `name:size,size`, where a tool stops at its first failure.\nThe names: "+strings.Join(families.Names(), ", "))
	seed := flags.Uint64("scramble", 0, "rename and shuffle the families with this `seed`, unless it is 0")
	folders := listFlag(flags, "folder", "the TLSF files and contracts in and below a folder, as `[group=]path`")
	selection := bench.Selection{Match: patternFlag(flags, "match", "only files whose path below the folder matches this `regexp`")}
	flags.IntVar(&selection.Every, "every", 1, "only every `k`-th of those files")
	flags.IntVar(&selection.Patience, "give-up", 0, "a tool skips the rest of a directory after `k` failures in a row; 0 is never")
	verdicts := flags.String("verdicts", "", "a TSV `file` with the columns file and verdict")

	return func() (work []bench.Series, err error) {
		if *verdicts != "" {
			if selection.Known, err = parseFile(*verdicts, bench.ParseVerdicts); err != nil {
				return nil, err
			}
		}
		for _, description := range *sized {
			series, err := bench.Family(description, *seed)
			if err != nil {
				return nil, err
			}
			work = append(work, series)
		}
		for _, description := range *folders {
			series, err := bench.Folder(description, selection)
			if err != nil {
				return nil, err
			}
			work = append(work, series...)
		}
		return work, nil
	}
}
