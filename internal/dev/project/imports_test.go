package project

import (
	"slices"
	"strings"
	"testing"
)

// A goPackage has its path, and those of our packages that it needs, relative to the module.
type goPackage struct {
	path          string
	imports, deps []string
	foreign       []string // what it needs beyond the module and the standard library
}

func packages(t *testing.T) (all []goPackage) {
	need(t, "go")
	ours := func(list string) (paths []string) {
		for _, path := range strings.Fields(list) {
			if rest, ok := strings.CutPrefix(path, module+"/"); ok {
				paths = append(paths, rest)
			}
		}
		return paths
	}
	list := shell{dir: root(t)}.run(t, "go", "list", "-f", `{{.ImportPath}};{{join .Imports " "}};{{join .Deps " "}}`, "./...")
	for _, line := range strings.Split(strings.TrimSpace(list), "\n") {
		fields := strings.Split(line, ";")
		if fields[0] == module {
			continue
		}
		p := goPackage{path: ours(fields[0])[0], imports: ours(fields[1]), deps: ours(fields[2])}
		for _, dep := range strings.Fields(fields[2]) {
			if !strings.HasPrefix(dep, module+"/") && strings.Contains(strings.Split(dep, "/")[0], ".") || dep == "testing" {
				p.foreign = append(p.foreign, dep)
			}
		}
		all = append(all, p)
	}
	return all
}

// rank returns the index of the folder that holds path, or -1.
func rank(folders []string, path string) int {
	return slices.IndexFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func TestPublicPackagesFollowTheLayers(t *testing.T) {
	layers := []string{"internal", "bdd", "ltlf", "ltlfplus", "dfa", "dwa", "game", "synth", "examples", "cmd"}
	for _, p := range packages(t) {
		switch rank(layers, p.path) {
		case -1:
			t.Errorf("%s belongs to no layer", p.path)
		case 0:
			continue
		}
		for _, dep := range p.deps {
			if rank(layers, dep) > rank(layers, p.path) || strings.HasPrefix(dep, "internal/dev/") {
				t.Errorf("%s depends on %s", p.path, dep)
			}
		}
		if len(p.foreign) > 0 {
			t.Errorf("%s depends on %v", p.path, p.foreign)
		}
		behind := func(path string) bool {
			ownsProcess := p.path == "cmd/obligo" && path == "internal/budget/pages" // it alone may ask for huge pages
			return rank(layers, path) == 0 && !ownsProcess
		}
		if strings.HasPrefix(p.path, "cmd/") && slices.ContainsFunc(p.imports, behind) {
			t.Errorf("%s reaches behind the public API", p.path)
		}
	}
}

func TestInternalImportsPointOneWay(t *testing.T) {
	folders := []string{
		"internal/budget", "internal/dd", "internal/text",
		"internal/logic", "internal/circuit", "internal/automata", "internal/engine", "internal/contract", "internal/dev",
	}
	for _, p := range packages(t) {
		if !strings.HasPrefix(p.path, "internal/") {
			continue
		}
		if rank(folders, p.path) < 0 {
			t.Errorf("%s belongs to no folder", p.path)
		}
		for _, dep := range p.deps {
			if rank(folders, dep) > rank(folders, p.path) {
				t.Errorf("%s depends on %s", p.path, dep)
			}
		}
	}
}
