package label

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/dd"
)

const formulaBytes = 128

// A factorer finds short formulas for diagrams. It splits off factors where it
// can, takes an irredundant cover of what is left if that is short, and else
// follows the diagram.
type factorer struct {
	d      *dd.Store
	props  []int
	covers *dd.Coverer
	memo   map[dd.Ref]*Formula
}

func newFactorer(d *dd.Store, props []int) *factorer {
	return &factorer{d, props, d.NewCoverer(), map[dd.Ref]*Formula{dd.True: join(And), dd.False: join(Or)}}
}

func (f *factorer) formula(r dd.Ref) *Formula {
	known := f.memo[r]
	if known == nil {
		f.d.Meter.Tick(8)
		f.d.Meter.Hold(formulaBytes)
		known = f.factor(r)
		f.memo[r] = known
	}
	return known
}

func (f *factorer) literal(level uint32, negated bool) *Formula {
	return f.formula(f.d.Var(level).NotIf(negated))
}

func (f *factorer) factor(r dd.Ref) *Formula {
	level := f.d.Level(r)
	lo, hi := f.d.Branches(r)
	if lo.IsConstant() && hi.IsConstant() {
		return &Formula{Prop: f.props[level], Negated: lo == dd.True, literals: 1}
	}
	for _, negate := range []bool{false, true} {
		if head, tail, ok := f.conjuncts(r.NotIf(negate)); ok {
			return join(And.dualIf(negate), f.formula(head.NotIf(negate)), f.formula(tail.NotIf(negate)))
		}
	}
	if cover := f.shortCover(r); cover != nil {
		return cover
	}
	return join(Or, join(And, f.literal(level, false), f.formula(hi)), join(And, f.literal(level, true), f.formula(lo)))
}

// conjuncts looks for the first node below r that every path to true passes.
// The function of that node and that of the part above it share no variable.
func (f *factorer) conjuncts(r dd.Ref) (head, tail dd.Ref, ok bool) {
	d := f.d
	deepestFirst := func(a, b dd.Ref) int { return cmp.Or(cmp.Compare(d.Level(b), d.Level(a)), cmp.Compare(a, b)) }
	for frontier := []dd.Ref{r}; ; {
		d.Meter.Tick(2 + len(frontier)/64)
		lo, hi := d.Branches(frontier[len(frontier)-1])
		if frontier = frontier[:len(frontier)-1]; lo == dd.True || hi == dd.True {
			return r, r, false
		}
		for _, next := range [2]dd.Ref{lo, hi} {
			if at, seen := slices.BinarySearchFunc(frontier, next, deepestFirst); !seen && next != dd.False {
				frontier = slices.Insert(frontier, at, next)
			}
		}
		if len(frontier) == 1 {
			return f.above(r, map[dd.Ref]dd.Ref{dd.False: dd.False, frontier[0]: dd.True}), frontier[0], true
		}
	}
}

// above copies r down to the nodes that already have a copy.
func (f *factorer) above(r dd.Ref, copies map[dd.Ref]dd.Ref) dd.Ref {
	result, ok := copies[r]
	if !ok {
		f.d.Meter.Tick(2)
		lo, hi := f.d.Branches(r)
		result = f.d.Node(f.d.Level(r), f.above(lo, copies), f.above(hi, copies))
		copies[r] = result
	}
	return result
}

// shortCover returns the shorter of an irredundant sum of products and product
// of sums, or nil if neither is short and quickly found.
func (f *factorer) shortCover(r dd.Ref) (best *Formula) {
	const maxWork, maxLiterals = 1 << 11, 64
	for _, negate := range []bool{false, true} {
		var cover *dd.Cover
		if !f.d.Meter.Attempt(maxWork, func() { cover = f.covers.Between(r.NotIf(negate), r.NotIf(negate)) }) {
			continue
		}
		room := maxLiterals
		if g := f.ofCover(cover, negate, &room); room >= 0 && (best == nil || g.literals < best.literals) {
			best = g
		}
	}
	if best != nil {
		f.d.Meter.Hold(formulaBytes * int64(best.literals))
	}
	return best
}

// ofCover returns c or its negation. It counts literals off room, and gives up below zero.
func (f *factorer) ofCover(c *dd.Cover, negate bool, room *int) *Formula {
	if c == nil || c.Full || *room < 0 {
		return f.memo[dd.True.NotIf(c == nil).NotIf(negate)]
	}
	product := func(value bool, rest *dd.Cover) *Formula {
		if rest == nil {
			return f.ofCover(nil, negate, room)
		}
		*room--
		f.d.Meter.Tick(4)
		return join(And.dualIf(negate), f.literal(c.Var, value == negate), f.ofCover(rest, negate, room))
	}
	return join(Or.dualIf(negate), product(true, c.With), product(false, c.Without), f.ofCover(c.Rest, negate, room))
}
