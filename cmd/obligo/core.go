package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// printCore prints one guarantee to a line, as a formula that can be read again.
func (c *command) printCore(ctx context.Context, spec synth.Spec) error {
	p := c.showProgress("looking for a core")
	core, err := synth.Core(ctx, spec, c.options()...)
	if p.stop(); err != nil {
		return err
	}
	var written []ltlf.Formula
	for _, f := range core {
		if source, ok := f.LTL(); ok {
			written = append(written, source)
		}
	}
	var text string
	if len(written) > 0 {
		text = layOut(written, ltlf.OpAnd, ltlf.OpImplies, "")
	} else {
		text = layOut(core, ltlfplus.OpAnd, ltlfplus.OpImplies, "")
	}
	return c.write(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, text)
		return err
	})
}

type formula[F any, Op comparable] interface {
	Op() Op
	Operands() []F
	Equal(F) bool
	String() string
}

// layOut joins rules with &, and writes an assumption that they share only once.
func layOut[F formula[F, Op], Op comparable](rules []F, and, implies Op, indent string) string {
	if len(rules) == 1 && rules[0].Op() == and {
		rules = rules[0].Operands()
	}
	var lines []string
	for rest := rules; len(rest) > 0; {
		text, operands, count := rest[0].String(), rest[0].Operands(), 1
		if rest[0].Op() == implies {
			var guarantees []F
			for count = 0; count < len(rest) && rest[count].Op() == implies && rest[count].Operands()[0].Equal(operands[0]); count++ {
				guarantees = append(guarantees, rest[count].Operands()[1])
			}
			if count > 1 {
				text = fmt.Sprintf("(%v) -> (\n%s\n%s)", operands[0], layOut(guarantees, and, implies, indent+"  "), indent)
			}
		}
		if count < len(rules) && len(operands) > 1 {
			text = "(" + text + ")"
		}
		lines, rest = append(lines, indent+text), rest[count:]
	}
	return strings.Join(lines, " &\n")
}
