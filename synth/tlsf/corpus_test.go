package tlsf_test

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth/tlsf"
)

// corpus returns the texts of the SYNTCOMP files by their paths.
func corpus(t testing.TB) map[string]string {
	root := os.Getenv("OBLIGO_CORPUS")
	if root == "" {
		t.Skip("OBLIGO_CORPUS does not name the folder that holds tlsf/ and tlsf-fin/")
	}
	files, texts := os.DirFS(root), map[string]string{}
	err := fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".tlsf" {
			return err
		}
		data, err := fs.ReadFile(files, path)
		texts[path] = string(data)
		return err
	})
	if err != nil || len(texts) == 0 {
		t.Fatalf("found %d files in %s; error %v", len(texts), root, err)
	}
	return texts
}

func TestCorpus(t *testing.T) {
	for path, text := range corpus(t) {
		file, err := tlsf.Parse(context.Background(), text)
		if err != nil {
			t.Errorf("%s: %v", path, err)
			continue
		}
		if want := strings.HasPrefix(path, "tlsf-fin/"); file.Finite != want {
			t.Errorf("%s: Finite is %v", path, file.Finite)
		}
		declared := slices.Concat(file.Spec.Inputs, file.Spec.Outputs)
		for _, name := range file.Spec.Formula.Props() {
			if !slices.Contains(declared, name) {
				t.Errorf("%s: %s is not declared", path, name)
			}
		}
	}
}

func benchmarkParse(b *testing.B, texts ...string) {
	size := 0
	for _, text := range texts {
		size += len(text)
	}
	b.SetBytes(int64(size))
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		for _, text := range texts {
			if _, err := tlsf.Parse(context.Background(), text); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkCorpus(b *testing.B) {
	texts := slices.SortedFunc(maps.Values(corpus(b)), func(a, b string) int { return len(b) - len(a) })
	b.Run("largest", func(b *testing.B) { benchmarkParse(b, texts[0]) })
	b.Run("all", func(b *testing.B) { benchmarkParse(b, texts...) })
}
