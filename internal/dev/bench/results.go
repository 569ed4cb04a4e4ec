package bench

import (
	"fmt"
	"slices"
)

// Results are rows arranged by group, instance and tool, each in order of first
// appearance. A later row replaces an earlier one for the same run.
type Results struct {
	tools  []string
	groups []*group
}

type group struct {
	name      string
	family    bool
	instances []runs
}

// runs are the rows of one instance, by tool.
type runs map[string]Row

// Collect arranges rows. Where tools differ and no verdict is known, all of
// them count as disputed, also if they ran at different times.
func Collect(rows []Row) *Results {
	r := &Results{}
	groups, instances := map[string]*group{}, map[[2]string]runs{}
	for _, row := range rows {
		if !slices.Contains(r.tools, row.Tool) {
			r.tools = append(r.tools, row.Tool)
		}
		g := groups[row.Group]
		if g == nil {
			g = &group{name: row.Group, family: row.Size > 0}
			groups[row.Group], r.groups = g, append(r.groups, g)
		}
		key := [2]string{row.Group, row.Instance}
		if instances[key] == nil {
			instances[key] = runs{}
			g.instances = append(g.instances, instances[key])
		}
		instances[key][row.Tool] = row
	}
	for _, instance := range instances {
		instance.markDisputes()
	}
	return r
}

func (rs runs) markDisputes() {
	given := map[Verdict]bool{}
	for _, row := range rs {
		if row.Status != Wrong {
			given[row.Verdict] = true
		}
	}
	for tool, row := range rs {
		if given[Realizable] && given[Unrealizable] && row.Status == Solved {
			row.Status = Disputed
			rs[tool] = row
		}
	}
}

// AddBest adds a tool called name that does on each instance as the best of tools.
func (r *Results) AddBest(name string, tools []string) error {
	for _, tool := range tools {
		if !slices.Contains(r.tools, tool) {
			return fmt.Errorf("no row is of tool %q", tool)
		}
	}
	if slices.Contains(r.tools, name) {
		return fmt.Errorf("tool %q exists already", name)
	}
	r.tools = append(r.tools, name)
	for _, g := range r.groups {
		for _, instance := range g.instances {
			for _, tool := range tools {
				row, ran := instance[tool]
				if best, found := instance[name]; ran && (!found || better(row, best)) {
					row.Tool = name
					instance[name] = row
				}
			}
		}
	}
	return nil
}

// better prefers the faster solution, and of two failures the longer attempt.
func better(a, b Row) bool {
	if a.Status == Solved {
		return b.Status != Solved || a.Seconds < b.Seconds
	}
	return b.Status != Solved && a.Seconds > b.Seconds
}

// Unsound returns the rows whose verdict is wrong or disputed.
func (r *Results) Unsound() []Row {
	var rows []Row
	for _, g := range r.groups {
		for _, tool := range r.tools {
			rows = append(rows, g.rows(tool, Wrong, Disputed)...)
		}
	}
	return rows
}

// rows returns those of tool that have one of the statuses.
func (g *group) rows(tool string, statuses ...Status) []Row {
	var rows []Row
	for _, instance := range g.instances {
		if row := instance[tool]; slices.Contains(statuses, row.Status) {
			rows = append(rows, row)
		}
	}
	return rows
}
