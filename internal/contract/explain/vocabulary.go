package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/program"
)

// The costs of the parts of a list say what a reader would rather see: the words of a
// rule about this very target, then those of the other rules, and last what no rule says.
const (
	costOfClause    = 1
	costOfPlain     = 3
	costOfWritten   = 4
	costOfThreshold = 5
	costOfSum       = 9
	costOfLatch     = 8
	// A case costs this much more than its parts, unless a rule suggests it.
	costOfCase = 5
	// So does a test of a last value whose present one is known, or that an integer is not some number.
	costOfOddity = 1
)

// maxRelated bounds the integers of which each is compared with each other.
const maxRelated = 10

// A word is a condition or a value that a list may use.
type word struct {
	*program.Expr
	cost int
	// samples has those where a condition holds, or where a value is that of the target.
	samples set
}

// A vocabulary knows what the rules say of each target, and what has been computed so far.
type vocabulary struct {
	model   *model
	clauses map[program.Element][]clause
	// waiting marks the targets that this step has not computed yet.
	waiting map[program.Element]bool
	// written has the comparisons in the phrases.
	written []*program.Expr
}

func newVocabulary(o *model) *vocabulary {
	v := &vocabulary{model: o, clauses: map[program.Element][]clause{}, waiting: map[program.Element]bool{}}
	for _, target := range slices.Concat(o.targets(), o.latches) {
		v.waiting[target] = true
	}
	v.written = slices.Clone(o.Conditions)
	collect := func(e *program.Expr) {
		if e.Boolean && !e.Unsayable && (e.IsComparison() || e.Op == program.Value) {
			v.written = append(v.written, e)
		}
	}
	for _, duty := range o.Duties {
		o.meter.Tick(duty.Holds.Size * duty.Holds.Size)
		for _, c := range clausesOf(duty) {
			v.clauses[c.target] = append(v.clauses[c.target], c)
		}
		duty.Holds.Walk(collect)
	}
	for _, element := range o.Defined {
		o.Definitions[element].Cases[0].Value.Walk(collect)
	}
	return v
}

// settle lets later targets read one, unless it is the next value of a latch.
func (v *vocabulary) settle(target program.Element) { v.waiting[target] = v.model.isLatch(target) }

// isReady reports whether all that e reads of this step has been computed, or can be.
func (v *vocabulary) isReady(e *program.Expr) bool {
	v.model.meter.Tick(e.Size)
	return !slices.ContainsFunc(e.Elements(0), func(element program.Element) bool {
		a, defined := v.model.Definitions[element]
		return v.waiting[element] || defined && !v.isReady(a.Cases[0].Value)
	})
}

func (v *vocabulary) canUse(c clause) bool {
	return v.isReady(c.guard) && (c.value == nil || v.isReady(c.value))
}

// next returns which of the waiting targets to explain now, so that a definition finds what it reads.
func (v *vocabulary) next(waiting []program.Element) int {
	const earlyAlarm, definedOutput, freeOutput, blockedOutput, other = 0, 1, 2, 3, 4
	d := v.model.draft
	ranks := make([]int, len(waiting))
	for i, target := range waiting {
		clauses := v.clauses[target]
		switch isBlocked := func(c clause) bool { return !v.canUse(c) }; {
		case target.Field == d.Broken && target.Place < d.Assumptions && len(clauses) > 0 && !slices.ContainsFunc(clauses, isBlocked):
			ranks[i] = earlyAlarm
		case d.IsAlarm(target), v.model.isLatch(target):
			ranks[i] = other
		case !slices.ContainsFunc(clauses, clause.defines):
			ranks[i] = freeOutput
		case slices.ContainsFunc(clauses, func(c clause) bool { return c.defines() && isBlocked(c) }):
			ranks[i] = blockedOutput
		default:
			ranks[i] = definedOutput
		}
	}
	return slices.Index(ranks, slices.Min(ranks))
}

// readable returns each element that a list may read now, of this step or the last.
func (v *vocabulary) readable(withLatches bool) (values []*program.Expr) {
	o := v.model
	for _, r := range o.readings {
		if !o.silent[r.Element] && (withLatches || !o.isLatch(r.Element)) {
			values = append(values, o.expr(r))
		}
	}
	for _, element := range o.Defined {
		e := o.Definitions[element].Cases[0].Value
		isCopyOfLast := e.Op == program.Value && e.Back == 1 && len(e.Elements(1)) == 1 // whose own name is plainer
		if element != o.Started && !isCopyOfLast {
			values = append(values, element.Read(0))
		}
	}
	return slices.DeleteFunc(values, func(e *program.Expr) bool { return !v.isReady(e) })
}

// expr returns the expression of a reading, in which an alarm has the name of its rule.
func (o *model) expr(r reading) *program.Expr {
	for _, alarm := range o.draft.Alarms {
		if o.draft.IsAlarm(r.Element) && alarm.Value.Element() == r.Element {
			return program.Read(r.Field, r.back, alarm.Value.Args...)
		}
	}
	return r.Read(r.back)
}

// oddity returns the further cost of a test that is likely to be right only by coincidence.
func (v *vocabulary) oddity(test *program.Expr) (cost int) {
	if test.Op == program.Unequal && isInteger(test.Args[0]) && test.Args[1].Op == program.Constant && test.Args[1].Name == "" {
		cost += costOfOddity
	}
	for _, element := range test.Elements(1) {
		if element != v.model.Started && v.isReady(element.Read(0)) {
			cost += costOfOddity
		}
	}
	return cost
}

// sums returns those of two integers, if there are few, since rules about one step ahead tend to bound them.
func sums(readable []*program.Expr) (sums []*program.Expr) {
	const fewIntegers = 8
	integers := slices.DeleteFunc(slices.Clone(readable), func(e *program.Expr) bool { return !isInteger(e) })
	for i, a := range integers {
		for _, b := range integers[i+1:] {
			if sum := program.Arithmetic(program.Plus, a, b); len(integers) <= fewIntegers && a.Field != b.Field && (isSignal(a) || isSignal(b)) && !sum.Unsayable {
				sums = append(sums, sum)
			}
		}
	}
	return sums
}

func isSignal(e *program.Expr) bool { return e.Field.Note == "" }

func isInteger(e *program.Expr) bool { return !e.Boolean && e.Enum == nil }

// conditions returns all but those that compare with a constant, which the samples suggest.
func (v *vocabulary) conditions(readable []*program.Expr) (words []word) {
	var integers, arrays []*program.Expr
	for _, e := range readable {
		switch {
		case v.model.isLatch(e.Element()):
			words = append(words, word{Expr: e, cost: costOfLatch})
		case e.Boolean:
			words = append(words, word{Expr: e, cost: costOfPlain})
		case isInteger(e) && len(integers) < maxRelated:
			integers = append(integers, e)
		}
		if e.Boolean && len(e.Args) == 1 && e.Args[0].Min == 0 && e.Field != v.model.draft.Broken {
			arrays = append(arrays, e)
		}
	}
	for _, e := range v.written {
		if v.isReady(e) {
			words = append(words, word{Expr: e, cost: costOfWritten})
		}
	}
	for i, a := range integers {
		for _, b := range integers[:i] {
			if (isSignal(a) || isSignal(b)) && a.Min == b.Min && a.Max-b.Max <= 1 && b.Max-a.Max <= 1 {
				for _, op := range []program.Op{program.Equal, program.Less, program.Greater} {
					words = append(words, word{Expr: program.Compare(op, a, b), cost: costOfRelating(a, b)})
				}
			}
		}
		for _, array := range arrays {
			if a.Min != 0 || a.Max != int64(array.Field.Lengths[0]-1) {
				continue
			}
			e := program.Read(array.Field, array.Back, a)
			if v.model.canRead(e) && v.isReady(e) {
				words = append(words, word{Expr: e, cost: costOfThreshold})
			}
		}
	}
	return words
}

// costOfRelating is higher for two signals, since a rule would have compared them if that meant anything.
func costOfRelating(a, b *program.Expr) int {
	if a.Field != b.Field && isSignal(a) && isSignal(b) {
		return 2 * costOfSum
	}
	return costOfThreshold
}

// canRead reports whether the model has all the elements that e may read.
func (o *model) canRead(e *program.Expr) bool {
	return !slices.ContainsFunc(e.Elements(e.Back), func(element program.Element) bool {
		_, hasBits := o.bits[reading{element, e.Back}]
		_, defined := o.Definitions[element]
		return !hasBits && (e.Back == 1 || !defined)
	})
}

// thresholds returns the comparisons of e with a value that it has in some sample.
func thresholds(e *program.Expr, value int64) []word {
	n := program.Like(e, value)
	if e.Enum != nil {
		return []word{{Expr: program.Compare(program.Equal, e, n), cost: costOfPlain}}
	}
	if e.Op == program.Plus {
		return []word{{Expr: program.Compare(program.AtLeast, e, n), cost: costOfSum}, {Expr: program.Compare(program.AtMost, e, n), cost: costOfSum}}
	}
	return []word{
		{Expr: program.Compare(program.Equal, e, n), cost: costOfThreshold},
		{Expr: program.Compare(program.AtLeast, e, n), cost: costOfThreshold},
		{Expr: program.Compare(program.AtMost, e, n), cost: costOfThreshold},
	}
}

// values returns those that a target may take, but for constants, which the samples suggest.
func values(target program.Element, readable []*program.Expr) (words []word) {
	now, last := target.Read(0), target.Read(1)
	if now.Boolean {
		return nil
	}
	for _, e := range readable {
		switch {
		case e.Same(last):
			words = append(words, word{Expr: e, cost: costOfClause + costOfOddity})
		case !e.Boolean && e.Min == now.Min && e.Max == now.Max && slices.Equal(e.Field.Values, target.Field.Values):
			words = append(words, word{Expr: e, cost: costOfThreshold})
		}
	}
	if isInteger(now) {
		for _, op := range []program.Op{program.Plus, program.Minus} {
			words = append(words, word{Expr: program.Arithmetic(op, last, program.Number(1)), cost: costOfPlain})
		}
	}
	return words
}
