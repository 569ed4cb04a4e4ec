package model

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// An array is what a signal, a variable or a table is declared as. A single one has no dimensions.
type array struct {
	name    string
	lengths []int
	// element reads one, by its place, so many steps ago.
	element func(place, back int) value
}

func isTable(st *tree.Statement) bool {
	return st.Keyword == tree.Const && st.Body != nil && st.Body.Kind == tree.List
}

func (x *expander) declareConstant(st *tree.Statement) {
	if isTable(st) {
		x.table(st)
	} else {
		x.constantOf(st)
	}
}

func (x *expander) constantOf(st *tree.Statement) int64 {
	st.Need()
	value, ok := x.constants[st]
	if !ok {
		value = x.constant(st.Body, nil)
		x.constants[st] = value
	}
	return value
}

func (x *expander) table(st *tree.Statement) *array {
	st.Need()
	if a := x.arrays[st]; a != nil {
		return a
	}
	var lengths []int
	for e := st.Body; e.Kind == tree.List && len(e.Args) > 0; e = e.Args[0] {
		lengths = append(lengths, len(e.Args))
	}
	var entries []int64
	var read func(e *tree.Expr, lengths []int)
	read = func(e *tree.Expr, lengths []int) {
		switch {
		case len(lengths) == 0 && e.Kind == tree.List:
			x.Failf(e.Offset, "expected a number, as in the first row of %v", st.Name)
		case len(lengths) == 0 && len(entries) == maxEntries:
			x.Failf(e.Offset, "%v has more entries than the limit of %d", st.Name, maxEntries)
		case len(lengths) == 0:
			entries = append(entries, x.constant(e, nil))
		case e.Kind != tree.List || len(e.Args) != lengths[0]:
			x.Failf(e.Offset, "expected a list of %d, as in the first row of %v", lengths[0], st.Name)
		default:
			for _, row := range e.Args {
				read(row, lengths[1:])
			}
		}
	}
	read(st.Body, lengths)
	x.arrays[st] = &array{name: st.Name.Text, lengths: lengths, element: func(place, _ int) value { return constantValue(entries[place]) }}
	return x.arrays[st]
}

// typeOf returns the type e, which is nil for a Boolean, of what st declares.
func (x *expander) typeOf(e *tree.Expr, st *tree.Statement, s *scope) (t Type) {
	switch {
	case e == nil:
		return Type{Boolean: true, Max: 1}
	case e.Kind == tree.Name:
		named := x.typeNamed(e, s)
		return x.typeOf(named.Type, named, nil)
	case e.Kind == tree.Interval:
		t.Min, t.Max = int(x.constant(e.Args[0], s)), int(x.constant(e.Args[1], s))
		if t.Min > t.Max {
			x.Failf(e.Offset, "the range %d..%d of %v is empty", t.Min, t.Max, st.Name)
		}
		return t
	case len(e.Args) > maxLength:
		x.Failf(st.Name.Offset, "%v has more values than the limit of %d", st.Name, maxLength)
	}
	for _, value := range e.Args {
		t.Values = append(t.Values, value.Text)
	}
	t.Max = len(t.Values) - 1
	return t
}

func (x *expander) typeNamed(e *tree.Expr, s *scope) *tree.Statement {
	named := x.definitions[e.Text]
	if named == nil || named.Keyword != tree.TypeName || s.lookup(e.Text) != nil {
		x.Failf(e.Offset, "%v is no type; write a range such as 0..9", e.Token)
	}
	named.Need()
	return named
}

func (x *expander) declareSignals(st *tree.Statement) {
	st.Need()
	s := Signal{Input: st.Keyword == tree.Input, Type: x.typeOf(st.Type, st, nil), Line: x.Line(st.Name.Offset)}
	for _, e := range st.Lengths {
		x.addDimension(&s, st, e, x.constant(e, nil))
	}
	first := len(x.model.Signals)
	for place := range elements(s.Lengths) {
		s.Name = elementName(st.Name.Text, s.Lengths, place)
		s.Wires = s.wireNames(s.Name)
		x.countWires(len(s.Wires))
		x.model.Signals = append(x.model.Signals, s)
	}
	x.arrays[st] = &array{name: st.Name.Text, lengths: s.Lengths, element: func(place, back int) value { return x.signal(first+place, back) }}
}

func (x *expander) addDimension(s *Signal, st *tree.Statement, e *tree.Expr, length int64) {
	if length < 0 || length > maxLength {
		x.Failf(e.Offset, "the length %d of %v is not between 0 and the limit of %d", length, st.Name, maxLength)
	}
	s.Array, s.Lengths = st.Name.Text, append(slices.Clip(s.Lengths), int(length))
	if elements(s.Lengths) > maxLength {
		x.Failf(e.Offset, "%v has more elements than the limit of %d", st.Name, maxLength)
	}
}

func (x *expander) countWires(count int) {
	x.wireCount += max(1, count)
	if x.wireCount > syntax.MaxProps {
		x.steps = -1
		x.Failf(x.statement.Name.Offset, "the signals have more wires than the limit of %d", syntax.MaxProps)
	}
}

type delayedWire struct {
	name string
	back int
}

// wire delays each wire by itself, so that all rules share the latches.
func (x *expander) wire(name string, back int) *syntax.Node {
	x.step()
	n := x.wires[delayedWire{name, back}]
	if n == nil {
		n = syntax.NewProp(name)
		if back > 0 {
			n = syntax.New(syntax.Yesterday, x.wire(name, back-1))
		}
		x.wires[delayedWire{name, back}] = n
	}
	return n
}

func (x *expander) bitsOf(s *Signal, back int) []*syntax.Node {
	bits := make([]*syntax.Node, len(s.Wires))
	for i, name := range s.Wires {
		bits[i] = x.wire(name, back)
	}
	return bits
}

func (x *expander) signal(index, back int) value {
	x.mentioned[index] = true
	s := &x.model.Signals[index]
	n := s.number(x.bitsOf(s, back))
	if x.wary && s.Input {
		n = x.Saturated(n)
	}
	return x.typed(s.Type, n)
}
