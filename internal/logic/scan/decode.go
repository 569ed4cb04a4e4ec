package scan

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/budget"
)

// MaxSize is the size in bytes of the largest input that is read.
const MaxSize = 256 << 20

// Read decodes all that r yields.
func Read(meter *budget.Meter, r io.Reader) (string, error) {
	raw, err := ReadRaw(meter, r)
	if err != nil {
		return "", err
	}
	return DecodeString(raw)
}

// ReadRaw returns the bytes that r yields. It stops reading just past MaxSize, or when the meter says so.
func ReadRaw(meter *budget.Meter, r io.Reader) (string, error) {
	// Chunks, unlike a growing buffer, keep a refused input to MaxSize of memory.
	var chunks [][]byte
	total := 0
	for size := 4 << 10; ; size = min(2*size, 4<<20) {
		chunk, err := fill(meter, r, make([]byte, size))
		if total += len(chunk); total > MaxSize {
			return "", tooLarge()
		}
		chunks = append(chunks, chunk)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return "", err
		}
	}
	var whole strings.Builder
	whole.Grow(total)
	for _, chunk := range chunks {
		whole.Write(chunk)
	}
	return whole.String(), nil
}

// fill is io.ReadFull, except that it tells the end of the input from a reader
// that fails with io.ErrUnexpectedEOF.
func fill(meter *budget.Meter, r io.Reader, buffer []byte) (filled []byte, err error) {
	const (
		copies  = 2       // the chunks as read, and the joined text
		waiting = 1 << 12 // a read may block, so each counts as much work
	)
	n := 0
	for n < len(buffer) && err == nil {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
		meter.Hold(copies * int64(more))
		meter.Tick(waiting)
	}
	return buffer[:n], err
}

// DecodeString returns s as UTF-8 without a byte-order mark and with LF line ends.
// It reads UTF-8 and UTF-16; anything else is an *Error. Clean text is not copied.
func DecodeString(s string) (string, error) {
	if len(s) > MaxSize {
		return "", tooLarge()
	}
	if strings.HasPrefix(s, "\xFF\xFE\x00\x00") || strings.HasPrefix(s, "\x00\x00\xFE\xFF") {
		return "", Errorf("", 0, "the text is in UTF-32; save it as UTF-8")
	}
	if order := utf16Order(s); order != nil {
		var complete bool
		if s, complete = fromUTF16(s, order); !complete {
			s = clean(s)
			return "", Errorf(s, len(s), "invalid UTF-16; save the text as UTF-8")
		}
	}
	s = clean(s)
	if at := firstInvalid(s); at >= 0 {
		return "", Errorf(s, at, "byte 0x%02X is not valid UTF-8; save the text as UTF-8", s[at])
	}
	return s, nil
}

func tooLarge() error {
	return &Error{Line: 1, Column: 1, Message: fmt.Sprintf("the text is larger than the limit of %d MiB", MaxSize>>20)}
}

func clean(s string) string {
	s = strings.TrimLeft(s, "\uFEFF")
	if strings.IndexByte(s, '\r') < 0 {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// utf16Order returns the byte order of s, or nil if s is not UTF-16. Without a
// mark, the evidence is that our formats are mostly ASCII, which leaves every
// other byte zero.
func utf16Order(s string) binary.ByteOrder {
	switch {
	case strings.HasPrefix(s, "\xFF\xFE"):
		return binary.LittleEndian
	case strings.HasPrefix(s, "\xFE\xFF"):
		return binary.BigEndian
	case len(s)%2 != 0:
		return nil
	}
	sample := s[:min(len(s), 512)]
	var zeros [2]int
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch units := len(sample) / 2; {
	case 3*zeros[1] > units && zeros[1] > 4*zeros[0]:
		return binary.LittleEndian
	case 3*zeros[0] > units && zeros[0] > 4*zeros[1]:
		return binary.BigEndian
	}
	return nil
}

// fromUTF16 converts s up to its first flaw, and reports whether it has none.
func fromUTF16(s string, order binary.ByteOrder) (converted string, complete bool) {
	var b strings.Builder
	b.Grow(len(s) / 2)
	var pair [2]byte
	next := func() rune {
		s = s[copy(pair[:], s):]
		return rune(order.Uint16(pair[:]))
	}
	for len(s) >= 2 {
		r := next()
		if utf16.IsSurrogate(r) {
			if len(s) < 2 {
				return b.String(), false
			}
			if r = utf16.DecodeRune(r, next()); r == utf8.RuneError {
				return b.String(), false
			}
		}
		b.WriteRune(r)
	}
	return b.String(), s == ""
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or -1.
func firstInvalid(s string) int {
	if utf8.ValidString(s) {
		return -1
	}
	for at, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[at:], string(utf8.RuneError)) {
			return at
		}
	}
	return -1
}
