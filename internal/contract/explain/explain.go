// Package explain finds the program of a contract's controller.
package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
)

// Program returns a program that does what a run of c does, on all inputs.
func Program(meter *budget.Meter, c *runtime.Controller) *program.Program {
	d := program.NewDraft(meter, c)
	d.Deciding = d.FromTables(meter, slices.Concat(d.Outputs, d.Alarms))
	return d.Program
}
