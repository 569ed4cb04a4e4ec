package weak

import (
	"math"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Build adds a DWA of the obligation t to b, reading proposition p from
// prop(p), and returns the function of latches that says whether the present
// state accepts.
//
// These are the two constructions of the paper's Section 6. With threshold 0,
// each component is minimized and the product is symbolic. Otherwise balanced
// products are explicit and minimized while they have at most that many
// states, and symbolic from there on.
func Build(terms *term.Store, t term.Term, b *circuit.Builder, prop func(int) circuit.Wire, threshold int) circuit.Wire {
	terms, t, original := unfold.Reordered(terms, t)
	c := construction{b: b, threshold: threshold, props: make([]circuit.Wire, len(original)), encoded: map[*automaton.Automaton]circuit.Wire{}}
	for i, p := range original {
		c.props[i] = prop(p)
	}
	fold := term.Fold[factor]{
		Leaf: func(t term.Term) factor { return c.factor(component(terms, t)) },
		Not:  func(f factor) factor { return factor{f.explicit, f.wire.Not()} },
		Xor:  func(f, g factor) factor { return c.product(f, g, automaton.Xor, b.Xor) },
		And: func(parts []factor) factor {
			return balanced(parts, factor{wire: circuit.True}, func(f, g factor) factor { return c.product(f, g, automaton.And, b.And) })
		},
	}
	return c.symbolic(fold.Of(terms, t))
}

// A factor is the automaton of a subformula. While it is explicit, its wire is
// a constant that says whether it is complemented.
type factor struct {
	explicit *automaton.Automaton
	wire     circuit.Wire
}

type construction struct {
	b         *circuit.Builder
	props     []circuit.Wire
	threshold int
	encoded   map[*automaton.Automaton]circuit.Wire
}

func (c construction) factor(a *automaton.Automaton) factor {
	f := factor{explicit: a}
	if len(a.Roots) > c.threshold {
		return factor{wire: c.symbolic(f)}
	}
	return f
}

func (c construction) symbolic(f factor) circuit.Wire {
	if f.explicit == nil {
		return f.wire
	}
	w, ok := c.encoded[f.explicit]
	if !ok {
		w = latch.Encode(c.b, f.explicit, c.props)
		c.encoded[f.explicit] = w
	}
	return w.NotIf(f.wire.Negated())
}

func (c construction) product(f, g factor, op automaton.Operator, gate func(x, y circuit.Wire) circuit.Wire) factor {
	if f.explicit != nil && g.explicit != nil {
		signed := func(a, b bool) bool { return op(a != f.wire.Negated(), b != g.wire.Negated()) }
		if a := c.smallProduct(f.explicit, g.explicit, signed); a != nil {
			return factor{explicit: a}
		}
	}
	return factor{wire: gate(c.symbolic(f), c.symbolic(g))}
}

// smallProduct returns the minimal product, or nil if it is over the threshold.
// A product that minimization would have to shrink very much is not finished.
func (c construction) smallProduct(a, b *automaton.Automaton, op automaton.Operator) *automaton.Automaton {
	const slack = 8
	meter := c.b.Meter
	release := meter.Mark()
	if product := automaton.ProductWithin(meter, a, b, op, slack*min(c.threshold, math.MaxInt/slack)); product != nil {
		if product = Minimize(meter, product); len(product.Roots) <= c.threshold {
			release()
			return automaton.Transient(meter, func() *automaton.Automaton { return product })
		}
	}
	release()
	return nil
}
