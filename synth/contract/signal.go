package contract

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/ltlf"
)

// A Signal is an input or an output, or one element of an array of them. Its
// values are integers: 0 and 1 for a Boolean, and positions for an enumeration.
type Signal struct {
	// Name is as in the rules, such as "door", "call[2]" or "cell[1][0]".
	Name string
	// Input says that the environment sets it.
	Input bool
	// Boolean says that it was declared without a type.
	Boolean bool
	// Min and Max are its least and its greatest value.
	Min, Max int
	// Values are the names of an enumeration's values, and nil for other types.
	Values []string
	// Wires are the propositions that hold its value minus Min, least significant bit first.
	Wires []string

	// Array is the name of its array, if it is an element of one.
	Array string
}

// Format returns a value of s as people read it: an enumeration's by name, and any other as a number.
func (s Signal) Format(value int) string {
	if 0 <= value && value < len(s.Values) {
		return s.Values[value]
	}
	return strconv.Itoa(value)
}

// Parse undoes [Signal.Format]. It also reads true and false for a Boolean, and
// forgives the case of letters where that is unambiguous. The error says what s can be.
func (s Signal) Parse(text string) (int, error) {
	names := s.Values
	if s.Boolean {
		names = []string{"false", "true"}
	}
	if i := slices.Index(names, text); i >= 0 {
		return i, nil
	}
	alike := func(name string) bool { return strings.EqualFold(name, text) }
	if i := slices.IndexFunc(names, alike); i >= 0 && !slices.ContainsFunc(names[i+1:], alike) {
		return i, nil
	}
	value, err := strconv.Atoi(text)
	switch {
	case s.Values != nil:
		return 0, fmt.Errorf("%.40q is not one of the values of %s: %.200s", text, s.Name, strings.Join(s.Values, ", "))
	case err == nil && s.Min <= value && value <= s.Max:
		return value, nil
	case s.Boolean:
		return 0, fmt.Errorf("%.40q is not one of the values of %s: 0, 1, false, true", text, s.Name)
	}
	return 0, fmt.Errorf("%.40q is out of range: %s is a whole number from %d to %d", text, s.Name, s.Min, s.Max)
}

// Encode sets the wires of s in letter to the value of s that is nearest to value.
func (s Signal) Encode(letter ltlf.Letter, value int) { s.coding().Put(letter, value) }

// Decode returns the value that the wires of s hold in letter, which may be above Max.
func (s Signal) Decode(letter ltlf.Letter) int { return s.coding().In(letter) }

func (s Signal) coding() *model.Signal {
	return &model.Signal{Type: model.Type{Min: s.Min, Max: s.Max}, Wires: s.Wires}
}

func signalOf(s model.Signal) Signal {
	return Signal{
		Name: s.Name, Input: s.Input, Boolean: s.Boolean, Min: s.Min, Max: s.Max,
		Values: slices.Clone(s.Values), Wires: slices.Clone(s.Wires), Array: s.Array,
	}
}

func signalsOf(signals []model.Signal) (public []Signal) {
	for _, s := range signals {
		public = append(public, signalOf(s))
	}
	return public
}

// Signals returns the inputs and then the outputs, each in the order declared, in new slices.
func (c *Contract) Signals() []Signal { return signalsOf(c.rules().Signals) }

// Signal returns the signal with a name such as "door" or "call[2]", if there is one.
func (c *Contract) Signal(name string) (signal Signal, ok bool) {
	for _, s := range c.rules().Signals {
		if s.Name == name {
			return signalOf(s), true
		}
	}
	return signal, false
}

// Variables returns the names and types of the variables, in the order declared. They are no signals, and have no Wires.
func (c *Contract) Variables() []Signal {
	var variables []Signal
	for _, v := range c.rules().Variables {
		v.Wires = nil
		variables = append(variables, signalOf(v.Signal))
	}
	return variables
}
