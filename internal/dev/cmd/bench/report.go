package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/dev/bench"
)

func report(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("bench report", flag.ContinueOnError)
	flags.SetOutput(stderr)
	base := flags.String("base", "", "the `tool` by whose times the others' are divided (default: the first)")
	bests := listFlag(flags, "best", "add a tool that is the best of others on each instance, as `name=tool,tool`")
	groups := patternFlag(flags, "groups", "only groups that match this `regexp`")
	tools := patternFlag(flags, "tools", "only tools that match this `regexp`")
	familyPlot := flags.String("families", "", "draw time against size for each family in this SVG `file`")
	cactusPlot := flags.String("cactus", "", "draw a cactus plot for each folder in this SVG `file`")
	if err := flags.Parse(args); err != nil {
		return err
	}
	var rows []bench.Row
	for _, path := range flags.Args() {
		more, err := parseFile(path, bench.ParseRows)
		if err != nil {
			return err
		}
		rows = append(rows, more...)
	}
	rows = slices.DeleteFunc(rows, func(row bench.Row) bool { return !groups.MatchString(row.Group) || !tools.MatchString(row.Tool) })
	if len(rows) == 0 {
		return errors.New("no rows to report; name their files after the flags")
	}
	results := bench.Collect(rows)
	falseVerdicts := unsound(results.Unsound())
	for _, best := range *bests {
		name, list, _ := strings.Cut(best, "=")
		if err := results.AddBest(name, strings.Split(list, ",")); err != nil {
			return fmt.Errorf("-best %s: %w", best, err)
		}
	}
	table, err := results.Markdown(*base)
	if err != nil {
		return err
	}
	_, err = io.WriteString(stdout, table)
	return errors.Join(err, draw(*familyPlot, results.FamilyPlot), draw(*cactusPlot, results.CactusPlot), falseVerdicts)
}

func draw(path string, plot func() string) error {
	if path == "" {
		return nil
	}
	svg := plot()
	if svg == "" {
		return fmt.Errorf("%s: no group is of the kind that this plot shows", path)
	}
	return os.WriteFile(path, []byte(svg), 0o644)
}
