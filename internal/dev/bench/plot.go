package bench

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

type point struct{ x, y float64 }

// A panel is one small chart. Its curves are indexed like the tools.
type panel struct {
	title  string
	curves [][]point
}

// A chart is a grid of panels with a common legend and a common axis of seconds.
type chart struct {
	tools  []string
	panels []panel
	xLabel string
	xAxis  func(low, high float64) axis
}

// FamilyPlot returns an SVG picture of time against size, with a panel for
// each family, or "" if there is none.
func (r *Results) FamilyPlot() string {
	bySize := func(solved []Row) (curve []point) {
		slices.SortFunc(solved, func(a, b Row) int { return cmp.Compare(a.Size, b.Size) })
		for _, row := range solved {
			curve = append(curve, point{float64(row.Size), row.Seconds})
		}
		return curve
	}
	return chart{r.tools, r.panels(true, bySize), "size", sizeAxis}.svg()
}

// CactusPlot returns an SVG picture of each tool's times in rising order, with
// a panel for each folder, or "" if there is none.
func (r *Results) CactusPlot() string {
	byTime := func(solved []Row) (curve []point) {
		slices.SortFunc(solved, func(a, b Row) int { return cmp.Compare(a.Seconds, b.Seconds) })
		for i, row := range solved {
			curve = append(curve, point{float64(i + 1), row.Seconds})
		}
		return curve
	}
	return chart{r.tools, r.panels(false, byTime), "instances solved", countAxis}.svg()
}

func (r *Results) panels(family bool, curve func(solved []Row) []point) []panel {
	var panels []panel
	for _, g := range r.groups {
		if g.family == family {
			p := panel{title: g.name}
			for _, tool := range r.tools {
				p.curves = append(p.curves, curve(g.rows(tool, Solved)))
			}
			panels = append(panels, p)
		}
	}
	return panels
}

// extent returns the corners of the box around the points of panels.
func extent(panels ...panel) (low, high point) {
	low = point{math.Inf(1), math.Inf(1)}
	for _, p := range panels {
		for _, at := range slices.Concat(p.curves...) {
			low, high = point{min(low.x, at.x), min(low.y, at.y)}, point{max(high.x, at.x), max(high.y, at.y)}
		}
	}
	if high.x == 0 { // nothing was solved
		return point{1, 1}, point{1, 1}
	}
	return low, high
}

// An axis runs from its first tick to its last.
type axis struct {
	ticks []float64
	scale func(float64) float64
}

// share returns how far along a the value lies, from 0 to 1.
func (a axis) share(value float64) float64 {
	first, last := a.scale(a.ticks[0]), a.scale(a.ticks[len(a.ticks)-1])
	return (a.scale(value) - first) / (last - first)
}

// logAxis covers low to high with ticks at the powers of base.
func logAxis(low, high, base float64) axis {
	const slack = 1e-9 // an exact power needs no further tick
	first := math.Floor(math.Log(low)/math.Log(base) + slack)
	last := max(math.Ceil(math.Log(high)/math.Log(base)-slack), first+1)
	a := axis{scale: math.Log}
	for power := first; power <= last; power++ {
		a.ticks = append(a.ticks, math.Pow(base, power))
	}
	return a
}

func sizeAxis(low, high float64) axis {
	if high/low > 128 {
		return logAxis(low, high, 10)
	}
	return logAxis(low, high, 2)
}

// countAxis covers 0 to high in at most seven round steps.
func countAxis(_, high float64) axis {
	step := 1.0
	for i := 0; high > 7*step; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	a := axis{ticks: []float64{0}, scale: func(x float64) float64 { return x }}
	for tick := step; tick < high+step; tick += step {
		a.ticks = append(a.ticks, tick)
	}
	return a
}

func tickLabel(value float64) string { return strconv.FormatFloat(value, 'f', -1, 32) }
