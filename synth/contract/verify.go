package contract

import (
	"context"
	"errors"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/proof"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// Verify model-checks c against its contract. Its answers are those of [synth.Verify] for
// [Contract.Spec] and [Controller.Wires], but it takes the rules one by one, which is far quicker.
// A budget that runs out is reported as a *[BudgetError].
func (c *Controller) Verify(ctx context.Context) error {
	inner, contract := c.parts()
	if inner == nil {
		return errors.New("there is no controller to verify")
	}
	if contract.plain || !isOrdinary(runtime.MachineOf(inner.Wires), contract) {
		return contract.placed(synth.Verify(ctx, contract.Spec(), inner.Wires), Verifying)
	}
	lasso, err := budget.Run(ctx, func(meter *budget.Meter) *ltlfplus.Lasso {
		return proof.Refute(meter, inner.Contract, inner.Ordered(meter))
	})
	if lasso != nil {
		return &synth.Refutation{Lasso: *lasso}
	}
	return contract.placed(err, Verifying, trySmall)
}

// isOrdinary reports whether m leaves no choice open, sets the outputs alone, and plainly keeps the timing.
func isOrdinary(m *circuit.Machine, c *Contract) bool {
	for _, n := range m.Circuit {
		if n.Kind == circuit.Input && n.Label() >= len(m.Inputs) {
			return false
		}
	}
	_, outputs, _ := c.rules().Wires()
	return len(m.Outputs) == len(outputs) && (c.rules().Timing == game.Mealy || !m.Circuit.Answers(m.Drivers))
}
