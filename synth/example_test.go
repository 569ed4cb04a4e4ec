package synth_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A formula without a quantifier is a finite task, which may stop at its goal.
func ExampleSynthesize() {
	goal, err := ltlfplus.Parse("!pour & F(grind & !pour & X[!](pour & !grind))")
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(bdd.WithMemoryLimit(context.Background(), 1<<30), time.Minute)
	defer cancel()
	result, err := synth.Synthesize(ctx, synth.Spec{Formula: goal, Outputs: []string{"grind", "pour"}})
	if err != nil {
		log.Fatal(err)
	}
	for run := result.Controller.Start(); !run.GoalReached(); {
		fmt.Println(run.Step(nil))
	}
	// Output:
	// map[grind:true pour:false]
	// map[grind:false pour:true]
}

func ExampleVerify() {
	ctx := context.Background()
	f, err := ltlfplus.Parse("A(G(ack <-> Y req))")
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"req"}, Outputs: []string{"ack"}}
	result, err := synth.Synthesize(ctx, spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(synth.Verify(ctx, spec, result.Controller))

	if spec.Formula, err = ltlfplus.Parse("A(G(ack -> X !ack))"); err != nil {
		log.Fatal(err)
	}
	var refutation *synth.Refutation
	if errors.As(synth.Verify(ctx, spec, result.Controller), &refutation) {
		fmt.Println(refutation.Lasso, spec.Formula.Holds(refutation.Lasso))
	}
	// Output:
	// <nil>
	// {req} {ack, req} {ack} cycle({req} {ack}) false
}

func ExampleCore() {
	goal, err := ltlfplus.Parse("F done & G(done -> ready) & F log")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(synth.Core(context.Background(), synth.Spec{Formula: goal, Inputs: []string{"ready"}, Outputs: []string{"done", "log"}}))
	// Output: [E(F done & G(done -> ready))] <nil>
}

func ExampleMonitor() {
	f, err := ltlfplus.Parse("E(!commit U prepare)")
	if err != nil {
		log.Fatal(err)
	}
	monitor, err := synth.NewMonitor(context.Background(), f)
	if err != nil {
		log.Fatal(err)
	}
	watch := monitor.Start()
	fmt.Println(watch.Step(nil), watch.Step(map[string]bool{"prepare": true}))
	fmt.Println(monitor.Start().Step(map[string]bool{"commit": true}))
	// Output:
	// open satisfied
	// violated
}

// A result can be computed once, saved as JSON, and run elsewhere.
func ExampleController_MarshalText() {
	formula, err := ltlfplus.Parse("A(G(ack <-> Y req))")
	if err != nil {
		log.Fatal(err)
	}
	result, err := synth.Synthesize(context.Background(), synth.Spec{Formula: formula, Inputs: []string{"req"}, Outputs: []string{"ack"}})
	if err != nil {
		log.Fatal(err)
	}
	saved, err := json.Marshal(result)
	if err != nil {
		log.Fatal(err)
	}

	var loaded synth.Result
	if err := json.Unmarshal(saved, &loaded); err != nil {
		log.Fatal(err)
	}
	run := loaded.Controller.Start()
	fmt.Println(run.Step(map[string]bool{"req": true}), run.Step(nil))
	// Output: map[ack:false] map[ack:true]
}
