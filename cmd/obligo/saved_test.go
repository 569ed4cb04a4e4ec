package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth"
)

// The saved files stand for what users keep. They are never regenerated: a new
// version of a format gets a new folder.
func TestWhatWasSavedWithEveryReleaseStillVerifies(t *testing.T) {
	strategies, err := filepath.Glob(filepath.Join("testdata", "saved", "*", "*.*.*"))
	if err != nil || len(strategies) < 19 {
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

// Each file has a run of "ack <-> Y Y req" that has just seen a request.
func TestSavedResultsVerifyAndTheirRunsGoOn(t *testing.T) {
	files, err := filepath.Glob(filepath.Join("testdata", "saved", "*", "result.json"))
	if err != nil || len(files) == 0 {
		t.Fatalf("found %v, %v", files, err)
	}
	for _, file := range files {
		var saved struct {
			Spec   synth.Spec
			Result synth.Result
			Run    string
		}
		text, err := os.ReadFile(file)
		if err = errors.Join(err, json.Unmarshal(text, &saved)); err != nil {
			t.Fatal(err)
		}
		run := saved.Result.Controller.Start()
		if err := errors.Join(synth.Verify(context.Background(), saved.Spec, saved.Result.Controller), run.UnmarshalText([]byte(saved.Run))); err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		if run.Step(nil)["ack"] || !run.Step(nil)["ack"] {
			t.Errorf("%s has lost the request", file)
		}
	}
}
