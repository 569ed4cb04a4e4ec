package contract

import (
	"context"
	"errors"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/diagnose"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/synth"
)

// A Controller is a circuit together with the contract whose values it reads and
// sets. It is immutable and safe to share between goroutines, and can be saved as JSON.
type Controller runtime.Handle[Contract]

func (c *Controller) parts() (*runtime.Controller, *Contract) {
	return (*runtime.Handle[Contract])(c).Parts()
}

// Bind returns a controller for the values of c, from one for its wires, such as
// a saved one. It checks the names alone; [Controller.Verify] checks the behaviour.
func (c *Contract) Bind(ctx context.Context, wires *synth.Controller) (*Controller, error) {
	if wires == nil {
		return nil, errors.New("the controller is nil")
	}
	wires, err := wires.Renamed(c.Spec())
	if err != nil {
		return nil, err
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Controller { return c.bind(meter, wires) })
}

func (c *Contract) bind(meter *budget.Meter, wires *synth.Controller) *Controller {
	return (*Controller)(runtime.Wrap(runtime.Bind(meter, c.rules(), wires), c))
}

// Contract returns the contract of c.
func (c *Controller) Contract() *Contract {
	_, contract := c.parts()
	return contract
}

// Wires returns c as a controller for [Contract.Spec], to be exported or verified.
func (c *Controller) Wires() *synth.Controller {
	if inner, _ := c.parts(); inner != nil {
		return inner.Wires
	}
	return nil
}

// Cheats returns a run on which c makes assumptions fail that the environment could
// have met, or nil if there is none. [Controller.Verify] has no objection to that, since
// nothing is promised then. The cost and the errors are those of Verify.
func (c *Controller) Cheats(ctx context.Context) (*Play, error) {
	inner, _ := c.parts()
	return budget.Run(ctx, func(meter *budget.Meter) *Play {
		cheat := control.Audit(meter, inner.Contract, inner.Ordered(meter))
		if cheat == nil {
			return nil
		}
		return playOf(diagnose.OfCheat(inner.Contract, cheat))
	})
}
