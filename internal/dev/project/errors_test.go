package project

import (
	"path"
	"regexp"
	"strings"
	"testing"
)

func TestErrorsDoNotStartWithAPackageName(t *testing.T) {
	files, isPackage := sources(t), map[string]bool{path.Base(module): true}
	for _, p := range packages(t) {
		isPackage[path.Base(p.path)] = true
	}
	// The word before a colon, as in "game: ", "synth/hoa: " and "game.Solve: ".
	prefixed := regexp.MustCompile("(?:errors\\.New|fmt\\.Errorf|fmt\\.Sprintf)\\(\\s*[\"`](?:\\w+/)*(\\w+)[\\w.]*: .*")
	for name, source := range files {
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			continue
		}
		for _, match := range prefixed.FindAllStringSubmatch(source, -1) {
			if isPackage[match[1]] {
				t.Errorf("%s: %s", name, match[0])
			}
		}
	}
}
