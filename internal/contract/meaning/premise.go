package meaning

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Untriggered returns the safety rule that says that no premise of r ever holds. It
// is nil unless each conjunct of r is an implication, under G or not, and some premise is no constant.
func Untriggered(meter *budget.Meter, r *Rule) *Rule {
	step := func() { meter.Tick(4) }
	var denials []*syntax.Node
	for _, part := range split(r.Formula, step) {
		body := part
		if part.Op == syntax.Always {
			body = part.Args[0]
		}
		if body.Op != syntax.Implies || body.Kinds&syntax.Quantifier != 0 {
			return nil
		}
		denial := syntax.Negate(body.Args[0])
		if part.Op == syntax.Always {
			denial = syntax.New(syntax.Always, denial)
		}
		if !model.IsSafety(denial) {
			return nil
		}
		denials = append(denials, denial)
	}
	formula := And(denials...)
	if len(syntax.Props(formula)) == 0 {
		return nil
	}
	return lower(meter, &model.Rule{Name: r.Name, Line: r.Line, Role: model.Guarantee, Formula: formula, Signals: r.Signals}, step)
}
