// Package aiger saves and loads controllers as circuits in AIGER, ASCII ("aag") or
// binary ("aig"): the format of hardware model checkers and of the synthesis
// competition.
//
// The circuit's inputs and outputs are those of the controller, in order, and
// the symbol table names them all. Latches start at 0. If the controller can
// tell when an LTLf goal has been reached, the latch that says so has the
// symbol "obligo:goal".
//
// # Names
//
// A name is written as it is if it is not empty, consists of printable
// characters other than the space, and starts with neither a double quote nor a
// backslash. Any other name is written as a Go string literal, as by
// [strconv.Quote] but with \x20 for a space, so that every symbol is one word:
//
//	i0 req[3]
//	i1 "door\x20open"
//	o0 "two\nlines"
//	o1 ""
//
// On reading, blanks around a symbol are dropped, a symbol that is such a
// literal stands for its value, and any other stands for itself, spaces included.
package aiger

// MaxVariables bounds every number in the header of a file that is read: the
// largest variable index, and the counts of inputs, latches, outputs and gates.
// The file may have 256 MiB.
const MaxVariables = 1 << 26
