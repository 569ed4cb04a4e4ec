package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ltlfplus/obligo/game"
)

// errUnsupported is wrapped by errors about what a tool's language cannot say.
var errUnsupported = errors.New("cannot be written")

// A placeholder is a part of a command line that depends on the instance.
type placeholder struct {
	name, help string
	file       string // if set, the text goes to a file of this name, and the value is its path
	text       func(*problem) (string, error)
}

func placeholders() []placeholder {
	return []placeholder{
		{name: "{spec}", help: "file: the TLSF file or contract, or a family's formula with its .part file beside it"},
		{name: "{stem}", help: "the path of a folder's file without its extension, for a sibling in another format"},
		{"{part}", "file: the partition", "peer.part", (*problem).partition},
		{"{formula}", "file: the LTLf goal or LTLf+ formula, fully parenthesised", "formula.txt", (*problem).plain},
		{"{lydia}", "file: LTLf+ in Lydia's syntax", "lydia.ltlfplus", (*problem).lydiaFuture},
		{"{lydia-past}", "file: PPLTL+ in Lydia's syntax", "lydia.ppltlplus", (*problem).lydiaPast},
		{"{ltl}", "file: the LTL of a TLSF file over infinite traces, for a Mealy tool", "spot.ltl", (*problem).mealyLTL},
		{"{ltlf}", "file: the LTLf goal in Spot's syntax", "spot.ltlf", (*problem).spotLTLf},
		{"{mona}", "file: the LTLf goal as an M2L-str program", "goal.mona", (*problem).mona},
		{"{ins}", "the inputs, with commas", "", func(p *problem) (string, error) { return strings.Join(p.inputs, ","), nil }},
		{"{outs}", "the outputs, with commas", "", func(p *problem) (string, error) { return strings.Join(p.outputs, ","), nil }},
		{"{timing}", "moore or mealy", "", byTiming("moore", "mealy")},
		{"{system-first}", "1 for Moore, 0 for Mealy", "", byTiming("1", "0")},
	}
}

func byTiming(moore, mealy string) func(*problem) (string, error) {
	return func(p *problem) (string, error) {
		if p.timing == game.Mealy {
			return mealy, nil
		}
		return moore, nil
	}
}

func placeholderNamed(name string) (placeholder, bool) {
	all := placeholders()
	if i := slices.IndexFunc(all, func(p placeholder) bool { return p.name == name }); i >= 0 {
		return all[i], true
	}
	return placeholder{}, false
}

// PlaceholderHelp returns a line on each placeholder that a [Tool] may use.
func PlaceholderHelp() string {
	var b strings.Builder
	for _, p := range placeholders() {
		fmt.Fprintf(&b, "  %-15s %s\n", p.name, p.help)
	}
	return b.String()
}

// inputs gives the placeholders' values for one instance. Nothing is generated
// or parsed until a tool asks for it.
type inputs struct {
	instance Instance
	dir      string
	problem  func() (*problem, error)
}

func newInputs(ctx context.Context, instance Instance, dir string) *inputs {
	return &inputs{instance, dir, sync.OnceValues(func() (*problem, error) { return load(ctx, instance) })}
}

func (in *inputs) value(name string) (string, error) {
	holder, _ := placeholderNamed(name)
	if name == "{stem}" {
		return strings.TrimSuffix(in.instance.path, filepath.Ext(in.instance.path)), nil
	}
	if holder.text == nil {
		return in.spec()
	}
	p, err := in.problem()
	if err != nil {
		return "", fmt.Errorf("%s %w: %w", name, errUnsupported, err)
	}
	text, err := holder.text(p)
	switch {
	case err != nil:
		return "", fmt.Errorf("%s %w: %w", name, errUnsupported, err)
	case holder.file == "":
		return text, nil
	}
	return in.write(holder.file, text)
}

func (in *inputs) spec() (string, error) {
	if in.instance.generate == nil {
		return in.instance.path, nil
	}
	generated, err := in.instance.generate()
	if err != nil {
		return "", err
	}
	if _, err := in.write("spec.part", partition(generated.Inputs, generated.Outputs)); err != nil {
		return "", err
	}
	return in.write("spec"+generated.Extension(), generated.Formula+"\n")
}

func (in *inputs) write(name, text string) (string, error) {
	path := filepath.Join(in.dir, name)
	return path, os.WriteFile(path, []byte(text), 0o644)
}

func partition(inputs, outputs []string) string {
	return ".inputs: " + strings.Join(inputs, " ") + "\n.outputs: " + strings.Join(outputs, " ") + "\n"
}
