package hoa

import (
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func (f *file) header() {
	verdict := f.Token
	if (f.Accept("REALIZABLE") || f.Accept("UNREALIZABLE")) && f.Token.Kind == scan.End {
		f.Failf(verdict.Offset, "the file has the verdict %s and no controller", verdict.Text)
	}
	if f.Token.Text != "HOA" {
		f.Expected(`"HOA:"`)
	}
	seen := map[string]bool{}
	for !f.atMarker() {
		if f.meter.Tick(8); !f.atHeaderName() {
			f.Expected(`a header name or "--BODY--"`)
		}
		name := f.Next()
		f.Next()
		if f.headerItem(name) {
			if seen[name.Text] {
				f.Failf(name.Offset, "a controller has only one %s: header", name.Text)
			}
			seen[name.Text] = true
		}
	}
	end := f.Token.Offset
	if !f.acceptMarker("--BODY--") {
		f.Expected(`"--BODY--"`)
	}
	seen["Start"] = len(f.starts) > 0
	for _, name := range []string{"Start", "Acceptance", "controllable-AP"} {
		if !seen[name] {
			f.Failf(end, "a controller needs the header %s:, which is missing", name)
		}
	}
	for _, prop := range append(f.controllable, f.highestProp) {
		f.checkProp(prop)
	}
	for _, start := range f.starts {
		f.checkState(start)
	}
}

func (f *file) atHeaderName() bool {
	return f.Token.Kind == scan.Word && !f.atInteger() && strings.HasPrefix(f.Rest(), ":")
}

// atMarker reports whether the token is one such as --BODY--, or the end.
func (f *file) atMarker() bool {
	return f.Token.Kind == scan.End || strings.HasPrefix(f.Token.Text, "--")
}

// headerItem reads what follows a name, and reports whether the name may occur only once.
func (f *file) headerItem(name scan.Token) (once bool) {
	switch name.Text {
	case "HOA":
		if !f.Accept("v1") && !f.Accept("v1.1") {
			f.Expected("the version v1")
		}
	case "States":
		count := f.integer("the number of states")
		if f.stateCount = count.value; count.value > MaxStates {
			f.tooLarge(count.at, "states", MaxStates)
		}
	case "Start":
		f.starts = budget.Append(f.meter, f.starts, f.target())
		return false
	case "AP":
		f.propositions()
	case "controllable-AP":
		for f.atInteger() {
			f.controllable = budget.Append(f.meter, f.controllable, f.integer("a proposition"))
		}
	case "Acceptance":
		f.integer("the number of acceptance sets")
		f.acceptance = f.Scanner
		f.condition()
	case "Alias":
		f.alias()
		return false
	default:
		f.skipItem(name)
		return false
	}
	return true
}

func (f *file) propositions() {
	count, seen := f.integer("the number of propositions"), map[string]bool{}
	if count.value > syntax.MaxProps {
		f.Failf(count.at, "more than %d propositions", syntax.MaxProps)
	}
	for ; f.Token.Kind == scan.Quoted && len(f.props) <= count.value; f.Next() {
		f.meter.Tick(4 + len(f.Token.Text)/4)
		name := f.Token.Name()
		if seen[name] {
			f.Failf(f.Token.Offset, "the proposition %v is listed twice", f.Token)
		}
		seen[name], f.props = true, append(f.props, name)
	}
	if len(f.props) != count.value {
		f.Failf(count.at, "AP: must be followed by exactly %d names, each in double quotation marks", count.value)
	}
}

func (f *file) alias() {
	if !strings.HasPrefix(f.Token.Text, "@") {
		f.Expected("an alias such as @a")
	}
	if next := strings.IndexByte(f.Token.Text[1:], '@'); next >= 0 {
		f.Resize(1 + next)
	}
	name := f.Next()
	if _, ok := f.aliases[name.Text]; ok {
		f.Failf(name.Offset, "the alias %v is defined twice", name)
	}
	f.meter.Hold(48)
	f.aliases[name.Text] = f.Expression(scan.Loosest)
}

// skipItem ignores a header, unless its capital says that it changes the meaning.
func (f *file) skipItem(name scan.Token) {
	if 'A' <= name.Text[0] && name.Text[0] <= 'Z' {
		f.Failf(name.Offset, "the header %v is not supported", name)
	}
	if strings.HasSuffix(name.Text, "state-player") {
		f.Failf(name.Offset, "this is a game or a split machine; a controller has inputs and outputs on the same edge")
	}
	for !f.atMarker() && !f.atHeaderName() {
		if f.meter.Tick(2); f.atInteger() {
			f.Resize(scan.Digits(f.Token.Text))
		}
		f.Next()
	}
}
