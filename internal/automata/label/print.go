package label

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Notation spells the parts of a formula.
type Notation struct {
	True, False, And, Or string
	Names                []string // by proposition
}

// A Printer writes formulas as text. It gives each long subformula that is
// used twice an alias, so that the text is linear in the size of the formulas.
type Printer struct {
	Notation
	// Aliased lists the formulas that have an alias, operands first.
	Aliased []*Formula

	meter *budget.Meter
	alias map[*Formula]int
}

// NewPrinter returns a printer for the given formulas.
func NewPrinter(meter *budget.Meter, notation Notation, formulas []*Formula) *Printer {
	const long = 100 // literals
	p := &Printer{Notation: notation, meter: meter, alias: map[*Formula]int{}}
	uses := map[*Formula]int{}
	var order []*Formula
	var count func(*Formula)
	count = func(f *Formula) {
		if meter.Tick(1); f.literals <= long {
			return
		}
		if uses[f]++; uses[f] == 1 {
			meter.Hold(64)
			for _, arg := range f.Args {
				count(arg)
			}
			order = append(order, f)
		}
	}
	for _, f := range formulas {
		count(f)
	}
	length := map[*Formula]int{}
	for _, f := range order {
		meter.Tick(4)
		for _, arg := range f.Args {
			length[f] += cmp.Or(length[arg], arg.literals)
		}
		if uses[f] > 1 && length[f] > long {
			p.alias[f], p.Aliased, length[f] = len(p.Aliased), append(p.Aliased, f), 1
		}
	}
	return p
}

// Append appends f, in parentheses if it is a disjunction within a conjunction.
func (p *Printer) Append(text []byte, f *Formula, within Op) []byte {
	if i, ok := p.alias[f]; ok {
		return strconv.AppendInt(append(text, "@f"...), int64(i), 10)
	}
	if f.Op == Or && within == And {
		return append(p.AppendDefinition(append(text, '('), f), ')')
	}
	return p.AppendDefinition(text, f)
}

// AppendDefinition appends f itself even if it has an alias.
func (p *Printer) AppendDefinition(text []byte, f *Formula) []byte {
	p.meter.Tick(2)
	switch {
	case f.Op == Literal:
		return p.AppendLiteral(text, f.Prop, !f.Negated)
	case f.IsTrue():
		return append(text, p.True...)
	case len(f.Args) == 0:
		return append(text, p.False...)
	}
	operator := p.And
	if f.Op == Or {
		operator = p.Or
	}
	operands := p.flatten(make([]*Formula, 0, 16), f)
	slices.SortStableFunc(operands, func(a, b *Formula) int { return cmp.Compare(a.Prop, b.Prop) })
	for i, operand := range operands {
		if i > 0 {
			text = append(text, operator...)
		}
		text = p.Append(text, operand, f.Op)
	}
	return text
}

// AppendLiteral appends the literal that gives prop a value.
func (p *Printer) AppendLiteral(text []byte, prop int, value bool) []byte {
	if p.meter.Tick(1 + len(p.Names[prop])/16); !value {
		text = append(text, '!')
	}
	return append(text, p.Names[prop]...)
}

func (p *Printer) flatten(operands []*Formula, f *Formula) []*Formula {
	for _, arg := range f.Args {
		if _, aliased := p.alias[arg]; arg.Op == f.Op && !aliased {
			operands = p.flatten(operands, arg)
		} else {
			operands = append(operands, arg)
		}
	}
	return operands
}
