package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestMain(m *testing.M) {
	SuperviseIfAsked()
	if len(os.Args) > 2 && os.Args[1] == "act" {
		if err := act(os.Args[2], os.Args[3:]); err != nil {
			fmt.Println(err)
			os.Exit(1)
		}
		os.Exit(0)
	}
	// The race detector would have every child sleep a second before it exits.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const ballastBytes = 256 << 20

func ballast() []byte { return slices.Repeat([]byte{1}, ballastBytes) }

// act is the test binary as a tool.
func act(role string, args []string) error {
	switch role {
	case "say":
		fmt.Println(strings.Join(args, "\n"))
	case "show":
		text, err := os.ReadFile(args[0])
		fmt.Println(string(text))
		return err
	case "fail":
		return errors.New(strings.Join(args, " "))
	case "sleep":
		time.Sleep(time.Minute)
	case "hog":
		held := ballast()
		time.Sleep(time.Minute)
		runtime.KeepAlive(held)
	case "spawn":
		return exec.Command(os.Args[0], append([]string{"act"}, args...)...).Run()
	}
	return nil
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// runnerOf returns a Runner with one tool for each role.
func runnerOf(t *testing.T, roles ...string) Runner {
	if runtime.GOARCH == "wasm" {
		t.Skip("there are no child processes")
	}
	r := Runner{Limits: Limits{30 * time.Second, 1 << 30}}
	for i, role := range roles {
		r.Tools = append(r.Tools, must(ParseTool(fmt.Sprintf("t%d='%s' act %s", i, must(os.Executable()), role))))
	}
	return r
}

func expect(t *testing.T, r Runner, work []Series, want ...Status) (rows []Row) {
	t.Helper()
	var got []Status
	err := r.Run(context.Background(), work, func(row Row) error {
		rows, got = append(rows, row), append(got, row.Status)
		return nil
	})
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %v, %v; want %v\n%v", got, err, want, rows)
	}
	return rows
}

func family(description string) []Series { return []Series{must(Family(description, 0))} }

// folderOf makes a folder from pairs of a name and a text.
func folderOf(t *testing.T, pairs ...string) string {
	root := t.TempDir()
	for pair := range slices.Chunk(pairs, 2) {
		path := filepath.Join(root, pair[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(pair[1]), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestVerdictsAreChecked(t *testing.T) {
	r := runnerOf(t, "fail UNREALIZABLE", `say log "synthesis is UNREALIZABLE" more`, "say REALIZABLE", "say nothing", "say {ltl}")
	rows := expect(t, r, family("deadline_short:3,2"), Solved, Solved, Wrong, Failed, Unsupported, Solved, Solved, Wrong, Skipped, Unsupported)
	if rows[0].Size != 2 || rows[0].Seconds <= 0 || !strings.Contains(rows[3].Detail, "nothing") {
		t.Errorf("rows: %v", rows)
	}
}

func TestUnknownVerdictsNeedAgreement(t *testing.T) {
	known := must(ParseVerdicts("file\tverdict\tby\nd/1.tlsf\tUNKNOWN\t\nd/2.tlsf\tUNREALIZABLE\tme\n"))
	work := must(Folder(folderOf(t, "d/1.tlsf", "", "d/2.tlsf", ""), Selection{Known: known}))
	r := runnerOf(t, "say REALIZABLE", "say UNREALIZABLE")
	expect(t, r, work, Solved, Disputed, Wrong, Solved)
}

func TestGivingUpOnADirectory(t *testing.T) {
	const yes = string(Realizable)
	root := folderOf(t, "a/1.tlsf", "", "a/2.tlsf", yes, "a/8.tlsf", "", "a/9.tlsf", "", "a/10.tlsf", yes, "b/1.tlsf", yes)
	r := runnerOf(t, "show {spec}")
	expect(t, r, must(Folder(root, Selection{Patience: 2})), Failed, Solved, Failed, Failed, Skipped, Solved)
	expect(t, r, must(Folder(root, Selection{Match: regexp.MustCompile(`^a/`), Every: 2})), Failed, Failed, Solved)
}

func TestTranslators(t *testing.T) {
	r := runnerOf(t, "say 'States: 7'", "say 'Automaton has 9 states'", "fail badly")
	r.Translate = true
	if rows := expect(t, r, family("rover:2"), Solved, Solved, Failed); rows[0].States != 7 || rows[1].States != 9 {
		t.Errorf("rows: %v", rows)
	}
}

func TestKeptSpecificationIsScrambled(t *testing.T) {
	r := runnerOf(t, "say REALIZABLE {spec}")
	r.Keep = t.TempDir()
	expect(t, r, []Series{must(Family("past_chain:10", 5))}, Solved)
	for _, name := range []string{"spec.part", "spec.ppltlplus"} {
		paths := must(filepath.Glob(filepath.Join(r.Keep, "*", name)))
		if len(paths) != 1 || !strings.Contains(string(must(os.ReadFile(paths[0]))), "p3") {
			t.Errorf("%s is missing or not scrambled: %v", name, paths)
		}
	}
}

func TestJobsRunSideBySideUntilTheTimeLimit(t *testing.T) {
	r := runnerOf(t, "sleep")
	r.Limits.Time, r.Jobs = 300*time.Millisecond, 4
	start := time.Now()
	var spent float64
	for _, row := range expect(t, r, slices.Repeat(family("rover:2"), 4), Timeout, Timeout, Timeout, Timeout) {
		spent += row.Seconds
	}
	if took := time.Since(start).Seconds(); took >= spent {
		t.Errorf("runs of %.2f s in all took %.2f s", spent, took)
	}
}

func TestMemoryIsThatOfTheToolAndItsChildren(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("memory is measured on Linux only")
	}
	held := ballast()
	r := runnerOf(t, "say REALIZABLE", "spawn hog")
	r.Limits.Bytes = ballastBytes / 2
	rows := expect(t, r, family("rover:2"), Solved, OutOfMemory)
	runtime.KeepAlive(held)
	if rows[0].PeakBytes == 0 || rows[1].Seconds >= r.Limits.Time.Seconds() {
		t.Errorf("rows: %v", rows)
	}
}

func TestCancellingEndsTheTool(t *testing.T) {
	r := runnerOf(t, "sleep")
	ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
	defer cancel()
	start := time.Now()
	err := r.Run(ctx, family("rover:2"), func(row Row) error { t.Errorf("recorded %v", row); return nil })
	if !errors.Is(err, context.DeadlineExceeded) || time.Since(start) >= r.Limits.Time {
		t.Errorf("got %v after %v", err, time.Since(start))
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadDescriptions(t *testing.T) {
	for want, err := range map[string]error{
		"name=command":        errorOf(ParseTool("go")),
		"not closed":          errorOf(ParseTool("a=go 'x")),
		"unknown placeholder": errorOf(ParseTool("a=go {spek}")),
		"no-such-tool":        errorOf(ParseTool("a=./no-such-tool")),
		"unknown family":      errorOf(Family("nim:3", 0)),
		"positive sizes":      errorOf(Family("rover", 0)),
		"no TLSF file":        errorOf(Folder(t.TempDir(), Selection{})),
		"not a verdict":       errorOf(ParseVerdicts("file\tverdict\na\tyes")),
		"2 columns":           errorOf(ParseRows("a\tb")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestRowsAreReadBack(t *testing.T) {
	want := []Row{{"g", "i", 3, "t", Failed, Realizable, 5, 0.25, 1 << 33, "two words"}, {Group: "h", Status: Skipped}}
	table := Header + "\n" + want[0].TSV() + "\n" + Header + "\n" + want[1].TSV() + "\n"
	if diff := cmp.Diff(want, must(ParseRows(table))); diff != "" {
		t.Error(diff)
	}
}
