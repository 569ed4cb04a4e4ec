package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// defaultMemory is 4 GB, or what a 32-bit address space can spare.
const defaultMemory = min(4<<30, math.MaxInt/2)

// flags holds the command line. A pointer is nil if its flag is absent.
type flags struct {
	name, spec         string // of the command, and SPEC
	formula, ins, outs *string
	logic, part        string
	semantics, dialect string
	next               string
	parameters         []parameter

	solver, product                 string
	threshold                       int
	preprocess, realizability, core bool
	small                           bool

	format, output, goPackage, goType string
	trace                             string
	shield, variables, end, all       bool
	patience                          int
	controller                        string

	timeout time.Duration
	memory  size
	stats   bool
}

type parameter struct {
	name  string
	value int
}

func (f *flags) define(name string) *flag.FlagSet {
	set := flag.NewFlagSet("obligo "+name, flag.ContinueOnError)
	optional := func(value **string, name, usage string) {
		set.Func(name, usage, func(s string) error { *value = &s; return nil })
	}
	choice := func(value *string, name, usage string, choices ...string) {
		list := strings.Join(choices, ", ")
		set.Func(name, usage+": "+list, func(s string) error {
			if *value = strings.ToLower(s); !slices.Contains(choices, *value) {
				return errors.New("the choices are " + list)
			}
			return nil
		})
	}
	optional(&f.formula, "f", "a `formula` in place of SPEC")
	choice(&f.logic, "logic", "the `name` of the logic, in place of the extension", logics()...)
	choice(&f.dialect, "dialect", "the `name` of the operator precedence (default spot)", "spot", "lydia")
	choice(&f.next, "next", "the `kind` of next that a plain X is over finite traces (default weak)", "weak", "strong")
	set.Func("param", "`NAME=N` overrides a contract's const or a TLSF parameter; may be repeated", f.addParameter)
	set.StringVar(&f.part, "part", "", "the partition `file` (default: the .part file beside SPEC)")
	optional(&f.ins, "ins", "the `list` of inputs; without -outs, the rest are outputs")
	optional(&f.outs, "outs", "the `list` of outputs; without -ins, the rest are inputs")
	choice(&f.semantics, "semantics", "the `timing` (default moore, or a contract's or TLSF file's own)", "moore", "mealy")
	set.DurationVar(&f.timeout, "timeout", 0, "give up after this `time`, such as 30s")
	f.memory = defaultMemory
	set.Var(&f.memory, "memory", "give up above this `size`, such as 500MB; 0 for no limit")
	set.BoolVar(&f.stats, "stats", false, "print statistics on standard error")
	if name == "run" || name == "monitor" {
		set.StringVar(&f.trace, "trace", "", "the CSV `file` with a row for each step, or - for standard input")
	}
	if name == "run" {
		set.StringVar(&f.controller, "controller", "", "the HOA, AIGER or JSON `file` of a controller (default: a fresh one)")
		set.BoolVar(&f.shield, "shield", false, "take proposed outputs from the trace too, and correct those that would lose")
		set.IntVar(&f.patience, "patience", -1, "with -shield, the `steps` for which a goal may be put off; negative for ever")
		set.BoolVar(&f.variables, "variables", false, "show the contract's variables too")
	}
	if name == "monitor" {
		set.BoolVar(&f.end, "end", false, "the trace is a finished log: judge all of it, as LTLf")
		set.BoolVar(&f.all, "all", false, "list every break of every rule as it comes, and the verdict last")
	}
	if name == "check" {
		set.BoolVar(&f.all, "all", false, "go on to the conflicts among the other rules")
		set.StringVar(&f.output, "play", "", "save the first play to this CSV `file`, which monitor reads")
	}
	if name == "check" || name == "monitor" {
		return set
	}
	if name == "verify" {
		set.StringVar(&f.controller, "controller", "", "the HOA, AIGER or JSON `file` of a controller or counter-strategy")
		return set
	}
	set.StringVar(&f.output, "o", "", "write to this `file` in place of standard output")
	choice(&f.format, "format", "the `format` (default: by the extension of -o, or else "+formatsOf(name)[0]+")", formatsOf(name)...)
	if name != "synth" {
		return set
	}
	choice(&f.solver, "solver", "the `name` of the solver (default auto)", "auto", "buchi", "cobuchi", "safereach", "scc", "forward", "gr1", "el")
	choice(&f.product, "product", "the `name` of the arena's construction (default symbolic)", "symbolic", "componentwise", "incremental")
	set.IntVar(&f.threshold, "threshold", 256, "the `states` up to which -product incremental stays explicit")
	set.BoolVar(&f.preprocess, "preprocess", true, "simplify and decompose the formula first")
	set.BoolVar(&f.realizability, "realizability", false, "print the verdict only")
	set.BoolVar(&f.small, "small", false, "for a contract: fewer gates, without wishes and without recovery from bad steps")
	set.BoolVar(&f.core, "core", false, "if unrealizable, print a minimal unrealizable set of conjuncts in place of a counter-strategy")
	set.StringVar(&f.goPackage, "package", "controller", "the package `name` for -format go")
	set.StringVar(&f.goType, "type", "", "the type `name` for -format go (default Controller) and c (default controller)")
	return set
}

// parse reads flags that stand before or after SPEC.
func (f *flags) parse(name string, args []string, help io.Writer) error {
	f.name = name
	set := f.define(name)
	set.SetOutput(io.Discard)
	var specs []string
	for {
		err := set.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			set.SetOutput(help)
			set.Usage()
			return err
		}
		if err != nil {
			return fmt.Errorf("%w; see \"obligo %s -h\"", err, name)
		}
		if set.NArg() == 0 {
			break
		}
		specs, args = append(specs, set.Arg(0)), set.Args()[1:]
	}
	switch {
	case len(specs) > 1:
		return fmt.Errorf("there is more than one SPEC: %q and %q", specs[0], specs[1])
	case len(specs) == 1 && f.formula != nil:
		return fmt.Errorf("there is both -f and the SPEC %q", specs[0])
	case len(specs) == 1:
		f.spec = specs[0]
	case f.formula == nil:
		return errors.New("there is no specification: give a file, - for standard input, or -f FORMULA")
	}
	if f.timeout < 0 {
		return errors.New("-timeout is negative")
	}
	if implied := impliedFormat(f.output); f.format == "" && slices.Contains(formatsOf(name), implied) {
		f.format = implied
	}
	return f.checkOutput()
}

func (f *flags) checkOutput() error {
	output, err := os.Stat(f.output)
	if err != nil || !output.Mode().IsRegular() {
		return nil
	}
	if trace, err := os.Stat(f.trace); err == nil && os.SameFile(trace, output) {
		return fmt.Errorf("-o would overwrite the trace %s", f.trace)
	}
	if spec, err := os.Stat(f.spec); err == nil && os.SameFile(spec, output) {
		return fmt.Errorf("%s would overwrite the specification %s", map[bool]string{false: "-o", true: "-play"}[f.name == "check"], f.spec)
	}
	return nil
}

func (f *flags) addParameter(s string) error {
	name, number, _ := strings.Cut(s, "=")
	value, err := strconv.Atoi(number)
	if err != nil {
		return errors.New("expected NAME=N with a whole number N")
	}
	f.parameters = append(f.parameters, parameter{name, value})
	return nil
}

// A size is a number of bytes. Its units are powers of 1024.
type size int64

func (s *size) Set(text string) error {
	number, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 0
	if at := len(number) - 1; at >= 0 && strings.Contains("KMGT", number[at:]) {
		number, shift = number[:at], 10*(1+strings.Index("KMGT", number[at:]))
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if value = math.Ceil(math.Ldexp(value, shift)); err != nil || !(value >= 0 && value < 1<<62) {
		return errors.New("expected a size such as 500MB or 8GB")
	}
	*s = size(value)
	return nil
}

func (s *size) String() string {
	value, units := float64(*s), []string{"B", "KB", "MB", "GB", "TB"}
	for ; value >= 1024 && len(units) > 1; units = units[1:] {
		value /= 1024
	}
	return strconv.FormatFloat(math.Round(value*10)/10, 'f', -1, 64) + units[0]
}
