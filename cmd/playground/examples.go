package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"

	"github.com/ltlfplus/obligo/cmd/playground/internal/session"
	"github.com/ltlfplus/obligo/synth/part"
)

type example struct {
	Title  string         `json:"title"`
	Source session.Source `json:"source"`
}

// examples returns the page's menu as JSON, from the files in dir. The page opens with the first.
func examples(dir string) ([]byte, error) {
	var menu []example
	for _, entry := range []struct{ file, title string }{
		{"door.contract", "A door"},
		{"lift.contract", "A lift"},
		{"boiler.contract", "A boiler"},
		{"arbiter.contract", "An arbiter"},
		{"breaker.contract", "A circuit breaker"},
		{"maze.contract", "A maze"},
		{"conflict.contract", "Rules in conflict"},
		{"strict.contract", "A promise about the future"},
		{"vacuous.contract", "A hollow victory"},
		{"arbiter.ltl", "An arbiter in LTL"},
		{"crossing.ltlfplus", "A crossing in LTLf+"},
		{"mux.tlsf", "A multiplexer in TLSF"},
	} {
		stem, language, _ := strings.Cut(entry.file, ".")
		text, err := os.ReadFile(filepath.Join(dir, entry.file))
		source := session.Source{Language: language, Text: string(text), Timing: "moore"}
		if err == nil && strings.HasPrefix(language, "ltl") {
			source.Inputs, err = inputsOf(filepath.Join(dir, stem+".part"))
		}
		if err != nil {
			return nil, err
		}
		menu = append(menu, example{entry.title, source})
	}
	return json.Marshal(menu)
}

func inputsOf(partition string) (string, error) {
	text, err := os.ReadFile(partition)
	if err != nil {
		return "", err
	}
	inputs, _, err := part.Parse(string(text))
	return strings.Join(inputs, ", "), err
}
