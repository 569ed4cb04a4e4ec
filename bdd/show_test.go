package bdd_test

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

func tableOfName(name string) table {
	if name == "true" || name == "false" {
		return tabulate(func(int) bool { return name == "true" })
	}
	return tabulate(func(row int) bool { return row>>(name[1]-'0')&1 == 1 })
}

// tableOfFormula relies on Go giving !, & and | the same precedence as a formula does.
func tableOfFormula(e ast.Expr) table {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return tableOfFormula(e.X)
	case *ast.UnaryExpr:
		return ^tableOfFormula(e.X)
	case *ast.BinaryExpr:
		if e.Op == token.AND {
			return tableOfFormula(e.X) & tableOfFormula(e.Y)
		}
		return tableOfFormula(e.X) | tableOfFormula(e.Y)
	}
	return tableOfName(e.(*ast.Ident).Name)
}

func TestTheTextIsTheFunctionOrItsSize(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		m := shuffledManager(t, width)
		vars := rapid.IntRange(0, width).Draw(t, "vars")
		f := funcOf(m, drawTable(t), vars)
		text := f.String()
		if vars > 4 && text == fmt.Sprintf("<diagram of %d nodes>", f.Size()) {
			return
		}
		formula, err := parser.ParseExpr(text)
		if err != nil || tableOfFormula(formula) != tableOf(f) {
			t.Fatalf("%016x prints as %s", tableOf(f), text)
		}
	})
}

func TestPrintingIsSafeAndChangesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	m := bdd.New(ctx)
	large := pairs(m, 12)
	work := m.Work()
	cancel()
	if got := large.String(); got != "<diagram of 8190 nodes>" || m.Work() != work || m.Err() != nil {
		t.Errorf("got %s after %d steps, with error %v", got, m.Work()-work, m.Err())
	}
	m.Var(99)
	if got := fmt.Sprint(bdd.Func{}, large, m.True()); got != "<zero Func> <failed manager> <failed manager>" {
		t.Errorf("got %s", got)
	}
}

var (
	dotNode = regexp.MustCompile(`(\w+) \[label="(\w+)"`)
	dotEdge = regexp.MustCompile(`(\w+) -> (\w+) \[style=(\w+)`)
)

func TestFollowingThePictureGivesTheFunction(t *testing.T) {
	arbitrary.Check(t, 50, func(t *rapid.T) {
		m := shuffledManager(t, width)
		fs, tables := drawFuncs(t, m)
		var picture strings.Builder
		if err := m.WriteDOT(&picture, nil, fs...); err != nil {
			t.Fatal(err)
		}
		labels, edges := map[string]string{}, map[[2]string]string{}
		for _, match := range dotNode.FindAllStringSubmatch(picture.String(), -1) {
			labels[match[1]] = match[2]
		}
		for _, match := range dotEdge.FindAllStringSubmatch(picture.String(), -1) {
			edges[[2]string{match[1], match[3]}] = match[2]
		}
		var follow func(node string) table
		follow = func(node string) table {
			if node == "0" || node == "1" {
				return tableOfName(fmt.Sprint(node == "1"))
			}
			v := tableOfName(labels[node])
			return v&follow(edges[[2]string{node, "solid"}]) | ^v&follow(edges[[2]string{node, "dashed"}])
		}
		for i, want := range tables {
			if got := follow(edges[[2]string{fmt.Sprint("f", i), "solid"}]); got != want {
				t.Fatalf("function %d is %016x, want %016x, in\n%s", i, got, want, &picture)
			}
		}
	})
}

func TestGraphvizShowsAnyName(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	m, _ := newManager()
	names := map[bdd.Var]string{0: `say "hi"\`, 1: `\N&lt;`, 2: "tür\x00\xff", 3: strings.Repeat("w", 20000), 4: "two\nlines"}
	var picture, svg, warnings strings.Builder
	if err := m.WriteDOT(&picture, names, funcOf(m, 0x9E3779B97F4A7C15, width), m.True()); err != nil {
		t.Fatal(err)
	}
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin, dot.Stdout, dot.Stderr = strings.NewReader(picture.String()), &svg, &warnings
	if err := dot.Run(); err != nil {
		t.Fatal(err, &warnings)
	}
	for _, want := range []string{`>say &quot;hi&quot;\<`, `>\N&amp;lt;<`, ">tür\uFFFD\uFFFD<", "www...<", ">lines<", ">x5<", ">f1<"} {
		if !strings.Contains(svg.String(), want) {
			t.Errorf("the picture lacks %s", want)
		}
	}
}
