// Package oracle evaluates formulas by their definitions. It uses the public
// accessors alone, and so shares no code with the translations that it checks.
package oracle

import (
	"slices"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Unrolled returns what the root of f abbreviates if it has bounds, and else f.
func Unrolled(f ltlf.Formula) ltlf.Formula {
	from, to, ok := f.Bounds()
	if !ok {
		return f
	}
	step, join := ltlf.Next, ltlf.And
	switch f.Op() {
	case ltlf.OpStrongNextN, ltlf.OpStrongAlwaysWithin:
		step = ltlf.StrongNext
	case ltlf.OpEventuallyWithin, ltlf.OpUntilWithin:
		join = ltlf.Or
	case ltlf.OpStrongEventuallyWithin, ltlf.OpStrongUntilWithin:
		step, join = ltlf.StrongNext, ltlf.Or
	case ltlf.OpYesterdayN, ltlf.OpOnceWithin, ltlf.OpSinceWithin:
		step, join = ltlf.Yesterday, ltlf.Or
	case ltlf.OpWeakYesterdayN, ltlf.OpHistoricallyWithin:
		step = ltlf.WeakYesterday
	}
	operands := f.Operands()
	steps := operands[len(operands)-1:]
	for len(steps) <= to {
		further := step(steps[len(steps)-1])
		if len(operands) == 2 {
			further = ltlf.And(operands[0], further)
		}
		steps = append(steps, further)
	}
	return Unrolled(join(steps[from:]...))
}

// HoldsLTL reports whether l satisfies f, read as LTL.
func HoldsLTL(f ltlf.Formula, l ltlfplus.Lasso) bool {
	letters := slices.Concat(l.Prefix, slices.Repeat(l.Loop, 1+pastDepth(f)))
	return ltlTruth(f, letters, len(letters)-len(l.Loop))[0]
}

// pastDepth bounds the rounds of a loop after which every subformula repeats itself.
func pastDepth(f ltlf.Formula) (depth int) {
	f = Unrolled(f)
	for _, operand := range f.Operands() {
		depth = max(depth, pastDepth(operand))
	}
	if f.Op() >= ltlf.OpYesterday {
		depth++
	}
	return depth
}

// ltlTruth returns the truth of an LTL formula at each position of letters, after
// which the trace goes on at the position back. The past must be periodic by then.
func ltlTruth(f ltlf.Formula, letters []ltlf.Letter, back int) []bool {
	f = Unrolled(f)
	var operands [][]bool
	for _, operand := range f.Operands() {
		operands = append(operands, ltlTruth(operand, letters, back))
	}
	greatest := f.Op() == ltlf.OpAlways || f.Op() == ltlf.OpRelease || f.Op() == ltlf.OpWeakUntil
	v := slices.Repeat([]bool{greatest}, len(letters))
	unfold := func(i int) bool {
		next := i + 1
		if next == len(v) {
			next = back
		}
		var now []bool
		for _, operand := range operands {
			now = append(now, operand[i])
		}
		switch f.Op() {
		case ltlf.OpProp:
			return letters[i][f.Name()]
		case ltlf.OpNot:
			return !now[0]
		case ltlf.OpTrue, ltlf.OpAnd:
			return !slices.Contains(now, false)
		case ltlf.OpXor:
			return now[0] != now[1]
		case ltlf.OpImplies:
			return !now[0] || now[1]
		case ltlf.OpIff:
			return now[0] == now[1]
		case ltlf.OpNext, ltlf.OpStrongNext:
			return operands[0][next]
		case ltlf.OpEventually:
			return now[0] || v[next]
		case ltlf.OpAlways:
			return now[0] && v[next]
		case ltlf.OpUntil, ltlf.OpWeakUntil:
			return now[1] || now[0] && v[next]
		case ltlf.OpRelease, ltlf.OpStrongRelease:
			return now[1] && (now[0] || v[next])
		case ltlf.OpYesterday:
			return i > 0 && operands[0][i-1]
		case ltlf.OpWeakYesterday:
			return i == 0 || operands[0][i-1]
		case ltlf.OpOnce:
			return slices.Contains(operands[0][:i+1], true)
		case ltlf.OpHistorically:
			return !slices.Contains(operands[0][:i+1], false)
		case ltlf.OpSince:
			return now[1] || now[0] && i > 0 && v[i-1]
		}
		return slices.Contains(now, true)
	}
	for changed := true; changed; {
		changed = false
		for i := range v {
			truth := unfold(i)
			v[i], changed = truth, changed || truth != v[i]
		}
	}
	return v
}
