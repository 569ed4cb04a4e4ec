package contract

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A Builder makes a contract from Go. [Input] and [Output] declare signals, and
// give typed handles from which rules are made. The zero Builder is empty and ready.
//
// Mistakes are reported by [Builder.Contract]. Each call is one line of the
// contract's text, and errors and findings name those lines.
type Builder struct {
	lines []string
	errs  []error
}

// A Type is the type of a signal whose handle is a T.
type Type[T Scalar] struct {
	suffix string
	values []string
}

// Boolean returns the type of true and false.
func Boolean() Type[Bool] { return Type[Bool]{} }

// Range returns the type of the integers from lo to hi, both included.
func Range(lo, hi int) Type[Int] { return Type[Int]{suffix: fmt.Sprintf(": %d..%d", lo, hi)} }

// OneOf returns the enumeration of values.
func OneOf(values ...string) Type[Enum] {
	return Type[Enum]{": {" + strings.Join(values, ", ") + "}", slices.Clone(values)}
}

// Input declares a signal that the environment sets. A name is letters, digits
// and underscores, and does not start with a digit.
func Input[T Scalar](b *Builder, name string, t Type[T]) T { return declare(b, "input", name, "", t) }

// Output declares a signal that the controller sets.
func Output[T Scalar](b *Builder, name string, t Type[T]) T { return declare(b, "output", name, "", t) }

// Inputs declares an array of inputs.
func Inputs[T Scalar](b *Builder, name string, length int, t Type[T]) Array[T] {
	declare(b, "input", name, fmt.Sprintf("[%d]", length), t)
	return Array[T]{name, length}
}

// Outputs declares an array of outputs.
func Outputs[T Scalar](b *Builder, name string, length int, t Type[T]) Array[T] {
	declare(b, "output", name, fmt.Sprintf("[%d]", length), t)
	return Array[T]{name, length}
}

func declare[T Scalar](b *Builder, keyword, name, length string, t Type[T]) T {
	b.checkNames(append([]string{name}, t.values...)...)
	b.lines = append(b.lines, keyword+" "+name+length+t.suffix)
	return T{phrase{name, scan.Tightest}}
}

func isName(name string) bool {
	return name != "" && lexicon.WordLength(name) == len(name) && scan.Digits(name) == 0
}

func (b *Builder) checkNames(names ...string) {
	for _, name := range names {
		if !isName(name) {
			b.errs = append(b.errs, fmt.Errorf("%d: %q is no name: a name is letters, digits and underscores, and does not start with a digit", len(b.lines)+1, name))
		}
	}
}

// Assume adds a rule that the environment keeps. Its name may be empty.
func (b *Builder) Assume(name string, rule Bool) { b.add("assume", name, rule) }

// Guarantee adds a rule that the controller must keep. Its name may be empty.
func (b *Builder) Guarantee(name string, rule Bool) { b.add("guarantee", name, rule) }

// Prefer adds a wish about one step, which never changes the verdict. Its name may be empty.
func (b *Builder) Prefer(name string, wish Bool) { b.add("prefer", name, wish) }

func (b *Builder) add(keyword, name string, rule Bool) {
	if name != "" {
		b.checkNames(name)
		keyword += " " + name + ":"
	}
	b.lines = append(b.lines, keyword+" "+rule.p.text)
}

// Contract returns the contract declared so far, with the errors of [Parse]. Its
// timing is Mealy unless [WithTiming] says otherwise.
func (b *Builder) Contract(ctx context.Context, opts ...Option) (*Contract, error) {
	if err := errors.Join(b.errs...); err != nil {
		return nil, err
	}
	return Parse(ctx, "", strings.Join(b.lines, "\n")+"\n", opts...)
}
