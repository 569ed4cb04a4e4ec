package explicit

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"
)

// The signals, as places in a valuation.
const (
	integerInput = iota
	booleanInput
	integerOutput
	booleanOutput
	variable
)

var names = [...]string{"i", "p", "o", "q", "v"}

// A valuation has the values at one step. The steps before the first and after the present do not exist.
type valuation struct {
	values [len(names)]int
	exists bool
}

// The places in a window.
const (
	previous = iota
	present
	next
)

type window [3]valuation

// A condition says whether it can still be true, and still be false. Both are
// possible for an atom that waits for the next step.
type condition struct {
	text string
	eval func(*window) (canHold, canFail bool)
}

func (c condition) holds(w *window) bool {
	canHold, _ := c.eval(w)
	return canHold
}

// A drawer draws conditions, and notes which signals they read a step back.
type drawer struct {
	t          *rapid.T
	remembered [len(names)]bool
	// signals are those that the next conditions may read. One that is listed twice is likelier.
	signals []int
}

func pick[T any](d *drawer, choices ...T) T {
	// Rapid favours small numbers, which would leave most contracts alike.
	return choices[rapid.Uint32().Draw(d.t, "choice")%uint32(len(choices))]
}

func (d *drawer) operand(shifts []int) (signal, shift int) {
	signal, shift = pick(d, d.signals...), pick(d, shifts...)
	if signal == variable {
		shift = present
	}
	if shift == previous {
		d.remembered[signal] = true
	}
	return signal, shift
}

func (d *drawer) atom(shifts []int) condition {
	signal, shift := d.operand(shifts)
	if signal == booleanInput || signal == booleanOutput {
		return atom([]string{"Y ", "", "X "}[shift]+names[signal], []int{shift}, func(w *window) bool { return w[shift].values[signal] == 1 })
	}
	spell := func(signal, shift int) string {
		return fmt.Sprintf([]string{"prev(%s)", "%s", "next(%s)"}[shift], names[signal])
	}
	offset := pick(d, 0, 1, 2)
	used, rightText, right := []int{shift}, fmt.Sprint(offset), func(*window) int { return offset }
	if pick(d, false, true) {
		other, otherShift := d.operand(shifts)
		offset = pick(d, 0, 1, -1)
		used, rightText = append(used, otherShift), fmt.Sprintf("%s + %d", spell(other, otherShift), offset)
		right = func(w *window) int { return w[otherShift].values[other] + offset }
	}
	operator := pick(d, "!=", "<=", "=")
	return atom(spell(signal, shift)+" "+operator+" "+rightText, used, func(w *window) bool {
		a, b := w[shift].values[signal], right(w)
		return a == b && operator != "!=" || a < b && operator != "=" || a > b && operator == "!="
	})
}

func atom(text string, shifts []int, test func(*window) bool) condition {
	looksBack, looksAhead := slices.Contains(shifts, previous), slices.Contains(shifts, next)
	return condition{"(" + text + ")", func(w *window) (bool, bool) {
		if looksAhead && !w[next].exists {
			return true, true
		}
		holds := (w[previous].exists || !looksBack) && test(w)
		return holds, !holds
	}}
}

func (d *drawer) literal(shifts ...int) condition {
	a := d.atom(shifts)
	if pick(d, true, false) {
		return a
	}
	return condition{"!" + a.text, func(w *window) (bool, bool) {
		canHold, canFail := a.eval(w)
		return canFail, canHold
	}}
}

func (d *drawer) condition(shifts ...int) condition {
	operator := pick(d, "", "->", "->", "|", "|", "&", "<->")
	a := d.literal(shifts...)
	if operator == "" {
		return a
	}
	b := d.literal(shifts...)
	return condition{"(" + a.text + " " + operator + " " + b.text + ")", func(w *window) (bool, bool) {
		aHolds, aFails := a.eval(w)
		bHolds, bFails := b.eval(w)
		switch operator {
		case "->":
			return aFails || bHolds, aHolds && bFails
		case "|":
			return aHolds || bHolds, aFails && bFails
		case "&":
			return aHolds && bHolds, aFails || bFails
		}
		return aHolds && bHolds || aFails && bFails, aHolds && bFails || aFails && bHolds
	}}
}
