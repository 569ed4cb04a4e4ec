package contract

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

// Values has the values of signals by name, such as "floor" or "call[2]".
// An enumeration's value is its position: see [Contract.Signal] and [Signal.Format].
type Values = map[string]int

// listed returns the values of signals in their order.
func listed(signals []model.Signal, values Values) ([]int, error) {
	list, found := make([]int, len(signals)), 0
	for i, s := range signals {
		value, ok := values[s.Name]
		list[i] = value
		if ok {
			found++
		} else if !s.Boolean {
			return nil, fmt.Errorf("there is no value for %q", s.Name)
		}
	}
	if found == len(values) {
		return list, nil
	}
	var names, unknown []string
	for _, s := range signals {
		names = append(names, s.Name)
	}
	for name := range values {
		if !slices.Contains(names, name) {
			unknown = append(unknown, name)
		}
	}
	return nil, fmt.Errorf("%q is none of the signals expected here%s", slices.Min(unknown), tree.Suggestion(slices.Min(unknown), names))
}

func named(signals []model.Signal, list []int) Values {
	values := make(Values, len(list))
	for i, s := range signals {
		values[s.Name] = list[i]
	}
	return values
}

func inputsOf(t *runtime.Tape) []model.Signal  { return t.Contract.Signals[:t.Contract.Inputs] }
func outputsOf(t *runtime.Tape) []model.Signal { return t.Contract.Signals[t.Contract.Inputs:] }

func variablesOf(t *runtime.Tape) Values {
	values := Values{}
	for i, value := range t.Variables() {
		values[t.Contract.Variables[i].Name] = value
	}
	return values
}
