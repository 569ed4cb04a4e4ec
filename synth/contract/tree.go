package contract

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A file is a contract as it was written, and the faults found in it so far.
type file struct {
	meter        *budget.Meter
	name, source string
	lines        scan.Lines
	statements   []*statement
	faults       []*scan.Error
}

// A statement declares one name, or is one rule. A declaration of several signals gives several.
type statement struct {
	keyword string
	offset  int
	name    scan.Token
	// faulty says that a fault was reported, so that whatever uses it is given up in silence.
	faulty bool

	body       *expr    // the value or the rule
	start, end int      // of the text that an option may replace
	parameters []string // of a define
	uses       []scan.Token
	indices    []*expr // of a rule; each is a binder with no body

	length   *expr // of an array
	min, max *expr
	values   []scan.Token
}

type exprKind uint8

const (
	number     exprKind = iota
	keyword             // true, false, first or last
	name                // with its arguments, if it is a call
	index               // the array, the index
	shift               // next or prev
	arithmetic          // - with one operand, or + - * / % with two
	comparison
	logical // an operator of formulas, and after its operands any two bounds
	binder  // all, any or sum: the two ends, and the body
)

// An expr is an expression. Its token is its name, number or operator.
type expr struct {
	scan.Token
	kind     exprKind
	op       syntax.Op // if logical
	variable string    // of a binder
	args     []*expr
	grouped  bool // it stands in parentheses
}

// rewritten returns the source with the settings written in. Every line keeps its number.
func (f *file) rewritten(s settings) string {
	var text strings.Builder
	done := 0
	for _, st := range f.statements {
		value, isParameter := s.parameters[st.name.Text]
		replacement := strconv.Itoa(value)
		if st.keyword == "timing" && s.timing != nil {
			replacement = strings.ToLower(s.timing.String())
		} else if st.keyword != "const" || !isParameter {
			continue
		}
		text.WriteString(f.source[done:st.start] + replacement + strings.Repeat("\n", strings.Count(f.source[st.start:st.end], "\n")))
		done = st.end
	}
	text.WriteString(f.source[done:])
	if s.timing != nil && !slices.ContainsFunc(f.statements, func(st *statement) bool { return st.keyword == "timing" }) {
		fmt.Fprintf(&text, "\ntiming %s\n", strings.ToLower(s.timing.String()))
	}
	return text.String()
}
