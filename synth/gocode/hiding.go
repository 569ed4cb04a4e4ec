package gocode

import (
	"bufio"
	"bytes"
	"go/format"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
)

// standIns serve a step in place of the predeclared names that it uses. Only a file without a contract may hide int or uint16.
var standIns = map[string]string{"true": "(0 == 0)", "false": "(0 != 0)", "int": "int32", "uint8": "byte", "uint16": "uint32"}

// printHiding prints the file of a type whose name is predeclared. It is first
// printed with a mark on that name, which tells the type from what it hides.
func (g *generator) printHiding(printAll func()) {
	var draft bytes.Buffer
	hidden, out := g.typeName, g.out
	marked := hidden + "ǂ"
	g.typeName, g.hides, g.out = marked, true, bufio.NewWriter(&draft)
	printAll()
	budget.Check(g.out.Flush())
	g.out = out

	var tokens scanner.Scanner
	var source strings.Builder
	file, copied := token.NewFileSet().AddFile("", -1, draft.Len()), 0
	tokens.Init(file, draft.Bytes(), nil, scanner.ScanComments)
	for previous := token.ILLEGAL; previous != token.EOF; {
		g.meter.Tick(1)
		position, kind, text := tokens.Scan()
		changed := strings.ReplaceAll(text, marked, hidden)
		if text == hidden && standIns[hidden] != "" && previous != token.PACKAGE {
			changed = standIns[hidden]
		}
		if changed != text && (kind == token.IDENT || kind == token.COMMENT) {
			source.Write(draft.Bytes()[copied:file.Offset(position)])
			source.WriteString(changed)
			copied = file.Offset(position) + len(text)
		}
		previous = kind
	}
	source.Write(draft.Bytes()[copied:])
	formatted, err := format.Source([]byte(source.String()))
	budget.Check(err)
	g.printf("%s", formatted)
}
