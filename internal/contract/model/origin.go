package model

import "github.com/ltlfplus/obligo/internal/contract/tree"

// Written lets generated code speak in the words of the contract, which the formulas have lost.
type Written struct {
	// Definitions has the statement that declares each name.
	Definitions map[string]*tree.Statement
	// Constants has the value of each const that is no table, after the settings have had their say.
	Constants map[*tree.Statement]int64
}

// An Origin is the statement of a rule or a variable, and the indices of this instance.
type Origin struct {
	Statement *tree.Statement
	Indices   []Index // outermost first
}

// An Index is a name that stands for a number, or for a position among Values.
type Index struct {
	Name   string
	Number int64
	Values []string
}

func originOf(st *tree.Statement, s *scope) Origin {
	if s == nil {
		return Origin{Statement: st}
	}
	o := originOf(st, s.outer)
	o.Indices = append(o.Indices, Index{s.name, s.value.number.Min, s.value.values})
	return o
}
