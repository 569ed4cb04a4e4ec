package syntax

import "slices"

// A stretch sums up consecutive positions for a U b: met says that it is
// fulfilled among them, and kept that a holds at all of them.
type stretch struct{ met, kept prefixSet }

func (s stretch) then(later stretch) stretch {
	return stretch{s.met | s.kept&later.met, s.kept & later.kept}
}

// bounded evaluates any bounded operator as a bounded U, in time that does not
// depend on the bounds. F is true U, G is !F!, and the past is the future of the reversed trace.
func (e evaluator) bounded(n *Node, v []prefixSet) {
	a, b := e.operands(n)
	step, join := n.Op.Parts()
	var missing, flip prefixSet // missing is the truth at a position that does not exist
	if step == Next || step == WeakYesterday {
		missing = allPrefixes
	}
	if join == And {
		flip = allPrefixes
	}
	past := step.Kind() == Past
	if past {
		e.period = 0
	}
	at := func(i int) stretch {
		absent := prefixSet(0) // the prefixes that lack the position
		switch {
		case i == len(v):
			i, absent = 0, allPrefixes
		case past:
			i = len(v) - 1 - i
		case e.period == 0:
			absent = allPrefixes << (len(v) - i)
		}
		s := stretch{met: (b[i]&^absent | missing&absent) ^ flip, kept: allPrefixes}
		if len(n.Args) == 2 {
			s.kept = a[i] | absent
		}
		return s
	}
	// After as many steps as the trace is long, a window sees nothing new.
	positions := make([]stretch, 2*len(v)+1)
	for i := range positions {
		positions[i] = at(e.after(0, i))
	}
	from := max(n.Bounds.From, 0)
	width := 0
	if n.Bounds.To >= from {
		width = min(n.Bounds.To-from, len(v)) + 1
	}
	approaches, windows := slide(positions, min(from, len(v))), slide(positions, width)
	for i := range v {
		v[i] = (approaches[i].kept & windows[e.after(i, from)].met) ^ flip
	}
	if past {
		slices.Reverse(v)
	}
}

// slide returns the sum of each run of width positions, in linear time. It cuts
// them into blocks of that width: a run is the tail of one block and the head of the next.
func slide(positions []stretch, width int) []stretch {
	empty := stretch{kept: allPrefixes}
	runs := slices.Repeat([]stretch{empty}, len(positions))
	for start := 0; width > 0 && start < len(positions); start += width {
		end := min(start+width, len(positions))
		tail, head := empty, empty
		for i := end - 1; i >= start; i-- {
			tail = positions[i].then(tail)
			runs[i] = tail
		}
		for i := start + 1; i < end && i+width <= len(positions); i++ {
			head = head.then(positions[i+width-1])
			runs[i] = runs[i].then(head)
		}
	}
	return runs
}
