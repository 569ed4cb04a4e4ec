package main

import (
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

func formatsOf(command string) []string {
	if command == "translate" {
		return []string{"hoa", "dot"}
	}
	if command == "run" {
		return []string{"csv", "vcd"}
	}
	return []string{"hoa", "aiger", "aig", "dot", "go", "c"}
}

// impliedFormat returns the format that the extension of path stands for, or "".
func impliedFormat(path string) string {
	return map[string]string{
		".hoa": "hoa", ".aag": "aiger", ".aig": "aig", ".dot": "dot", ".go": "go", ".c": "c", ".h": "c", ".csv": "csv", ".vcd": "vcd",
	}[strings.ToLower(filepath.Ext(path))]
}

// write sends a result to the -o file, which changes only once it is complete,
// or else to standard output.
func (c *command) write(content func(io.Writer) error) error {
	if c.output == "" || c.output == "-" {
		c.activity = "writing" // with no line of progress, which would get into the text
		return content(c.stdout)
	}
	if implied := impliedFormat(c.output); c.format == "" && implied != "" {
		c.notef("obligo: warning: %s gets %s, since this command has no format %s\n", c.output, strings.ToUpper(formatsOf(c.name)[0]), implied)
	}
	defer c.showProgress("writing").stop()
	path := c.output
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() { // a device or a pipe must not be replaced
		return writeFile(path, os.O_WRONLY, content)
	}
	draft := fmt.Sprintf("%s.%08x.tmp", path, rand.Uint32())
	defer func() { _ = os.Remove(draft) }()
	err = writeFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, content)
	if err == nil && exists {
		err = os.Chmod(draft, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return fmt.Errorf("%s was not written: %w", c.output, err)
	}
	return nil
}

func writeFile(path string, mode int, content func(io.Writer) error) error {
	file, err := os.OpenFile(path, mode, 0o666)
	if err != nil {
		return err
	}
	err = content(file)
	return cmp.Or(err, file.Close())
}
