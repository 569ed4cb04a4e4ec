// Package part reads partition files, which say who sets each proposition:
//
//	.inputs: request cancel
//	.outputs: grant "door open"
//
// The colon is optional, names are separated by spaces or commas, and either
// line may come first. Comments and quoted names are as in package ltlf.
package part

import (
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/ltlf"
)

// A word may hold indices, and the hyphens of names that formulas must quote.
var lexicon = scan.Lexicon{Punctuation: "_.'@[]-", HashComments: true, Symbols: []string{":", ",", ";"}}

// Parse returns the two sides of a partition in the order of the text, in linear
// time. A side whose heading is missing is nil; one with a heading and no names is
// empty and not nil. A list may go on over several lines, a heading may come
// again, and a name that is repeated within a side counts once.
//
// The text may be UTF-8 or UTF-16, with any line ends. Every error is an
// *[ltlf.SyntaxError]. A text with no heading is an error, and so are a name on
// both sides and more than [ltlf.MaxProps] names.
func Parse(text string) (inputs, outputs []string, err error) {
	var r reader
	if err := budget.Catch(func() { r.read(text) }); err != nil {
		return nil, nil, err
	}
	return r.inputs, r.outputs, nil
}

type reader struct {
	scan.Scanner
	inputs, outputs []string
	side            *[]string            // the one whose heading came last
	sideOf          map[string]*[]string // of each name
}

func (r *reader) read(text string) {
	r.Scanner, r.sideOf = scan.NewScanner(text, &lexicon), map[string]*[]string{}
	for r.side == nil || r.Token.Kind != scan.End {
		switch side := r.heading(); {
		case side != nil:
			if r.side = side; *side == nil {
				*side = []string{}
			}
			r.Next()
			r.Accept(":")
		case r.side == nil, r.Token.Text == ":", strings.HasPrefix(r.Token.Text, "."):
			r.Expected(`".inputs" or ".outputs"`)
		case r.Token.Kind == scan.Symbol:
			r.Next()
		default:
			r.add(r.Next())
		}
	}
}

// heading returns the side that the current token starts, or nil. Without its
// dot, a heading needs its colon to differ from a name.
func (r *reader) heading() *[]string {
	word, dotted := strings.CutPrefix(r.Token.Text, ".")
	var side *[]string
	switch strings.ToLower(word) {
	case "inputs", "input":
		side = &r.inputs
	case "outputs", "output":
		side = &r.outputs
	}
	if side == nil || !dotted && r.Peek().Text != ":" {
		return nil
	}
	return side
}

func (r *reader) add(t scan.Token) {
	name := t.Name()
	switch r.sideOf[name] {
	case r.side:
	case nil:
		if len(r.sideOf) == ltlf.MaxProps {
			r.Failf(t.Offset, "there are more propositions than the limit of %d", ltlf.MaxProps)
		}
		r.sideOf[name] = r.side
		*r.side = append(*r.side, name)
	default:
		r.Failf(t.Offset, "%v is both an input and an output", t)
	}
}
