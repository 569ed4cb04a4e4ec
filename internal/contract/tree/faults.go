package tree

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// maxFaults bounds the faults of one report.
const maxFaults = 20

// A Report stops the work on a file that has faults.
type Report struct {
	Filename string
	Faults   []*scan.Error // in the order of the text
	Lines    []string      // of the source, as far as the last fault
}

func (r *Report) Error() string { return r.Faults[0].Error() }

// errFollowing ends the work on a statement that needs a faulty one.
var errFollowing = errors.New("a fault was reported before")

// Need ends the present work in silence if st is faulty.
func (st *Statement) Need() {
	if st.Faulty {
		budget.Stop(errFollowing)
	}
}

// Failf ends the work on the present statement.
func (f *File) Failf(offset int, format string, args ...any) {
	budget.Stop(scan.Errorf(f.Source, offset, format, args...))
}

// Notef reports a fault, and lets the work go on.
func (f *File) Notef(offset int, format string, args ...any) {
	f.note(scan.Errorf(f.Source, offset, format, args...))
}

// Try runs work, notes the fault that ends it, and reports whether there was none.
func (f *File) Try(work func()) bool {
	err := budget.Catch(work)
	var fault *scan.Error
	switch {
	case errors.As(err, &fault):
		f.note(fault)
	case !errors.Is(err, errFollowing):
		budget.Check(err)
	}
	return err == nil
}

func (f *File) note(fault *scan.Error) {
	samePlace := func(other *scan.Error) bool { return other.Line == fault.Line && other.Column == fault.Column }
	if !slices.ContainsFunc(f.faults, samePlace) {
		f.faults = append(f.faults, fault)
	}
	if len(f.faults) == maxFaults {
		f.StopIfFaulty()
	}
}

// StopIfFaulty stops the computation with a *Report, if there are faults.
func (f *File) StopIfFaulty() {
	if len(f.faults) == 0 {
		return
	}
	slices.SortFunc(f.faults, func(a, b *scan.Error) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	report := &Report{Filename: f.Name, Faults: f.faults}
	if f.Source != "" {
		report.Lines = strings.SplitN(f.Source, "\n", f.faults[len(f.faults)-1].Line+1)
	}
	budget.Stop(report)
}
