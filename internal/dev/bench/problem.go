package bench

import (
	"context"
	"errors"
	"os"
	"regexp"
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

// A problem is an instance, parsed, with names that every tool can read. Its
// methods write it in the tools' languages.
type problem struct {
	formula         *syntax.Node
	inputs, outputs []string
	timing          game.Timing
	ltl             *syntax.Node // as it was written, if it was
}

func load(ctx context.Context, instance Instance) (*problem, error) {
	if instance.generate == nil {
		text, err := os.ReadFile(instance.path)
		if err != nil {
			return nil, err
		}
		file, err := tlsf.Parse(ctx, string(text))
		if err != nil {
			return nil, err
		}
		return newProblem(file.Spec), nil
	}
	generated, err := instance.generate()
	if err != nil {
		return nil, err
	}
	parse := ltlfplus.Parse
	if generated.Past {
		parse = ltlfplus.ParsePast
	}
	formula, err := parse(generated.Formula)
	if err != nil {
		return nil, err
	}
	return newProblem(synth.Spec{Formula: formula, Inputs: generated.Inputs, Outputs: generated.Outputs}), nil
}

var (
	portableName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)
	peerKeyword  = regexp.MustCompile(`^(tt|ff|true|false|last|end|start|first|xor)$`)
)

func newProblem(spec synth.Spec) *problem {
	p := &problem{formula: syntax.PlusHandle(spec.Formula).Node(), timing: spec.Timing}
	p.ltl = p.formula.Source
	names := slices.Concat(spec.Inputs, spec.Outputs)
	// Renaming all or none rules out a clash.
	if slices.ContainsFunc(names, func(name string) bool { return !portableName.MatchString(name) || peerKeyword.MatchString(name) }) {
		renaming := map[string]*syntax.Node{}
		for i, name := range names {
			names[i] = "p" + strconv.Itoa(i)
			renaming[name] = syntax.NewProp(names[i])
		}
		rename := func(f *syntax.Node) *syntax.Node { return renaming[f.Name] }
		if p.formula = replaced(p.formula, rename); p.ltl != nil {
			p.ltl = replaced(p.ltl, rename)
		}
	}
	p.inputs, p.outputs = names[:len(spec.Inputs)], names[len(spec.Inputs):]
	return p
}

func (p *problem) partition() (string, error) { return partition(p.inputs, p.outputs), nil }

// goal returns the LTLf formula if the problem is one of finite traces.
func (p *problem) goal() (*syntax.Node, error) {
	if p.formula.Op != syntax.Some {
		return nil, errors.New("the formula is not a single LTLf goal")
	}
	return p.formula.Args[0], nil
}

func (p *problem) plain() (string, error) {
	if goal, err := p.goal(); err == nil {
		return plainNotation().futureOnly(goal)
	}
	return plainNotation().futureOnly(p.formula)
}

func (p *problem) spotLTLf() (string, error) {
	goal, err := p.goal()
	if err != nil {
		return "", err
	}
	return notation{}.futureOnly(goal)
}

func (p *problem) mona() (string, error) {
	goal, err := p.goal()
	if err != nil {
		return "", err
	}
	return monaProgram(goal), nil
}

// lydiaFuture writes the positive normal form. Left to negate a component itself,
// Lydia swaps the operands of U and R, and so gets A(o R i) -> A(j) wrong.
func (p *problem) lydiaFuture() (string, error) {
	positive := ltlfplus.Formula(syntax.WrapPlus(p.formula)).PNF()
	return lydiaNotation().futureOnly(replaced(syntax.PlusHandle(positive).Node(), func(f *syntax.Node) *syntax.Node {
		switch {
		case f.Op.Kind() == syntax.Quantifier:
			return f
		case len(f.Args) == 0: // Lydia reads constants only inside components
			return syntax.New(syntax.All, f)
		}
		return nil
	}))
}

// lydiaPast undoes the F(last & ...) around each body, which PPLTL+ implies.
func (p *problem) lydiaPast() (string, error) {
	var err error
	past := replaced(p.formula, func(f *syntax.Node) *syntax.Node {
		if f.Op.Kind() != syntax.Quantifier {
			return nil
		}
		if body := f.Args[0]; body.Op == syntax.Eventually && len(body.Args[0].Args) == 2 {
			if inner := body.Args[0].Args[1]; inner.Kinds&syntax.Future == 0 && syntax.Equal(syntax.AtLast(inner), body) {
				return syntax.New(f.Op, inner)
			}
		}
		err = errors.New("the formula is not pure past")
		return f
	})
	return plainNotation().format(past), err // Lydia's PPLTL+ has true and false, not tt and ff
}

// mealyLTL writes a Moore game as the Mealy game in which every input arrives a step late.
func (p *problem) mealyLTL() (string, error) {
	ltl := p.ltl
	if ltl == nil {
		return "", errors.New("the formula was not written in LTL")
	}
	if p.timing == game.Moore {
		ltl = replaced(ltl, func(f *syntax.Node) *syntax.Node {
			if f.Op == syntax.Prop && slices.Contains(p.inputs, f.Name) {
				return syntax.New(syntax.Next, f)
			}
			return nil
		})
	}
	return ltlNotation().futureOnly(ltl)
}
