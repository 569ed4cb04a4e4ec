package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Habits returns the wishes that every controller has, after those that are written.
// In this order: each integer and enumeration output keeps its value; each Boolean
// output is false; any other is as low as can be. Together they leave no choice.
func (c *Contract) Habits() []*syntax.Node {
	var still, off, low []*syntax.Node
	for _, s := range c.Signals[c.Inputs:] {
		if s.Boolean {
			off = append(off, syntax.Negate(syntax.NewProp(s.Name)))
			continue
		}
		same := []*syntax.Node{syntax.New(syntax.Yesterday, syntax.Constant(true))}
		for _, wire := range slices.Backward(s.Wires) {
			bit := syntax.NewProp(wire)
			same, low = append(same, syntax.New(syntax.Iff, bit, syntax.New(syntax.Yesterday, bit))), append(low, syntax.Negate(bit))
		}
		still = append(still, And(same...))
	}
	return slices.Concat(still, off, low)
}
