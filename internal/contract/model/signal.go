package model

import (
	"cmp"
	"fmt"

	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// This file is the one map between values and wires.

// A Signal is an input or an output, or one element of an array of them.
type Signal struct {
	Name string
	Line int
	Type
	Input bool
	// Wires hold its value minus Min, least significant bit first.
	Wires []string
	// Array is the name of its array, if it is an element of one, and Lengths are the dimensions of that.
	Array   string
	Lengths []int
}

// A Type is a set of integers: 0 and 1 for a Boolean, and positions for an enumeration.
type Type struct {
	Boolean  bool
	Min, Max int
	// Values are the names of an enumeration's values, and nil for other types.
	Values []string
}

// Booleans returns a signal with one wire for each name.
func Booleans(inputs, outputs []string) (signals []Signal) {
	for i, name := range append(inputs[:len(inputs):len(inputs)], outputs...) {
		signals = append(signals, Signal{Name: name, Input: i < len(inputs), Type: Type{Boolean: true, Max: 1}, Wires: []string{name}})
	}
	return signals
}

// wireNames returns the wires of something that has the type t.
func (t Type) wireNames(stem string) (wires []string) {
	if t.Boolean {
		return []string{stem}
	}
	for i := range arith.Width(int64(t.Min), int64(t.Max)) {
		wires = append(wires, fmt.Sprintf("%s[%d]", stem, i))
	}
	return wires
}

// WiresOf returns the wires of signals, in order. A letter has a value for each.
func WiresOf(signals []Signal) (wires []string) {
	for _, s := range signals {
		wires = append(wires, s.Wires...)
	}
	return wires
}

// Has reports whether value is one of t's.
func (t Type) Has(value int) bool { return t.Min <= value && value <= t.Max }

// Encode sets the first of bits to the value of s that is nearest to value, and returns the rest.
func (s *Signal) Encode(value int, bits []bool) (rest []bool) {
	code := uint(min(max(value, s.Min), s.Max) - s.Min)
	for i := range s.Wires {
		bits[i] = code>>i&1 == 1
	}
	return bits[len(s.Wires):]
}

// Decode returns the value of s that the first of bits hold, which may be above Max, and the rest.
func (s *Signal) Decode(bits []bool) (value int, rest []bool) {
	value = s.Min
	for i := range s.Wires {
		if bits[i] {
			value += 1 << i
		}
	}
	return value, bits[len(s.Wires):]
}

// In is Decode for a letter that has the wires by name.
func (s *Signal) In(letter syntax.Letter) int {
	bits := make([]bool, len(s.Wires))
	for i, wire := range s.Wires {
		bits[i] = letter[wire]
	}
	value, _ := s.Decode(bits)
	return value
}

// Put is Encode for a letter that has the wires by name.
func (s *Signal) Put(letter syntax.Letter, value int) {
	bits := make([]bool, len(s.Wires))
	s.Encode(value, bits)
	for i, wire := range s.Wires {
		letter[wire] = bits[i]
	}
}

// number returns the value of s as a circuit over bits.
func (t Type) number(bits []arith.Bit) arith.Int {
	return arith.Variable(int64(t.Min), int64(t.Max), bits)
}

func (s *Signal) props() (bits []arith.Bit) {
	for _, wire := range s.Wires {
		bits = append(bits, syntax.NewProp(wire))
	}
	return bits
}

// InRange returns the formula that says that the wires of s hold one of its values.
func (s *Signal) InRange() *syntax.Node {
	return arith.Unit{Step: func() {}}.InRange(s.number(s.props()))
}

// Clamped returns the bits of the value of s that is nearest to what its wires hold.
func (s *Signal) Clamped() []arith.Bit {
	return arith.Unit{Step: func() {}}.Saturated(s.number(s.props())).Bits()
}

// RangeRule is the name of the rule that s keeps to its range.
func (s *Signal) RangeRule() string { return "range of " + s.Name }

// Declared returns the name in the declaration of s.
func (s *Signal) Declared() string { return cmp.Or(s.Array, s.Name) }

// Subscripts returns the indices of s in its array, as in "[1][2]".
func (s *Signal) Subscripts() string { return s.Name[len(s.Declared()):] }

// Dimensions returns the lengths of the array of s, as in "[3][4]".
func (s *Signal) Dimensions() (text string) {
	for _, length := range s.Lengths {
		text += fmt.Sprintf("[%d]", length)
	}
	return text
}

// Declarations groups signals into whole arrays and single ones.
func Declarations(signals []Signal) (groups [][]Signal) {
	for len(signals) > 0 {
		count := elements(signals[0].Lengths)
		groups, signals = append(groups, signals[:count]), signals[count:]
	}
	return groups
}

func elements(lengths []int) int {
	count := 1
	for _, length := range lengths {
		count *= length
	}
	return count
}

// elementName returns the name of the element that has a place in the order in which the last index runs fastest.
func elementName(array string, lengths []int, place int) string {
	subscripts := ""
	for i := len(lengths) - 1; i >= 0; i-- {
		subscripts = fmt.Sprintf("[%d]%s", place%lengths[i], subscripts)
		place /= lengths[i]
	}
	return array + subscripts
}
