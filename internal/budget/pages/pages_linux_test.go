package pages_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget/pages"
)

// roleVariable makes the test binary play a host of the library, or the command.
// A mark on the heap stays for good, so each case needs a process of its own.
const roleVariable = "PAGES_TEST_ROLE"

func TestMain(m *testing.M) {
	role := os.Getenv(roleVariable)
	if role == "" {
		os.Exit(m.Run())
	}
	if role == "command" {
		pages.UseHuge()
	}
	growTables()
	smaps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		panic(err)
	}
	fmt.Print(string(smaps))
}

// growTables compares two numbers in the worst order, which takes some 300,000 nodes.
func growTables() {
	const bits = 17
	m := bdd.New(context.Background())
	var vars []bdd.Func
	for range 2 * bits {
		vars = append(vars, m.Var(m.NewVar()))
	}
	equal := m.True()
	for i := range bits {
		equal = equal.And(vars[i].Xor(vars[bits+i]).Not())
	}
}

// marked reports whether the process ends with some memory marked for huge pages.
func marked(t *testing.T, role, godebug string) bool {
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), roleVariable+"="+role, "GODEBUG="+godebug)
	smaps, err := child.Output()
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(strings.Split(string(smaps), "\n"), func(line string) bool {
		return strings.HasPrefix(line, "VmFlags:") && slices.Contains(strings.Fields(line), "hg")
	})
}

func TestOnlyTheCommandMarksItsHeap(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("this kernel has no transparent huge pages")
	}
	for _, c := range []struct {
		role, godebug string
		want          bool
	}{
		{"host", "", false},
		{"host", "disablethp=1", false},
		{"command", "", true},
		{"command", "panicnil=0,disablethp=1", false},
		{"command", "disablethp=1,disablethp=0", true},
	} {
		if got := marked(t, c.role, c.godebug); got != c.want {
			t.Errorf("the %s with GODEBUG=%s: marked is %v", c.role, c.godebug, got)
		}
	}
}

func TestDropSparesWhatLiesBesideTheTable(t *testing.T) {
	const margin, size = 100, 4 << 20
	memory := slices.Repeat([]byte{1}, margin+size+margin)
	pages.Drop(memory[margin : margin+size : margin+size])
	if slices.Contains(memory[:margin], 0) || slices.Contains(memory[margin+size:], 0) {
		t.Error("a neighbour was cleared")
	}
	if memory[size/2] != 0 {
		t.Error("the table was not handed back")
	}
}
