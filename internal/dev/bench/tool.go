package bench

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
)

// A Tool is a named command line with placeholders.
type Tool struct {
	Name  string
	words []string
}

var (
	commandWord     = regexp.MustCompile(`(?:[^\s'"]|'[^']*'|"[^"]*")+`)
	quotation       = regexp.MustCompile(`'[^']*'|"[^"]*"`)
	placeholderWord = regexp.MustCompile(`\{[\w-]+\}`)
)

// ParseTool reads "name=command". The command is split at spaces outside
// quotation marks; no shell sees it, so none is timed.
func ParseTool(description string) (Tool, error) {
	name, command, _ := strings.Cut(description, "=")
	tool := Tool{Name: name}
	for _, word := range commandWord.FindAllString(command, -1) {
		tool.words = append(tool.words, quotation.ReplaceAllStringFunc(word, func(q string) string { return q[1 : len(q)-1] }))
	}
	if name == "" || len(tool.words) == 0 {
		return Tool{}, fmt.Errorf("tool %q: want name=command", description)
	}
	if strings.TrimSpace(commandWord.ReplaceAllString(command, "")) != "" {
		return Tool{}, fmt.Errorf("tool %s: a quotation mark is not closed", name)
	}
	for _, word := range placeholderWord.FindAllString(command, -1) {
		if _, ok := placeholderNamed(word); !ok {
			return Tool{}, fmt.Errorf("tool %s: unknown placeholder %s", name, word)
		}
	}
	if _, err := exec.LookPath(tool.words[0]); err != nil {
		return Tool{}, fmt.Errorf("tool %s: %w", name, err)
	}
	return tool, nil
}

// command returns t's command line for one instance.
func (t Tool) command(in *inputs) (argv []string, err error) {
	for _, word := range t.words {
		argv = append(argv, placeholderWord.ReplaceAllStringFunc(word, func(name string) (value string) {
			if err == nil {
				value, err = in.value(name)
			}
			return value
		}))
	}
	return argv, err
}
