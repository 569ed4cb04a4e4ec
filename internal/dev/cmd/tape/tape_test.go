package main

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
)

func TestTapesCountWhatTheyShould(t *testing.T) {
	middleBits := 0
	for a := range 32 {
		for b := range 32 {
			middleBits += a * b >> 4 & 1
		}
	}
	// Each latch takes the one before it, so k steps reach 2^k states. Four more variables are free.
	const shiftRegister = "aag 4 1 3 1 0\n2\n4 2\n6 4\n8 6\n8\ni0 in\no0 out\n"
	for workload, want := range map[string]int{"queens 7": 40, "multiplier 5": middleBits, "reach 2": 4 << 4, "reach 9": 8 << 4} {
		var tape, count bytes.Buffer
		if err := run(strings.Fields(workload), strings.NewReader(shiftRegister), &tape); err != nil {
			t.Fatal(err)
		}
		if err := run([]string{"play"}, &tape, &count); err != nil || count.String() != fmt.Sprintln(want) {
			t.Errorf("%s counts %q (%v), want %d", workload, &count, err, want)
		}
	}
}
