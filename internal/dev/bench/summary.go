package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// slowSeconds is the time above which start-up costs no longer blur a ratio.
const slowSeconds = 1

// Markdown returns a table with a line for each group and tool. Times and
// memory are over solved instances. Ratios divide a tool's time by that of
// base, which by default is the first tool.
func (r *Results) Markdown(base string) (string, error) {
	if len(r.tools) > 0 {
		base = cmp.Or(base, r.tools[0])
	}
	if !slices.Contains(r.tools, base) {
		return "", fmt.Errorf("no row is of tool %q", base)
	}
	var b strings.Builder
	line := func(cells ...string) { b.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	line("Group", "Tool", "Solved", "Largest size", "Total (s)", "Slowest (s)", "Peak (MiB)",
		"Time / "+base+", geometric mean", "Least ratio above 1 s", "Unsolved")
	line("---", "---", "--:", "--:", "--:", "--:", "--:", "--:", "--:", "---")
	for _, g := range r.groups {
		for _, tool := range r.tools {
			solved := g.rows(tool, Solved)
			unsolved, reasons := g.unsolved(tool)
			if len(solved)+unsolved == 0 {
				continue
			}
			ratios := []string{"", ""}
			if tool != base {
				ratios = []string{g.meanRatio(tool, base), g.leastRatio(tool, base)}
			}
			count := fmt.Sprintf("%d of %d", len(solved), len(solved)+unsolved)
			line(slices.Concat([]string{g.name, tool, count}, costs(solved), ratios, []string{reasons})...)
		}
	}
	return b.String(), nil
}

func (g *group) unsolved(tool string) (count int, reasons string) {
	var parts []string
	for _, status := range []Status{Wrong, Disputed, Timeout, OutOfMemory, Failed, Skipped, Unsupported} {
		if n := len(g.rows(tool, status)); n > 0 {
			count += n
			parts = append(parts, fmt.Sprintf("%d %s", n, status))
		}
	}
	return count, strings.Join(parts, ", ")
}

// costs returns the largest size, the total and longest time, and the peak memory.
func costs(solved []Row) []string {
	var most Row
	var total float64
	for _, row := range solved {
		total += row.Seconds
		most = Row{Size: max(most.Size, row.Size), Seconds: max(most.Seconds, row.Seconds), PeakBytes: max(most.PeakBytes, row.PeakBytes)}
	}
	return []string{figure(float64(most.Size)), figure(total), figure(most.Seconds), figure(float64(most.PeakBytes) / (1 << 20))}
}

// meanRatio is over the instances that both solve, whose number it adds.
func (g *group) meanRatio(tool, base string) string {
	var logs float64
	common := 0
	for _, instance := range g.instances {
		if own, other := instance[tool], instance[base]; own.Status == Solved && other.Status == Solved {
			logs += math.Log(own.Seconds / other.Seconds)
			common++
		}
	}
	if common == 0 {
		return ""
	}
	return fmt.Sprintf("%s (%d)", figure(math.Exp(logs/float64(common))), common)
}

// leastRatio is over the instances on which tool is slow. A run that met a
// limit gives a lower bound.
func (g *group) leastRatio(tool, base string) string {
	least, text := math.Inf(1), ""
	for _, instance := range g.instances {
		own, other := instance[tool], instance[base]
		stopped := own.Status == Timeout || own.Status == OutOfMemory
		switch ratio := own.Seconds / other.Seconds; {
		case own.Seconds <= slowSeconds, own.Status != Solved && !stopped, other.Status == "":
		case other.Status != Solved && !stopped:
			return base + " fails"
		case other.Status == Solved && ratio < least:
			least, text = ratio, figure(ratio)
			if stopped {
				text = "> " + text
			}
		}
	}
	return text
}

// figure rounds x to three digits, but not before the point. Zero is left blank.
func figure(x float64) string {
	switch {
	case x == 0:
		return ""
	case x >= 100:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}
