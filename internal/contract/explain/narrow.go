package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// narrowed returns a draft without alarms, and a book with little more than the rules that define
// outputs, which it lists. Their model has far fewer states, as it does not watch the environment.
func narrowed(whole *program.Draft, book *phrase.Book) (*program.Draft, *phrase.Book, []program.Element) {
	d := *whole
	d.Alarms = nil
	unbroken := func(e *program.Expr) *program.Expr { return withoutAlarms(e, d.IsAlarm) }
	narrow := newExcerpt(book, unbroken)
	isOutput := map[program.Element]bool{}
	for _, t := range d.Outputs {
		isOutput[t.Value.Element()] = true
		narrow.need(t.Value)
	}
	var defined []program.Element
	for _, duty := range book.Duties {
		for _, c := range clausesOf(phrase.Duty{Rule: duty.Rule, Holds: unbroken(duty.Holds)}) {
			if isOutput[c.target] && c.defines() {
				defined = append(defined, c.target)
				narrow.need(c.guard)
				narrow.need(c.value)
			}
		}
	}
	// Other rules stay if they need no further memory.
	isMissing := func(element program.Element) bool {
		_, named := book.Definitions[element]
		return named && !narrow.read[element]
	}
	isForgotten := func(element program.Element) bool { return !narrow.read[element] }
	for _, duty := range book.Duties {
		holds := unbroken(duty.Holds)
		if !slices.ContainsFunc(holds.Elements(0), isMissing) && !slices.ContainsFunc(holds.Elements(1), isForgotten) {
			narrow.Duties = append(narrow.Duties, phrase.Duty{Rule: duty.Rule, Holds: holds})
		}
	}
	return &d, narrow.Book, defined
}

// withoutAlarms returns e with false for some alarms.
func withoutAlarms(e *program.Expr, isSilent func(program.Element) bool) *program.Expr {
	return e.Rewritten(func(part *program.Expr) *program.Expr {
		if part.Op == program.Value && isSilent(part.Element()) {
			return program.Truth(false)
		}
		return part
	})
}
