package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// An excerpt is a book with only the definitions of another that some expressions need.
type excerpt struct {
	*phrase.Book
	whole *phrase.Book
	// change is applied to each definition.
	change func(*program.Expr) *program.Expr
	// read marks all that those expressions read, through definitions too.
	read map[program.Element]bool
}

func newExcerpt(whole *phrase.Book, change func(*program.Expr) *program.Expr) *excerpt {
	part := &phrase.Book{Started: whole.Started, Definitions: map[program.Element]program.Assignment{}}
	x := &excerpt{part, whole, change, map[program.Element]bool{}}
	x.need(whole.Started.Read(0))
	return x
}

func (x *excerpt) need(e *program.Expr) {
	for _, element := range slices.Concat(e.Elements(0), e.Elements(1)) {
		a, defined := x.whole.Definitions[element]
		if x.read[element] {
			continue
		}
		x.read[element] = true
		if defined {
			a = program.Assign(a.Target, x.change(a.Cases[0].Value), a.Note)
			x.Definitions[element], x.Defined = a, append(x.Defined, element)
			x.need(a.Cases[0].Value)
		}
	}
}
