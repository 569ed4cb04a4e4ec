package project

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/synth"
)

// A block is fenced code, with the text block that follows it as its output.
type block struct{ language, text, output string }

// blocksOf returns the blocks of a page that are in a language, or all for "".
func blocksOf(page, language string) (blocks []block) {
	for _, match := range regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$").FindAllStringSubmatch(page, -1) {
		if match[1] == "text" && len(blocks) > 0 {
			blocks[len(blocks)-1].output = match[2]
		} else {
			blocks = append(blocks, block{language: match[1], text: match[2]})
		}
	}
	return slices.DeleteFunc(blocks, func(b block) bool { return language != "" && b.language != language })
}

// A session's commands start with "$ " and go on over indented lines. What they
// print follows, up to an optional "...".
func commandsOf(session string) (commands []block) {
	for _, match := range regexp.MustCompile(`(?m)^\$ (.*\n(?:    .*\n)*)((?:[^$].*\n)*)`).FindAllStringSubmatch(session, -1) {
		commands = append(commands, block{text: strings.TrimSpace(match[1]), output: match[2]})
	}
	return commands
}

func (s shell) expect(t *testing.T, command block) {
	var stderr bytes.Buffer
	cmd := exec.Command("sh", "-c", command.text)
	cmd.Dir, cmd.Env, cmd.Stderr = s.dir, append(os.Environ(), s.env...), &stderr
	stdout, err := cmd.Output()
	status, exit := 0, (*exec.ExitError)(nil)
	if errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		check(t, err)
	}
	want, open := strings.CutSuffix(command.output, "...\n")
	isNo := strings.HasPrefix(want, "UNREALIZABLE") || strings.HasPrefix(want, "REFUTED") || strings.HasPrefix(want, "VIOLATED")
	if got := string(stdout); got != want && (!open || !strings.HasPrefix(got, want)) || status > 1 || isNo != (status == 1) {
		t.Errorf("$ %s\n%s%sstatus %d, want:\n%s", command.text, got, &stderr, status, command.output)
	}
}

func pagesOf(files map[string]string) (pages []string) {
	for name := range files {
		if path.Ext(name) == ".md" {
			pages = append(pages, name)
		}
	}
	return pages
}

func TestCommandsInTheManual(t *testing.T) {
	need(t, "go", "sh")
	t.Parallel()
	files, bin := sources(t), t.TempDir()
	clone := shell{filepath.Join(t.TempDir(), "obligo"), []string{
		"GOBIN=" + bin, "GOFLAGS=-trimpath", "GOWORK=off", "PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"),
	}}
	for name, content := range files {
		clone.write(t, name, content)
	}
	clone.run(t, "go", "install", "./cmd/obligo")
	ci, _ := os.ReadFile(filepath.Join(root(t), ".ci", "run"))
	for _, page := range pagesOf(files) {
		for _, b := range blocksOf(files[page], "") {
			switch {
			case b.language == "tlsf":
				clone.write(t, "sample", b.text)
				clone.expect(t, block{text: "obligo synth -realizability -logic tlsf sample", output: "REALIZABLE\n"})
			case b.language == "contract":
				clone.write(t, "sample", b.text)
				clone.expect(t, block{text: "obligo check -logic contract sample", output: "REALIZABLE\n"})
			case b.language == "part":
				clone.write(t, "sample", b.text)
				clone.expect(t, block{text: "obligo synth -realizability -f true -part sample", output: "REALIZABLE\n"})
			case b.language == "controller":
				check(t, new(synth.Controller).UnmarshalText([]byte(b.text)))
			case b.language != "console" && b.language != "ebnf" && b != blocksOf(files["README.md"], "go")[0]:
				// TestInstallation runs that program, and TestGrammars checks the grammars.
				t.Errorf("%s has a block of %q that nothing runs", page, b.language)
			}
			for _, command := range commandsOf(b.text) {
				t.Run(page, func(t *testing.T) {
					if strings.Contains(command.text, "| dot ") {
						need(t, "dot")
					}
					if !strings.HasPrefix(command.text, "go test") {
						clone.expect(t, command)
					} else if !slices.Contains(strings.Split(string(ci), "\n"), command.text) {
						t.Errorf(".ci/run does not run %q", command.text)
					}
				})
			}
		}
	}

	clone.run(t, "go", "generate", "./examples/...")
	labels := regexp.MustCompile(`>[^<>]+</text>`) // the layout may differ between versions of Graphviz
	for _, name := range []string{"docs/arbiter.svg", "examples/crossing_test.go", "examples/greenhouse/climate.go"} {
		fresh, err := os.ReadFile(filepath.Join(clone.dir, name))
		check(t, err)
		if path.Ext(name) == ".go" && string(fresh) != files[name] ||
			path.Ext(name) == ".svg" && !slices.Equal(labels.FindAllString(string(fresh), -1), labels.FindAllString(files[name], -1)) {
			t.Errorf("%s is out of date", name)
		}
	}
}

func TestTheManualNamesFilesThatExist(t *testing.T) {
	files := sources(t)
	references := regexp.MustCompile("\\]\\(([^)#]+)[^)]*\\)|`((?:internal|game|synth|ltlf|ltlfplus)/[\\w/.]+)`")
	for _, page := range pagesOf(files) {
		for _, match := range references.FindAllStringSubmatch(files[page], -1) {
			target := match[2]
			if target == "" {
				target = path.Join(path.Dir(page), match[1])
			}
			if _, err := os.Stat(filepath.Join(root(t), target)); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
