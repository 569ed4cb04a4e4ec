package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// Many tasks have one shape: as long as the world keeps its rules (the domain),
// each trigger that happens must lead to its goal. Here a robot moves between
// dock, hall and lab. The world says where it is, and whether someone calls.
func Example_lesson2RobotMission() {
	const domain = `dock & G(
		(dock | hall | lab) & !(dock & hall) & !(dock & lab) & !(hall & lab)
		& (dock -> (forth -> X hall) & (!forth -> X dock))
		& (hall -> (forth -> X lab)  & (!forth -> X dock))
		& (lab  -> (forth -> X lab)  & (!forth -> X hall)))`
	const trigger, goal = "F call", "F(call & F(lab & F dock))"

	f, err := ltlfplus.Parse(fmt.Sprintf("A(%s) -> (E(%s) -> E(%s))", domain, trigger, goal))
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"call", "dock", "hall", "lab"}, Outputs: []string{"forth"}}
	result, err := synth.Synthesize(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}

	rooms, at := []string{"dock", "hall", "lab"}, 0
	run := result.Controller.Start()
	// Until the call the robot may do as it likes. After it, it must get to the lab and then to the dock.
	errand := []string{"lab", "dock"}
	for step := 0; step < 100 && len(errand) > 0; step++ {
		if step >= 1 && rooms[at] == errand[0] {
			fmt.Println("the robot reaches the", errand[0])
			errand = errand[1:]
		}
		if run.Step(map[string]bool{rooms[at]: true, "call": step == 1})["forth"] {
			at = min(at+1, 2)
		} else {
			at = max(at-1, 0)
		}
	}
	// Output:
	// the robot reaches the lab
	// the robot reaches the dock
}
