package bdd_test

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/text"
)

// shuffledManager has that many variables, in any order.
func shuffledManager(t *rapid.T, vars int) *bdd.Manager {
	m := bdd.New(context.Background())
	for made := range vars {
		if anchor := rapid.IntRange(0, made).Draw(t, "anchor"); anchor < made {
			m.NewVarsAbove(bdd.Var(anchor))
		} else {
			m.NewVar()
		}
	}
	return m
}

// drawFuncs includes constants, negations, repeats and functions that skip variables.
func drawFuncs(t *rapid.T, m *bdd.Manager) (fs []bdd.Func, tables []table) {
	for range rapid.IntRange(0, 3).Draw(t, "functions") {
		skipped := rapid.SliceOfN(rapid.SampledFrom(m.Order()), 0, 2).Draw(t, "skipped")
		want := drawTable(t).exists(skipped)
		f := funcOf(m, want, width)
		fs, tables = append(fs, f, f.Not()), append(tables, want, ^want)
	}
	return fs, tables
}

func save(t rapid.TB, m *bdd.Manager, fs ...bdd.Func) string {
	var saved strings.Builder
	if err := m.Save(&saved, fs...); err != nil {
		t.Fatal(err)
	}
	return saved.String()
}

func load(t rapid.TB, m *bdd.Manager, saved string) []bdd.Func {
	fs, err := m.Load(strings.NewReader(saved))
	if err != nil {
		t.Fatal(err)
	}
	return fs
}

func sealed(body string) string {
	return fmt.Sprintf("%scheck %d\n", body, crc32.ChecksumIEEE([]byte(body)))
}

func TestSavedFunctionsLoadUnderAnyOrder(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		m := shuffledManager(t, width)
		fs, tables := drawFuncs(t, m)
		saved := save(t, m, fs...)
		other := shuffledManager(t, rapid.IntRange(0, width+1).Draw(t, "vars"))
		before := other.Order()
		loaded := load(t, other, saved)
		if after := other.Order(); len(loaded) != len(fs) || !slices.Equal(after[:len(before)], before) {
			t.Fatalf("%d of %d functions came back, and the order went from %v to %v", len(loaded), len(fs), before, after)
		}
		other.Collect()
		if len(before) == 0 && save(t, other, loaded...) != saved {
			t.Fatal("a new manager saves other bytes")
		}
		for len(other.Order()) < width {
			other.NewVar()
		}
		for i, f := range loaded {
			if tableOf(f) != tables[i] || f != funcOf(other, tables[i], width) {
				t.Fatalf("function %d is %016x, want %016x in canonical form", i, tableOf(f), tables[i])
			}
		}
		if !slices.Equal(load(t, m, save(t, other, loaded...)), fs) {
			t.Fatal("the way back gives other functions")
		}
	})
}

// savedPairs is small under its own order, and has 2^n nodes under that of the numbers.
func savedPairs(t *testing.T, n int) string {
	m := bdd.New(context.Background())
	for range n {
		m.NewVar()
	}
	f := m.False()
	for i, partner := range m.NewVarsAbove(m.Order()...) {
		f = f.Or(m.Var(bdd.Var(i)).And(m.Var(partner)))
	}
	return save(t, m, f, f.Not())
}

func numberedManager(ctx context.Context, vars int, opts ...bdd.Option) *bdd.Manager {
	m := bdd.New(ctx, opts...)
	for range vars {
		m.NewVar()
	}
	return m
}

func TestANewManagerTakesTheSavedOrderAndKeepsOnlyTheResult(t *testing.T) {
	const n = 40
	saved := savedPairs(t, n)
	if lines := strings.Count(saved, "\n"); lines != 4*n+4 {
		t.Errorf("%d lines", lines)
	}
	m := bdd.New(context.Background(), bdd.WithNodeLimit(3*n))
	if size := load(t, m, saved)[0].Size(); size != 2*n || m.Collect() != 2*n+1 {
		t.Errorf("%d nodes, of %d held", size, m.Collect())
	}
}

func TestLoadingSurvivesReordering(t *testing.T) {
	const n, threeToTheN = 16, 43046721
	m := numberedManager(context.Background(), 2*n, bdd.WithReordering())
	before := m.Order()
	if got := load(t, m, savedPairs(t, n))[1].Count(before...).Int64(); got != threeToTheN || slices.Equal(m.Order(), before) {
		t.Errorf("%d falsifying assignments under the order %v", got, m.Order())
	}
}

func TestLoadingRespectsTheBudgets(t *testing.T) {
	ctx, polls := context.Background(), 5
	small := bdd.WithMemoryLimit(ctx, 1<<18)
	exploding := savedPairs(t, 40)
	for name, c := range map[string]struct {
		m     *bdd.Manager
		saved string
		want  error
	}{
		"nodes":     {numberedManager(ctx, 80, bdd.WithNodeLimit(1000)), exploding, bdd.ErrMemory},
		"memory":    {numberedManager(small, 80), exploding, bdd.ErrMemory},
		"time":      {numberedManager(expiring{ctx, &polls}, 80), exploding, context.Canceled},
		"lines":     {bdd.New(small), "obligo bdd 1\n" + strings.Repeat("function 0\n", 1<<14), bdd.ErrMemory},
		"variables": {bdd.New(small), sealed("obligo bdd 1\nvariable 1000000\n"), bdd.ErrMemory},
	} {
		if fs, err := c.m.Load(strings.NewReader(c.saved)); fs != nil || !errors.Is(err, c.want) || !errors.Is(c.m.Err(), c.want) {
			t.Errorf("%s: got %v and %v, want %v", name, fs, err, c.want)
		}
	}

	m := numberedManager(small, 80)
	if m.Attempt(100, func() { load(t, m, exploding) }) {
		t.Error("the short attempt ended")
	}
	// Each round would use up a hundredth of the memory, were it not given back.
	saved := savedPairs(t, 4)
	for range 300 {
		m.Scope(func() { save(t, m, load(t, m, saved)...) })
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestErrorsOfFilesAndOfManagersAreToldApart(t *testing.T) {
	for name, write := range map[string]func(*bdd.Manager, io.Writer, ...bdd.Func) error{
		"Save":     (*bdd.Manager).Save,
		"WriteDOT": func(m *bdd.Manager, w io.Writer, fs ...bdd.Func) error { return m.WriteDOT(w, nil, fs...) },
	} {
		m, _ := newManager()
		if err := write(m, brokenWriter{}, m.Var(0)); !errors.Is(err, io.ErrClosedPipe) || m.Err() != nil {
			t.Errorf("%s to a broken writer: %v, and the manager has %v", name, err, m.Err())
		}
		var out strings.Builder
		for _, f := range []bdd.Func{{}, m.True()} {
			if err := write(m, &out, f); err == nil || !errors.Is(err, m.Err()) || out.Len() > 0 {
				t.Errorf("%s with and after the zero Func: %v, and %q", name, err, &out)
			}
		}
	}
	m, _ := newManager()
	broken := io.MultiReader(strings.NewReader("obligo bdd 1\nvari"), iotest.ErrReader(io.ErrClosedPipe))
	if _, err := m.Load(broken); !errors.Is(err, io.ErrClosedPipe) || m.Err() != nil {
		t.Errorf("Load from a broken reader: %v, and the manager has %v", err, m.Err())
	}
}

// released is the file that the first release with Save wrote. Never change it.
func released(t testing.TB) string {
	saved, err := os.ReadFile("testdata/v1.bdd")
	if err != nil {
		t.Fatal(err)
	}
	return string(saved)
}

func TestVersion1StillLoads(t *testing.T) {
	saved := released(t)
	want := []table{0x9E3779B97F4A7C15, ^table(0x9E3779B97F4A7C15), 0x6996966996696996, 0, ^table(0)}
	for name, variant := range map[string]string{
		"as it is":      saved,
		"from Windows":  "\uFEFF" + strings.ReplaceAll(saved, "\n", "\r\n"),
		"with CR alone": strings.ReplaceAll(saved, "\n", "\r"),
		"spaced":        strings.NewReplacer(" ", " \t", "\n", " \n\n  ").Replace(saved),
		"no last break": strings.TrimSpace(saved),
	} {
		m := bdd.New(context.Background())
		var got []table
		for _, f := range load(t, m, variant) {
			got = append(got, tableOf(f))
		}
		if !slices.Equal(got, want) || !slices.Equal(m.Order(), []bdd.Var{3, 1, 4, 0, 2, 5}) {
			t.Errorf("%s: got %x under the order %v", name, got, m.Order())
		}
	}
}

func TestEveryCutAndEveryChangedByteIsRefused(t *testing.T) {
	saved := strings.TrimSpace(released(t))
	m := bdd.New(context.Background())
	for i := range len(saved) {
		for _, damaged := range []string{saved[:i], saved[:i] + saved[i+1:], saved[:i] + string(saved[i]^1) + saved[i+1:]} {
			var located *text.Error
			if _, err := m.Load(strings.NewReader(damaged)); !errors.As(err, &located) {
				t.Fatalf("got %v for\n%s", err, damaged)
			}
		}
	}
	if m.Err() != nil || len(m.Order()) > 0 {
		t.Errorf("the manager has the error %v and the variables %v", m.Err(), m.Order())
	}
}

func TestRefusalsSayWhereAndWhy(t *testing.T) {
	const start = "obligo bdd 1\nvariable 0\nvariable 1\n"
	for _, c := range [][2]string{
		{"", `1:1: expected the line "obligo bdd 1"`},
		{"obligo controller 1\n", `1:1: expected the line "obligo bdd 1"`},
		{"\xFF\xFEo\x00", "1:1: the text is in UTF-16"},
		{"obligo bdd 2\n", "1:12: this release reads version 1, not version 2"},
		{start, "4:1: the text ends before"},
		{start + strings.Repeat("9", 5000), "4:1: the line is too long"},
		{start + "check 1", "4:7: the checksum does not match"},
		{sealed(start) + start, "5:1: there is more text"},
		{sealed(start + "variable 1\n"), "4:10: variable 1 is listed twice"},
		{sealed(start + "variable 4000000000\n"), "4:10: variable 4000000000 is more than"},
		{sealed(start + "variable -1\n"), "4:10: expected a number"},
		{sealed(start + "4 if 0 1 0\n"), "4:1: expected node 2"},
		{sealed(start + "2 if 2 1 0\n"), "4:6: variable 2 is not listed"},
		{sealed(start + "2 if 0 1 2\n"), "4:10: no earlier line has node 2"},
		{sealed(start + "2 if 0 1 0\n4 if 1 3 0\n"), "5:8: node 2 does not lie below variable 1"},
		{sealed(start + "function 4294967295\n"), "4:10: no earlier line has node"},
		{sealed(start + "function 1\nvariable 2\n"), "5:1: unexpected line"},
	} {
		_, err := bdd.New(context.Background()).Load(strings.NewReader(c[0]))
		if err == nil || !strings.HasPrefix(err.Error(), c[1]) {
			t.Errorf("%.80q: got %v, want %s", c[0], err, c[1])
		}
	}
}

// The body gets its checksum here, since the fuzzer would never find one.
func FuzzLoad(f *testing.F) {
	body, _, _ := strings.Cut(released(f), "check")
	f.Add(body)
	f.Add("obligo bdd 1\nvariable 7\nvariable 2\n2 if 2 0 1\n4 if 7 3 3\nfunction 5\n")
	f.Fuzz(func(t *testing.T, body string) {
		m := bdd.New(bdd.WithMemoryLimit(context.Background(), 1<<20))
		fs, err := m.Load(strings.NewReader(sealed(body)))
		var located *text.Error
		switch {
		case errors.Is(err, bdd.ErrMemory):
		case errors.As(err, &located):
			if m.Err() != nil || len(m.Order()) > 0 {
				t.Errorf("%v changed the manager", err)
			}
		case err != nil:
			t.Error(err)
		default:
			saved := save(t, m, fs...)
			fresh := bdd.New(context.Background())
			if save(t, fresh, load(t, fresh, saved)...) != saved {
				t.Error("the functions change on their way through a file")
			}
		}
	})
}
