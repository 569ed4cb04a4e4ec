package bench

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"regexp"
	"strconv"
)

// An answer is what a tool printed that matters.
type answer struct {
	verdict  Verdict
	states   int
	lastLine string
}

var (
	verdictLine = regexp.MustCompile(`(?i)(?:^| is )((?:UN)?REALIZABLE)\.?$`)
	// HOA, Spot's statistics, and MONA.
	statesLine = regexp.MustCompile(`^(?:[Ss]tates:|Automaton has) (\d+)`)
)

// readAnswer finds the first verdict and the first number of states in a file
// of any length.
func readAnswer(path string) (a answer, err error) {
	file, err := os.Open(path)
	if err != nil {
		return a, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()

	const longestLine = 200
	reader := bufio.NewReader(file)
	for a.verdict == "" {
		line, _, err := reader.ReadLine()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return a, err
		}
		line = bytes.TrimSpace(line[:min(len(line), longestLine)])
		if len(line) > 0 {
			a.lastLine = string(line)
		}
		if m := verdictLine.FindSubmatch(line); m != nil {
			a.verdict = Verdict(bytes.ToUpper(m[1]))
		}
		if m := statesLine.FindSubmatch(line); m != nil && a.states == 0 {
			a.states, _ = strconv.Atoi(string(m[1])) // saturates on overflow
		}
	}
	return a, nil
}
