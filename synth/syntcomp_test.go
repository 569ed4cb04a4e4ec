package synth_test

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

// eachSyntcomp calls visit with the competition's files whose paths match
// pattern, and with the verdict that syntcomp.tsv in the same folder has, if any.
func eachSyntcomp(t testing.TB, pattern string, visit func(path string, spec synth.Spec, verdict string)) (files int) {
	root := os.Getenv("OBLIGO_CORPUS")
	if root == "" {
		t.Skip("OBLIGO_CORPUS does not name the folder of the SYNTCOMP files")
	}
	verdicts := map[string]string{}
	table, _ := os.ReadFile(filepath.Join(root, "syntcomp.tsv"))
	for _, line := range strings.Split(string(table), "\n") {
		if row := strings.Split(line, "\t"); len(row) > 1 && row[1] != "UNKNOWN" {
			verdicts[row[0]] = row[1]
		}
	}
	folder, wanted := os.DirFS(root), regexp.MustCompile(pattern)
	err := fs.WalkDir(folder, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".tlsf") || !wanted.MatchString(path) {
			return err
		}
		text, err := fs.ReadFile(folder, path)
		if err != nil {
			return err
		}
		file, err := tlsf.Parse(context.Background(), string(text))
		if err == nil {
			files++
			visit(path, file.Spec, verdicts[path])
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestSyntcompVerdictsAreRightAndVerified(t *testing.T) {
	for name, group := range map[string]struct {
		pattern string
		files   int
	}{
		"random":   {`^tlsf-fin/Random/`, 1237},
		"patterns": {`^tlsf-fin/(Patterns|Scutella)/`, 44},
		"ltl":      {`^tlsf/`, 69},
		"games":    {`^tlsf-fin/.*(counter\w*_pb_0[1-8]|nim_pb_0[1-3]_0[1-4]|chomp_pb_[23]_[2-4])_`, 34},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			files := eachSyntcomp(t, group.pattern, func(path string, spec synth.Spec, verdict string) {
				realizable, side, strategy := solve(t, spec)
				if verdict != "" && realizable != (verdict == "REALIZABLE") {
					t.Errorf("%s: realizable is %v, want %s", path, realizable, verdict)
				}
				if err := synth.Verify(context.Background(), side, strategy); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			})
			if files != group.files {
				t.Errorf("found %d files, want %d", files, group.files)
			}
		})
	}
}
