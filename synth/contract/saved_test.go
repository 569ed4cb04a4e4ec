package contract_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

var savedFolder = filepath.Join("..", "..", "cmd", "obligo", "testdata", "saved")

// The saved files are never regenerated: a new version of a format gets a new folder.
func loadSaved(t *testing.T, version, name string) (*contract.Controller, *contract.Run) {
	var saved struct {
		Controller *contract.Controller
		Run        string
	}
	text, err := os.ReadFile(filepath.Join(savedFolder, version, name))
	if err = errors.Join(err, json.Unmarshal(text, &saved)); err != nil {
		t.Fatal(err)
	}
	checkVerified(t, saved.Controller.Contract(), saved.Controller)
	for _, lineEnd := range []string{"\r\n", "\r", " \n", "\n\n"} {
		if err := saved.Controller.Start().UnmarshalText([]byte("\uFEFF" + strings.ReplaceAll(saved.Run, "\n", lineEnd))); err != nil {
			t.Errorf("with the line end %q: %v", lineEnd, err)
		}
	}
	run := saved.Controller.Start()
	if err := run.UnmarshalText([]byte(saved.Run)); err != nil {
		t.Fatal(err)
	}
	return saved.Controller, run
}

// The gate has seen a bad sample at step 1, and a car at step 2.
func TestASavedRunRemembersItsBreakItsVariablesAndItsDeadlines(t *testing.T) {
	_, run := loadSaved(t, "v3", "gate.json")
	got := ""
	for _, car := range []int{0, 1, 0} {
		outputs, err := run.Step(contract.Values{"car": car, "leaving": 0})
		got += fmt.Sprintln(outputs, run.Variables(), namesOf(run.Broken()), err)
	}
	const want = `map[open:0] map[inside:1] [] step 1 breaks the assumption clear
map[open:1] map[inside:1] [apart] step 1 breaks the assumption clear
map[open:0] map[inside:2] [] step 1 breaks the assumption clear
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

// Each file is a counter after two ticks.
func TestSavedRunsGoOn(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(savedFolder, "*", "counter.json"))
	if err != nil || len(files) < 2 {
		t.Fatalf("found %v, %v", files, err)
	}
	for _, file := range files {
		controller, run := loadSaved(t, filepath.Base(filepath.Dir(file)), "counter.json")
		outputs, err := run.Step(contract.Values{"tick": 0})
		var broken *contract.BrokenAssumption
		if _, next := run.Step(contract.Values{"tick": 2}); err != nil || outputs["count"] != 2 || !errors.As(next, &broken) || broken.Step != 3 {
			t.Errorf("%s gives %v, %v, and then %v", file, outputs, err, next)
		}
		again, err := run.MarshalText()
		if err = errors.Join(err, controller.Start().UnmarshalText(again)); err != nil {
			t.Errorf("%s cannot be saved again: %v", file, err)
		}
	}
}

// Another way to write an assumption stands for another way to compile it.
func TestAStateOutlivesTheCircuitOfItsAssumptions(t *testing.T) {
	var wires *synth.Controller
	start := func(assumption string) *contract.Run {
		c, err := contract.Parse(context.Background(), "", "input a\noutput x\nassume rare: "+assumption+"\nguarantee G(x <-> Y a)")
		if err != nil {
			t.Fatal(err)
		}
		controller, err := c.Synthesize(context.Background())
		if wires != nil {
			controller, err = c.Bind(context.Background(), wires)
		}
		if err != nil {
			t.Fatal(err)
		}
		wires = controller.Wires()
		return controller.Start()
	}
	first := start("G(a -> G[1:3] !a)")
	if _, err := first.Step(contract.Values{"a": 1}); err != nil {
		t.Fatal(err)
	}
	saved, _ := first.MarshalText()
	same := start("G !(a & (Y a | Y Y a | Y Y Y a))")
	if err := same.UnmarshalText(saved); err != nil {
		t.Fatal(err)
	}
	outputs, err := same.Step(nil)
	var broken *contract.BrokenAssumption
	if _, next := same.Step(contract.Values{"a": 1}); err != nil || outputs["x"] != 1 || !errors.As(next, &broken) || broken.Step != 2 {
		t.Errorf("the run goes on with %v, %v, and then %v", outputs, err, next)
	}
	if err := start("G(a -> G[1:2] !a)").UnmarshalText(saved); err == nil {
		t.Error("a contract with a weaker assumption takes the state")
	}
}

func TestAControllerWithAPartMissingIsRefused(t *testing.T) {
	for _, text := range []string{`{}`, `{"Contract": "output x"}`, `"obligo controller 1"`} {
		if json.Unmarshal([]byte(text), new(contract.Controller)) == nil {
			t.Errorf("%s is taken for a controller", text)
		}
	}
}

// To go on after a restart, save the controller with the state of its run.
func ExampleRun_UnmarshalText() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	rules, err := contract.Parse(context.Background(), "", "output n: 0..9\nguarantee n = 0 & G(next(n) = (n + 1) % 10)")
	check(err)
	controller, err := rules.Synthesize(context.Background())
	check(err)
	run := controller.Start()
	fmt.Println(run.Step(nil))
	saved, err := json.Marshal(controller)
	check(err)
	state, err := run.MarshalText()
	check(err)

	var restored contract.Controller
	check(json.Unmarshal(saved, &restored))
	run = restored.Start()
	check(run.UnmarshalText(state))
	fmt.Println(run.Step(nil))
	// Output:
	// map[n:0] <nil>
	// map[n:1] <nil>
}
