package session

import (
	"context"
	"fmt"
	"strings"

	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/ccode"
	"github.com/ltlfplus/obligo/synth/gocode"
	"github.com/ltlfplus/obligo/synth/hoa"
)

// A File is the strategy in some format.
type File struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// download takes a format by its extension.
func (s *Session) download(ctx context.Context, format string) (_ *File, err error) {
	var text strings.Builder
	stem, circuit, typed := "controller", s.strategy.Controller, s.typed && s.controller != nil
	if s.controller == nil {
		stem = "environment"
	}
	switch {
	case format == "go" && typed:
		err = gocode.WriteContract(ctx, &text, s.controller)
	case format == "go":
		err = gocode.Write(ctx, &text, circuit)
	case format == "c" && typed:
		err = ccode.WriteContract(ctx, &text, s.controller)
	case format == "c":
		err = ccode.Write(ctx, &text, circuit)
	case format == "aag":
		err = aiger.Write(ctx, &text, circuit)
	case format == "hoa":
		err = hoa.Write(ctx, &text, circuit)
	default:
		err = fmt.Errorf("there is no format %q", format)
	}
	return &File{stem + "." + format, text.String()}, err
}
