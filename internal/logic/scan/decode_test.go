package scan_test

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

func inUTF16(s string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEncodings(t *testing.T) {
	want := strings.Repeat("G(tür → 𝔞) & \uFFFD more text\n", 500)
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for _, mark := range []string{"", "\uFEFF"} {
			s := mark + strings.ReplaceAll(want, "\n", lineEnd)
			for _, data := range []string{s, inUTF16(s, binary.LittleEndian), inUTF16(s, binary.BigEndian)} {
				if got, err := scan.DecodeString(data); got != want || err != nil {
					t.Errorf("DecodeString(%.20q) = %.20q, %v", data, got, err)
				}
				if got, err := scan.Read(budget.New(context.Background()), iotest.HalfReader(strings.NewReader(data))); got != want || err != nil {
					t.Errorf("Read(%.20q) = %.20q, %v", data, got, err)
				}
			}
		}
	}
}

func TestBadEncodings(t *testing.T) {
	for data, want := range map[string]string{
		"é\r\nét\xE9":                   "2:3: byte 0xE9 is not valid UTF-8",
		"\xFF\xFEa\x00b":                "1:2: invalid UTF-16",
		"\xFF\xFEa\x00\x00\xD8":         "1:2: invalid UTF-16",
		"\xFE\xFF\xD8\x00\x00a":         "1:1: invalid UTF-16",
		"\xFF\xFE\x00\x00a\x00\x00\x00": "1:1: the text is in UTF-32",
	} {
		if _, err := scan.DecodeString(data); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}

// endless claims to fill every buffer, and leaves its pages untouched.
type endless struct{}

func (endless) Read(buffer []byte) (int, error) { return len(buffer), nil }

func TestReadStops(t *testing.T) {
	if _, err := scan.Read(budget.New(context.Background()), endless{}); err == nil || !strings.Contains(err.Error(), "limit of 256 MiB") {
		t.Errorf("an endless reader: got %v", err)
	}
	if _, err := scan.Read(budget.New(context.Background()), iotest.ErrReader(io.ErrUnexpectedEOF)); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a broken reader: got %v", err)
	}
}

func TestPlaces(t *testing.T) {
	for offset, want := range map[int]string{-1: "1:1: x", 2: "1:2: x", 3: "2:1: x", 4: "2:2: x", 99: "2:3: x"} {
		if got := scan.Errorf("é\nab", offset, "x").Error(); got != want {
			t.Errorf("offset %d: got %s, want %s", offset, got, want)
		}
	}
}

func TestAbbreviate(t *testing.T) {
	if got := scan.Abbreviate("äöü", 3) + " " + scan.Abbreviate("äöü", 2); got != "äöü äö..." {
		t.Errorf("got %s", got)
	}
}
