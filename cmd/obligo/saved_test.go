package main

import (
	"context"
	"path/filepath"
	"strings"
	"testing"
)

// The saved files stand for what users keep. They are never regenerated: a new
// version of a format gets a new folder.
func TestWhatWasSavedWithEveryReleaseStillVerifies(t *testing.T) {
	strategies, err := filepath.Glob(filepath.Join("testdata", "saved", "*", "*.*.*"))
	if err != nil || len(strategies) < 8 {
		t.Fatalf("found %v, %v", strategies, err)
	}
	for _, file := range strategies {
		spec := strings.TrimSuffix(file, filepath.Ext(file))
		if s, stdout, stderr := folder("").run(context.Background(), nil, "verify", spec, "-controller", file); s != yes {
			t.Errorf("%s: %s%s", file, stdout, stderr)
		}
		if filepath.Ext(spec) != ".ltlf" {
			continue
		}
		c, _, err := (&command{flags: flags{controller: file}}).readStrategy(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		run, steps := c.Start(), 0
		for ; !run.GoalReached() && steps < 10; steps++ {
			run.Step(nil)
		}
		if steps != 2 {
			t.Errorf("%s reaches its goal after %d steps, want 2", file, steps)
		}
	}
}
