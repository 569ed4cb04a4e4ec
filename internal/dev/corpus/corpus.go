// Package corpus gives tests their reference problems. The answers in its
// tables come from an independent explicit solver.
package corpus

import (
	_ "embed"
	"strconv"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

var (
	//go:embed testdata/small.tsv
	smallTable string
	//go:embed testdata/dfa.tsv
	dfaTable string
	//go:embed testdata/ltl-formulas.tsv
	ltlTable string
)

// A Problem is a specification with its verdicts.
type Problem struct {
	Text            string
	Formula         ltlfplus.Formula
	Inputs, Outputs []string
	Moore, Mealy    bool // whether it is realizable
	States          int  // of the minimal DWA; 0 if it is no obligation
}

// Problems returns 932 small LTLf+ and PPLTL+ specifications.
func Problems(t testing.TB) (problems []Problem) {
	for _, row := range rows(smallTable) {
		parse := ltlfplus.Parse
		if row[0] == "ppltlplus" {
			parse = ltlfplus.ParsePast
		}
		f, err := parse(row[6])
		if err != nil {
			t.Fatalf("%s: %v", row[6], err)
		}
		states, _ := strconv.Atoi(row[5])
		problems = append(problems, Problem{
			row[6], f, strings.Fields(row[1]), strings.Fields(row[2]), row[3] == "REALIZABLE", row[4] == "REALIZABLE", states,
		})
	}
	return problems
}

// LTLProblems returns 659 random LTL specifications beyond the syntactic
// obligations. Two algorithms of Spot's ltlsynt agree on their verdicts.
func LTLProblems(t testing.TB) (problems []Problem) {
	for _, row := range rows(ltlTable) {
		f, err := ltlfplus.ParseLTL(row[0])
		if err != nil {
			t.Fatalf("%s: %v", row[0], err)
		}
		problems = append(problems, Problem{row[0], f, strings.Fields(row[1]), strings.Fields(row[2]), row[4] == "REALIZABLE", row[3] == "REALIZABLE", 0})
	}
	return problems
}

// A Translation is an LTLf formula with the size of its minimal DFA.
type Translation struct {
	Formula ltlf.Formula
	States  int
}

// Translations returns 697 small LTLf formulas.
func Translations(t testing.TB) (translations []Translation) {
	for _, row := range rows(dfaTable) {
		f, err := ltlf.Parse(row[1])
		if err != nil {
			t.Fatalf("%s: %v", row[1], err)
		}
		states, _ := strconv.Atoi(row[0])
		translations = append(translations, Translation{f, states})
	}
	return translations
}

// rows splits a table, without its header.
func rows(table string) (rows [][]string) {
	for _, line := range strings.Split(strings.TrimSpace(table), "\n")[1:] {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\r"), "\t"))
	}
	return rows
}
