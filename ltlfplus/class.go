package ltlfplus

import (
	"strconv"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A Class is a level of the Manna-Pnueli hierarchy. Every class includes those
// before it, except that Guarantee does not include Safety, nor Persistence
// Recurrence.
type Class uint8

// The classes, by the quantifiers that a positive normal form may have.
const (
	Safety      Class = iota // A
	Guarantee                // E
	Obligation               // A and E
	Recurrence               // A, E and AE
	Persistence              // A, E and EA
	Reactivity               // all four
)

// String returns the name of c in lower case, such as "safety".
func (c Class) String() string {
	if c > Reactivity {
		return "Class(" + strconv.Itoa(int(c)) + ")"
	}
	return [...]string{"safety", "guarantee", "obligation", "recurrence", "persistence", "reactivity"}[c]
}

// Class returns the first class that admits the quantifiers of f's positive
// normal form. It goes by syntax alone: AE(F p) is called a recurrence although
// it means E(F p). An LTL component counts by how its operators alternate: G over F
// is a recurrence, F over G a persistence, and more is reactivity. It takes linear time.
func (f Formula) Class() Class {
	has, seen := map[syntax.Op]bool{}, map[*syntax.Node]bool{}
	var walk func(*syntax.Node)
	walk = func(n *syntax.Node) {
		if n.Op == syntax.LTL {
			rank := syntax.RankOf(n.Args[0])
			has[syntax.All] = has[syntax.All] || rank.Least > 1 || rank.Greatest == 0
			has[syntax.Some] = has[syntax.Some] || rank.Greatest > 1
			has[syntax.Recurring] = has[syntax.Recurring] || rank.Least > 2
			has[syntax.Persisting] = has[syntax.Persisting] || rank.Greatest > 2
		} else if isComponent(n) {
			has[n.Op] = true
		} else if !seen[n] {
			seen[n] = true
			for _, arg := range n.Args {
				walk(arg)
			}
		}
	}
	walk(f.PNF().node())
	switch {
	case has[syntax.Recurring] && has[syntax.Persisting]:
		return Reactivity
	case has[syntax.Persisting]:
		return Persistence
	case has[syntax.Recurring]:
		return Recurrence
	case has[syntax.All] && has[syntax.Some]:
		return Obligation
	case has[syntax.Some]:
		return Guarantee
	}
	return Safety
}
