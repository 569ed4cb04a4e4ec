package explain

import (
	"math/bits"
	"math/rand/v2"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// maxSamples bounds the steps that one list is learnt from. A short list needs fewer.
const maxSamples = 512

// A set has a bit for each sample.
type set [maxSamples / 64]uint64

func (s *set) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s set) and(t *set) set {
	for i := range s {
		s[i] &= t[i]
	}
	return s
}

func (s set) without(t *set) set {
	for i := range s {
		s[i] &^= t[i]
	}
	return s
}

func (s set) isEmpty() bool { return s == set{} }

// shared counts the samples that are in both sets.
func (s *set) shared(t *set) (count int) {
	for i := range s {
		count += bits.OnesCount64(s[i] & t[i])
	}
	return count
}

func (s *set) size() int { return s.shared(s) }

// A sample is one step that can happen.
type sample struct {
	model  *model
	values map[reading]int64
}

// sample returns one of steps, which must not be empty.
func (o *model) sample(steps bdd.Func, random *rand.Rand) sample {
	assignment := make([]bool, len(o.m.Order()))
	for v := range assignment {
		assignment[v] = random.IntN(2) == 0
	}
	for v, low, high, ok := steps.Branches(); ok; v, low, high, ok = steps.Branches() {
		assignment[v] = low.IsFalse() || assignment[v] && !high.IsFalse()
		steps = low
		if assignment[v] {
			steps = high
		}
	}
	isTrue := func(v bdd.Var) bool { return assignment[v] }
	s := sample{o, map[reading]int64{}}
	for _, r := range o.readings {
		o.meter.Tick(len(assignment))
		s.values[r] = int64(r.Field.Min)
		for i, bit := range o.bits[r] {
			if o.diagrams.of(bit).Eval(isTrue) {
				s.values[r] += 1 << i
			}
		}
	}
	for _, r := range o.readings {
		if r.back == 1 && r.Field.Min != 0 && s.values[reading{o.Started, 1}] == 0 {
			s.values[r] = 0
		}
	}
	return s
}

func (s sample) read(r reading) int64 {
	if r.Field.Entries != nil {
		return r.Field.Entries[r.Place]
	}
	value, ok := s.values[r]
	if !ok {
		value = s.value(s.model.Definitions[r.Element].Cases[0].Value)
		s.values[r] = value
	}
	return value
}

func (s sample) value(e *program.Expr) int64 {
	switch e.Op {
	case program.Constant:
		return e.Min
	case program.Value:
		place := 0
		for i, index := range e.Args {
			place = place*e.Field.Lengths[i] + int(s.value(index))
		}
		return s.read(reading{program.Element{Field: e.Field, Place: place}, e.Back})
	case program.Count:
		return s.value(e.Args[0])
	case program.Negation:
		return 1 - s.value(e.Args[0])
	case program.Choice:
		return s.value(e.Args[2-s.value(e.Args[0])])
	}
	result := s.value(e.Args[0])
	for _, arg := range e.Args[1:] {
		result = apply(e.Op, result, s.value(arg))
	}
	return result
}

func apply(op program.Op, a, b int64) int64 {
	switch op {
	case program.Plus:
		return a + b
	case program.Minus:
		return a - b
	case program.Times:
		return a * b
	case program.Quotient:
		return a / b
	case program.Remainder:
		return a % b
	case program.Least, program.Conjunction:
		return min(a, b)
	case program.Greatest, program.Disjunction:
		return max(a, b)
	}
	less := a < b && (op == program.Less || op == program.AtMost || op == program.Unequal)
	equal := a == b && (op == program.Equal || op == program.AtMost || op == program.AtLeast)
	greater := a > b && (op == program.Greater || op == program.AtLeast || op == program.Unequal)
	if less || equal || greater {
		return 1
	}
	return 0
}
