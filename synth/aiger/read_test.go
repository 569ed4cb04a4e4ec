package aiger_test

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/synth/aiger"
)

const sample = "aag 3 1 1 1 1\n2\n4 6\n7\n6 5 2\ni0 tür\nl0 obligo:goal\no0 b\n"

func TestSpellingsOfOneFile(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(sample)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	for name, file := range map[string]string{
		"clean":           sample,
		"byte-order mark": "\uFEFF" + sample,
		"UTF-16":          string(wide),
		"CRLF":            strings.ReplaceAll(sample, "\n", "\r\n"),
		"no last newline": strings.TrimSuffix(sample, "\n"),
		"blanks":          strings.NewReplacer(" ", " \t", "\n", " \n\n").Replace(sample),
		"realizable":      "REALIZABLE\n" + sample,
		"unrealizable":    "UNREALIZABLE\n" + sample,
		"comment":         sample + "c\ni0 other\n1 2 3",
		"AIGER 1.9":       strings.Replace(sample, "1 1\n2\n4 6", "1 1 0 0 0 0\n2\n4 6 0", 1),
		"binary":          "aig 3 1 1 1 1\n6\n7\n\x01\x03i0 tür\nl0 obligo:goal\no0 b\n",
		"binary, as ABC":  "REALIZABLE\r\naig 3 1 1 0 1 1 0\n6 0\n7\n\x01\x03i0 tür\nl0 obligo:goal\nb0 b\nc\n\x00\xff",
		"sparse":          "aag 60000000 1 1 1 1\n120000000\n8 200\n201\n200 9 120000000\no0 b\nl0 obligo:goal\ni0 tür\n",
	} {
		if got := write(t, read(t, file)); got != sample {
			t.Errorf("%s: read as\n%s", name, got)
		}
	}
}

func TestLatchThatStartsTrue(t *testing.T) {
	c := read(t, "aag 2 1 1 1 0\n2\n4 2 1\n4\ni0 a\no0 b\n")
	got := behaviour(c, [][]bool{{false}, {true}, {false}})
	if diff := cmp.Diff([][]bool{{true, false}, {false, false}, {true, false}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestGatesInAnyOrder(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		c := controllerOf(arbitrary.Machines().Draw(t, "machine"))
		lines := strings.SplitAfter(write(t, c), "\n")
		latches, gates := c.Size()
		section := lines[1+len(c.Inputs())+latches+len(c.Outputs()):][:gates]
		copy(section, rapid.Permutation(slices.Clone(section)).Draw(t, "gates"))
		checkAlike(t, c, read(t, strings.Join(lines, "")))
	})
}

func TestDeepChainNeedsNoStack(t *testing.T) {
	const depth = 200_000
	var file strings.Builder
	fmt.Fprintf(&file, "aag %d 2 0 1 %d\n2\n4\n%d\n", depth+2, depth, 2*(depth+2))
	for v := depth + 2; v > 2; v-- {
		fmt.Fprintf(&file, "%d %d 2\n", 2*v, 2*v-1)
	}
	file.WriteString("i0 a\ni1 b\no0 c\n")
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	got := behaviour(read(t, file.String()), [][]bool{{true, true}, {true, false}})
	if !got[0][0] || got[1][0] {
		t.Errorf("an even number of negations gave %v", got)
	}
}

func faults() map[string]string {
	return map[string]string{
		"":                                       `1:1: expected the header "aag" or "aig", found the end of the file`,
		"UNREALIZABLE\n":                         `2:1: expected the header "aag"`,
		"HOA: v1":                                `1:1: expected the header "aag" or "aig", found "HOA:"`,
		"aig 0 0 0 0 0\r\n":                      "1:1: this binary AIGER file has been converted",
		"REALIZABLE\naig 3 2 0 1 1\n6\n\x02\x82": "4:2: a binary gate is cut short",
		"aig 1 0 0 0 1\n\x03\x00":                "2:1: an operand of a binary gate lies 3 below literal 2",
		"aig 1 0 0 0 1\n\x00\x00":                "2:1: gate 2 depends on itself",
		"aig 2 1 0 0 0\ni0 a\n":                  "1:1: the largest variable index of binary AIGER must be",
		"aig 60000000 60000000 0 0 0\n":          "1:1: the file is too short to name its 60000000 inputs",
		"aig 1 0 1 0 0\n2 2\n":                   "2:3: latch 2 is uninitialised",
		"aag 1 1\n":                              "1:8: expected the number of latches, found the end of the line",
		"aag 1 -1 0 0 0":                         `1:7: expected the number of inputs, found "-1"`,
		"aag 1000000000 0 0 0 1000000000\n":      "1:5: the largest variable index is 1000000000, above the limit",
		"aag 9 0 0 0 99999999999999999999":       "1:13: the number of gates is 99999999999999999999, above the limit",
		"aag 60000000 0 0 0 60000000\n":          "1:1: the header announces 60000000 lines",
		"aag 0 0 0 1 0 1\n0\n0\n":                "1:15: a controller cannot have bad states",
		"aag 0 0 0 0 0 0 1\n0\n":                 "1:17: a controller cannot have constraints",
		"aag 0 0 0 0 0 0 0 1\n":                  "1:19: a controller cannot have justice",
		"aag 0 0 0 0 0 0 0 0 1\n":                "1:21: a controller cannot have fairness",
		"aag 1 1 0 0 0\n3\n":                     "2:1: the literal of an input must be even and positive",
		"aag 1 1 0 0 0\n4\n":                     "2:1: the literal of an input is 4, above the limit of 3",
		"aag 1 1 0 0 0\n2 2\n":                   "2:3: expected the end of the line",
		"aag 2 2 0 0 0\n2\n2\n":                  "3:1: literal 2 is defined twice",
		"aag 99 2 0 0 0\n88\n88\n":               "3:1: literal 88 is defined twice",
		"aag 1 0 1 0 0\n2 2 2\n":                 "2:5: latch 2 is uninitialised",
		"aag 1 0 1 0 0\n2 2 3\n":                 "2:5: the initial value of a latch must be 0 or 1",
		"aag 2 0 1 0 0\n2 5\n":                   "2:3: literal 5 is not defined",
		"aag 2 0 0 0 2\n2 1 4\n4 3 1\n":          "3:3: gate 2 depends on itself",
		"aag 1 1 0 0 0\n2\n":                     `3:1: input 0 has no name; the symbol table needs a line "i0 name"`,
		"aag 0 0 0 1 0\n1\nc\no0 a":              "3:1: output 0 has no name",
		"aag 1 1 0 0 0\n2\ni0\n":                 "3:3: expected a name",
		"aag 1 1 0 0 0\n2\ni1 a\n":               "3:1: there is no input 1",
		"aag 1 1 0 0 0\n2\ni0 a\ni0 b\n":         "4:1: input 0 has two symbols",
		"aag 1 1 0 1 0\n2\n2\ni0 a\no0 a":        `5:4: the name "a" is given twice`,
		"aag 0 0 0 0 0\n2 0 0\n":                 "2:1: expected a symbol",
		"aag 1 0 1 0 0\n2 2 1\nl0 obligo:goal":   "3:4: the latch obligo:goal must start at 0",

		"aag 2 0 2 0 0\n2 2\n4 4\nl0 obligo:goal\nl1 obligo:goal": "5:4: two latches have the symbol",
	}
}

func TestFaultsAreLocatedCheaply(t *testing.T) {
	for file, want := range faults() {
		_, err := aiger.Read(budget.WithLimit(context.Background(), 1<<16), strings.NewReader(file))
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", file, err, want)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	endless := readerFunc(func(p []byte) (int, error) { cancel(); return copy(p, " "), nil })
	if _, err := aiger.Read(ctx, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled halfway: %v", err)
	}
	file := write(t, largeController())
	for _, limit := range []int{len(file), 3 * len(file)} {
		_, err := aiger.Read(budget.WithLimit(context.Background(), int64(limit)), strings.NewReader(file))
		if !errors.Is(err, budget.ErrMemory) {
			t.Errorf("within %d bytes: %v", limit, err)
		}
	}
	if _, err := aiger.Read(context.Background(), iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("from a broken reader: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	for file := range faults() {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		c, err := aiger.Read(context.Background(), strings.NewReader(file))
		if err != nil {
			if located := new(scan.Error); !errors.As(err, &located) {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		if once := write(t, c); write(t, read(t, once)) != once {
			t.Fatalf("a second round trip changes\n%s", once)
		}
	})
}
