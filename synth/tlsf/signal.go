package tlsf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

const tooManySignals = "there are more signals than the limit of %d"

// declareSignals gives every signal its value, and returns the propositions.
func (x *expander) declareSignals() (inputs, outputs []string) {
	inputs, outputs = []string{}, []string{}
	// Plain signals come first, since the width of a bus may depend on one.
	for _, s := range x.doc.signals {
		if s.width == nil && s.enumeration.Text == "" {
			x.doc.globals[s.name.Text].value = formula{syntax.NewProp(s.name.Text)}
		}
	}
	for _, s := range x.doc.signals {
		g, room := x.doc.globals[s.name.Text], ltlf.MaxProps-len(inputs)-len(outputs)
		if g.value == nil {
			g.value = x.newBus(s, room)
		} else if room == 0 {
			x.failf(s.name.Offset, tooManySignals, ltlf.MaxProps)
		}
		side := &inputs
		if s.output {
			side = &outputs
		}
		for _, wire := range wiresOf(g.value) {
			*side = append(*side, wire.Name)
		}
	}
	return inputs, outputs
}

// newBus returns the bus that s declares, which may have room wires at most.
func (x *expander) newBus(s signal, room int) *bus {
	var width int
	var all *enumValue
	if s.width != nil {
		width = int(evalAs[number](x, s.width, nil))
	} else {
		all = x.doc.globals[s.enumeration.Text].enumeration
		width = all.width()
	}
	if width < 0 {
		x.failf(s.name.Offset, "the width %d of the bus %v is negative", width, s.name)
	}
	if width > room {
		x.failf(s.name.Offset, "with the %d wires of %v, "+tooManySignals, width, s.name, ltlf.MaxProps)
	}
	b := &bus{name: s.name.Text, wires: make([]*syntax.Node, width)}
	for i := range b.wires {
		x.allocate(s.name.Offset, 1+len(b.name)/buildBytes)
		b.wires[i] = syntax.NewProp(b.name + "[" + strconv.Itoa(i) + "]")
	}
	if all != nil && !all.listsEveryState() {
		duty := require
		if s.output {
			duty = assert
		}
		x.typed[duty] = append(x.typed[duty], x.hasValue(&expr{offset: s.name.Offset}, b.wires, all))
	}
	return b
}

// listsEveryState reports whether v spells out all states of a bus, one by one.
func (v *enumValue) listsEveryState() bool {
	if v.width() > 30 || len(v.patterns) != 1<<v.width() {
		return false
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(v.patterns)))
	return len(distinct) == len(v.patterns) && !strings.Contains(strings.Join(distinct, ""), "*")
}

// wiresOf returns the wires of a bus, or a formula as the only wire.
func wiresOf(v value) []*syntax.Node {
	switch v := v.(type) {
	case *bus:
		return v.wires
	case formula:
		return []*syntax.Node{v.Node}
	}
	return nil
}

func (x *expander) wire(e *expr, s *scope) *syntax.Node {
	b, i := evalAs[*bus](x, e.args[0], s), evalAs[number](x, e.args[1], s)
	if i < 0 || int(i) >= len(b.wires) {
		x.failf(e.offset, "the bus %s has %d wires and none with the index %d", quote(b.name), len(b.wires), i)
	}
	return b.wires[i]
}

// equality evaluates == and !=. On signals they say something about the trace;
// on anything else they are true or false.
func (x *expander) equality(e *expr, s *scope) *syntax.Node {
	a, b := x.eval(e.args[0], s), x.eval(e.args[1], s)
	if wiresOf(a) == nil {
		a, b = b, a
	}
	_, aIsBus := a.(*bus)
	_, bIsBus := b.(*bus)
	var n *syntax.Node
	switch v, isEnumValue := b.(*enumValue); {
	case wiresOf(a) != nil && isEnumValue:
		n = x.hasValue(e, wiresOf(a), v)
	case wiresOf(b) != nil && (aIsBus || bIsBus):
		n = x.agree(e, wiresOf(a), wiresOf(b))
	default:
		return x.constant((x.compare(e, a, b) == 0) == (e.kind == equal))
	}
	if e.kind == unequal {
		return x.build(e, syntax.Not, n)
	}
	return n
}

func (x *expander) checkWidths(e *expr, a, b int) {
	if a != b {
		x.failf(e.offset, "the two sides of %s have %d and %d bits", quote(e.text), a, b)
	}
}

func (x *expander) agree(e *expr, a, b []*syntax.Node) *syntax.Node {
	x.checkWidths(e, len(a), len(b))
	pairs := make([]*syntax.Node, len(a))
	for i := range pairs {
		pairs[i] = x.build(e, syntax.Iff, a[i], b[i])
	}
	return x.build(e, syntax.And, pairs...)
}

// hasValue returns the formula that wires fit a pattern of v, whose first bit is wire 0.
func (x *expander) hasValue(e *expr, wires []*syntax.Node, v *enumValue) *syntax.Node {
	x.checkWidths(e, len(wires), v.width())
	var cubes []*syntax.Node
	for _, pattern := range v.patterns {
		x.spend(e.offset, len(wires))
		var literals []*syntax.Node
		for i, wire := range wires {
			switch pattern[i] {
			case '1':
				literals = append(literals, wire)
			case '0':
				literals = append(literals, x.build(e, syntax.Not, wire))
			}
		}
		cubes = append(cubes, x.build(e, syntax.And, literals...))
	}
	return x.build(e, syntax.Or, cubes...)
}
