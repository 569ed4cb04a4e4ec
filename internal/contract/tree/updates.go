package tree

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// An Update says what one variable, or one element of an array of them, becomes.
type Update struct{ Variable, Next *Expr }

// WithUpdates returns statements in which each var has its body. That of an array
// chooses among the updates of its elements by its indices, which it gives names.
func WithUpdates(meter *budget.Meter, statements []*Statement, updates []Update) []*Statement {
	next := map[string]*Expr{}
	for _, u := range updates {
		name := elementName(u.Variable)
		if next[name] != nil {
			u.Next = mistake("it is said twice what %s becomes", name)
		}
		next[name] = u.Next
	}
	// An index hides what else has its name, so it must have one of its own.
	stem, declared := "i", declaredBy(statements)
	for slices.ContainsFunc(declared, func(name string) bool { return strings.TrimRight(name, "0123456789") == stem }) {
		stem += "_"
	}
	var body func(name string, indices []*Expr) *Expr
	body = func(name string, indices []*Expr) *Expr {
		meter.Tick(4)
		if len(indices) == 0 {
			e := next[name]
			delete(next, name)
			if e == nil {
				return mistake("it is not said what %s becomes", name)
			}
			return e
		}
		last, err := strconv.Atoi(indices[0].Args[0].Args[1].Text)
		if err != nil {
			return mistake("%s has no elements", name)
		}
		e := body(fmt.Sprintf("%s[%d]", name, last), indices[1:])
		for i := last - 1; i >= 0 && e.Kind != Missing; i-- {
			isThis := word(Comparison, "=", word(Name, indices[0].Variable), word(Number, strconv.Itoa(i)))
			e = word(Choice, "if", isThis, body(fmt.Sprintf("%s[%d]", name, i), indices[1:]), e)
		}
		return e
	}
	var complete []*Statement
	for _, original := range statements {
		st := *original
		if st.Keyword == Var {
			st.Indices = nil
			for i, index := range original.Indices {
				st.Indices = append(st.Indices, &Expr{Kind: Binder, Args: index.Args, Variable: stem + strconv.Itoa(i)})
			}
			st.Body = body(st.Name.Text, st.Indices)
		}
		complete = append(complete, &st)
	}
	for _, u := range updates {
		if name := elementName(u.Variable); next[name] != nil {
			complete = append(complete, &Statement{Keyword: Guarantee, Body: mistake("only a variable becomes something, and %s is none", name)})
		}
	}
	return complete
}

func word(kind Kind, text string, args ...*Expr) *Expr {
	return &Expr{Token: scan.Token{Kind: scan.Word, Text: text}, Kind: kind, Args: args}
}

func mistake(format string, args ...any) *Expr { return word(Missing, fmt.Sprintf(format, args...)) }

// elementName returns a name with its indices.
func elementName(e *Expr) string {
	switch {
	case e.Kind == Name:
		return e.Text
	case e.Kind == Index && e.Args[1].Kind == Number:
		return elementName(e.Args[0]) + "[" + e.Args[1].Text + "]"
	}
	return "an expression"
}

// declaredBy returns the names of statements and of their enumerations' values.
func declaredBy(statements []*Statement) []string {
	names := slices.Sorted(maps.Keys(valuesOf(statements)))
	for _, st := range statements {
		names = append(names, st.Name.Text)
	}
	return names
}

// valuesOf returns the values of the enumerations that statements declare.
func valuesOf(statements []*Statement) map[string]bool {
	values := map[string]bool{}
	for _, st := range statements {
		if st.Type != nil && st.Type.Kind == Set {
			for _, value := range st.Type.Args {
				values[value.Text] = true
			}
		}
	}
	return values
}
