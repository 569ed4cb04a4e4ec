package bench

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
)

// isolate has cmd lead a process group of its own.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(leader *os.Process) {
	_ = syscall.Kill(-leader.Pid, syscall.SIGKILL) // the group may be gone
}

// residentInGroup returns the bytes that leader's process group holds now.
// Processes may end at any moment, so what cannot be read counts as nothing.
func residentInGroup(leader *os.Process) int64 {
	entries, _ := os.ReadDir("/proc")
	var pages int64
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		if group, err := syscall.Getpgid(pid); err != nil || group != leader.Pid {
			continue
		}
		statm, _ := os.ReadFile("/proc/" + entry.Name() + "/statm")
		if fields := strings.Fields(string(statm)); len(fields) > 1 {
			resident, _ := strconv.ParseInt(fields[1], 10, 64)
			pages += resident
		}
	}
	return pages * int64(os.Getpagesize())
}

func peakResident(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // it has 32 bits on some platforms
}
