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
