package circuit

import "github.com/ltlfplus/obligo/internal/budget"

// Wide is a view of a circuit in which each tree of gates is one wide conjunction.
type Wide struct {
	// Gates are the nodes at the tops of the trees, operands first.
	Gates []int
	// Operands lists the conjuncts of each of Gates.
	Operands [][]Wire
	// Uses counts, for each node, the wide gates and the roots that read it.
	Uses []int32
}

// Widen returns the view of the gates that the roots depend on within one step.
func (c Circuit) Widen(meter *budget.Meter, roots []Wire) Wide {
	meter.Hold(16 * int64(len(c)))
	w := Wide{Uses: make([]int32, len(c))}
	top := make([]bool, len(c))
	use := func(operand Wire, alone bool) {
		i := operand.Node()
		w.Uses[i]++
		top[i] = top[i] || alone || operand.Negated() || w.Uses[i] > 1
	}
	for _, root := range roots {
		use(root, true)
	}
	for i := len(c) - 1; i > 0; i-- {
		if meter.Tick(1); c[i].Kind == Gate && w.Uses[i] > 0 {
			use(c[i].A, false)
			use(c[i].B, false)
		}
	}
	var stack, pool []Wire
	for i, n := range c {
		if n.Kind != Gate || !top[i] {
			continue
		}
		start := len(pool)
		for stack = append(stack, n.B, n.A); len(stack) > 0; {
			meter.Tick(1)
			operand := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if inner := c[operand.Node()]; inner.Kind == Gate && !top[operand.Node()] {
				stack = append(stack, inner.B, inner.A)
			} else {
				pool = append(pool, operand)
			}
		}
		w.Gates, w.Operands = append(w.Gates, i), append(w.Operands, pool[start:len(pool):len(pool)])
	}
	return w
}
