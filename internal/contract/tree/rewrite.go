package tree

import (
	"fmt"
	"strconv"
	"strings"
)

// Rewritten returns the source with new values for some consts, and with a new
// timing unless that is empty. Every line keeps its number.
func (f *File) Rewritten(constants map[string]int, timing string) string {
	var text strings.Builder
	done, timed := 0, false
	replace := func(st *Statement, replacement string) {
		lineEnds := strings.Repeat("\n", strings.Count(f.Source[st.Start:st.End], "\n"))
		text.WriteString(f.Source[done:st.Start] + replacement + lineEnds)
		done = st.End
	}
	for _, st := range f.Statements {
		if value, ok := constants[st.Name.Text]; ok && st.Keyword == Const {
			replace(st, strconv.Itoa(value))
		} else if st.Keyword == Timing && timing != "" {
			replace(st, timing)
			timed = true
		}
	}
	text.WriteString(f.Source[done:])
	if timing != "" && !timed {
		fmt.Fprintf(&text, "\ntiming %s\n", timing)
	}
	return text.String()
}
