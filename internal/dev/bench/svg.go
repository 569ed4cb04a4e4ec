package bench

import (
	"fmt"
	"html"
	"slices"
	"strings"
)

// The layout, in pixels.
const (
	panelWidth, panelHeight = 290.0, 230.0
	plotLeft, plotTop       = 58.0, 28.0
	plotWidth, plotHeight   = 212.0, 156.0
	legendLine              = 20.0
	mostColumns             = 3
	mostMarkers             = 16 // on one curve
)

// There is no background, so all colours are of middle lightness: they show on
// white and on dark pages. Markers tell the curves apart without colour.
const ink = "#7a828c"

var (
	colours = [...]string{"#2f81f7", "#e0690b", "#1a9e6f", "#d6459b", "#9a6fe0", "#b08c00", "#12a0b5", "#e5484d"}
	markers = [...]string{
		"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", // circle
		"m-2.7-2.7h5.4v5.4h-5.4z",           // square
		"m0-4l3.7 6.5h-7.4z",                // triangle
		"m0-4l4 4l-4 4l-4-4z",               // diamond
		"m0 4l3.7-6.5h-7.4z",                // triangle, point down
	}
)

type canvas struct{ strings.Builder }

func (c chart) svg() string {
	if len(c.panels) == 0 {
		return ""
	}
	columns := min(len(c.panels), mostColumns)
	if len(c.panels) == mostColumns+1 { // a square looks better than a straggler
		columns = 2
	}
	width := float64(columns) * panelWidth
	var body canvas
	top := body.legend(c, width)
	low, high := extent(c.panels...)
	seconds := logAxis(max(low.y, 1e-6), high.y, 10)
	for i, p := range c.panels {
		low, high := extent(p)
		fmt.Fprintf(&body.Builder, "<g transform=\"translate(%g %g)\">\n", float64(i%columns)*panelWidth, top+float64(i/columns)*panelHeight)
		body.panel(p, c.xLabel, c.xAxis(low.x, high.x), seconds)
		body.WriteString("</g>\n")
	}
	height := top + float64((len(c.panels)+columns-1)/columns)*panelHeight
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" `+
		`font-family="sans-serif" font-size="11" text-anchor="middle" fill="%[3]s">`+"\n%[4]s</svg>\n", width, height, ink, body.String())
}

// legend names the tools that have a curve, and returns the height it took.
func (c *canvas) legend(ch chart, width float64) float64 {
	const margin, sample, perRune = 12.0, 24.0, 7.5
	at := point{margin, legendLine / 2}
	for tool, name := range ch.tools {
		if !slices.ContainsFunc(ch.panels, func(p panel) bool { return len(p.curves[tool]) > 0 }) {
			continue
		}
		length := sample + perRune*float64(len([]rune(name))) + 2*margin
		if at.x > margin && at.x+length > width {
			at = point{margin, at.y + legendLine}
		}
		c.curve(tool, []point{at, {at.x + sample, at.y}})
		c.text(point{at.x + sample + 8, at.y + 4}, name, `text-anchor="start" font-size="12"`)
		at.x += length
	}
	return at.y + legendLine/2
}

func (c *canvas) panel(p panel, xLabel string, x, y axis) {
	const centre, bottom = plotLeft + plotWidth/2, plotTop + plotHeight
	across := func(value float64) float64 { return plotLeft + plotWidth*x.share(value) }
	down := func(value float64) float64 { return bottom - plotHeight*y.share(value) }
	c.text(point{centre, plotTop - 9}, p.title, `font-size="13" font-weight="bold"`)
	c.text(point{centre, bottom + 31}, xLabel, "")
	c.text(point{-(plotTop + plotHeight/2), 14}, "seconds", `transform="rotate(-90)"`)
	var grid string
	for _, tick := range x.ticks {
		grid += fmt.Sprintf("M%.1f %gv%g", across(tick), plotTop, plotHeight)
		c.text(point{across(tick), bottom + 16}, tickLabel(tick), "")
	}
	for _, tick := range y.ticks {
		grid += fmt.Sprintf("M%g %.1fh%g", plotLeft, down(tick), plotWidth)
		c.text(point{plotLeft - 6, down(tick) + 4}, tickLabel(tick), `text-anchor="end"`)
	}
	fmt.Fprintf(&c.Builder, "<path d=%q stroke=%q stroke-opacity=\"0.3\"/>\n", grid, ink)
	for tool, curve := range slices.Backward(p.curves) { // the first tool on top
		var placed []point
		for _, at := range curve {
			placed = append(placed, point{across(at.x), down(at.y)})
		}
		if len(placed) > 0 {
			c.curve(tool, placed)
		}
	}
}

func (c *canvas) curve(tool int, points []point) {
	var line, marks strings.Builder
	stride := (len(points) + mostMarkers - 1) / mostMarkers
	for i, at := range points {
		fmt.Fprintf(&line, " %.1f,%.1f", at.x, at.y)
		if (len(points)-1-i)%stride == 0 {
			fmt.Fprintf(&marks, "M%.1f %.1f%s", at.x, at.y, markers[tool%len(markers)])
		}
	}
	colour := colours[tool%len(colours)]
	fmt.Fprintf(&c.Builder, "<polyline points=%q fill=\"none\" stroke=%q stroke-width=\"1.6\"/>\n", line.String()[1:], colour)
	fmt.Fprintf(&c.Builder, "<path d=%q fill=%q/>\n", marks.String(), colour)
}

func (c *canvas) text(at point, text, attributes string) {
	fmt.Fprintf(&c.Builder, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", at.x, at.y, attributes, html.EscapeString(text))
}
