package explain

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/program"
)

// assemble puts the program together: what comes from tables, then each explained
// target after the named values that it reads, and last those that only a later step reads.
func (x *explainer) assemble() {
	x.dropUnexplainedLatches()
	var tabled []program.Target
	for _, t := range slices.Concat(x.Outputs, x.Alarms) {
		element := t.Value.Element()
		if _, ok := x.explained[element]; !ok && !x.silent[element] {
			tabled = append(tabled, t)
		}
	}
	x.Deciding = x.FromTables(x.meter, tabled)
	if x.book == nil {
		return
	}
	done := map[program.Element]bool{}
	var remembered []program.Element
	var add func(element program.Element)
	add = func(element program.Element) {
		a, ok := x.explained[element]
		if !ok {
			a, ok = x.book.Definitions[element]
		}
		if !ok || done[element] {
			return
		}
		done[element] = true
		for _, needed := range reads(a, 0) {
			add(needed)
		}
		x.Deciding, remembered = append(x.Deciding, a), append(remembered, reads(a, 1)...)
	}
	for _, target := range x.order {
		if !slices.Contains(x.latches, target) {
			add(target)
		}
	}
	for len(remembered) > 0 {
		// The order of declaration keeps the elements of an array together.
		first := slices.MinFunc(remembered, program.Element.Compare)
		remembered = slices.DeleteFunc(remembered, func(element program.Element) bool { return element == first })
		add(first)
	}
}

// dropUnexplainedLatches gives up each assignment that reads a latch without one.
func (x *explainer) dropUnexplainedLatches() {
	isUnexplained := func(latch program.Element) bool {
		_, ok := x.explained[latch]
		return !ok
	}
	for count := 0; count != len(x.explained); {
		count = len(x.explained)
		maps.DeleteFunc(x.explained, func(_ program.Element, a program.Assignment) bool {
			return slices.ContainsFunc(x.latchesIn(a), isUnexplained)
		})
	}
}

// latchesIn returns the latches without a name that a reads.
func (x *explainer) latchesIn(a program.Assignment) []program.Element {
	return slices.DeleteFunc(reads(a, 1), func(element program.Element) bool { return !slices.Contains(x.latches, element) })
}

// reads returns the elements that an assignment may read so many steps back.
func reads(a program.Assignment, back int) (elements []program.Element) {
	for _, c := range a.Cases {
		elements = append(append(elements, c.When.Elements(back)...), c.Value.Elements(back)...)
	}
	return elements
}
