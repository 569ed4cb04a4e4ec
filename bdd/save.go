package bdd

import (
	"bufio"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/ltlfplus/obligo/internal/dd"
)

// savedVersion is the version that Save writes. Every one stays readable.
const savedVersion = 1

// Save writes fs as ASCII text for [Manager.Load], with one line for each node,
// however many of them share it. The same functions under the same order give
// the same bytes. The text has a version and a checksum, and every later release
// reads it. The page docs/formats.md of the module describes it.
//
// The error is that of m or of w; after one, w may hold part of the text.
func (m *Manager) Save(w io.Writer, fs ...Func) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	sum := crc32.NewIEEE()
	summed := io.MultiWriter(out, sum)
	printf := func(format string, args ...any) {
		m.store.Meter.Tick(1)
		_, _ = fmt.Fprintf(summed, format, args...)
	}
	m.list(fs, true, func(l listing) {
		s := m.store
		saved := func(f dd.Ref) int { return 2*l.number[f&^1] + int(f&1) }
		printf("obligo bdd %d\n", savedVersion)
		for _, level := range l.levels {
			printf("variable %d\n", s.VarAt(level))
		}
		for _, node := range l.nodes {
			low, high := s.Branches(node)
			printf("%d if %d %d %d\n", saved(node), s.VarAt(s.Level(node)), saved(high), saved(low))
		}
		for _, f := range fs {
			printf("function %d\n", saved(f.ref))
		}
		printf("check %d\n", sum.Sum32())
	})
	if m.err != nil {
		return m.err
	}
	return out.Flush()
}
