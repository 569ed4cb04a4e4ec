package contract

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/ltlfplus/obligo/synth"
)

// A savedController has the versions of its parts, and none of its own.
type savedController struct {
	Contract *Contract
	Wires    *synth.Controller
}

// MarshalJSON returns the contract of c and its circuit, as the fields Contract
// and Wires. It fails for a contract from [FromSpec], which has no text.
func (c Controller) MarshalJSON() ([]byte, error) {
	return json.Marshal(savedController{c.Contract(), c.Wires()})
}

// UnmarshalJSON sets c to what [Controller.MarshalJSON] saved, with the checks of
// [Contract.Bind]. Call it before c is shared. After an error, c is unchanged.
func (c *Controller) UnmarshalJSON(text []byte) error {
	var saved savedController
	if err := json.Unmarshal(text, &saved); err != nil {
		return err
	}
	if saved.Contract == nil || saved.Wires == nil {
		return errors.New("a saved controller needs the fields Contract and Wires")
	}
	bound, err := saved.Contract.Bind(context.Background(), saved.Wires)
	if err == nil {
		*c = *bound
	}
	return err
}
