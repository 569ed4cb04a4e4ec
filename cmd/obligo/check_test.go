package main

import (
	"context"
	"strings"
	"testing"
)

func TestASavedPlayGetsTheSameBlameFromTheMonitor(t *testing.T) {
	f := newFolder(t, map[string]string{"tank.contract": "input rain, unseen\noutput level: 0..40\noutput mode: {off, on}\n" +
		"guarantee runs: G(mode = on | unseen)\nguarantee fills: level = 0 & G(next(level) = level + rain)\n"})
	const blame = "step 41 breaks fills\n"
	s, stdout, stderr := f.run(context.Background(), nil, "check", "@tank.contract", "-play", "@play.csv")
	if s != no || !strings.HasPrefix(stdout, "UNREALIZABLE\n") || !strings.Contains(stdout, blame) {
		t.Fatalf("status %d\n%s%s", s, stdout, stderr)
	}
	if s, stdout, stderr = f.run(context.Background(), nil, "monitor", "@tank.contract", "-trace", "@play.csv"); s != no || stdout != "VIOLATED\n"+blame {
		t.Errorf("status %d\n%s%s", s, stdout, stderr)
	}
	if s, _, stderr = f.run(context.Background(), nil, "check", "@tank.contract", "-play", "@tank.contract"); s != badInput || !strings.Contains(stderr, "-play would overwrite") {
		t.Errorf("status %d\n%s", s, stderr)
	}
}
