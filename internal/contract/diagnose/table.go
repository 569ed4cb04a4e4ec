package diagnose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The room for a play. With a heading above it and an indent, it fits 40 rows and 100 columns.
const (
	maxRows  = 38
	maxWidth = 96
	maxCell  = 40
	// shortPlay is the number of steps up to which all are shown.
	shortPlay = 12
	// maxPeriod is the length of the longest pattern that is folded.
	maxPeriod = 32
)

// A column has the text of one signal at each step.
type column struct {
	name  string
	input bool
	cells []string
}

func (c column) isConstant() bool {
	return !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != c.cells[0] })
}

// A row is a step, or stands for the steps that are left out from there on.
type row struct {
	step int
	gap  string
}

// String returns p as a table that fits the room, and says how it ends.
func (p *Play) String() string {
	ending, columns := p.ending(), p.columns()
	room := maxRows - len(ending)
	lines := p.table(columns, room)
	if width(lines) > maxWidth {
		lines = p.narrowed(columns, room)
	}
	return strings.Join(append(lines, ending...), "\n")
}

// isPlain reports whether all columns of p fit side by side.
func (p *Play) isPlain() bool { return width(p.table(p.columns(), maxRows)) <= maxWidth }

func (p *Play) columns() (columns []column) {
	for i, s := range p.Signals {
		c := column{name: clip(s.Name, maxCell), input: s.Input}
		for _, values := range p.Steps {
			cell := strconv.Itoa(values[i])
			if 0 <= values[i] && values[i] < len(s.Values) {
				cell = s.Values[values[i]]
			}
			c.cells = append(c.cells, clip(cell, maxCell))
		}
		columns = append(columns, c)
	}
	return columns
}

// narrowed lays out columns that are too many. A few steps go from left to right.
// Otherwise constant signals are listed apart, and the others share some tables.
func (p *Play) narrowed(columns []column, room int) []string {
	if lines := sideways(columns); len(lines) <= room && width(lines) <= maxWidth {
		return lines
	}
	var constants []string
	for _, c := range columns {
		if len(c.cells) > 0 && c.isConstant() {
			constants = append(constants, c.name+" = "+c.cells[0])
		}
	}
	var legend []string
	if constants != nil {
		legend = wrap("throughout: ", constants, room/4)
	}
	columns, room = slices.DeleteFunc(columns, column.isConstant), room-len(legend)
	if lines := sideways(columns); width(p.table(columns, room)) > maxWidth && len(lines) <= room && width(lines) <= maxWidth {
		return append(lines, legend...)
	}
	const maxTables = 3
	var groups [][]column
	for len(columns) > 0 && len(groups) < maxTables {
		count := 1
		for count < len(columns) && width(p.table(columns[:count+1], room)) <= maxWidth {
			count++
		}
		groups, columns = append(groups, columns[:count]), columns[count:]
	}
	if len(columns) > 0 {
		legend = append(legend, fmt.Sprintf("%d more signals do not fit", len(columns)))
		room--
	}
	var lines []string
	for _, group := range groups {
		lines = append(lines, p.table(group, room/len(groups))...)
	}
	return append(lines, legend...)
}

// table has a row for each step, as far as there is room.
func (p *Play) table(columns []column, room int) []string {
	cellsOf := func(first string, cell func(column) string) []string {
		cells := []string{first}
		for i, c := range columns {
			if i > 0 && c.input != columns[i-1].input {
				cells = append(cells, "|")
			}
			cells = append(cells, cell(c))
		}
		return cells
	}
	grid := [][]string{cellsOf("step", func(c column) string { return c.name })}
	for _, r := range p.rows(room - 1) {
		if r.gap != "" {
			grid = append(grid, []string{"...   " + r.gap})
		} else {
			grid = append(grid, cellsOf(strconv.Itoa(r.step), func(c column) string { return c.cells[r.step] }))
		}
	}
	return align(grid)
}

// sideways has a row for each signal.
func sideways(columns []column) []string {
	grid := [][]string{{"step"}}
	for i, c := range columns {
		for step := len(grid[0]) - 1; step < len(c.cells); step++ {
			grid[0] = append(grid[0], strconv.Itoa(step))
		}
		if i > 0 && c.input != columns[i-1].input {
			grid = append(grid, []string{"--"})
		}
		grid = append(grid, append([]string{c.name}, c.cells...))
	}
	return align(grid)
}

// rows leaves out the middle of the folded rows, if they are too many.
func (p *Play) rows(room int) []row {
	loop := max(p.Loop, 0)
	rows := append(p.folded(0, loop), p.folded(loop, len(p.Steps))...)
	if len(rows) <= room {
		return rows
	}
	head, tail := rows[:room/3], rows[len(rows)-(room-room/3-1):]
	if head[len(head)-1].gap != "" {
		head = head[:len(head)-1]
	}
	if tail[0].gap != "" {
		tail = tail[1:]
	}
	gap := row{gap: fmt.Sprintf("%d steps do not fit", tail[0].step-rows[len(head)].step)}
	return slices.Concat(head, []row{gap}, tail)
}

// folded returns the rows for the steps from start to before limit, without the stretches in which nothing new happens.
func (p *Play) folded(start, limit int) (rows []row) {
	for step := start; step < limit; {
		period, end := p.stretch(step, limit)
		switch period {
		case 0:
			rows, end = append(rows, row{step: step}), step+1
		case 1:
			rows = append(rows, row{step: step}, row{step + 1, "and so on"})
		default:
			rows = append(rows, p.folded(step, step+period)...)
			rows = append(rows, row{step + period, fmt.Sprintf("and so on, in rounds like steps %d to %d", step, step+period-1)})
		}
		step = end
	}
	return rows
}

// stretch returns the length of a pattern that is repeated from start on, or 0; and
// the last step that follows it, which shows how far the counting has come.
func (p *Play) stretch(start, limit int) (period, end int) {
	const minGap = 3
	mostHidden := minGap - 1
	for length := 1; length <= maxPeriod && len(p.Steps) > shortPlay; length++ {
		last := start + length - 1
		for last+1 < limit && p.goesOnAlike(start, last+1, length) {
			last++
		}
		if hidden := last - start - length; hidden > mostHidden && hidden >= length {
			period, end, mostHidden = length, last, hidden
		}
	}
	return period, end
}

// goesOnAlike reports whether a step repeats the one a period before it, but for numbers that count as they did from start.
func (p *Play) goesOnAlike(start, step, period int) bool {
	for i, s := range p.Signals {
		change, first := p.Steps[step][i]-p.Steps[step-period][i], p.Steps[start+period][i]-p.Steps[start][i]
		if change != first || change != 0 && (s.Boolean || s.Values != nil) {
			return false
		}
	}
	return true
}

func (p *Play) ending() (lines []string) {
	if p.Aside != "" {
		lines = append(lines, clip(p.Aside, maxWidth))
	}
	last := len(p.Steps) - 1
	when, verb := fmt.Sprintf("step %d", last), ", which breaks "
	switch {
	case p.Dooms:
		when, verb = "after "+when, " the environment has no way to meet "
	case p.Loop < 0:
		verb = " breaks "
	case p.Loop == last:
		when += " repeats for ever"
	default:
		when = fmt.Sprintf("steps %d to %d repeat for ever", p.Loop, last)
	}
	if len(p.Broken) == 0 {
		return append(lines, when)
	}
	const maxLines = 4
	return append(lines, wrap(when+verb, p.Broken, maxLines)...)
}

// wrap lists items after a start, in no more than so many lines.
func wrap(start string, items []string, maxLines int) (lines []string) {
	line := start + items[0]
	for _, item := range items[1:] {
		if utf8.RuneCountInString(line+item)+len(", ,") > maxWidth && len(lines)+1 < maxLines {
			lines, line = append(lines, clip(line+",", maxWidth)), "  "+item
		} else {
			line += ", " + item
		}
	}
	return append(lines, clip(line, maxWidth))
}

// align pads the cells of a grid, but for the last of each row.
func align(grid [][]string) (lines []string) {
	widths := map[int]int{}
	for _, cells := range grid {
		for i, cell := range cells[:len(cells)-1] {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, cells := range grid {
		var line strings.Builder
		for i, cell := range cells[:len(cells)-1] {
			fmt.Fprintf(&line, "%-*s  ", widths[i], cell)
		}
		lines = append(lines, line.String()+cells[len(cells)-1])
	}
	return lines
}

func width(lines []string) (widest int) {
	for _, line := range lines {
		widest = max(widest, utf8.RuneCountInString(line))
	}
	return widest
}

func clip(text string, room int) string {
	if runes := []rune(text); len(runes) > room {
		return string(runes[:room-len("...")]) + "..."
	}
	return text
}
