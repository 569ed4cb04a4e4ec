//go:build !linux

package bench

import (
	"os"
	"os/exec"
)

// Outside Linux only the tool's own process is ended, and memory is not measured.

func isolate(*exec.Cmd) {}

func killGroup(leader *os.Process) {
	_ = leader.Kill() // it may be gone
}

func residentInGroup(*os.Process) int64 { return 0 }

func peakResident(*os.ProcessState) int64 { return 0 }
