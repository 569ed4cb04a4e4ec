package bench

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Status says how a run ended.
type Status string

// The statuses.
const (
	Solved      Status = "solved"
	Timeout     Status = "timeout"
	OutOfMemory Status = "memout"
	Failed      Status = "error"       // it ended without an answer
	Wrong       Status = "WRONG"       // against the known verdict
	Disputed    Status = "DISPUTED"    // against another tool, where no verdict is known
	Skipped     Status = "skipped"     // not run, after failures on easier instances
	Unsupported Status = "unsupported" // not run, since the tool's language cannot say it
)

// Unsound reports whether s means that some tool gave a false verdict.
func (s Status) Unsound() bool { return s == Wrong || s == Disputed }

// A Row is the record of one tool on one instance.
type Row struct {
	Group, Instance string
	Size            int
	Tool            string
	Status          Status
	Verdict         Verdict
	States          int // of the automaton, as the tool counts them; 0 if it does not say
	Seconds         float64
	PeakBytes       int64
	Detail          string
}

// Header is the line that names the columns of [Row.TSV].
const Header = "group\tinstance\tsize\ttool\tstatus\tverdict\tstates\tseconds\tpeak_bytes\tdetail"

// TSV returns r as one line of tab-separated values, without the line end.
func (r Row) TSV() string {
	fields := []string{
		r.Group, r.Instance, strconv.Itoa(r.Size), r.Tool, string(r.Status), string(r.Verdict),
		strconv.Itoa(r.States), strconv.FormatFloat(r.Seconds, 'f', 6, 64), strconv.FormatInt(r.PeakBytes, 10), r.Detail,
	}
	for i, field := range fields {
		fields[i] = strings.Join(strings.Fields(field), " ")
	}
	return strings.Join(fields, "\t")
}

// ParseRows reads lines of [Row.TSV]. Headers may stand anywhere, so that
// tables can be concatenated.
func ParseRows(table string) ([]Row, error) {
	var rows []Row
	for i, line := range lines(table) {
		if line == Header || line == "" {
			continue
		}
		row, err := parseRow(line)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func parseRow(line string) (Row, error) {
	f := strings.Split(line, "\t")
	if want := strings.Count(Header, "\t") + 1; len(f) != want {
		return Row{}, fmt.Errorf("%d columns, want %d", len(f), want)
	}
	size, errSize := strconv.Atoi(f[2])
	states, errStates := strconv.Atoi(f[6])
	seconds, errSeconds := strconv.ParseFloat(f[7], 64)
	peak, errPeak := strconv.ParseInt(f[8], 10, 64)
	row := Row{f[0], f[1], size, f[3], Status(f[4]), Verdict(f[5]), states, seconds, peak, f[9]}
	return row, errors.Join(errSize, errStates, errSeconds, errPeak)
}
