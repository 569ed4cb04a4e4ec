// Package text declares the type that ltlf.SyntaxError is an alias of. An alias
// makes its target's import path part of the released API, so this one type
// cannot move to package scan, which makes all such errors.
package text

import "fmt"

// An Error is a fault in a text, with its place.
type Error struct {
	Line, Column int // from 1; columns count runes
	Message      string
}

// Error returns "line:column: message".
func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }
