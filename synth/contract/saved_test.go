package contract_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// Each file is a counter after two ticks. They are never regenerated: a new version of a format gets a new file.
func TestSavedRunsGoOn(t *testing.T) {
	files, err := filepath.Glob(filepath.Join("testdata", "saved", "*.json"))
	if err != nil || len(files) == 0 {
		t.Fatalf("found %v, %v", files, err)
	}
	for _, file := range files {
		var saved struct {
			Contract   *contract.Contract
			Controller *synth.Controller
			Run        string
		}
		text, err := os.ReadFile(file)
		if err = errors.Join(err, json.Unmarshal(text, &saved)); err != nil {
			t.Fatal(err)
		}
		controller, err := saved.Contract.Bind(context.Background(), saved.Controller)
		if err != nil {
			t.Fatal(err)
		}
		checkVerified(t, saved.Contract, controller)
		run := controller.Start()
		if err := run.UnmarshalText([]byte(saved.Run)); err != nil {
			t.Fatal(err)
		}
		outputs, err := run.Step(contract.Values{"tick": 0})
		var broken *contract.BrokenAssumption
		if _, next := run.Step(contract.Values{"tick": 2}); err != nil || outputs["count"] != 2 || !errors.As(next, &broken) || broken.Step != 3 {
			t.Errorf("%s gives %v, %v, and then %v", file, outputs, err, next)
		}
	}
}
