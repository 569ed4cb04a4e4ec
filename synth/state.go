package synth

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"
)

// stateVersion is the version that Run.MarshalText writes. Every one stays readable.
const stateVersion = 1

// MarshalText returns the state of r as one line of ASCII, with a version, a
// fingerprint of its controller and a checksum. The first call takes time linear in the controller.
func (r Run) MarshalText() ([]byte, error) {
	bits := []byte{'b'}
	for _, value := range r.simulation.Latches() {
		bits = append(bits, '0'+value)
	}
	return r.savedState(string(bits)), nil
}

func (r *Run) savedState(bits string) []byte {
	text := fmt.Appendf(nil, "obligo run %d %s %s", stateVersion, r.fingerprint(), bits)
	return fmt.Appendf(text, " %d", crc32.ChecksumIEEE(text))
}

func (r *Run) fingerprint() string {
	if *r.digest == "" {
		sum := sha256.Sum256(savedBody(r.machine))
		*r.digest = fmt.Sprintf("%x", sum[:16])
	}
	return *r.digest
}

// UnmarshalText puts r, which must come from [Controller.Start], into a saved
// state. The state of another controller is refused, even of one for the same
// specification: save the controller too, since a later release may synthesize
// another. After an error, r is unchanged.
func (r *Run) UnmarshalText(text []byte) error {
	fields := strings.Fields(string(text))
	switch {
	case r.machine == nil:
		return errors.New("a state can be restored only into a run that a controller has started")
	case len(fields) < 3 || fields[0] != "obligo" || fields[1] != "run":
		return errors.New("the text is not the state of a run")
	case fields[2] != fmt.Sprint(stateVersion):
		return fmt.Errorf("the state has version %.20s, which this release does not know", fields[2])
	case len(fields) == 6 && fields[3] != r.fingerprint():
		return errors.New("the state is that of another controller")
	case len(fields) != 6 || strings.Join(fields, " ") != string(r.savedState(fields[4])),
		len(fields[4]) != 1+len(r.simulation.Latches()), strings.Trim(fields[4][1:], "01") != "":
		return errors.New("the state is damaged")
	}
	r.simulation.SetLatches(func(i int) bool { return fields[4][1+i] == '1' })
	return nil
}
